import { commonDtype, comparedAs } from './coercion.js';
import type { Operand, ScalarTable, Signature } from './row.js';

/** Conditions and results alternate, and the last argument is the result where no condition holds. */
function caseRule(operands: readonly Operand[]): Signature | undefined {
  const isCondition = (i: number): boolean => i % 2 === 0 && i < operands.length - 1;
  const returns = commonDtype(operands.filter((_, i) => !isCondition(i)));
  const conditionsFit = operands.every(({ dtype }, i) => !isCondition(i) || dtype === 'bool' || dtype === 'null');
  if (!returns || !conditionsFit || operands.length % 2 === 0) return undefined;
  return { args: operands.map((_, i) => (isCondition(i) ? 'bool' : returns)), returns };
}

function nullIfRule([a, b]: readonly Operand[]): Signature | undefined {
  const args = comparedAs(a, b);
  return args && { args, returns: args[0] };
}

const connective = {
  input: 'bool',
  params: ['bool'] as [other: 'bool'],
  variadic: true,
  returns: 'bool',
  nulls: 'custom',
  canFail: false,
  shortCircuits: true,
} as const;

const nullTest = { input: 'any', params: [], returns: 'bool', nulls: 'never', canFail: false } as const;

export const logic = {
  /** True if all are true, false if any is false, and otherwise null. A false one guards those after it. */
  and: { ...connective, sql: ['bool_all'], operator: 'AND' },
  /** True if any is true, false if all are false, and otherwise null. A true one guards those after it. */
  or: { ...connective, sql: ['bool_any'], operator: 'OR' },
  /** The opposite. That of null is null. */
  not: {
    sql: ['bool_not'],
    operator: 'NOT',
    input: 'bool',
    params: [],
    returns: 'bool',
    nulls: 'propagate',
    canFail: false,
  },
  /** Whether the value is null. NaN is not. */
  isNull: { ...nullTest, sql: ['is_null'], operator: 'IS NULL' },
  /** Whether the value is not null. */
  isNotNull: { ...nullTest, sql: ['is_not_null'], operator: 'IS NOT NULL' },
  /** Whether the value is null, false, zero or NaN, or an empty string, binary value, list or map. No date or time is. */
  isFalsy: { ...nullTest, sql: ['is_falsy'] },
  /** The value or, where it is null, the first of the others that is not. */
  fillNull: {
    sql: ['coalesce', 'ifnull'],
    input: 'common',
    params: ['common?'] as [fallback: 'common?'],
    variadic: true,
    returns: 'same',
    nulls: 'custom',
    canFail: false,
    shortCircuits: true,
  },
  /** The value, or null where it equals the other. */
  nullIf: {
    sql: ['nullif'],
    input: 'ordered',
    params: ['ordered'] as [other: 'ordered'],
    returns: 'same',
    resolve: nullIfRule,
    nulls: 'custom',
    canFail: false,
  },
  /** The value of a subquery that gave so many rows. More than one is an error. */
  onlyValue: {
    sql: ['only_value'],
    method: false,
    input: 'any',
    params: ['integer'] as [rows: 'integer'],
    returns: 'same',
    nulls: 'custom',
    canFail: true,
  },
  /** The result that follows the first true condition, or else the last argument. Only that result is computed. */
  case: {
    sql: ['if'],
    method: false,
    input: 'bool',
    params: ['any', 'any'] as [then: 'any', otherwise: 'any'],
    variadic: true,
    returns: 'computed',
    resolve: caseRule,
    nulls: 'custom',
    canFail: false,
    shortCircuits: true,
  },
} as const satisfies ScalarTable;
