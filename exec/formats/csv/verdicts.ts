/** How each column is read in the end. One whose own values leave a doubt follows the other columns, if they agree. */
import type { Schema } from '../../../planner/types/dtype.js';
import { type Guesses, type Surveyed, surveyRivals } from './guesses.js';
import type { Layout } from './layout.js';
import { type Convention, conventionOf, conventionShownBy, type Guess, isPlain, type Reading } from './readings.js';
import type { ColumnType } from './spelling.js';

export interface Verdict extends Reading, ColumnType {
  /** Whether two readings remain. The column is then text, unless one of them is what a cast would read. */
  readonly doubtful: boolean;
}

type Proven = ReadonlySet<Convention | undefined>;

const SEMICOLON = 0x3b;

/** The conventions that some column must have. */
function provenIn(guesses: Guesses): Proven {
  return new Set(guesses.map((guess) => (guess && !guess.rival ? conventionShownBy(guess) : undefined)));
}

/** `1.234` is taken at its word, unless the file may come from where the comma is the decimal mark. */
function contestIn({ file, rows }: Layout, proven: Proven): (guess: Guess, column: number) => boolean {
  const isForeign = proven.has('comma') || (file.delimiter === SEMICOLON && !proven.has('point'));
  const has = (column: number, pattern: RegExp): boolean => rows.some(({ cells }) => pattern.test(cells[column]));
  // What writes 15 with no decimals would not pad 1.2 to 1.200.
  const looksGrouped = (column: number): boolean => has(column, /^-?\d+$/) && has(column, /\.\d\d0$/);
  return (guess, column) => !isPlain(guess) || isForeign || looksGrouped(column);
}

/** The guesses, after a look through the whole file for what settles the contested ones. */
export function settleRivals(file: Surveyed, layout: Layout, guesses: Guesses): Guesses {
  const proven = provenIn(guesses);
  const settled = surveyRivals(file, guesses, contestIn(layout, proven));
  return provenIn(settled).has('comma') && !proven.has('comma') ? settleRivals(file, layout, settled) : settled;
}

export function verdictsOn(file: Surveyed, layout: Layout, guesses: Guesses, schema: Schema): Verdict[] {
  const [spelling] = file.spellings;
  const proven = provenIn(guesses);
  const isContested = contestIn(layout, proven);
  const verdict = (reading: Reading, doubtful = false): Verdict => {
    return { dtype: reading.dtype, spelling: reading.spelling, guessed: true, doubtful };
  };
  return guesses.map((guess, column) => {
    const name = file.names[column];
    if (!guess)
      return {
        dtype: Object.hasOwn(schema, name) ? schema[name] : 'string',
        spelling,
        guessed: false,
        doubtful: false,
      };
    if (!guess.rival || !isContested(guess, column)) return verdict(guess);
    const backed = [guess, guess.rival].filter((reading) => proven.has(conventionOf(reading)));
    // To make 1234 of 1.234 is too large a step to take in silence.
    if (isPlain(guess)) return backed.length === 1 ? verdict(backed[0], backed[0] !== guess) : verdict(guess, true);
    return backed.length === 1 ? verdict(backed[0]) : verdict({ dtype: 'string', spelling }, true);
  });
}
