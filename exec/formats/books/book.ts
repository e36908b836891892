/** What xlsx, SQLite and HDF5 have in common: a file that holds several tables by name. */
import { FormatError } from '../../../planner/errors.js';
import { suggest } from '../../../planner/suggest.js';
import type { ResultStream } from '../../column/result.js';
import type { Table } from '../table.js';

/** A table to be written. Its name must be one that the format allows. */
export interface Page {
  readonly name: string;
  readonly stream: ResultStream;
}

export type Pages = Iterable<Page> | AsyncIterable<Page>;

/** An opened file. It holds nothing open, and reads a table only when it is asked for it. */
export interface Book {
  readonly names: readonly string[];
  /** Text about the file as a whole, which is not one of its tables. */
  readonly note: string | undefined;
  /** `options` are those of the format's reader. */
  table(name: string, options: object): Promise<Table>;
}

/** Where the readers report what looks wrong but cannot be settled. */
export type Warn = (message: string) => void;

/** The one of a file's `names` that the option asks for, or with none given the only one. */
export function chosenName(
  names: readonly string[],
  given: string | undefined,
  option: 'sheet' | 'table',
  file: string,
): string {
  if (names.length === 0) throw new FormatError(`Cannot read '${file}': it has no ${option}s.`);
  if (given === undefined) {
    if (names.length === 1) return names[0];
    throw new FormatError(
      `'${file}' has ${names.length} ${option}s: ${listed(names)}. Choose one with the option '${option}'.`,
    );
  }
  const found =
    names.find((name) => name === given) ?? names.find((name) => name.toLowerCase() === given.toLowerCase());
  if (found !== undefined) return found;
  throw new FormatError(`'${file}' has no ${option} '${given}'. ${suggest(given, names, `${option}s`)}`);
}

const MOST_LISTED = 10;

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED).map((name) => `'${name}'`);
  return shown.join(', ') + (names.length > MOST_LISTED ? ' and others' : '');
}
