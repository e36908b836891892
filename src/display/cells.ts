/** The values of a column as text to show. */
import { isDate, showValue } from '../../exec/values/kinds.js';
import { type Dtype, isKind, type ListDtype } from '../../planner/types/dtype.js';
import { shortestFloat32 } from '../../planner/types/number-text.js';
import type { Boxed, Scalar } from '../../planner/types/scalar.js';
import { formatScalar } from '../../planner/types/text.js';
import { isFloat, isNested } from '../../planner/types/traits.js';

const MOST_DECIMALS = 6;
/** Text that would pass for a null, or whose ends would not show. */
const NEEDS_QUOTES = /^$|^null$|^\s|\s$/;

export function formatCells(values: readonly Scalar[], dtype: Dtype): string[] {
  if (isFloat(dtype)) return formatFloats(values as (number | null)[], dtype);
  return values.map((value) => formatCell(value, dtype, false));
}

function formatCell(value: Scalar, dtype: Dtype, nested: boolean): string {
  if (value === null) return 'null';
  if (dtype === 'object') return formatObject((value as Boxed).boxed);
  if (isFloat(dtype)) return formatFloats([value as number], dtype)[0];
  if (isNested(dtype)) return formatNested(value as Scalar[], dtype);
  const text = formatScalar(value, dtype);
  const isText = dtype === 'string' || isKind(dtype, 'category');
  return isText && (nested || NEEDS_QUOTES.test(text)) ? `"${text}"` : text;
}

function formatNested(parts: readonly Scalar[], dtype: Dtype): string {
  if (isKind(dtype, 'struct')) {
    return `{${dtype.names.map((name, i) => `${name}: ${formatCell(parts[i], dtype.fields[name], true)}`).join(', ')}}`;
  }
  if (isKind(dtype, 'map')) {
    const pair = ([key, value]: readonly Scalar[]): string =>
      `${formatCell(key, dtype.key, true)} => ${formatCell(value, dtype.value, true)}`;
    return `{${(parts as Scalar[][]).map(pair).join(', ')}}`;
  }
  return `[${parts.map((item) => formatCell(item, (dtype as ListDtype).item, true)).join(', ')}]`;
}

function formatObject(value: unknown): string {
  if (typeof value !== 'object' || value === null) return showValue(value);
  if (isDate(value)) return value.toJSON() ?? 'Invalid Date';
  return `<${value.constructor?.name || 'Object'}>`;
}

/** All with as many decimals as any needs, so that their points line up. Very large and small ones get an exponent. */
function formatFloats(values: readonly (number | null)[], dtype: 'float32' | 'float64'): string[] {
  const floats = dtype === 'float32' ? values.map((value) => value && shortestFloat32(value)) : values;
  const isOrdinary = (value: number): boolean => value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15);
  const decimalsOf = (value: number): number => String(Number(value.toFixed(MOST_DECIMALS))).split('.')[1]?.length ?? 0;
  const decimals = floats.reduce<number>(
    (most, value) => (value && isOrdinary(value) ? Math.max(most, decimalsOf(value)) : most),
    1,
  );
  return floats.map((value) => {
    if (value === null || !Number.isFinite(value)) return String(value);
    if (!isOrdinary(value)) return Number(value.toPrecision(MOST_DECIMALS)).toExponential();
    // Padding the shortest form keeps out digits that only the binary fraction has.
    const [whole, fraction = ''] = String(Number(value.toFixed(decimals))).split('.');
    return `${Object.is(value, -0) ? '-' : ''}${whole}.${fraction.padEnd(decimals, '0')}`;
  });
}
