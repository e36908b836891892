import { moveKey } from '../../../../planner/bind/range.js';
import { keysOfSpan } from '../../../../planner/bind/window-call.js';
import type { FrameBound, WindowNode } from '../../../../planner/expr/nodes.js';
import { partsOfWindow, type WindowParts } from '../../../../planner/expr/window.js';
import { windowRows } from '../../../../planner/functions/table.js';
import type { WindowPlan } from '../../../../planner/plan/nodes.js';
import { compareScalars, type Scalar } from '../../../../planner/types/scalar.js';
import type { Row } from '../../rows.js';
import type { Evaluator } from '../evaluate.js';
import { windowDefinitions } from '../functions/windows.js';
import { groupsOf } from '../groups.js';
import { aggregated } from './aggregate.js';
import { type Operator, over } from './operator.js';
import { compareIn, sorted } from './sort.js';

export const window: Operator<WindowPlan> = ({ inputs: [input], windows, top }, [rows]) => {
  const evaluator = over(input);
  // Each row is copied, so that two equal ones can be told apart.
  const own = rows.map((row) => [...row]);
  const results = windows.map(({ expr }) => valuesByRow(expr, own, evaluator));
  const isWanted = (row: Row): boolean =>
    top === undefined || results.some((ranks) => ranks.get(row) !== null && Number(ranks.get(row)) <= top);
  return own.filter(isWanted).map((row) => [...row, ...results.map((values) => values.get(row)!)]);
};

function valuesByRow(node: WindowNode, rows: readonly Row[], evaluator: Evaluator): Map<Row, Scalar> {
  const parts = partsOfWindow(node);
  const partitions = groupsOf(rows, (row) => evaluator.values(parts.partitionBy, row));
  return new Map(
    partitions.flatMap((partition) => {
      const inOrder = sorted(partition, parts.orderBy, evaluator);
      return valuesIn(parts, inOrder, evaluator).map((value, i) => [inOrder[i], value] as const);
    }),
  );
}

function valuesIn(parts: WindowParts, rows: readonly Row[], evaluator: Evaluator): Scalar[] {
  const { call, frame, orderBy } = parts;
  const keys = rows.map((row) => orderBy.map(({ expr }) => evaluator.value(expr, row)));
  let group = 0;
  const groups = keys.map((key, i) => (i > 0 && compareScalars(keys[i - 1], key) !== 0 ? ++group : group));

  /** For each row's bound, whether another row is before it (negative), at it, or after it. */
  const sidesOf = (bound: NonNullable<FrameBound>): ((row: number, other: number) => number) => {
    if (bound !== 'current' && frame.unit === 'range') {
      const { key, limit } = moveKey(orderBy[0].expr, bound.distance, bound.following !== orderBy[0].descending);
      const [values, limits] = [key, limit].map((expr) => rows.map((row) => evaluator.value(expr, row)));
      return (row, other) => compareIn(orderBy[0], values[other], limits[row]);
    }
    const offset = bound === 'current' ? 0 : Number(bound.distance.value) * (bound.following ? 1 : -1);
    return (row, other) => (frame.unit === 'rows' ? other - row : groups[other] - groups[row]) - offset;
  };
  const [fromStart, fromEnd] = [frame.start, frame.end].map((bound) => (bound === null ? () => 0 : sidesOf(bound)));
  const frameOf = (row: number): number[] =>
    [...rows.keys()].filter((other) => fromStart(row, other) >= 0 && fromEnd(row, other) <= 0);

  if (call.kind === 'aggregate') {
    for (const row of rows) evaluator.values(call.inputs, row);
    return rows.map((_, row) =>
      aggregated(
        call,
        frameOf(row).map((i) => rows[i]),
        evaluator,
      ),
    );
  }
  const inputs = windowRows[call.fn].spans ? [call.inputs[0], ...Object.values(keysOfSpan(call.inputs))] : call.inputs;
  const args = inputs.map((input) => rows.map((row) => evaluator.value(input, row)));
  return rows.map((_, row) => windowDefinitions[call.fn]({ row, args, call, groups, frame: () => frameOf(row) }));
}
