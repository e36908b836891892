/** The form of a suite of other people's files. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The default export of the file that is named after the suite's folder. */
export interface Suite {
  /** The repositories that the files are from, each with its commit, for whoever lacks them. */
  readonly from: readonly string[];
  /** Each check is run before the next is asked for. */
  checks(folder: string): Iterable<Check> | AsyncIterable<Check>;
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
