/** The left side of an as-of join, which streams past the runs of the right. */
import type { AsofJoinPlan } from '../../../planner/plan/nodes.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { addInts, type Int } from '../../../planner/types/scalar.js';
import { isFloat } from '../../../planner/types/traits.js';
import { Batch } from '../../column/batch.js';
import type { Column } from '../../column/column.js';
import { and, countSet, or, rowsWhere } from '../../column/mask.js';
import { type Getter, valueGetter } from '../../column/read.js';
import { gather, take } from '../../column/take.js';
import { indexRows, type JoinKeySpec, joinable } from '../join.js';
import type { OperatorContext, Step } from '../operator.js';
import type { RightSide } from './right-side.js';
import { type Matches, RunSearcher, type SearchKeys, searchKeysOf } from './search.js';

/** Gives the left columns and then the right ones. */
export interface AsofSpec extends Pick<AsofJoinPlan, 'how' | 'strategy' | 'allowExactMatches' | 'tolerance'> {
  readonly kind: 'asof';
  /** It has at least one row. */
  readonly right: RightSide;
  readonly by: readonly JoinKeySpec[];
  readonly on: JoinKeySpec;
}

export function asofStep(spec: AsofSpec, { store }: OperatorContext): Step {
  const { right, by, on } = spec;
  const { table } = indexRows(right.heads, by, store);
  const matcher = new Matcher(spec, new RunSearcher(right, store));
  return (batch) => {
    const keys = by.map(({ probe }) => batch.column(probe));
    const sought = batch.column(on.probe);
    const groups = table.find(keys, batch.length, and(joinable(keys, by), sought.valid));
    const { found, rows } = matcher.match(sought, groups);
    const candidates = Batch.of(right.table);
    if (countSet(found) === batch.length) return [batch.beside(candidates.select(rows))];
    if (spec.how === 'left') return [batch.beside(candidates.select(rows, found))];
    const hits = rowsWhere(found);
    return [batch.select(hits).beside(candidates.select(gather(rows, hits)))];
  };
}

class Matcher {
  constructor(
    private readonly spec: AsofSpec,
    private readonly searcher: RunSearcher,
  ) {}

  /** The right row for each left one, given its key and its group, which is -1 if it has none. */
  match(sought: Column, groups: Int32Array): Matches {
    const { strategy, allowExactMatches, tolerance, on } = this.spec;
    const keys = searchKeysOf(sought, on.dtype);
    const direction = strategy === 'forward' ? 'forward' : 'backward';
    let matches = this.searcher.find(keys, groups, direction, allowExactMatches);
    if (strategy === 'nearest') matches = this.#nearer(sought, matches, this.#lastOfNext(keys, groups));
    if (tolerance === null) return matches;
    const { found } = matches;
    const distance = distancesBetween(sought, this.#keysOf(matches), on.dtype);
    for (let row = 0; row < found.length; row++) if (found[row] && distance(row) > tolerance) found[row] = 0;
    return matches;
  }

  /** The last of the rows that have the next greater key. */
  #lastOfNext(keys: SearchKeys, groups: Int32Array): Matches {
    const next = this.searcher.find(keys, groups, 'forward', false);
    const last = this.searcher.find(searchKeysOf(this.#keysOf(next), this.spec.on.dtype), groups, 'backward', true);
    return { found: next.found, rows: last.rows };
  }

  /** As in Polars, the later row wins a tie. */
  #nearer(sought: Column, earlier: Matches, later: Matches): Matches {
    const [back, ahead] = [earlier, later].map((side) =>
      distancesBetween(sought, this.#keysOf(side), this.spec.on.dtype),
    );
    const { rows } = earlier;
    for (let row = 0; row < rows.length; row++) {
      if (later.found[row] && !(earlier.found[row] && back(row) < ahead(row))) rows[row] = later.rows[row];
    }
    return { found: or(earlier.found, later.found), rows };
  }

  #keysOf({ rows }: Matches): Column {
    const { right, on } = this.spec;
    return take(right.table.columns[on.build], rows);
  }
}

function distancesBetween(left: Column, right: Column, dtype: Dtype): Getter<Int> {
  const [a, b] = [valueGetter(left, dtype), valueGetter(right, dtype)] as Getter<Int>[];
  if (isFloat(dtype)) return (row) => floatDistance(a(row) as number, b(row) as number);
  return (row) => {
    const difference = addInts(a(row), -b(row));
    return difference < 0 ? -difference : difference;
  };
}

/** NaN is no distance from itself, and infinitely far from every number. */
function floatDistance(a: number, b: number): number {
  const distance = Math.abs(a - b);
  if (!Number.isNaN(distance)) return distance;
  return Object.is(a, b) ? 0 : Number.POSITIVE_INFINITY;
}
