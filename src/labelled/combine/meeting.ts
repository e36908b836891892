/** The labels on which several containers meet. */
import { listRows } from '../../../exec/column/rows.js';
import { oneOf } from '../../../planner/functions/options.js';
import { type Alignment, alignIndexes, reindexing } from '../index/align.js';
import { type Index, pinned } from '../index/core.js';

export type Meeting = 'union' | 'intersection' | 'first';

export interface MeetingOptions {
  /** Which labels the result has: the `'union'` of all, by default; their `'intersection'`; or those of the `'first'`. */
  readonly labels?: Meeting;
}

export const MEETING_OPTIONS = { labels: oneOf<Meeting>('union', 'intersection', 'first') };

export function meet(method: string, indexes: readonly Index[], labels: Meeting): Alignment {
  if (labels === 'union') return alignIndexes(method, indexes);
  const [first] = indexes;
  const positions = indexes.map((own) => reindexing(own, first, method));
  if (labels === 'first' || positions.every((own) => own === null)) return { index: first, positions };
  const shared = listRows({ start: 0, end: first.length }).filter((row) =>
    positions.every((own) => !own || own[row] >= 0),
  );
  return {
    index: pinned(first).picked(shared),
    positions: positions.map((own) => (own ? shared.map((row) => own[row]) : shared)),
  };
}
