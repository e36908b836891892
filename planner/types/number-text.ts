/** Decimals and floats to and from text. A parser gives `undefined` for bad text. */
import { divideRounded, type Int, toInt } from './scalar.js';

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const SPECIAL_FLOAT = /^([+-]?)(?:(nan)|inf|infinity)$/i;

// No dtype holds more digits, and the powers of ten for a huge exponent would take minutes to compute.
const MOST_DIGITS = 400;

/** The digits of a number at `scale`, with halves rounded away from zero. */
export function parseDecimal(text: string, scale: number): Int | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const digits = BigInt(sign + whole + fraction);
  const shift = scale + Number(exponent) - fraction.length;
  if (digits === 0n || shift < -(text.length + 1)) return 0;
  if (shift > MOST_DIGITS) return undefined;
  return toInt(shift >= 0 ? digits * 10n ** BigInt(shift) : divideRounded(digits, 10n ** BigInt(-shift)));
}

export function formatDecimal(digits: Int, scale: number): string {
  if (scale === 0) return String(digits);
  const text = String(digits < 0 ? -digits : digits).padStart(scale + 1, '0');
  return `${digits < 0 ? '-' : ''}${text.slice(0, -scale)}.${text.slice(-scale)}`;
}

/** The float nearest to a decimal. */
export function decimalToFloat(digits: Int, scale: number): number {
  // One division is correctly rounded while both operands are exact, and 1e22 is the last exact power of ten.
  return typeof digits === 'number' && scale <= 22 ? digits / EXACT_POWERS[scale] : Number(`${digits}e-${scale}`);
}

const EXACT_POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export function parseFloat64(text: string): number | undefined {
  if (NUMBER.test(text)) return Number(text);
  const special = SPECIAL_FLOAT.exec(text);
  if (!special) return undefined;
  return special[2] ? Number.NaN : Number(`${special[1]}Infinity`);
}

/** The shortest text that reads back as the same float, and never as an integer: `1.0`, `2.5e-07`, `inf`, `nan`. */
export function formatFloat(value: number, dtype: 'float32' | 'float64'): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const shortest = dtype === 'float32' ? shortestFloat32(value) : value;
  const size = Math.abs(shortest);
  if (size < 1e-4 || size >= 1e16) return shortest.toExponential().replace(/(e[+-])(\d)$/, '$10$2');
  return Number.isInteger(shortest) ? `${shortest}.0` : String(shortest);
}

/** The double with the fewest digits that rounds to the same float32. */
export function shortestFloat32(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(9));
}

/** A fraction as a label, such as `7%`, without the noise that multiplying leaves in the last digits. */
export function formatPercent(fraction: number): string {
  return `${Number((fraction * 100).toPrecision(8))}%`;
}
