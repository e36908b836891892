/**
 * The inputs and the right answers. A label stands for an id, and every engine reads the same ids from files of
 * float64s. An answer is such a file too, of ids and values in turn, with NaN for null.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const OPERATIONS = ['at', 'add', 'reindex', 'pivot'] as const;
export const PIVOT_WIDTH = 10;

export interface Question {
  readonly name: string;
  readonly operation: (typeof OPERATIONS)[number];
  readonly labels: 'integer' | 'string';
  readonly order: 'sorted' | 'shuffled';
}

/** The argument of an engine's process, as JSON. */
export interface Job {
  readonly folder: string;
  readonly question: Question;
  readonly runs: number;
  readonly pivotWidth: number;
}

/** What an engine prints, as JSON. Both figures are the best of its runs. */
export interface Timing {
  readonly milliseconds: number;
  readonly cpuMilliseconds: number;
}

export const QUESTIONS: readonly Question[] = OPERATIONS.flatMap((operation) =>
  (['integer', 'string'] as const).flatMap((labels) =>
    (['sorted', 'shuffled'] as const).map((order) => ({
      name: `${operation}-${labels}-${order}`,
      operation,
      labels,
      order,
    })),
  ),
);

/** `left` and `right` have nine ids in ten in common. Each of the `cells` is a row and a column to pivot into. */
type Input = 'left' | 'right' | 'cells';

export function writeInputs(folder: string, rows: number): void {
  const random = seededRandom();
  const spare = Math.ceil(rows / 10);
  const ids = Float64Array.from({ length: rows + 2 * spare }, (_, i) => i * 20 + Math.floor(random() * 20));
  const inputs: Record<Input, Float64Array> = {
    left: shuffled(ids.subarray(0, rows + spare), random).slice(0, rows),
    right: ids.slice(0, rows),
    cells: Float64Array.from(
      { length: rows },
      (_, i) => ids[Math.floor(i / PIVOT_WIDTH)] * PIVOT_WIDTH + (i % PIVOT_WIDTH),
    ),
  };
  for (const [name, values] of Object.entries(inputs)) {
    writeFileSync(join(folder, `${name}-sorted`), values.toSorted());
    writeFileSync(join(folder, `${name}-shuffled`), shuffled(values, random));
  }
}

export function readNumbers(folder: string, name: string): Float64Array {
  return new Float64Array(new Uint8Array(readFileSync(join(folder, name))).buffer);
}

export function valueFor(id: number): number {
  return (id % 1009) / 4;
}

/** Whether an answer has the right value for each id. Only `add` and `pivot` may give them in any order. */
export function isRight(folder: string, { operation, order }: Question, answer: Float64Array): boolean {
  const read = (input: Input): Float64Array => readNumbers(folder, `${input}-${order}`);
  const [left, right] = [new Set(read('left')), new Set(read('right'))];
  const ids = { at: left, add: new Set([...left, ...right]), reindex: right, pivot: new Set(read('cells')) }[operation];
  const expected = {
    at: valueFor,
    add: (id: number) => (left.has(id) && right.has(id) ? 2 * valueFor(id) : Number.NaN),
    reindex: (id: number) => (left.has(id) ? valueFor(id) : Number.NaN),
    pivot: valueFor,
  }[operation];
  const given = answer.filter((_, i) => i % 2 === 0);
  const [ours, theirs] = [Float64Array.from(ids), given].map((list) =>
    operation === 'reindex' ? list : list.toSorted(),
  );
  return (
    ours.length === theirs.length &&
    ours.every((id, i) => id === theirs[i]) &&
    given.every((id, i) => Object.is(answer[2 * i + 1], expected(id)))
  );
}

function seededRandom(): () => number {
  let state = 1;
  return () => {
    state = (state * 48_271) % 0x7fff_ffff;
    return state / 0x7fff_ffff;
  };
}

function shuffled(values: Float64Array, random: () => number): Float64Array {
  const out = values.slice();
  for (let i = out.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [out[i], out[j]] = [out[j], out[i]];
  }
  return out;
}
