import { isKind, list } from '../types/dtype.js';
import type { Scalar } from '../types/scalar.js';
import { isExact } from '../types/traits.js';
import { commonDtype, comparedAs, orderedDtype } from './coercion.js';
import type { Operand, ScalarTable, Signature } from './row.js';

function equalityRule([a, b]: readonly Operand[]): Signature | undefined {
  const args = comparedAs(a, b);
  return args && { args, returns: 'bool' };
}

function orderRule(operands: readonly Operand[]): Signature | undefined {
  const common = orderedDtype(operands);
  return common && isKind(common, 'category') ? { args: [common, common], returns: 'bool' } : equalityRule(operands);
}

function membershipRule([input, values]: readonly Operand[]): Signature | undefined {
  if (!isKind(values.dtype, 'list') || !values.value) return undefined;
  const { item } = values.dtype;
  if (isExact(input.dtype) && isExact(item)) return { returns: 'bool' };
  const items = (values.value as Scalar[]).map((value) => ({ dtype: item, value }));
  const common = commonDtype([{ dtype: input.dtype }, ...items]);
  return (
    common && comparedAs({ dtype: common }, { dtype: common }) && { args: [common, list(common)], returns: 'bool' }
  );
}

const equality = {
  input: 'ordered',
  params: ['ordered'] as [other: 'ordered'],
  returns: 'bool',
  resolve: equalityRule,
  nulls: 'propagate',
  canFail: false,
} as const;

const order = { ...equality, resolve: orderRule } as const;

export const comparison = {
  /** Whether the values are equal. NaN equals itself. */
  eq: { ...equality, sql: ['eq'], operator: '=' },
  /** Whether the values differ. */
  ne: { ...equality, sql: ['ne'], operator: '<>' },
  /** Whether the value is less than the other. */
  lt: { ...order, sql: ['lt'], operator: '<' },
  /** Whether the value is at most the other. */
  le: { ...order, sql: ['le'], operator: '<=' },
  /** Whether the value is greater than the other. NaN is greater than every number. */
  gt: { ...order, sql: ['gt'], operator: '>' },
  /** Whether the value is at least the other. */
  ge: { ...order, sql: ['ge'], operator: '>=' },
  /** Whether the values are equal, where null equals null and nothing else. */
  eqMissing: { ...equality, sql: ['eq_missing'], operator: 'IS NOT DISTINCT FROM', nulls: 'never' },
  /** Whether the values differ, where null equals null and nothing else. */
  neMissing: { ...equality, sql: ['ne_missing'], operator: 'IS DISTINCT FROM', nulls: 'never' },
  /** Whether the value is in a constant list. Nulls in the list match nothing. */
  isIn: {
    ...equality,
    sql: ['is_in'],
    operator: 'IN',
    method: false,
    params: ['list'] as [values: 'list'],
    resolve: membershipRule,
  },
} as const satisfies ScalarTable;
