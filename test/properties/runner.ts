/**
 * Properties are written once, as exports of any file in this folder. `npm test` runs each from a fixed seed, and
 * `npm run fuzz` from fresh ones. The fuzzer runs outside vitest, so they assert with `node:assert`.
 */
import { readdirSync } from 'node:fs';
import fc from 'fast-check';

export interface Definition<T> {
  /** What holds, as a sentence. */
  readonly name: string;
  /** How many cases `npm test` tries. */
  readonly runs: number;
  readonly given: fc.Arbitrary<T>;
  /** Throws or rejects if the property fails. It may tell `saw` which situations the case reached. */
  check(value: T, saw: (situation: string) => void): unknown;
  /** The situations that the seeded cases must reach, so that the property cannot pass by testing nothing. */
  readonly covers?: readonly string[];
}

export class Property<T = unknown> {
  constructor(readonly definition: Definition<T>) {}

  /** Throws if a case fails. */
  async run(parameters: fc.Parameters<[T]>, saw: (situation: string) => void = () => {}): Promise<void> {
    const { name, runs, given, check } = this.definition;
    const holds = fc.asyncProperty(given, async (value) => {
      await check(value, saw);
    });
    const details = await fc.check(holds, { numRuns: runs, includeErrorInReport: true, ...parameters });
    if (!details.failed) return;
    const path = details.counterexamplePath ? ` --path ${details.counterexamplePath}` : '';
    const replay = `npm run fuzz -- --only ${JSON.stringify(name)} --seed=${details.seed}${path}`;
    throw new Error(`${name}\n${fc.defaultReportMessage(details)}\n\nTo replay it: ${replay}`);
  }
}

export function property<T>(definition: Definition<T>): Property<T> {
  return new Property(definition);
}

/** The properties that each file in this folder exports, one by one or in arrays. */
export async function loadProperties(): Promise<Map<string, Property[]>> {
  const files = readdirSync(new URL('.', import.meta.url)).filter((file) => /(?<!\.test|^runner)\.ts$/.test(file));
  const found = new Map<string, Property[]>();
  for (const file of files) {
    const exported = Object.values(await import(new URL(file, import.meta.url).href)).flat();
    const properties = exported.filter((value) => value instanceof Property);
    if (properties.length > 0) found.set(file, properties);
  }
  return found;
}
