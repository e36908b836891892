/** Cells, whose types vary from row to row as they do in a spreadsheet and in SQLite, to columns of one dtype. */
import { ParseError } from '../../../planner/errors.js';
import { type Dtype, formatDtype, isKind, sameDtype } from '../../../planner/types/dtype.js';
import { decimalToFloat } from '../../../planner/types/number-text.js';
import { type Int, type Scalar, toInt } from '../../../planner/types/scalar.js';
import { formatScalar, showScalar } from '../../../planner/types/text.js';
import { boundsOf, INT64, isFloat, isInteger } from '../../../planner/types/traits.js';
import { type ColumnParts, partsOfScalars } from '../../values/to-column.js';
import { NULL_WORDS } from '../csv/convert.js';
import { fieldParser, narrowestDtype, type Spelling } from '../csv/spelling.js';
import type { Warn } from './book.js';

/** A date, time, timestamp or duration. */
export class Temporal {
  constructor(
    readonly dtype: Dtype,
    readonly count: Int,
  ) {}
}

export type Cell = null | boolean | number | bigint | string | Uint8Array | Temporal;

/** What is known of a column of cells. */
export interface CellColumn {
  readonly cells: readonly Cell[];
  /** The dtype that the caller asked for. A cell that does not fit it is an error. */
  readonly declared?: Dtype | undefined;
  /** The dtype that the file suggests. It is taken if all the cells fit it. */
  readonly likely?: Dtype | undefined;
  /** Says where a cell is, such as `cell B7 of 'a.xlsx'`. */
  place(row: number): string;
}

const PLAIN: Spelling = { nullValues: null, dateFormat: null, decimalComma: false };

export function columnOfCells(name: string, column: CellColumn, warn: Warn): ColumnParts {
  const { cells, declared, likely, place } = column;
  const suggested = declared === undefined && likely !== undefined && converted(cells, likely);
  if (typeof suggested === 'object') return suggested;
  const dtype = declared ?? dtypeOfCells(cells);
  const parts = converted(cells, dtype);
  if (typeof parts === 'number') {
    throw new ParseError(
      `Cannot read ${place(parts)}: ${showScalar(textOf(cells[parts]), 'string')} does not fit ${formatDtype(dtype)}. ` +
        `Give the column '${name}' another dtype in the option 'schema'.`,
    );
  }
  if (declared === undefined && dtype === 'string') warnOfMixing(name, column, warn);
  return parts;
}

function warnOfMixing(name: string, { cells, place }: CellColumn, warn: Warn): void {
  const first = cells.find((cell) => cell !== null && typeof cell !== 'string');
  if (first === undefined) return;
  const dtype = dtypeOfCells([first]);
  const odd = converted(cells, dtype);
  const example =
    typeof odd === 'number' ? `, as ${showScalar(textOf(cells[odd]), 'string')} in ${place(odd)} shows` : '';
  warn(
    `The column '${name}' is read as text, because its values are of several kinds${example}. The option 'schema' sets its dtype.`,
  );
}

/** The cells in a dtype, or else the row of the first that does not fit it. */
function converted(cells: readonly Cell[], dtype: Dtype): ColumnParts | number {
  const convert = converterFor(dtype);
  const scalars = new Array<Scalar>(cells.length);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    const scalar = cell === null ? null : convert(cell);
    if (scalar === undefined && !meansNull(cell)) return row;
    scalars[row] = scalar ?? null;
  }
  return partsOfScalars(scalars, dtype);
}

/** In a column that is otherwise not text. */
function meansNull(cell: Cell): boolean {
  return cell === null || (typeof cell === 'string' && NULL_WORDS.includes(cell.trim()));
}

/** A cell of another kind than the dtype's is read as its text would be in a CSV file. */
function converterFor(dtype: Dtype): (cell: Cell) => Scalar | undefined {
  if (dtype === 'binary') return (cell) => (cell instanceof Uint8Array ? cell : new TextEncoder().encode(textOf(cell)));
  const parse = fieldParser({ dtype, guessed: false }, PLAIN);
  if (dtype === 'float64') {
    return (cell) => {
      if (typeof cell === 'bigint') return BigInt(Number(cell)) === cell ? Number(cell) : undefined;
      return typeof cell === 'number' ? cell : parse(textOf(cell));
    };
  }
  if (isInteger(dtype)) {
    const bounds = boundsOf(dtype);
    const [least, most] = [Number(bounds.min), Number(bounds.max)];
    return (cell) => {
      const value = typeof cell === 'bigint' ? toInt(cell) : cell;
      return isSafe(value) && value >= least && value <= most ? value : parse(textOf(cell));
    };
  }
  return (cell) => (cell instanceof Temporal && sameDtype(cell.dtype, dtype) ? cell.count : parse(textOf(cell)));
}

function isSafe(cell: Cell): cell is number {
  return Number.isSafeInteger(cell) && !Object.is(cell, -0);
}

export function textOf(cell: Cell): string {
  if (cell instanceof Temporal) return formatScalar(cell.count, cell.dtype);
  if (cell instanceof Uint8Array) return formatScalar(cell, 'binary');
  return Object.is(cell, -0) ? '-0.0' : String(cell);
}

/** The narrowest dtype that holds every cell with nothing lost. A column of text alone stays text, whatever it spells. */
function dtypeOfCells(cells: readonly Cell[]): Dtype {
  const seen = new Set<Dtype>();
  for (const cell of cells) if (!meansNull(cell)) seen.add(dtypeOfCell(cell));
  if (seen.size <= 1) return [...seen][0] ?? 'string';
  if (seen.has('binary')) return 'binary';
  const isJust = (a: Dtype, b: Dtype): boolean => seen.size === 2 && seen.has(a) && seen.has(b);
  if (isJust('int64', 'float64')) return 'float64';
  if (isJust('int64', 'bigint')) return 'bigint';
  if (isJust('date', 'timestamp')) return 'timestamp';
  return dtypeOfTexts(cells);
}

/** The dtype that the cells would have in a CSV file. */
export function dtypeOfTexts(cells: readonly Cell[]): Dtype {
  return narrowestDtype(cells.filter((cell) => !meansNull(cell)).map(textOf), PLAIN);
}

function dtypeOfCell(cell: Cell): Dtype {
  switch (typeof cell) {
    case 'number':
      return isSafe(cell) ? 'int64' : 'float64';
    case 'bigint':
      if (typeof toInt(cell) === 'number') return 'int64';
      return cell >= INT64.min && cell <= INT64.max ? 'bigint' : 'string';
    case 'boolean':
      return 'bool';
    case 'string':
      return 'string';
    default:
      return cell instanceof Temporal ? cell.dtype : 'binary';
  }
}

/** A float keeps this many decimal digits, whatever they are. */
const FLOAT_DIGITS = 15;

/** Gives the values of a float, or of a decimal that is short enough, as floats that read back the same. */
export function floatsOf(dtype: Dtype): ((value: Scalar) => number) | undefined {
  if (isFloat(dtype)) return (value) => value as number;
  if (!isKind(dtype, 'decimal') || dtype.precision > FLOAT_DIGITS) return undefined;
  return (digits) => decimalToFloat(digits as Int, dtype.scale);
}
