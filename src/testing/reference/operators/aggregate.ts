import { splitAggregate } from '../../../../planner/expr/aggregate.js';
import type { AggregateNode } from '../../../../planner/expr/nodes.js';
import type { AggregatePlan } from '../../../../planner/plan/nodes.js';
import type { Scalar } from '../../../../planner/types/scalar.js';
import { type Row, valuesAt } from '../../rows.js';
import { type Evaluator, undefinedHere } from '../evaluate.js';
import { aggregateDefinitions } from '../functions/table.js';
import { distinct, groupsOf, withPlainZero } from '../groups.js';
import { type Operator, over } from './operator.js';
import { compareKeys } from './sort.js';

export const aggregate: Operator<AggregatePlan> = ({ inputs: [input], keys, aggregates }, [rows]) => {
  const evaluator = over(input);
  const keyOf = (row: Row): Row => keys.map(({ expr }) => withPlainZero(evaluator.value(expr, row)));
  const groups = keys.length === 0 ? [rows] : groupsOf(rows, keyOf);
  return groups.map((group) => [
    ...keyOf(group[0]),
    ...aggregates.map(({ expr }) => aggregated(expr, group, evaluator)),
  ]);
};

/** The value of an aggregate for a group of rows. */
export function aggregated(node: AggregateNode, group: readonly Row[], evaluator: Evaluator): Scalar {
  const definition = aggregateDefinitions[node.fn];
  if (!definition) throw undefinedHere(node.fn);
  const inputs = splitAggregate(node, node.inputs).args;
  // As in DuckDB, the filter of an aggregate does not guard its arguments.
  const all = group.map((row) => splitAggregate(node, evaluator.values(node.inputs, row)));
  const kept = node.filtered ? all.filter(({ filter }) => filter === true) : all;
  const sorted = kept.sort((a, b) => compareKeys(a.keys, b.keys, node.order)).map(({ args }) => args);
  const counted = node.distinct ? distinct(sorted, (args) => args) : sorted;
  const columns = inputs.map((_, i) => valuesAt(counted, i));
  return definition(columns, { ...node, inputs }, counted.length);
}
