/** Assertions that throw a plain error, and so work under any test runner. */

import type { Result } from '../../exec/column/result.js';
import { LazuliError } from '../../planner/errors.js';
import { flag, type OptionValues, resolveOptions } from '../../planner/functions/options.js';
import type { Option } from '../../planner/functions/row.js';
import { formatDtype, isKind, sameDtype } from '../../planner/types/dtype.js';
import type { Boxed } from '../../planner/types/scalar.js';
import { formatScalar } from '../../planner/types/text.js';
import { Frame } from '../labelled/frame/index.js';
import { withLabels } from '../labelled/frame/labels.js';
import { type Index, trustedIndex } from '../labelled/index/core.js';
import { Series } from '../labelled/series/index.js';
import { badArgument } from '../lazy/arguments.js';
import { LazyFrame } from '../lazy/lazy-frame.js';
import { type Cell, compareCells, compareRows, contentsOf } from './cells.js';
import { Verbatim } from './code.js';
import { rowsOf } from './rows.js';

/** Two frames or series are not equal. */
export class AssertionError extends LazuliError {
  override name = 'AssertionError';
}

export interface SeriesEqualOptions {
  /** By what share of the larger of them two floats may differ. It is 1e-9 by default. */
  readonly relativeTolerance?: number;
  /** By how much more they may differ. It is 0 by default. */
  readonly absoluteTolerance?: number;
  /** Whether -0 differs from 0. It does not by default. */
  readonly checkZeroSign?: boolean;
  /** False lets the rows come in any order. */
  readonly checkRowOrder?: boolean;
  /** False compares numbers, moments, durations and text by value, whatever their dtypes. */
  readonly checkDtypes?: boolean;
  /** False ignores row labels and the name of a series, and matches the columns of frames by position. */
  readonly checkLabels?: boolean;
}

export interface FrameEqualOptions extends SeriesEqualOptions {
  /** False lets the columns come in any order. */
  readonly checkColumnOrder?: boolean;
}

function tolerance(byDefault: number): Option<number> {
  return {
    default: byDefault,
    expects: 'a number from 0 up',
    accepts: (value): value is number => typeof value === 'number' && value >= 0,
    samples: [],
  };
}

const SERIES_OPTIONS = {
  relativeTolerance: tolerance(1e-9),
  absoluteTolerance: tolerance(0),
  checkZeroSign: flag(false),
  checkRowOrder: flag(true),
  checkDtypes: flag(true),
  checkLabels: flag(true),
};
const FRAME_OPTIONS = { ...SERIES_OPTIONS, checkColumnOrder: flag(true) };

type Checks = OptionValues<typeof SERIES_OPTIONS>;

/**
 * Throws an `AssertionError` that shows the first difference, unless the frames have the same columns, dtypes and rows.
 * Null equals null and NaN equals NaN.
 */
export function assertFrameEqual(actual: Frame, expected: Frame, options?: FrameEqualOptions): void {
  for (const frame of [actual, expected]) checkOperand('assertFrameEqual', frame, frame instanceof Frame, 'a Frame');
  const checks = resolveOptions(FRAME_OPTIONS, options, 'assertFrameEqual');
  const byName = checks.checkLabels && !checks.checkColumnOrder;
  const table = byName ? inOrderOf(expected.columns, actual.table) : actual.table;
  const difference =
    differenceInColumns(table, expected.table, checks) ??
    differenceInRows({ table, index: actual.index }, expected, checks, (name) => `column ${quoted(name)}`);
  if (difference) throw new AssertionError(`The frames differ: ${difference}`);
}

/** Like `assertFrameEqual`, for two series. */
export function assertSeriesEqual(actual: Series, expected: Series, options?: SeriesEqualOptions): void {
  for (const one of [actual, expected]) checkOperand('assertSeriesEqual', one, one instanceof Series, 'a Series');
  const checks = resolveOptions(SERIES_OPTIONS, options, 'assertSeriesEqual');
  const difference =
    checks.checkLabels && actual.name !== expected.name
      ? `the name is ${quoted(actual.name)}, but should be ${quoted(expected.name)}.`
      : differenceInRows(actual, expected, checks, () => 'the series');
  if (difference) throw new AssertionError(`The series differ: ${difference}`);
}

function checkOperand(caller: string, operand: unknown, fits: boolean, expected: string): void {
  if (fits) return;
  const isPending = operand instanceof LazyFrame || operand instanceof Promise;
  throw badArgument(caller, 'each side', isPending ? `${expected} (use await and collect())` : expected, operand);
}

