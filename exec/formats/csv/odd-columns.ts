/** Columns that may not be read as they were meant. */
import { isMoment } from '../../../planner/types/traits.js';
import { showCell, type Warning } from './errors.js';
import type { Guesses } from './guesses.js';
import { type Layout, showDelimiter } from './layout.js';
import { type Look, lookOf } from './looks.js';
import type { CsvSettings } from './options.js';
import { conventionShownBy, type Guess } from './readings.js';
import type { Row } from './rows.js';
import type { Verdict } from './verdicts.js';

const FEW_CELLS = 5;
const FEW_WORDS = 2;
const SMALL_SHARE = 0.15;

const DATE_NAME = /(?:^|[^a-z])(?:date|datum|fecha)$|(?:^|[^a-z])date[^a-z]of|^datetime$|_at$/i;
/** A spreadsheet's numbers for the days from 1954 to 2064. */
const SERIAL_DAY = /^[2-5]\d{4}(?:\.\d+)?$/;

/** A warning or none for each column. Nothing is said of text that the `strays` bring, since they have their own. */
export function oddColumns(
  layout: Layout,
  guesses: Guesses,
  verdicts: readonly Verdict[],
  strays: readonly Row[],
  { trim, decimalComma }: CsvSettings,
): (Warning | undefined)[] {
  const { file } = layout;
  const isInStray = (position: number): boolean => strays.some(({ start, end }) => start <= position && position < end);
  const rows = layout.rows.filter(({ start }) => !isInStray(start));
  const commaIsOdd =
    decimalComma === undefined &&
    showDelimiter(file) === "','" &&
    guesses.some((guess) => guess && !guess.rival && conventionShownBy(guess) === 'point');
  return guesses.map((guess, column) => {
    const verdict = verdicts[column];
    if (!guess || !verdict.guessed) return undefined;
    const { position = file.start } = guess;
    if (verdict.doubtful) return { position, column, text: twoReadings(guess, verdict) };
    if (commaIsOdd && verdict.spelling.decimalComma) return { position, column, text: mayBeList(guess) };
    if (guess.dtype !== 'string') return serialDays(rows, file.names[column], column);
    const asText = isInStray(position) ? undefined : keptAsText(rows, guess, column);
    return asText ?? (trim === undefined && !file.padded ? strayPadding(rows, column) : undefined);
  });
}

function mayBeList({ witnesses }: Guess): string {
  return (
    `${showCell(witnesses.at(-1)!)} is read as a number with a decimal comma, though other columns have a point. ` +
    "If it is text, set 'decimalComma' to false, or say so in 'schema'."
  );
}

function serialDays(rows: readonly Row[], name: string, column: number): Warning | undefined {
  const filled = DATE_NAME.test(name) ? rows.filter(({ cells }) => cells[column] !== '') : [];
  if (filled.length === 0 || !filled.every(({ cells }) => SERIAL_DAY.test(cells[column]))) return undefined;
  const text =
    `${showCell(filled[0].cells[column])} is read as a number, but may be a spreadsheet's count of days since 1899-12-30. ` +
    "If so, add it to that date. Its dtype in 'schema' settles it.";
  return { position: filled[0].start, column, text };
}

function twoReadings({ dtype, witnesses }: Guess, verdict: Verdict): string {
  const value = witnesses.findLast((text) => /[.,/-]/.test(text))!;
  if (isMoment(dtype)) {
    const mark = /[./-]/.exec(value)![0];
    const clock = value.includes(':') ? ', with the time after it' : '';
    return (
      `${showCell(value)} may have its day or its month first, and no date settles it, so the column is kept as text. ` +
      `Set 'dateFormat' to '%d${mark}%m${mark}%Y' or '%m${mark}%d${mark}%Y'${clock}.`
    );
  }
  const outcome =
    verdict.dtype === 'string'
      ? 'kept as text'
      : `read with a decimal ${verdict.spelling.decimalComma ? 'comma' : 'point'}`;
  return (
    `${showCell(value)} may have a decimal mark or one between thousands, and no number in the column settles it. ` +
    `It is ${outcome}. Set 'decimalComma' to true or false.`
  );
}

/** Whether these cells are too few, beside so many values, to make theirs a column of text. */
function areFew(strays: readonly string[], values: number): boolean {
  if (new Set(strays).size <= FEW_WORDS) return strays.length <= values;
  return strays.length <= Math.max(Math.min(FEW_CELLS, values / 2), values * SMALL_SHARE);
}

/** A column of text that is mostly numbers or mostly dates. */
function keptAsText(rows: readonly Row[], { witnesses, position }: Guess, column: number): Warning | undefined {
  const sampled = rows.map(({ cells }) => cells[column]);
  const cells = [...sampled, ...witnesses.filter((text) => !sampled.includes(text))];
  const looks = cells.map(lookOf);
  const having = (...wanted: Look[]): string[] => cells.filter((_, i) => wanted.includes(looks[i]));
  const [numbers, dates] = [having('number', 'amount'), having('date')];
  const [values, others] = numbers.length >= dates.length ? [numbers, dates] : [dates, numbers];
  const strays = [...having('word', 'boolean'), ...others];
  if (values.length === 0 || !areFew(strays, values.length) || looks.includes('code')) return undefined;

  const culprit = witnesses.at(-1)!;
  const odd = strays[0] ?? having('amount')[0];
  const at = odd === undefined || odd === culprit ? position : rows[sampled.indexOf(odd)]?.start;
  const kind = values === numbers ? 'numbers' : 'dates';
  const remedy =
    strays.length > 0 || lookOf(culprit) === 'missing'
      ? "If that means there is no value, add it to 'nullValues'."
      : odd !== undefined
        ? 'Rewrite its sign or unit with str.replace, and cast it.'
        : `Set ${values === numbers ? "'decimalComma' and 'thousands'" : "'dateFormat'"} to say how they are spelt.`;
  const text = `the column looks like ${kind}, but is kept as text because of ${showCell(odd ?? culprit)}. ${remedy} If text is right, say so in 'schema'.`;
  return { position: at ?? position ?? rows[0].start, column, text };
}

function strayPadding(rows: readonly Row[], column: number): Warning | undefined {
  const row = rows.find(({ fields }) => /^ | $/.test(fields[column]));
  if (!row) return undefined;
  const text = `${showCell(row.fields[column])} has spaces around it, which are kept. Set 'trim' to true or false.`;
  return { position: row.start, column, text };
}
