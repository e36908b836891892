/** The form of a suite of other people's files. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The default export of the file that is named after the suite's folder. */
export interface Suite {
  /** The repositories that the files are from, each with its commit, for whoever lacks them. */
  readonly from: readonly string[];
  /** The share of its checks that may fail, if any. */
  readonly mayFail?: number;
  /** Each check is run before the next is asked for. */
  checks(folder: string, sampling: Sampling): Iterable<Check> | AsyncIterable<Check>;
}

/** Which checks to make, for a suite that has too many to make them all by default. */
export interface Sampling {
  /** How many to draw from each file, if not the suite's usual number. */
  readonly size: number | undefined;
  readonly seed: string;
  /** What the name of a file must contain. */
  readonly only: string;
}

export interface Check {
  readonly name: string;
  /** Throws if Lazuli is wrong. */
  run(): Promise<void>;
}

/** A check for each file in `folder`, or below it, whose name matches. */
export function checkEachFile(folder: string, names: RegExp, check: (path: string) => Promise<void>): Check[] {
  const found = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => names.test(name));
  return found.sort().map((name) => ({ name, run: () => check(join(folder, name)) }));
}
