/** A window node as the columns that it reads, and plain data that says what to compute from them. */
import { moveKey } from '../../../planner/bind/range.js';
import { ExprNumbering } from '../../../planner/expr/identity.js';
import type { ExprNode, FrameBound, WindowNode } from '../../../planner/expr/nodes.js';
import { partsOfWindow, readsFrame, type WindowParts } from '../../../planner/expr/window.js';
import type { WindowPlan } from '../../../planner/plan/nodes.js';
import { callOf } from '../../expression/program.js';
import type { Reach } from '../../functions/window/impl.js';
import { windowImpls } from '../../functions/window/table.js';
import type { KeySpec } from '../../operators/partitions.js';
import type { EdgeSpec, WindowCallSpec, WindowSpec } from '../../operators/window/operator.js';

type OperandFor = (expr: ExprNode) => KeySpec;

export function decomposeWindows({ windows }: WindowPlan): { operands: ExprNode[]; spec: WindowSpec } {
  const numbering = new ExprNumbering();
  const operands: ExprNode[] = [];
  const positions = new Map<number, number>();
  const operandFor: OperandFor = (expr) => {
    const number = numbering.numberOf(expr);
    if (!positions.has(number)) positions.set(number, operands.push(expr) - 1);
    return { position: positions.get(number)!, dtype: expr.dtype };
  };
  const { partitionBy, orderBy } = partsOfWindow(windows[0].expr);
  const spec: WindowSpec = {
    kind: 'window',
    partitionBy: partitionBy.map(operandFor),
    orderBy: orderBy.map(({ expr, ...direction }) => ({ ...operandFor(expr), ...direction })),
    windows: windows.map(({ expr }) => callSpec(expr, operandFor)),
  };
  return { operands, spec };
}

function callSpec(window: WindowNode, operandFor: OperandFor): WindowCallSpec {
  const parts = partsOfWindow(window);
  const { call, frame } = parts;
  const filtered = call.kind === 'aggregate' && call.filtered;
  const inputs = filtered ? call.inputs.slice(0, -1) : call.inputs;
  const args = (call.kind === 'function' && windowImpls[call.fn].operands?.(inputs)) || inputs;
  return {
    of: window.call,
    call: callOf({ ...call, inputs }),
    args: args.map(operandFor),
    filter: filtered ? operandFor(call.inputs.at(-1)!) : null,
    start: edgeSpec(frame.start, false, parts, operandFor),
    end: edgeSpec(frame.end, true, parts, operandFor),
  };
}

function edgeSpec(
  bound: FrameBound,
  isEnd: boolean,
  { frame, orderBy }: WindowParts,
  operandFor: OperandFor,
): EdgeSpec {
  if (bound === null) return { unit: 'rows', offset: isEnd ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY };
  const past = Number(isEnd);
  if (bound === 'current') return { unit: frame.unit === 'rows' ? 'rows' : 'groups', offset: past };
  const { distance, following } = bound;
  if (frame.unit !== 'range') return { unit: frame.unit, offset: Number(distance.value) * (following ? 1 : -1) + past };
  const [{ expr, descending }] = orderBy;
  const { key, limit } = moveKey(expr, distance, following !== descending);
  return { unit: 'range', key: operandFor(key), limit: operandFor(limit), descending };
}

/** How far from a row the windows look, if all of them count in rows. It may be infinite. */
export function reachOf({ windows }: WindowSpec): Reach | undefined {
  let [before, after] = [0, 0];
  for (const window of windows) {
    const reach = reachOfCall(window);
    if (!reach) return undefined;
    [before, after] = [Math.max(before, reach[0]), Math.max(after, reach[1])];
  }
  return [before, after];
}

function reachOfCall({ of, call, start, end }: WindowCallSpec): Reach | undefined {
  if (of.kind === 'function' && !readsFrame(of)) return windowImpls[of.fn].reach?.(call);
  return start.unit === 'rows' && end.unit === 'rows' ? [-start.offset, end.offset - 1] : undefined;
}
