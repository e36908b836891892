/** How the arguments of a call come to agree. A literal gives way to a column where it can. */
import { SchemaError } from '../errors.js';
import { type Dtype, decimal, formatDtype, isKind } from '../types/dtype.js';
import type { Int, Scalar } from '../types/scalar.js';
import { supertype } from '../types/supertype.js';
import { parseDate } from '../types/temporal-text.js';
import { parserFor } from '../types/text.js';
import { boundsOf, isComparable, isExact, isInteger, isNumeric } from '../types/traits.js';
import type { Operand } from './row.js';

/** The dtype that holds all the operands, or `undefined` if there is none. */
export function commonDtype(operands: readonly Operand[]): Dtype | undefined {
  // Columns go first, then typed literals, so that each literal meets the dtype that it should give way to.
  const firmness = (operand: Operand): number => (operand.value === undefined ? 0 : operand.dtype === 'string' ? 2 : 1);
  let common: Dtype | undefined = 'null';
  for (const operand of operands.toSorted((a, b) => firmness(a) - firmness(b))) {
    common = common && supertype(common, dtypeBeside(operand, common));
  }
  return common;
}

/**
 * The dtype in which the operands are put in order. Categories have an order of their own, which text beside them must
 * take on, and so must other categories that are some of them in the same order.
 */
export function orderedDtype(operands: readonly Operand[]): Dtype | undefined {
  const common = commonDtype(operands);
  const categories = operands.map(({ dtype }) => dtype).filter((dtype) => isKind(dtype, 'category'));
  if (common !== 'string' || categories.length === 0) return common;
  const longest = categories.reduce((a, b) => (b.categories.length > a.categories.length ? b : a));
  const stranger = categories.find((dtype) => !isSubsequence(dtype.categories, longest.categories));
  if (!stranger) return longest;
  throw new SchemaError(
    `${formatDtype(longest)} and ${formatDtype(stranger)} have no order in common. Cast one to the other, or to 'string'.`,
  );
}

function isSubsequence(part: readonly string[], whole: readonly string[]): boolean {
  return whole.reduce((found, name) => found + Number(name === part[found]), 0) === part.length;
}

/** The dtypes in which two operands are compared. Integers and decimals keep theirs, as they compare by exact value. */
export function comparedAs(a: Operand, b: Operand): [Dtype, Dtype] | undefined {
  if (isExact(a.dtype) && isExact(b.dtype)) return [a.dtype, b.dtype];
  const common = commonDtype([a, b]);
  if (!common || !isComparable(common)) return undefined;
  // Text with a fraction is not rounded to fit an exact dtype, so that 2 < '2.4'.
  const hasFraction = [a, b].some(({ value }) => typeof value === 'string' && value.includes('.'));
  return isExact(common) && hasFraction ? ['float64', 'float64'] : [common, common];
}

/** The dtype that an operand takes on next to a value of dtype `other`. */
export function dtypeBeside({ dtype, value }: Operand, other: Dtype): Dtype {
  if (value === undefined || value === null || other === 'null') return dtype;
  if (dtype === 'string') return textDtypeBeside(value as string, other);
  if (other === 'float32' && isNumeric(dtype)) return fitsFloat32(value) ? other : dtype;
  if (!isInteger(dtype)) return dtype;
  if (isKind(other, 'decimal')) return decimal(String(value).replace('-', '').length, 0);
  if (dtype === 'bigint' && other !== 'uint64') return dtype;
  return isInteger(other) && fits(value as Int, other) ? other : dtype;
}

function textDtypeBeside(text: string, other: Dtype): Dtype {
  if (parserFor(other)?.(text) === undefined) return 'string';
  // A time of day must not be dropped to make text fit a date.
  return other === 'date' && parseDate(text.trim()) === undefined ? 'timestamp' : other;
}

function fitsFloat32(value: Scalar): boolean {
  return !Number.isFinite(Number(value)) || Number.isFinite(Math.fround(Number(value)));
}

export function fits(value: Int, dtype: Dtype): boolean {
  const { min, max } = boundsOf(dtype);
  return value >= min && value <= max;
}
