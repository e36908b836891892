import type { Call } from '../../../../planner/functions/row.js';
import { compareScalars, type Int, type Scalar, toInt } from '../../../../planner/types/scalar.js';
import { isFloat } from '../../../../planner/types/traits.js';
import { distinct, withPlainZero } from '../groups.js';
import { type AggregateDefinition, checked } from './definition.js';

/** The values that are not null. */
export function present<T extends Scalar = Scalar>(values: readonly Scalar[]): T[] {
  return values.filter((value) => value !== null) as T[];
}

export function floatSum(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function exactSum(values: readonly Scalar[]): bigint {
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

function product(values: readonly Scalar[], { dtype }: Call): Scalar {
  if (isFloat(dtype)) return present<number>(values).reduce((total, value) => total * value, 1);
  return checked(
    present<Int>(values).reduce((total: bigint, value) => total * BigInt(value), 1n),
    dtype,
  );
}

function bitwise(combine: (a: bigint, b: bigint) => bigint): AggregateDefinition {
  return orNull(([values]) => toInt(present<Int>(values).map(BigInt).reduce(combine)));
}

/** Null for a group whose first argument has no values. */
export function orNull(definition: AggregateDefinition): AggregateDefinition {
  return (columns, call, rows) => (present(columns[0]).length === 0 ? null : definition(columns, call, rows));
}

function bestPosition(values: readonly Scalar[], sign: number): number | null {
  const leader = best(values, sign);
  return leader === null ? null : values.findIndex((value) => compareScalars(value, leader) === 0);
}

function bestBy(sign: number, skipsNulls: boolean): AggregateDefinition {
  return ([values, keys]) => {
    const row = bestPosition(skipsNulls ? keys.map((key, i) => (values[i] === null ? null : key)) : keys, sign);
    return row === null ? null : values[row];
  };
}

export const aggregates = {
  len: (_columns, _call, rows) => rows,
  count: ([values]) => present(values).length,
  nullCount: ([values]) => values.length - present(values).length,
  nUnique: ([values]) => distinct(values, (value) => [value]).length,
  sum: ([values], call) => sum(values, call),
  sumOrNull: orNull(([values], call) => sum(values, call)),
  countIf: orNull(([values]) => values.filter((value) => value).length),
  product: ([values], call) => product(values, call),
  productOrNull: orNull(([values], call) => product(values, call)),
  min: ([values]) => withPlainZero(best(values, -1)),
  max: ([values]) => withPlainZero(best(values, 1)),
  argMin: ([values]) => bestPosition(values, -1),
  argMax: ([values]) => bestPosition(values, 1),
  minBy: bestBy(-1, false),
  maxBy: bestBy(1, false),
  presentMinBy: bestBy(-1, true),
  presentMaxBy: bestBy(1, true),
  first: ([values]) => values.at(0) ?? null,
  last: ([values]) => values.at(-1) ?? null,
  anyValue: ([values]) => present(values).at(0) ?? null,
  any: ([values]) => values.includes(true),
  all: ([values]) => !values.includes(false),
  anyOrNull: orNull(([values]) => values.includes(true)),
  allOrNull: orNull(([values]) => !values.includes(false)),
  bitwiseAnd: bitwise((a, b) => a & b),
  bitwiseOr: bitwise((a, b) => a | b),
  bitwiseXor: bitwise((a, b) => a ^ b),
  implode: ([values]) => values,
  implodeOrNull: ([values]) => (values.length === 0 ? null : values),
  joinOrNull: orNull(([values, [separator] = [',']]) =>
    separator === null ? null : present(values).join(separator as string),
  ),
  'str.join': ([values, separators]) => present(values).join((separators?.[0] as string | null) ?? ''),
} satisfies Record<string, AggregateDefinition>;
