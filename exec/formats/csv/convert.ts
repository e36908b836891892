/** From the fields of a column to its values. A kernel reads the plain ones, and `fieldParser` whatever it leaves. */
import { isKind } from '../../../planner/types/dtype.js';
import type { Int, Scalar } from '../../../planner/types/scalar.js';
import type { Parser } from '../../../planner/types/text.js';
import { isFloat } from '../../../planner/types/traits.js';
import { fromScalars } from '../../column/build.js';
import { type BytesColumn, type Column, floatColumn, intColumn } from '../../column/column.js';
import { rowsWhere } from '../../column/mask.js';
import { asFloat32, resize } from '../../column/numbers.js';
import { gather } from '../../column/take.js';
import { utf8Reader } from '../../column/utf8.js';
import { scratch } from '../../kernels/scratch.js';
import { Fields } from './fields.js';
import { type ParseKernel, parseKernelFor } from './parse-kernels.js';
import type { Records } from './records.js';
import { type ColumnType, fieldParser, type Spelling } from './spelling.js';

/** The first field of a column that is not a value of its dtype. */
export class Misfit {
  constructor(
    readonly row: number,
    readonly text: string,
  ) {}
}

/** What is null in a column that is not text, unless `nullValues` is given. A field with no text always is. */
export const NULL_WORDS = [
  ...['', 'NA', 'N/A', 'n/a', 'N/a', 'null', 'NULL'],
  ...['#N/A', '#DIV/0!', '#NAME?', '#NULL!', '#NUM!', '#REF!', '#VALUE!', '#SPILL!', '#CALC!'],
];

export function readStrings(records: Records, column: number, { nullValues }: Spelling): BytesColumn {
  const fields = new Fields(records, column, false);
  if (nullValues) fields.clear(nullValues);
  return { ...fields.text(), valid: fields.validity() };
}

/** A column of any dtype but `'string'`. It may be in scratch memory. */
export function readValues(records: Records, column: number, type: ColumnType, spelling: Spelling): Column | Misfit {
  const { dtype } = type;
  const isText = dtype === 'binary' || isKind(dtype, 'category');
  const fields = new Fields(records, column, !isText);
  if (spelling.nullValues) fields.clear(spelling.nullValues);
  const missing = isText ? [] : spelling.nullValues ? [''] : NULL_WORDS;
  const kernel = parseKernelFor(type, spelling);
  if (kernel) return parseByKernel(fields, kernel, missing, type, spelling);

  fields.clear(missing);
  const values = new Array<Scalar>(fields.length).fill(null);
  const misfit = parseRows(fields, rowsWhere(fields.valid), fieldParser(type, spelling), (row, value) => {
    values[row] = value;
  });
  return misfit ?? fromScalars(values, dtype);
}

function parseByKernel(
  fields: Fields,
  kernel: ParseKernel,
  missing: readonly string[],
  type: ColumnType,
  spelling: Spelling,
): Column | Misfit {
  const { dtype } = type;
  const { length, spans, valid } = fields;
  const out = isFloat(dtype) ? scratch(Float64Array, length) : scratch(BigInt64Array, length);
  const left = scratch(Int32Array, length);
  const count = kernel(spans.byteOffset, valid.byteOffset, length, out.byteOffset, left.byteOffset);
  if (count > 0) {
    fields.clear(missing);
    const misfit = parseRows(fields, left.subarray(0, count), fieldParser(type, spelling), (row, value) => {
      if (out instanceof Float64Array) out[row] = value as number;
      else out[row] = BigInt(value as Int | boolean);
    });
    if (misfit) return misfit;
  }
  if (out instanceof Float64Array) return floatColumn(dtype === 'float32' ? asFloat32(out) : out, fields.validity());
  return intColumn(dtype === 'bool' ? resize(out, 1) : out, fields.validity());
}

/** Hands the value of each of the rows that is not null to `store`, up to the first that has none. */
function parseRows(
  fields: Fields,
  rows: Int32Array,
  parse: Parser,
  store: (row: number, value: Scalar) => void,
): Misfit | undefined {
  const textAt = utf8Reader(fields.text(gather(fields.spans, rows)));
  for (let i = 0; i < rows.length; i++) {
    if (fields.valid[rows[i]] === 0) continue;
    const value = parse(textAt(i));
    if (value === undefined) return new Misfit(rows[i], textAt(i));
    store(rows[i], value);
  }
  return undefined;
}
