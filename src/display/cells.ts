/** The values of a column as text to show. */
import { isDate, showValue } from '../../exec/values/kinds.js';
import { type Dtype, isKind, type ListDtype } from '../../planner/types/dtype.js';
import { shortestFloat32 } from '../../planner/types/number-text.js';
import type { Boxed, Scalar } from '../../planner/types/scalar.js';
import { formatScalar } from '../../planner/types/text.js';
import { isFloat, isNested } from '../../planner/types/traits.js';

const SIGNIFICANT_DIGITS = 6;
/** Text that would pass for a null, or whose ends would not show. */
const NEEDS_QUOTES = /^$|^null$|^\s|\s$/;

export function formatCells(values: readonly Scalar[], dtype: Dtype, maxDecimals: number): string[] {
  if (isFloat(dtype)) return formatFloats(values as (number | null)[], dtype, maxDecimals);
  return values.map((value) => formatCell(value, dtype, false, maxDecimals));
}

function formatCell(value: Scalar, dtype: Dtype, nested: boolean, maxDecimals: number): string {
  if (value === null) return 'null';
  if (dtype === 'object') return formatObject((value as Boxed).boxed);
  if (isFloat(dtype)) return formatFloats([value as number], dtype, maxDecimals)[0];
  if (isNested(dtype)) return formatNested(value as Scalar[], dtype, maxDecimals);
  const text = formatScalar(value, dtype);
  const isText = dtype === 'string' || isKind(dtype, 'category');
  return isText && (nested || NEEDS_QUOTES.test(text)) ? `"${text}"` : text;
}

function formatNested(parts: readonly Scalar[], dtype: Dtype, maxDecimals: number): string {
  const format = (part: Scalar, partDtype: Dtype): string => formatCell(part, partDtype, true, maxDecimals);
  if (isKind(dtype, 'struct')) {
    return `{${dtype.names.map((name, i) => `${name}: ${format(parts[i], dtype.fields[name])}`).join(', ')}}`;
  }
  if (isKind(dtype, 'map')) {
    const pair = ([key, value]: readonly Scalar[]): string =>
      `${format(key, dtype.key)} => ${format(value, dtype.value)}`;
    return `{${(parts as Scalar[][]).map(pair).join(', ')}}`;
  }
  return `[${parts.map((item) => format(item, (dtype as ListDtype).item)).join(', ')}]`;
}

/** An array shows its items, as it may be a label, but only so deep, as it may hold itself. */
export function formatObject(value: unknown, depth = 2): string {
  if (typeof value !== 'object' || value === null) return showValue(value);
  if (Array.isArray(value) && depth > 0) return `[${value.map((item) => formatObject(item, depth - 1)).join(', ')}]`;
  if (isDate(value)) return value.toJSON() ?? 'Invalid Date';
  return `<${value.constructor?.name || 'Object'}>`;
}

/** All with as many decimals as any needs, so that their points line up. Very large and small ones get an exponent. */
function formatFloats(values: readonly (number | null)[], dtype: 'float32' | 'float64', maxDecimals: number): string[] {
  const floats = dtype === 'float32' ? values.map((value) => value && shortestFloat32(value)) : values;
  const isOrdinary = (value: number): boolean => value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15);
  const decimalsOf = (value: number): number => String(Number(value.toFixed(maxDecimals))).split('.')[1]?.length ?? 0;
  const decimals = floats.reduce<number>(
    (most, value) => (value && isOrdinary(value) ? Math.max(most, decimalsOf(value)) : most),
    Math.min(1, maxDecimals),
  );
  return floats.map((value) => {
    if (value === null || !Number.isFinite(value)) return String(value);
    if (!isOrdinary(value)) return Number(value.toPrecision(SIGNIFICANT_DIGITS)).toExponential();
    // Padding the shortest form keeps out digits that only the binary fraction has.
    const [whole, fraction = ''] = String(Number(value.toFixed(decimals))).split('.');
    return `${Object.is(value, -0) ? '-' : ''}${whole}${decimals > 0 ? '.' : ''}${fraction.padEnd(decimals, '0')}`;
  });
}
