/** Finding single labels in an index. No plan is built: it is a binary search, or a hash lookup once that has paid off. */
import { periodOf } from '../../planner/types/period.js';
import { compareScalars, type Scalar } from '../../planner/types/scalar.js';
import { type Getter, getterOf } from '../column/read.js';
import type { Rows } from '../column/rows.js';
import { comparable } from './level.js';
import { type Labels, sortedRows, type Trend, trendOf } from './match.js';
import { mixedKey } from './mixed.js';
import { type Prober, proberFor } from './probe.js';

/** The labels from `first` to `last`, each of which gives the leading levels only. */
export interface Span {
  readonly first: readonly Scalar[];
  readonly last: readonly Scalar[];
  /** Whether the labels at each end are left out. */
  readonly skipsFirst?: boolean;
  readonly skipsLast?: boolean;
}

// A binary search costs about as much as hashing this many labels does.
export const LABELS_PER_SEARCH = 32;
const MOST_MAP_ENTRIES = 2 ** 24;

export class Lookup {
  readonly #length: number;
  readonly #getters: Getter[];
  readonly #probers: Prober[];
  #trend: Trend | undefined;
  #order: Int32Array | undefined;
  #table: Map<unknown, number> | undefined;
  #searches = 0;

  constructor(private readonly labels: Labels) {
    this.#length = labels[0].column.length;
    this.#getters = labels.map(comparable).map(({ column, dtype }) => getterOf(column, dtype));
    this.#probers = labels.map(({ dtype }) => proberFor(dtype));
  }

  get trend(): Trend {
    this.#trend ??= trendOf(this.labels);
    return this.#trend;
  }

  /** The first row with exactly this label, which for a hierarchy is an array; or -1. */
  find(label: unknown): number {
    if (this.#table && this.#probers.length === 1) return this.#table.get(keyOfScalar(this.#probers[0](label))) ?? -1;
    const parts = this.#partsOf(label);
    const scalars = parts.length === this.labels.length ? this.#probe(parts) : undefined;
    if (!scalars) return -1;
    if (++this.#searches * LABELS_PER_SEARCH > this.#length && this.#length <= MOST_MAP_ENTRIES) {
      this.#table ??= this.#tabulate();
      return this.#table.get(keyOf(scalars)) ?? -1;
    }
    const place = this.countBefore(scalars, false);
    return place < this.#length && this.#compare(this.#rowAt(place), scalars) === 0 ? this.#rowAt(place) : -1;
  }

  /**
   * What a label stands for: itself; all the labels under it, if it gives only outer levels; or with `periods`, all the
   * moments in an ISO prefix such as '2024-03'. It is `undefined` for a label of another kind than the index has.
   */
  spanOf(label: unknown, periods: boolean): Span | undefined {
    const parts = this.#partsOf(label);
    if (parts.length === 0 || parts.length > this.labels.length) return undefined;
    const innermost = parts[parts.length - 1];
    const period =
      periods && typeof innermost === 'string' ? periodOf(innermost, this.labels[parts.length - 1].dtype) : undefined;
    const scalars = this.#probe(period ? parts.slice(0, -1) : parts);
    if (!scalars || !period) return scalars && { first: scalars, last: scalars };
    return { first: [...scalars, period.first], last: [...scalars, period.last] };
  }

  /** The rows whose labels are in a span, in the order of the index. */
  rowsIn({ first, last, skipsFirst = false, skipsLast = false }: Span): Rows {
    const start = this.countBefore(first, skipsFirst);
    const end = Math.max(start, this.countBefore(last, !skipsLast));
    return this.trend.falls ? this.#order!.slice(start, end).sort() : { start, end };
  }

  /** How many labels sort before these leading levels, or with `orEqual` no later than them. */
  countBefore(scalars: readonly Scalar[], orEqual: boolean): number {
    if (this.trend.falls) this.#order ??= sortedRows(this.labels);
    let low = 0;
    for (let high = this.#length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.#compare(this.#rowAt(middle), scalars) < Number(orEqual)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #rowAt(place: number): number {
    return this.#order ? this.#order[place] : place;
  }

  #compare(row: number, scalars: readonly Scalar[]): number {
    for (let level = 0; level < scalars.length; level++) {
      const order = compareScalars(this.#getters[level](row), scalars[level]);
      if (order !== 0) return order;
    }
    return 0;
  }

  #partsOf(label: unknown): readonly unknown[] {
    return this.labels.length > 1 && Array.isArray(label) ? label : [label];
  }

  #probe(parts: readonly unknown[]): Scalar[] | undefined {
    const scalars = parts.map((part, level) => this.#probers[level](part));
    return scalars.includes(undefined) ? undefined : (scalars as Scalar[]);
  }

  #tabulate(): Map<unknown, number> {
    const table = new Map<unknown, number>();
    const getters = this.#getters;
    for (let row = 0; row < this.#length; row++) {
      const key = getters.length === 1 ? keyOfScalar(getters[0](row)) : keyOf(getters.map((get) => get(row)));
      if (!table.has(key)) table.set(key, row);
    }
    return table;
  }
}

function keyOfScalar(scalar: Scalar | undefined): unknown {
  return typeof scalar === 'object' && scalar !== null ? mixedKey(scalar) : scalar;
}

/** Each level has one dtype, so the lengths are all that it takes to keep the parts of different labels apart. */
function keyOf(scalars: readonly Scalar[]): unknown {
  if (scalars.length === 1) return keyOfScalar(scalars[0]);
  let key = '';
  for (const scalar of scalars) {
    const text = String(keyOfScalar(scalar));
    key += scalar === null ? '-' : `${text.length}:${text}`;
  }
  return key;
}
