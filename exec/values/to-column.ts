/** JavaScript values to a column. */
import { type Dtype, sameDtype } from '../../planner/types/dtype.js';
import type { Scalar } from '../../planner/types/scalar.js';
import { fromScalars } from '../column/build.js';
import { type Column, layoutOf } from '../column/column.js';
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

export function toColumn(
  values: ArrayLike<unknown>,
  { place, dtype: declared, copy = true }: ImportOptions,
): ColumnParts {
  const dtype = declared ?? (isNumberArray(values) ? dtypeOfArray(values) : inferDtype(values, place));
  if (values.length === 0) return { dtype, parts: [] };
  if (isNumberArray(values) && sameDtype(dtype, dtypeOfArray(values))) {
    return { dtype, parts: [fromNumberArray(values, copy)] };
  }
  const scalars = importAll(values, dtype, place);
  const encoded = dtype === 'string' && encodeRepeating(scalars as (string | null)[]);
  return { dtype, parts: encoded ? [encoded] : splitBySize(scalars, dtype).map((part) => fromScalars(part, dtype)) };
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
