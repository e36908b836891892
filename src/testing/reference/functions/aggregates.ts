import type { Call } from '../../../../planner/functions/row.js';
import { compareScalars, type Int, type Scalar } from '../../../../planner/types/scalar.js';
import { isFloat, scaleOf } from '../../../../planner/types/traits.js';
import { distinct } from '../groups.js';
import { type AggregateDefinition, checked } from './definition.js';

/** The values that are not null. */
export function present<T extends Scalar = Scalar>(values: readonly Scalar[]): T[] {
  return values.filter((value) => value !== null) as T[];
}

function floatSum(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

function exactSum(values: readonly Scalar[]): bigint {
  return present<Int | boolean>(values).reduce((sum: bigint, value) => sum + BigInt(value), 0n);
}

function sum(values: readonly Scalar[], { dtype }: Call): Scalar {
  return isFloat(dtype) ? floatSum(present(values)) : checked(exactSum(values), dtype);
}

/** Of values that tie, the first. */
function best(values: readonly Scalar[], sign: number): Scalar {
  const [first = null, ...rest] = present(values);
  return rest.reduce((leader: Scalar, value) => (sign * compareScalars(value, leader) > 0 ? value : leader), first);
}

function variance(values: readonly Scalar[], { options }: Call): number | null {
  const numbers = present<number>(values);
  const divisor = numbers.length - (options.ddof as number);
  if (divisor <= 0) return null;
  const mean = floatSum(numbers) / numbers.length;
  return floatSum(numbers.map((value) => (value - mean) ** 2)) / divisor;
}

export const aggregates = {
  len: (_columns, _call, rows) => rows,
  count: ([values]) => present(values).length,
  nullCount: ([values]) => values.length - present(values).length,
  nUnique: ([values]) => distinct(values, (value) => [value]).length,
  sum: ([values], call) => sum(values, call),
  sumOrNull: ([values], call) => (present(values).length === 0 ? null : sum(values, call)),
  mean([values], { inputs: [{ dtype }] }) {
    const count = present(values).length;
    if (count === 0) return null;
    return (isFloat(dtype) ? floatSum(present(values)) : Number(`${exactSum(values)}e-${scaleOf(dtype)}`)) / count;
  },
  min: ([values]) => best(values, -1),
  max: ([values]) => best(values, 1),
  first: ([values]) => values.at(0) ?? null,
  last: ([values]) => values.at(-1) ?? null,
  var: ([values], call) => variance(values, call),
  std([values], call) {
    const square = variance(values, call);
    return square === null ? null : Math.sqrt(square);
  },
} satisfies Record<string, AggregateDefinition>;
