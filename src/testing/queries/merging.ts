/** Two more things depend on the order in which threads' groups are merged, and are kept out of generated queries. */
import type { ExprNode } from '../../../planner/expr/nodes.js';
import { aggregateRows } from '../../../planner/functions/table.js';
import type { AggregatePlan, Plan } from '../../../planner/plan/nodes.js';
import { postOrder } from '../../../planner/tree.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { isNested } from '../../../planner/types/traits.js';
import { over } from '../reference/operators/operator.js';
import type { Row } from '../rows.js';

/** Partial sums are held in 128 bits, which they may pass although the whole sum, or the mean, would fit. */
const SUM_LIMIT = 2n ** 127n;

export function mergesAlike(plan: Plan, rowsByNode: ReadonlyMap<Plan, readonly Row[]>): boolean {
  return postOrder(plan).every(
    // A node that failed has no rows to differ in.
    (node) => node.kind !== 'aggregate' || !rowsByNode.has(node) || groupsAlike(node, rowsByNode.get(node.inputs[0])!),
  );
}

function groupsAlike({ inputs: [input], keys, aggregates }: AggregatePlan, rows: readonly Row[]): boolean {
  const evaluator = over(input);
  const valuesOf = (expr: ExprNode): Scalar[] => rows.map((row) => evaluator.value(expr, row));
  const calls = aggregates.map(({ expr }) => expr).filter(({ fn }) => !aggregateRows[fn].ordered);
  const choosing = calls.filter(
    ({ fn }) => ['same', 'computed'].includes(aggregateRows[fn].returns as string) || fn === 'sqlMedian',
  );
  const summing = calls.filter((call) => !choosing.includes(call));
  const chosenFrom = [
    ...keys.map(({ expr }) => expr).filter(({ dtype }) => isNested(dtype)),
    ...choosing.flatMap(({ inputs }) => inputs),
  ];
  return (
    !chosenFrom.some((expr) => hasBothZeros(valuesOf(expr))) &&
    summing.every(({ inputs }) => inputs.every((expr) => reachOf(valuesOf(expr)) < SUM_LIMIT))
  );
}

/** 0 and -0 tie, so either may be the least value, or stand for its group inside a list or a struct. */
function hasBothZeros(values: readonly Scalar[]): boolean {
  const has = (value: Scalar, zero: number): boolean =>
    Array.isArray(value) ? value.some((part) => has(part, zero)) : Object.is(value, zero);
  return has(values, 0) && has(values, -0);
}

function reachOf(values: readonly Scalar[]): bigint {
  return values.reduce(
    (sum: bigint, value) => (typeof value === 'bigint' ? sum + (value < 0n ? -value : value) : sum),
    0n,
  );
}
