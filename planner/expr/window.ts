/** A window node keeps all its expressions in `inputs`, like any other. These take it apart and put it together. */
import { SchemaError } from '../errors.js';
import { aggregateRows, windowRows } from '../functions/table.js';
import { splitAggregate } from './aggregate.js';
import type { AggregateNode, Direction, ExprNode, WindowCall, WindowFrame, WindowNode } from './nodes.js';

export interface WindowKey extends Direction {
  readonly expr: ExprNode;
}

/** Which rows a window function sees, and in what order. Rows that tie stay as they came. */
export interface WindowKeys {
  readonly partitionBy: readonly ExprNode[];
  readonly orderBy: readonly WindowKey[];
}

export interface WindowParts extends WindowKeys {
  readonly call: AggregateNode | WindowCall;
  readonly frame: WindowFrame;
}

export const WHOLE_PARTITION: WindowFrame = { unit: 'rows', start: null, end: null };

/** From the partition's first row to the last that ties with this one, which SQL means unless it says otherwise. */
export const UP_TO_PEERS: WindowFrame = { unit: 'range', start: null, end: 'current' };

export function isWhole({ start, end }: WindowFrame): boolean {
  return start === null && end === null;
}

/** Whether the call looks at its frame. Most window functions do not. */
export function readsFrame(call: WindowNode['call']): boolean {
  return call.kind === 'aggregate' || windowRows[call.fn].framed === true;
}

/** The node, without what its result cannot depend on, so that more windows are seen to be alike. */
export function windowOf(parts: WindowParts): WindowNode {
  const {
    call: { inputs, dtype, ...call },
    frame: given,
    partitionBy,
    orderBy,
  } = withOneOrder(parts);
  const frame = readsFrame(call) && !isWhole(given) ? given : WHOLE_PARTITION;
  const seesOrder = call.kind !== 'aggregate' || aggregateRows[call.fn].ordered || !isWhole(frame);
  const keys = seesOrder ? orderBy : [];
  return {
    kind: 'window',
    inputs: [...inputs, ...partitionBy, ...keys.map(({ expr }) => expr)],
    call,
    frame,
    partitionKeys: partitionBy.length,
    directions: keys.map(({ descending, nullsFirst }) => ({ descending, nullsFirst })),
    dtype,
  };
}

/** An aggregate's own order becomes that of its window, which it can while every row's frame is the whole partition. */
function withOneOrder(parts: WindowParts): WindowParts {
  const { call, frame, orderBy } = parts;
  if (call.kind !== 'aggregate' || call.order.length === 0) return parts;
  if (!isWhole(frame)) {
    throw new SchemaError(
      'An aggregate over a moving frame sees its rows in the order of its window. Put ORDER BY there.',
    );
  }
  const { args, keys, filter } = splitAggregate(call, call.inputs);
  return {
    ...parts,
    call: { ...call, inputs: filter ? [...args, filter] : args, order: [] },
    orderBy: [...keys.map((expr, i) => ({ expr, ...call.order[i] })), ...orderBy],
  };
}

export function partsOfWindow(window: WindowNode): WindowParts {
  const { call, frame, dtype, directions } = window;
  const { operands, partitionBy, orderBy } = splitInputs(window, window.inputs);
  return {
    call: { ...call, inputs: operands, dtype },
    frame,
    partitionBy,
    orderBy: orderBy.map((expr, i) => ({ expr, ...directions[i] })),
  };
}

/** A window's inputs, told apart. They may be its own, or what they were turned into. */
export function splitInputs<T>(
  { partitionKeys, directions }: WindowNode,
  inputs: readonly T[],
): { operands: T[]; partitionBy: T[]; orderBy: T[] } {
  const orderFrom = inputs.length - directions.length;
  return {
    operands: inputs.slice(0, orderFrom - partitionKeys),
    partitionBy: inputs.slice(orderFrom - partitionKeys, orderFrom),
    orderBy: inputs.slice(orderFrom),
  };
}
