/**
 * The ways to read a column. They have a fixed order, and a column takes the first that holds all its values. A later one
 * that holds them too, but gives other values, is its rival: `1,234` is two numbers, and `03/04/2024` two dates.
 */
import type { Dtype } from '../../../planner/types/dtype.js';
import { isMoment, isNumeric } from '../../../planner/types/traits.js';
import { DATE_STYLES } from './date-styles.js';
import { THOUSANDS } from './numerals.js';
import type { CsvSettings } from './options.js';
import { narrowestDtype, type Spelling } from './spelling.js';

export interface Reading {
  readonly dtype: Dtype;
  readonly spelling: Spelling;
}

export interface Guess extends Reading {
  /** The few values that ruled out other readings. */
  readonly witnesses: readonly string[];
  readonly rival?: Reading;
  /** Where the last witness was found, if in this file. */
  readonly position?: number;
}

/** How numbers and dates begin, which spares most text the trial of every spelling. */
const MAY_BE_VALUE = /^[+-]?(?:\d|[.,]\d|nan|inf)|^[a-z]{3}.*\d{4}/i;
/** A fraction that cannot be a group of thousands. */
const PLAIN_FRACTION = /^[+-]?\d*[.,](?!\d{3}$)\d*$/;
/** `192.168.100.200` is no number with points between thousands. */
const IP_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1?[1-9]?\d|10\d)(?:\.(?!$)|$)){4}$/;

/** The spellings that the options allow. The first is what they say, and is that of the columns whose dtype is given. */
export function spellingsFor(settings: CsvSettings): Spelling[] {
  const { dateFormat = null, decimalComma, thousands, guess } = settings;
  const nullValues = settings.nullValues === undefined ? null : [settings.nullValues].flat();
  const numerals = (thousands === undefined ? THOUSANDS : [thousands]).flatMap((mark) =>
    (decimalComma === undefined ? [false, true] : [decimalComma])
      .filter((comma) => mark !== (comma ? ',' : '.'))
      .map((comma) => ({ nullValues, dateFormat, decimalComma: comma, thousands: mark })),
  );
  const styles = guess && dateFormat === null ? DATE_STYLES : [];
  return [...numerals, ...styles.map((dateStyle) => ({ ...numerals[0], dateStyle }))];
}

export function guessFrom(witnesses: readonly string[], spellings: readonly Spelling[]): Guess {
  const mayBeRespelt =
    witnesses.every((text) => MAY_BE_VALUE.test(text)) && !witnesses.every((text) => IP_ADDRESS.test(text));
  const first = firstReading(witnesses, mayBeRespelt ? spellings : spellings.slice(0, 1));
  const guess = { dtype: 'string' as const, spelling: spellings[0], ...first, witnesses };
  const shown = conventionShownBy(guess);
  if (!shown || witnesses.some((text) => PLAIN_FRACTION.test(text))) return guess;
  const contrary = spellings.filter(
    (spelling) => conventionOf({ dtype: isMoment(guess.dtype) ? 'date' : 'float64', spelling }) === CONTRARIES[shown],
  );
  return { ...guess, rival: firstReading(witnesses, contrary) };
}

function firstReading(values: readonly string[], spellings: readonly Spelling[]): Reading | undefined {
  for (const spelling of spellings) {
    const dtype = narrowestDtype(values, spelling);
    if (dtype !== 'string') return { dtype, spelling };
  }
  return undefined;
}

/** A guess that holds the witnesses of both. */
export function mergeGuesses(a: Guess, b: Guess, spellings: readonly Spelling[]): Guess {
  const outcomeOf = (guess: Guess): string => JSON.stringify([guess.dtype, guess.spelling, !guess.rival]);
  if (b.witnesses.length === 0 || outcomeOf(a) === outcomeOf(b)) return a;
  const merged = guessFrom([...new Set([...a.witnesses, ...b.witnesses])], spellings);
  return outcomeOf(merged) === outcomeOf(a) ? a : merged;
}

/** A habit that the columns of one file may be expected to share. */
export type Convention = 'point' | 'comma' | 'dayFirst' | 'monthFirst';

const CONTRARIES = { point: 'comma', comma: 'point', dayFirst: 'monthFirst', monthFirst: 'dayFirst' } as const;

/** Numbers such as `1e-5` are the same under either convention. */
export function conventionShownBy(guess: Guess): Convention | undefined {
  return isMoment(guess.dtype) || guess.witnesses.some((text) => /[.,]/.test(text)) ? conventionOf(guess) : undefined;
}

export function conventionOf({ dtype, spelling }: Reading): Convention | undefined {
  const { decimalComma, thousands, dateStyle } = spelling;
  if (isMoment(dtype)) return dateStyle === 'evident' ? undefined : dateStyle;
  const isMarked = dtype === 'float64' || thousands === ',' || thousands === '.';
  return isNumeric(dtype) && isMarked ? (decimalComma ? 'comma' : 'point') : undefined;
}

/** Whether values are read as a cast would read them. */
export function isPlain({ spelling }: Reading): boolean {
  return !spelling.decimalComma && !spelling.thousands && !spelling.dateStyle;
}

const THOUSANDS_NAMES = { ',': 'commas', '.': 'points', ' ': 'spaces', "'": 'apostrophes' };
const STYLE_NAMES = { evident: 'dates that are not ISO', dayFirst: 'day first', monthFirst: 'month first' };

/** In words, how a reading differs from what the options say, which is `given`. */
export function describeReading({ dtype, spelling }: Reading, given: Spelling): string[] {
  const { decimalComma, thousands, dateStyle } = spelling;
  if (dateStyle) return [STYLE_NAMES[dateStyle]];
  return [
    ...(decimalComma !== given.decimalComma && dtype === 'float64' ? ['decimal comma'] : []),
    ...(thousands && thousands !== given.thousands ? [`${THOUSANDS_NAMES[thousands]} between thousands`] : []),
  ];
}