/** The table with the named columns first, in that order. */
function inOrderOf(names: readonly string[], { columns, chunks }: Result): Result {
  const ranks = new Map(names.map((name, i) => [name, i]));
  const rankOf = (position: number): number => ranks.get(columns[position].name) ?? names.length;
  const order = [...columns.keys()].sort((a, b) => rankOf(a) - rankOf(b));
  return {
    columns: order.map((i) => columns[i]),
    chunks: chunks.map((chunk) => ({ length: chunk.length, columns: order.map((i) => chunk.columns[i]) })),
  };
}

function differenceInColumns(actual: Result, expected: Result, { checkLabels }: Checks): string | undefined {
  const [got, wanted] = [actual, expected].map(({ columns }) => columns.map(({ name }) => name));
  if (got.length === wanted.length && (!checkLabels || got.every((name, i) => name === wanted[i]))) return undefined;
  return `the columns are ${quoted(got)}, but should be ${quoted(wanted)}.`;
}

interface Labelled {
  readonly table: Result;
  readonly index: Index;
}

/** Labels are compared as leading columns, so that they stay with their rows when those are sorted. */
function differenceInRows(
  actual: Labelled,
  expected: Labelled,
  checks: Checks,
  describe: (column: string) => string,
): string | undefined {
  if (!checks.checkLabels || (actual.index.isDefault && expected.index.isDefault)) {
    return differenceInContents(actual.table, expected.table, checks, describe);
  }
  const { depth } = expected.index;
  if (actual.index.depth !== depth) return `the index has ${actual.index.depth} levels, but should have ${depth}.`;
  const [got, wanted] = [actual, expected].map(({ table, index }) =>
    withLabels(table, trustedIndex(index.levels, true)),
  );
  const isLabel = (name: string): boolean => wanted.labelling!.columns.includes(name);
  return differenceInContents(got, wanted, checks, (name) => (isLabel(name) ? 'the index' : describe(name)));
}

function differenceInContents(
  actual: Result,
  expected: Result,
  checks: Checks,
  describe: (column: string) => string,
): string | undefined {
  for (const [i, { name, dtype }] of expected.columns.entries()) {
    const found = actual.columns[i].dtype;
    if (!checks.checkDtypes || sameDtype(found, dtype)) continue;
    return `${describe(name)} is ${formatDtype(found)}, but should be ${formatDtype(dtype)}.`;
  }

  const [got, wanted] = [cellsOf(actual, checks), cellsOf(expected, checks)];
  const heights =
    got.length === wanted.length ? '' : `the number of rows is ${got.length}, but should be ${wanted.length}`;
  const row = got.findIndex((cells, i) => i >= wanted.length || compareRows(cells, wanted[i], checks) !== 0);
  if (row === -1 && !heights) return undefined;
  const place = `row ${row === -1 ? got.length : row}${checks.checkRowOrder ? '' : ' of the sorted rows'}`;
  if (row === -1) return `${heights}. The first that is missing is ${place}: ${showRow(wanted[got.length])}.`;
  if (row === wanted.length) return `${heights}. The first that is extra is ${place}: ${showRow(got[row])}.`;

  const column = got[row].findIndex((cell, i) => compareCells(cell, wanted[row][i], checks) !== 0);
  const cell =
    `in ${place}, ${describe(expected.columns[column].name)} has ${showCell(got[row][column])}, ` +
    `but should have ${showCell(wanted[row][column])}.`;
  const context = `\n  actual row:   ${showRow(got[row])}\n  expected row: ${showRow(wanted[row])}`;
  return `${heights && `${heights}; `}${cell}${got[row].length > 1 ? context : ''}`;
}

/** Sorting goes by the tolerance too, so that floats which nearly tie are put in order by the columns after them. */
function cellsOf(table: Result, checks: Checks): Cell[][] {
  const rows = rowsOf(table).map((row) => row.map((value, i) => ({ value, dtype: table.columns[i].dtype })));
  return checks.checkRowOrder ? rows : rows.sort((a, b) => compareRows(a, b, checks));
}

const MOST_CELLS_SHOWN = 12;

function showRow(cells: readonly Cell[]): string {
  const shown = cells.slice(0, MOST_CELLS_SHOWN).map(showCell);
  return `[${shown.join(', ')}${cells.length > MOST_CELLS_SHOWN ? ', …' : ''}]`;
}

function showCell({ value, dtype }: Cell): string {
  if (value === null) return 'null';
  if (dtype === 'object') return contentsOf((value as Boxed).boxed);
  const text = formatScalar(value, dtype);
  return dtype === 'string' || isKind(dtype, 'category') ? quoted(text) : text;
}

function quoted(text: string | readonly string[] | undefined): string {
  return new Verbatim(text).print();
}
