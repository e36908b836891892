/** The ways to name part of a string or a list. Each gives a start and an end within `size`, the end left out. */
import type { Int } from '../../planner/types/scalar.js';
import type { BytesColumn, Column, IntColumn, ListColumn } from '../column/column.js';
import { asFloat64 } from '../column/numbers.js';
import { take } from '../column/take.js';
import { scratch } from '../kernels/scratch.js';

export type Span = readonly [start: number, end: number];
export type Spanner = (size: number, a: number, b?: number) => Span;

function clamped(size: number, start: number, end: number): Span {
  const first = Math.min(Math.max(start, 0), size);
  return [first, Math.min(Math.max(end, first), size)];
}

/** An offset from 0, or from the end if it is negative. */
export function fromOffset(size: number, offset: number): number {
  return offset < 0 ? size + offset : offset;
}

/** The offset of SQL's position, which counts from 1, or from the end if it is negative. */
export function fromPosition(size: number, position: number): number {
  return position < 0 ? size + position : position - 1;
}

export const spanners = {
  slice: (size, offset, length = Infinity) =>
    clamped(size, fromOffset(size, offset), fromOffset(size, offset) + length),
  head: (size, n) => clamped(size, 0, fromOffset(size, n)),
  tail: (size, n) => clamped(size, n < 0 ? -n : size - n, size),
  window: (size, start, end = size) => clamped(size, fromOffset(size, start), fromOffset(size, end)),
  between: (size, first, last = first) => clamped(size, fromPosition(size, first), fromPosition(size, last) + 1),
  substring: (size, position, length = Infinity) => {
    const at = fromPosition(size, position);
    return length < 0 ? clamped(size, at + length, at) : clamped(size, at, at + length);
  },
} as const satisfies Record<string, Spanner>;

/** The span for a call's arguments. */
export function spanOf(spanner: Spanner, size: number, a: Int, b?: Int): Span {
  return spanner(size, Number(a), b === undefined ? undefined : Number(b));
}

/** Part of each row's bytes or items, or `undefined` if the arguments do not allow it to be taken from the columns. */
export function takeSpans<C extends BytesColumn | ListColumn>(
  spanner: Spanner,
  column: C,
  bounds: readonly Column[],
): C | undefined {
  const { offsets, length } = column;
  if (bounds.some((bound) => bound.kind !== 'int' || bound.length > length)) return undefined;
  const [a, b] = bounds.map((bound): Float64Array | undefined => asFloat64((bound as IntColumn).values));
  const [aStep, bStep] = bounds.map((bound) => (bound.length === 1 ? 0 : 1));

  // The spans and the gaps between them are the rows of another column, of which every other one is taken.
  const cuts = scratch(Int32Array, length * 2);
  const rows = scratch(Int32Array, length);
  for (let row = 0; row < length; row++) {
    const span = spanner(offsets[row + 1] - offsets[row], a![row * aStep], b?.[row * bStep]);
    cuts[row * 2] = offsets[row] + span[0];
    cuts[row * 2 + 1] = offsets[row] + span[1];
    rows[row] = row * 2;
  }
  return take({ ...column, offsets: cuts, length: cuts.length - 1, valid: null }, rows);
}
