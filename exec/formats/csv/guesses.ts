/**
 * Inference. A column's dtype is the first, in a fixed order, that holds all its values, so it does not matter in which
 * order they are seen. A sample gives a guess that is never too late in that order, and a scan finds out if it is too early.
 */
import type { Dtype } from '../../../planner/types/dtype.js';
import { withScratch } from '../../kernels/scratch.js';
import { readRange } from '../bytes.js';
import { Misfit, readValues } from './convert.js';
import type { CsvFile } from './layout.js';
import { LF, MOST_RECORD_BYTES, type Records, readBlock, recordsOf, unlessFlawed } from './records.js';
import { narrowestDtype, type Spelling } from './spelling.js';

export interface Guess {
  readonly dtype: Dtype;
  /** The few values that ruled out the dtypes before it. */
  readonly witnesses: readonly string[];
}

/** A guess for each column, or null for one whose dtype is given. */
export type Guesses = readonly (Guess | null)[];

const BLOCK_BYTES = 1 << 20;
const SAMPLES = 16;
const SAMPLE_BYTES = 1 << 15;

export const NOTHING_SEEN: Guess = { dtype: 'null', witnesses: [] };

function guessFrom(witnesses: readonly string[], spelling: Spelling): Guess {
  return { dtype: narrowestDtype(witnesses, spelling), witnesses };
}

/** A guess that holds the witnesses of both. */
export function mergeGuesses(a: Guess, b: Guess, spelling: Spelling): Guess {
  return a.dtype === b.dtype ? a : guessFrom([...new Set([...a.witnesses, ...b.witnesses])], spelling);
}

/** What was learnt from the records in a range. */
export interface Survey {
  readonly guesses: Guesses;
  readonly rows: number;
  readonly end: number;
}

/** Widens the guesses to hold a block of records. */
export function surveyBlock(file: CsvFile, guesses: Guesses, start: number, wanted = BLOCK_BYTES): Survey {
  if (start === file.bytes.size) return { guesses, rows: 0, end: start };
  return withScratch(() => {
    const records = recordsOf(file, readBlock(file, start, wanted), file.names.length);
    const widened = guesses.map((guess, column) => guess && widen(guess, records, column, file.spelling));
    const same = widened.every((guess, column) => guess === guesses[column]);
    return { guesses: same ? guesses : widened, rows: records.length, end: records.end };
  });
}

function widen(first: Guess, records: Records, column: number, spelling: Spelling): Guess {
  let guess = first;
  while (guess.dtype !== 'string') {
    const type = { dtype: guess.dtype, guessed: true };
    const outcome = withScratch(() => readValues(records, column, type, spelling));
    if (!(outcome instanceof Misfit)) break;
    guess = guessFrom([...guess.witnesses, outcome.text], spelling);
  }
  return guess;
}

/** Widens the guesses to hold every record from `start` up to `end`. */
export function surveyRange(file: CsvFile, first: Guesses, start: number, end: number): Guesses {
  let survey: Survey = { guesses: first, rows: 0, end: start };
  while (survey.end < end) survey = surveyBlock(file, survey.guesses, survey.end);
  return survey.guesses;
}

/**
 * Widens the guesses by samples spread from `start`, where a record begins, to the end of the file. A sample begins after
 * a line feed, which may be inside quotes, so one that would change a guess counts only if a record does begin there.
 */
export function sampleRest(file: CsvFile, first: Guesses, start: number): Guesses {
  const { size } = file.bytes;
  if (first.every((guess) => guess === null || guess.dtype === 'string')) return first;
  if (size - start <= SAMPLES * SAMPLE_BYTES) return surveyRange(file, first, start, size);

  let guesses = first;
  let known = start;
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const at = nextLine(file, start + Math.floor(((size - start) * sample) / SAMPLES) - SAMPLE_BYTES);
    const widened = unlessFlawed(() => surveyBlock(file, guesses, at, SAMPLE_BYTES).guesses) ?? guesses;
    if (widened === guesses || !unlessFlawed(() => startsRecord(file, known, at))) continue;
    guesses = widened;
    known = at;
  }
  return guesses;
}

/** The position after the next line feed, or the end of the file if none is near. */
function nextLine({ bytes }: CsvFile, position: number): number {
  const offset = readRange(bytes, position, Math.min(bytes.size, position + SAMPLE_BYTES)).indexOf(LF);
  return offset < 0 ? bytes.size : position + offset + 1;
}

/** Whether a record starts at `position`. One is `known` to start before it. */
function startsRecord(file: CsvFile, known: number, position: number): boolean {
  // No quoted field is longer than a record may be, so there is no need to start further back than that.
  let at = position - known > MOST_RECORD_BYTES ? nextLine(file, position - MOST_RECORD_BYTES) : known;
  while (at < position) at = withScratch(() => readBlock(file, at, Math.min(BLOCK_BYTES, position - at)).end);
  return at === position;
}
