/** JavaScript values to a column. */
import type { Dtype } from '../../planner/types/dtype.js';
import type { Scalar } from '../../planner/types/scalar.js';
import { fromScalars } from '../column/build.js';
import { type Column, layoutOf } from '../column/column.js';
import { Collector } from './collector.js';
import { importerFor } from './import.js';
import { inferDtype } from './infer.js';
import { isNumberArray } from './kinds.js';
import { located, type Place } from './misfit.js';
import { encodeRepeating } from './strings.js';
import { dtypeOfArray, fromNumberArray } from './typed-arrays.js';

/** A whole column, in parts that are not empty. */
export interface ColumnParts {
  readonly dtype: Dtype;
  readonly parts: readonly Column[];
}

export interface ImportOptions {
  readonly place: Place;
  /** Left out, it is inferred. */
  readonly dtype?: Dtype;
  /** False lets the column share a typed array's memory. */
  readonly copy?: boolean;
}

export function toColumn(values: ArrayLike<unknown> | Collector, options: ImportOptions): ColumnParts {
  const { dtype: declared, copy = true } = options;
  if (isNumberArray(values) && (declared ?? dtypeOfArray(values)) === dtypeOfArray(values)) {
    return { dtype: dtypeOfArray(values), parts: values.length > 0 ? [fromNumberArray(values, copy)] : [] };
  }
  const packed = (values instanceof Collector ? values : packAll(values))?.column(declared);
  if (packed) return { dtype: packed.dtype, parts: [packed.column] };
  return convertAll(values instanceof Collector ? values.values() : values, options);
}

function packAll(values: ArrayLike<unknown>): Collector | undefined {
  const collector = new Collector(values.length);
  for (let row = 0; row < values.length; row++) if (!collector.pack(row, values[row])) return undefined;
  return collector;
}

/** The way that serves every dtype, and finds what does not fit. */
function convertAll(values: ArrayLike<unknown>, { place, dtype: declared }: ImportOptions): ColumnParts {
  const encoded = (declared ?? 'string') === 'string' && encodeRepeating(values);
  if (encoded) return { dtype: 'string', parts: [encoded] };
  const dtype = declared ?? inferDtype(values, place);
  return partsOfScalars(importAll(values, dtype, place), dtype);
}

/** The scalars must suit the dtype: nothing is checked. */
export function partsOfScalars(scalars: readonly Scalar[], dtype: Dtype): ColumnParts {
  const pieces = scalars.length > 0 ? splitBySize(scalars, dtype) : [];
  return { dtype, parts: pieces.map((piece) => fromScalars(piece, dtype)) };
}

function importAll(values: ArrayLike<unknown>, dtype: Dtype, place: Place): Scalar[] {
  const convert = importerFor(dtype);
  const scalars = new Array<Scalar>(values.length);
  let row = 0;
  try {
    for (; row < scalars.length; row++) scalars[row] = convert(values[row]);
  } catch (thrown) {
    throw located(thrown, place(row));
  }
  return scalars;
}

/** Three bytes to a unit still leave a part well under the 2 GiB that its offsets can span. */
const MOST_UNITS_IN_PART = 2 ** 26;

function splitBySize(scalars: readonly Scalar[], dtype: Dtype): (readonly Scalar[])[] {
  if (['exact', 'float', 'object'].includes(layoutOf(dtype))) return [scalars];
  const parts: Scalar[][] = [];
  let start = 0;
  let units = 0;
  for (let row = 0; row < scalars.length; row++) {
    const size = unitsIn(scalars[row]);
    if (units + size > MOST_UNITS_IN_PART && row > start) {
      parts.push(scalars.slice(start, row));
      start = row;
      units = 0;
    }
    units += size;
  }
  return start === 0 ? [scalars] : [...parts, scalars.slice(start)];
}

/** The characters, bytes and list items that a scalar holds. */
function unitsIn(scalar: Scalar): number {
  if (typeof scalar === 'string') return scalar.length;
  if (Array.isArray(scalar)) return scalar.reduce((units: number, item) => units + unitsIn(item), scalar.length);
  return ArrayBuffer.isView(scalar) ? scalar.length : 0;
}
