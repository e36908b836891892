/** The series of a `DictOfSeries` as wholes: getting, adding, dropping and describing them. */
import { isPlainObject } from '../../../exec/values/kinds.js';
import { SchemaError } from '../../../planner/errors.js';
import { resolveOptions } from '../../../planner/functions/options.js';
import { suggest } from '../../../planner/suggest.js';
import { type Schema, schemaOf } from '../../../planner/types/dtype.js';
import type { Frame } from '../../labelled/frame/core.js';
import { type Entries, entriesOf } from '../../labelled/iterate/entries.js';
import { Series } from '../../labelled/series/core.js';
import type { Cell } from '../../labelled/statistics/signatures.js';
import { EQUALS_OPTIONS, type EqualsOptions } from '../../labelled/whole/comparing.js';
import { badArgument, checkNames, checkString } from '../../lazy/arguments.js';
import { DictOfSeries, type DictOfSeriesOptions, type NamedSeries } from './core.js';
import { checkSettings, type Member, type Members, namedSeries, requireDistinct, type ValueIn } from './from.js';
import { type IndexType, indexTypeOption, isOfType } from './index-types.js';

type Names = readonly (string | readonly string[])[];

export function requireSeries(method: string, dict: DictOfSeries, name: unknown): Series {
  const series = dict.byName.get(checkString(method, 'the name of a series', name));
  if (series) return series;
  throw new SchemaError(`${method}: there is no series '${name}'. ${suggest(name as string, dict.columns, 'series')}`);
}

function named(method: string, dict: DictOfSeries, names: Names): NamedSeries[] {
  return checkNames(method, names).map((name) => [name, requireSeries(method, dict, name)]);
}

export class DictColumns<T> {
  /** The series of that name. As on a frame, a name that it lacks gives `undefined`. */
  get(name: string): Series<T>;
  get(this: DictOfSeries, name: string): Series | undefined {
    return this.byName.get(name);
  }

  /** Whether it has a series of that name. */
  has(name: string): boolean;
  has(this: DictOfSeries, name: string): boolean {
    return this.byName.has(name);
  }

  /** Each name with its series. */
  columnEntries(): Entries<Series<T>, string>;
  columnEntries(this: DictOfSeries): Entries {
    return entriesOf(this.columnIndex, (position) => this.series[position]);
  }

  /** Only the named series, in that order. */
  select(...names: Names): DictOfSeries<T>;
  select(this: DictOfSeries, ...names: Names): DictOfSeries {
    return this.holding('select', requireDistinct('select', named('select', this, names)));
  }

  /** All but the named series. */
  drop(...names: Names): DictOfSeries<T>;
  drop(this: DictOfSeries, ...names: Names): DictOfSeries {
    const dropped = new Map(named('drop', this, names));
    return this.select(this.columns.filter((name) => !dropped.has(name)));
  }

  /** Only the series that have rows. */
  dropEmpty(): DictOfSeries<T>;
  dropEmpty(this: DictOfSeries): DictOfSeries {
    return this.select(this.columns.filter((_, position) => this.series[position].length > 0));
  }

  /** With series renamed, all at once, from each key of `names` to its value. */
  rename(names: Readonly<Record<string, string>>): DictOfSeries<T>;
  rename(this: DictOfSeries, given: unknown): DictOfSeries {
    if (!isPlainObject(given)) throw badArgument('rename', 'the names', "an object such as { old: 'new' }", given);
    const names = new Map<string, string>();
    for (const [old] of named('rename', this, Object.keys(given)))
      names.set(old, checkString('rename', 'a new name', given[old]));
    const columns = Array.from(this, ([name, series]): NamedSeries => [names.get(name) ?? name, series]);
    return this.holding('rename', requireDistinct('rename', columns));
  }

  /** With the columns of a frame added, or put in place of the series that have their names. */
  withColumns<Row>(frame: Frame<Row>): DictOfSeries<T | Cell<Row>>;
  /** With more series. One whose name is taken replaces the old one whole, labels and all. */
  withColumns<M extends Member>(members: Members<M>): DictOfSeries<T | ValueIn<M>>;
  withColumns(this: DictOfSeries, members: unknown): DictOfSeries {
    return this.holding('withColumns', [...new Map([...this, ...namedSeries('withColumns', members)])]);
  }

  /** The same series with some options changed. A new `indexType` casts their labels, as far as the policy allows. */
  withOptions(options: DictOfSeriesOptions): DictOfSeries<T>;
  withOptions(this: DictOfSeries, options: unknown): DictOfSeries {
    return new DictOfSeries('withOptions', [...this], { ...this.settings, ...checkSettings('withOptions', options) });
  }
}

export class DictDescribing {
  /** The number of rows of each series, by name. */
  get lengths(): Series<number> {
    const { series, columnIndex } = this as unknown as DictOfSeries;
    const lengths = series.map(({ length }) => length);
    return Series.from(lengths, { index: columnIndex, dtype: 'int64' });
  }

  /** The dtype of each series, by name. */
  get schema(): Schema {
    return schemaOf(Array.from(this as unknown as DictOfSeries, ([name, { dtype }]) => ({ name, dtype })));
  }

  /** Whether no series has a row. A null is a row. */
  isEmpty(): boolean;
  isEmpty(this: DictOfSeries): boolean {
    return this.size === 0;
  }

  /** Whether the labels of every series are of a type, or of one that it includes. */
  hasIndexType(type: IndexType): boolean;
  hasIndexType(this: DictOfSeries, type: unknown): boolean {
    if (!indexTypeOption.accepts(type)) throw badArgument('hasIndexType', 'the type', indexTypeOption.expects, type);
    return this.series.every(({ index }) => isOfType(index, type));
  }

  /** Whether `other` has equal series under the same names, in the same order. */
  equals(other: unknown, options?: EqualsOptions): boolean;
  equals(this: DictOfSeries, other: unknown, options?: unknown): boolean {
    const checks = resolveOptions(EQUALS_OPTIONS, options, 'equals');
    if (!(other instanceof DictOfSeries) || other.width !== this.width) return false;
    if (checks.checkLabels && !this.columnIndex.equals(other.columnIndex)) return false;
    return this.series.every((series, position) => series.equals(other.series[position], checks));
  }

  /** About how many bytes its values and labels keep in memory. An index that several series share counts once. */
  estimatedSize(): number;
  estimatedSize(this: DictOfSeries): number {
    const values = this.series.map(({ column }) => new Series(column));
    const indexes = new Set(this.series.map(({ index }) => index));
    return [...values, ...indexes].reduce((bytes, part) => bytes + part.estimatedSize(), 0);
  }
}
