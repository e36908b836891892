import { isInteger } from '../types/traits.js';
import { widenedInteger } from './arithmetic.js';
import { commonDtype } from './coercion.js';
import type { Operand, ScalarTable, Signature } from './row.js';

function bitwiseRule(operands: readonly Operand[]): Signature | undefined {
  const common = commonDtype(operands);
  const returns = common === 'null' ? 'int64' : common;
  return returns && (returns === 'bool' || isInteger(returns)) ? { args: [returns, returns], returns } : undefined;
}

/** The result is never negative, so it can be unsigned whatever the other argument is. */
function naturalRule(operands: readonly Operand[]): Signature {
  return { returns: operands.some(({ dtype }) => dtype === 'uint64') ? 'uint64' : widenedInteger(operands) };
}

const unary = { input: 'integer', params: [], returns: 'same', nulls: 'propagate', canFail: false } as const;
const bitwise = { ...unary, params: ['integer'] as [other: 'integer'], resolve: bitwiseRule } as const;
const shift = { ...unary, params: ['integer'] as [places: 'integer'] } as const;
const divisibility = {
  ...bitwise,
  returns: 'widened',
  resolve: naturalRule,
  canFail: true,
} as const;

export const integers = {
  /** The bits that are set in both. */
  bitAnd: { ...bitwise, sql: ['and_bits'], operator: '&' },
  /** The bits that are set in either. */
  bitOr: { ...bitwise, sql: ['or_bits'], operator: '|' },
  /** Whether just one of two booleans is true, or the bits that are set in just one of two integers. */
  xor: { ...bitwise, sql: ['xor'], input: 'ordered', params: ['ordered'] as [other: 'ordered'] },
  /** The value with each bit of its dtype flipped. */
  bitNot: { ...unary, sql: ['not_bits'], operator: '~' },
  /** How many of the bits of its dtype are set. */
  bitCount: { ...unary, sql: ['bit_count'], returns: 'int8' },
  /** The value times a power of two, in 64 bits. Overflow or a negative argument is an error. */
  shiftLeft: {
    ...shift,
    sql: ['shift_left'],
    operator: '<<',
    resolve: ([{ dtype }]) => ({ returns: widenedInteger([{ dtype }]) }),
    canFail: true,
  },
  /** The value over a power of two, rounded down. It is 0 unless `places` is from 0 to 63. */
  shiftRight: { ...shift, sql: ['shift_right'], operator: '>>' },
  /** The greatest common divisor, which is never negative. */
  gcd: { ...divisibility, sql: ['gcd', 'greatest_common_divisor'] },
  /** The least common multiple, which is never negative. */
  lcm: { ...divisibility, sql: ['lcm', 'least_common_multiple'] },
} as const satisfies ScalarTable;
