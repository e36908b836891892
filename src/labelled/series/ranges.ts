/** Series of evenly spaced dates and timestamps. */
import { literalOf } from '../../../exec/values/literal.js';
import { optional, resolveOptions } from '../../../planner/functions/options.js';
import { unitOption, zoneOption } from '../../../planner/functions/time/arguments.js';
import { type Closed, ranges } from '../../../planner/functions/time/ranges.js';
import { type Dtype, type TimeUnit, timestamp } from '../../../planner/types/dtype.js';
import { badArgument, checkString } from '../../lazy/arguments.js';
import { Expr } from '../../lazy/expr/index.js';
import { Frame } from '../frame/index.js';
import type { Series } from './index.js';

export interface DateRangeOptions {
  /** Which ends are included: `'both'`, the default, `'left'`, `'right'` or `'none'`. */
  readonly closed?: Closed;
}

export interface TimestampRangeOptions extends DateRangeOptions {
  /** By default `'us'`. */
  readonly unit?: TimeUnit;
  /** The zone on whose clock text is read, and days and months are counted. */
  readonly zone?: string;
}

const DATE_OPTIONS = { closed: ranges.spaced.options.closed };
const TIMESTAMP_OPTIONS = { ...DATE_OPTIONS, unit: unitOption, zone: optional(zoneOption) };

/**
 * The dates from `start` to `end`, a day or another interval apart.
 *
 * @example dateRange('2024-01-31', '2024-12-31', '1mo')
 */
export function dateRange(
  start: Date | string,
  end: Date | string,
  every = '1d',
  options?: DateRangeOptions,
): Series<Date> {
  const { closed } = resolveOptions(DATE_OPTIONS, options, 'dateRange');
  return spaced('dateRange', [start, end], 'date', every, closed);
}

/**
 * The timestamps from `start` to `end`, a day or another interval apart.
 *
 * @example timestampRange('2024-03-10', '2024-03-11', '15m', { zone: 'America/Denver' })
 */
export function timestampRange(
  start: Date | string,
  end: Date | string,
  every = '1d',
  options?: TimestampRangeOptions,
): Series<Date> {
  const { closed, unit, zone } = resolveOptions(TIMESTAMP_OPTIONS, options, 'timestampRange');
  return spaced('timestampRange', [start, end], timestamp(unit, zone), every, closed);
}

function spaced(caller: string, ends: readonly unknown[], dtype: Dtype, every: unknown, closed: Closed): Series<Date> {
  const inputs = ends.map((end) => {
    if (typeof end === 'string' || end instanceof Date) return literalOf(end, caller, dtype);
    throw badArgument(caller, 'each end', 'a Date or ISO text', end);
  });
  const options = { every: checkString(caller, 'the interval', every), closed };
  const list = new Expr({ kind: 'call', fn: 'spaced', inputs, options });
  const name = dtype === 'date' ? 'date' : 'timestamp';
  return Frame.fromColumns({}).select(list.alias(name)).explode(name).get(name) as Series<Date>;
}
