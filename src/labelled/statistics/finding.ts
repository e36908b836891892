/** Where the least, the greatest, the first and the last values are. */
import type { IntColumn } from '../../../exec/column/column.js';
import { asInt32 } from '../../../exec/column/numbers.js';
import { withScratch } from '../../../exec/kernels/scratch.js';
import { levelOf, partsOf, pickLabels } from '../../../exec/labels/level.js';
import { ComputeError } from '../../../planner/errors.js';
import { literal } from '../../../planner/expr/nodes.js';
import { flag, resolveOptions } from '../../../planner/functions/options.js';
import { FALSY_OPTION, type FalsyOption } from '../../lazy/expr/filling.js';
import type { SkipNulls } from '../../lazy/expr/skip-nulls.js';
import { all, slice } from '../../lazy/label-selectors.js';
import { aggregateTerm, callTerm } from '../../lazy/terms.js';
import type { Frame } from '../frame/core.js';
import { type Index, trustedIndex } from '../index/core.js';
import type { SearchSortedOptions } from '../index/searching.js';
import type { Axis } from '../index/select.js';
import { Series } from '../series/core.js';
import { AXIS_OPTION, type AxisOption, labelsAlong, presence, summariesAlong } from './along.js';

type End = 'First' | 'Last';
type Extreme = 'Min' | 'Max';

const SKIP_OPTION = { skipNulls: flag(true) };

/** The values of each series that has been searched, so that their order is checked only once. */
const searchable = new WeakMap<Series, Index>();

export class SeriesFinding {
  /** The label of the first least value, or `undefined` if there is no value. */
  labelOfMin(this: Series, options?: Partial<SkipNulls>): unknown {
    return labelAt(this.index, this.argMin(resolveOptions(SKIP_OPTION, options, 'labelOfMin')));
  }

  /** The label of the first greatest value, or `undefined` if there is no value. NaN is greater than every number. */
  labelOfMax(this: Series, options?: Partial<SkipNulls>): unknown {
    return labelAt(this.index, this.argMax(resolveOptions(SKIP_OPTION, options, 'labelOfMax')));
  }

  /** The position of the first value that is not null, or null if there is none. */
  argFirst(this: Series, options?: FalsyOption): number | null {
    return endOfSeries('argFirst', this, 'First', options);
  }

  /** The position of the last value that is not null, or null if there is none. */
  argLast(this: Series, options?: FalsyOption): number | null {
    return endOfSeries('argLast', this, 'Last', options);
  }

  /** The label of the first value that is not null, or `undefined` if there is none. */
  labelOfFirst(this: Series, options?: FalsyOption): unknown {
    return labelAt(this.index, endOfSeries('labelOfFirst', this, 'First', options));
  }

  /** The label of the last value that is not null, or `undefined` if there is none. */
  labelOfLast(this: Series, options?: FalsyOption): unknown {
    return labelAt(this.index, endOfSeries('labelOfLast', this, 'Last', options));
  }

  /** The position at which a value would go in for the values to stay ascending, which they must be; or that of each. */
  searchSorted(values: readonly unknown[] | Series, options?: SearchSortedOptions): number[];
  searchSorted(value: unknown, options?: SearchSortedOptions): number;
  searchSorted(this: Series, values: unknown, options?: SearchSortedOptions): number | number[] {
    if (!searchable.has(this)) searchable.set(this, trustedIndex([levelOf(this.column)], true));
    const sorted = searchable.get(this)!;
    if (!sorted.lookup.trend.falls) return sorted.searchSorted(values, options);
    throw new ComputeError('searchSorted: the values must be ascending, but are not. Use sort() first.');
  }
}

/** Each gives null for a column, or a row, that has no value. */
export class FrameFinding {
  /** The label of the first least value in each column or, across the columns, in each row. */
  labelOfMin(this: Frame, options?: AxisOption & Partial<SkipNulls>): Series {
    return labelsOfExtremes(this, 'Min', options);
  }

  /** The label of the first greatest value in each column or, across the columns, in each row. */
  labelOfMax(this: Frame, options?: AxisOption & Partial<SkipNulls>): Series {
    return labelsOfExtremes(this, 'Max', options);
  }

  /** The position of the first value that is not null, in each column or in each row. */
  argFirst(this: Frame, options?: AxisOption & FalsyOption): Series<number | null> {
    return endsOf('argFirst', this, 'First', options);
  }

  /** The position of the last value that is not null, in each column or in each row. */
  argLast(this: Frame, options?: AxisOption & FalsyOption): Series<number | null> {
    return endsOf('argLast', this, 'Last', options);
  }

  /** The label of the first value that is not null, in each column or in each row. */
  labelOfFirst(this: Frame, options?: AxisOption & FalsyOption): Series {
    return labelsAt(this, endsOf('labelOfFirst', this, 'First', options), options?.axis);
  }

  /** The label of the last value that is not null, in each column or in each row. */
  labelOfLast(this: Frame, options?: AxisOption & FalsyOption): Series {
    return labelsAt(this, endsOf('labelOfLast', this, 'Last', options), options?.axis);
  }
}

function labelAt(index: Index, position: number | null): unknown {
  return position === null ? undefined : index.reader()(position);
}

function endOfSeries(method: string, series: Series, end: End, options: unknown): number | null {
  return endsOf(method, series.toFrame(), end, resolveOptions(FALSY_OPTION, options, method)).iat(0);
}

function labelsOfExtremes(frame: Frame, extreme: Extreme, given: unknown): Series {
  const options = resolveOptions({ ...AXIS_OPTION, ...SKIP_OPTION }, given, `labelOf${extreme}`);
  return labelsAt(frame, frame[`arg${extreme}`](options), options.axis);
}

function endsOf(method: string, frame: Frame, end: End, options: unknown): Series<number | null> {
  const { axis, falsy } = resolveOptions({ ...AXIS_OPTION, ...FALSY_OPTION }, options, method);
  const present = presence(method, frame, { falsy });
  const searched = end === 'First' ? present : backward(present, axis);
  const last = literal(labelsAlong(frame, axis).length - 1, 'int64');
  return summariesAlong(method, searched, axis, (flags) => {
    const steps = aggregateTerm('argMax', [flags]);
    const position = end === 'First' ? steps : callTerm('sub', [last, steps]);
    return callTerm('case', [aggregateTerm('any', [flags]), position, literal(null, 'null')]);
  }) as Series<number | null>;
}

function backward(frame: Frame, axis: Axis): Frame {
  return axis === 'rows' ? frame.reverse() : frame.iloc(all, slice(undefined, undefined, -1));
}

/** The labels at positions along an axis. Those of a hierarchy are arrays. */
function labelsAt(frame: Frame, positions: Series<number | null>, axis: Axis = 'rows'): Series {
  const labels = labelsAlong(frame, axis);
  if (labels.isDefault) return positions;
  const rows = rowsOf(positions);
  if (labels.depth === 1) return new Series(partsOf(pickLabels(labels.levels[0], rows)), undefined, positions.index);
  const read = labels.reader();
  const tuples = Array.from(rows, (row) => (row < 0 ? null : read(row)));
  return Series.from(tuples, { dtype: 'object', index: positions.index });
}

/** Null becomes -1. */
function rowsOf(positions: Series<number | null>): Int32Array {
  const { values } = levelOf(positions.fillNull(-1).column).column as IntColumn;
  return withScratch(() => asInt32(values).slice());
}
