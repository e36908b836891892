import type { ExprNode, WindowCall } from '../expr/nodes.js';
import type { Options } from '../functions/row.js';
import { type WindowName, windowRows } from '../functions/table.js';
import { resolveCall } from './call.js';
import { moveKey, spanAlong } from './range.js';

/** Checks a call of a window function. `shown` is the name that the user called it by, for errors. */
export function bindWindowCall(
  fn: WindowName,
  args: readonly ExprNode[],
  options: Options,
  shown: string = fn,
): WindowCall {
  const row = windowRows[fn];
  const call: WindowCall = { kind: 'function', fn, ...resolveCall(row, args, options, shown) };
  if (row.spans) keysOfSpan(call.inputs);
  return call;
}

/** For a function whose window spans a length of its second argument: that key, and where the window starts on it. */
export function keysOfSpan([, by, size]: readonly ExprNode[]): { key: ExprNode; limit: ExprNode } {
  return moveKey(by, spanAlong(by, size), false);
}
