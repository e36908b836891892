/** What a selection is made of, from a mask, positions or labels. */
import { intColumn } from '../../../exec/column/column.js';
import { listRows } from '../../../exec/column/rows.js';
import { SchemaError } from '../../../planner/errors.js';
import { shapeMismatch } from '../../labelled/errors.js';
import { Index, pinned, trustedIndex } from '../../labelled/index/core.js';
import { asIndex } from '../../labelled/index/from.js';
import { positionIn } from '../../labelled/index/select.js';
import { checkItems } from '../../lazy/arguments.js';

export interface Picks {
  /** The key in the source of each item of the result. */
  readonly keys: Index;
  /** The same keys, if they are positions and not labels. */
  readonly positions?: Int32Array;
  /** The length that the source must have, if that is known. */
  readonly sourceLength?: number | undefined;
}

export function positionPicks(positions: Int32Array, sourceLength: number | undefined): Picks {
  return { keys: trustedIndex([{ dtype: 'int64', column: intColumn(positions) }], true), positions, sourceLength };
}

/** `length` is that of the source, if it is known. */
export function picksOf(method: string, given: unknown, length: number | undefined): Picks {
  if (given instanceof Index) return { keys: pinned(given) };
  const items = checkItems(method, 'the selector', given);
  if (items.every(isInt32)) return positionPicks(positionsOf(method, items as number[], length), length);
  if (!items.every(isFlag)) return { keys: asIndex(method, items) };
  if (length !== undefined && items.length !== length)
    throw shapeMismatch(method, 'the mask', [items.length], [length]);
  const positions = listRows({ start: 0, end: items.length }).filter((position) => items[position] === true);
  return positionPicks(positions, items.length);
}

function positionsOf(method: string, items: readonly number[], length: number | undefined): Int32Array {
  const positions = Int32Array.from(items);
  if (length !== undefined) return positions.map((position) => positionIn(method, length, position));
  const negative = positions.find((position) => position < 0);
  if (negative === undefined) return positions;
  throw new SchemaError(
    `${method}: position ${negative} counts from the end, so pass the { length } of the source. For labels, pass an Index.`,
  );
}

function isInt32(item: unknown): boolean {
  return typeof item === 'number' && item === (item | 0);
}

function isFlag(item: unknown): boolean {
  return typeof item === 'boolean' || item === null || item === undefined;
}
