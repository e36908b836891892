/** The left side of an as-of join, which streams past the runs of the right. */
import type { AsofJoinPlan } from '../../../planner/plan/nodes.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { addInts, type Int } from '../../../planner/types/scalar.js';
import { isFloat } from '../../../planner/types/traits.js';
import { Batch } from '../../column/batch.js';
import type { Column } from '../../column/column.js';
import { and, countSet, rowsWhere } from '../../column/mask.js';
import { splitMisses } from '../../column/numbers.js';
import { type Getter, valueGetter } from '../../column/read.js';
import { gather, take } from '../../column/take.js';
import { scratch } from '../../kernels/scratch.js';
import { indexRows, type JoinKeySpec, joinable } from '../join.js';
import type { OperatorContext, Step } from '../operator.js';
import type { Runs } from './runs.js';
import { RunSearcher, searchKeysOf } from './search.js';

/** Gives the left columns and then the right ones. */
export interface AsofSpec extends Pick<AsofJoinPlan, 'how' | 'strategy' | 'allowExactMatches' | 'tolerance'> {
  readonly kind: 'asof';
  /** They have at least one group. */
  readonly runs: Runs;
  readonly by: readonly JoinKeySpec[];
  readonly on: JoinKeySpec;
}

export function asofStep(spec: AsofSpec, { store }: OperatorContext): Step {
  const { runs, by, on } = spec;
  const { table } = indexRows(runs.heads, by, store);
  const matcher = new Matcher(spec);
  return (batch) => {
    const keys = by.map(({ probe }) => batch.column(probe));
    const sought = batch.column(on.probe);
    const groups = table.find(keys, batch.length, and(joinable(keys, by), sought.valid));
    const { found, rows: places } = splitMisses(matcher.match(sought, groups));
    const partners = (rows: Int32Array): Batch => Batch.of(runs.table).select(gather(runs.rows, rows));
    if (countSet(found) === batch.length) return [batch.beside(partners(places))];
    if (spec.how === 'left') return [batch.beside(Batch.of(runs.table).select(gather(runs.rows, places), found))];
    const hits = rowsWhere(found);
    return [batch.select(hits).beside(partners(gather(places, hits)))];
  };
}

/** Picks a place in the runs for each left row. Throughout, -1 stands for no group or no place. */
class Matcher {
  readonly #searcher: RunSearcher;

  constructor(private readonly spec: AsofSpec) {
    this.#searcher = new RunSearcher(spec.runs.keys, spec.runs.starts);
  }

  match(sought: Column, groups: Int32Array): Int32Array {
    const { strategy, allowExactMatches, tolerance, on } = this.spec;
    const keys = searchKeysOf(sought, on.dtype);
    const search = (side: 'before' | 'after'): Int32Array => this.#searcher.places(keys, groups, side);
    let places =
      strategy === 'forward'
        ? this.#within(search(allowExactMatches ? 'before' : 'after'), groups, 0)
        : this.#within(search(allowExactMatches ? 'after' : 'before'), groups, -1);
    if (strategy === 'nearest') places = this.#nearer(sought, places, this.#lastOfEqual(search('after'), groups));
    if (tolerance === null) return places;
    const distance = this.#distances(sought, places);
    for (let row = 0; row < places.length; row++) if (places[row] >= 0 && distance(row) > tolerance) places[row] = -1;
    return places;
  }

  /** Moves each place by `shift`, and drops those that are then outside their groups. */
  #within(places: Int32Array, groups: Int32Array, shift: number): Int32Array {
    const { starts } = this.spec.runs;
    for (let row = 0; row < places.length; row++) {
      const place = places[row] + shift;
      const group = groups[row];
      places[row] = group >= 0 && place >= starts[group] && place < starts[group + 1] ? place : -1;
    }
    return places;
  }

  /** The last place that has the same key as each of `places`, which may be the ends of their groups. */
  #lastOfEqual(places: Int32Array, groups: Int32Array): Int32Array {
    const { found, rows } = splitMisses(this.#within(places, groups, 0));
    const searched = scratch(Int32Array, groups.length);
    for (let row = 0; row < searched.length; row++) searched[row] = found[row] ? groups[row] : -1;
    return this.#within(this.#searcher.places(take(this.spec.runs.keys, rows), searched, 'after'), searched, -1);
  }

  /** As in Polars, the later place wins a tie. */
  #nearer(sought: Column, earlier: Int32Array, later: Int32Array): Int32Array {
    const [back, ahead] = [this.#distances(sought, earlier), this.#distances(sought, later)];
    for (let row = 0; row < later.length; row++) {
      if (later[row] < 0 || (earlier[row] >= 0 && back(row) < ahead(row))) later[row] = earlier[row];
    }
    return later;
  }

  /** How far each row's key is from the one at its place, if it has one. */
  #distances(sought: Column, places: Int32Array): Getter<Int> {
    const { runs, on } = this.spec;
    const partners = take(runs.table.columns[on.build], gather(runs.rows, splitMisses(places).rows));
    return distancesBetween(sought, partners, on.dtype);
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
