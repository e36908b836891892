/** Moving along the calendar, cutting it into periods, and counting them. */
import type { Dtype } from '../../types/dtype.js';
import { isDuration, isMoment } from '../../types/traits.js';
import { commonDtype } from '../coercion.js';
import type { Operand, ScalarTable, Signature } from '../row.js';
import { ifConstant, periodOption, readInterval, readPeriod, readUnit } from './arguments.js';
import { readPartOf } from './parts.js';

/** The dtype in which an argument stands for an interval, if it can. */
export function asInterval({ dtype }: Operand): Dtype | undefined {
  if (dtype === 'null') return 'string';
  return dtype === 'string' || isDuration(dtype) ? dtype : undefined;
}

/** SQL takes a date for its midnight wherever a time of day could come of it. */
export function asTimestamp(dtype: Dtype): Dtype {
  return dtype === 'date' ? 'timestamp' : dtype;
}

function offsetRule([{ dtype }, by]: readonly Operand[]): Signature {
  ifConstant(by, readInterval);
  return { returns: dtype };
}

function truncationRule([unit, { dtype }]: readonly Operand[]): Signature {
  ifConstant(unit, readUnit);
  return { args: ['string', asTimestamp(dtype)], returns: asTimestamp(dtype) };
}

function bucketRule([width, ...moments]: readonly Operand[]): Signature | undefined {
  const [interval, common] = [asInterval(width), commonDtype(moments)!];
  if (interval) ifConstant(width, readPeriod);
  return interval && { args: [interval, common, common], returns: common };
}

function countingRule([unit, ...ends]: readonly Operand[]): Signature | undefined {
  const common = commonDtype(ends);
  if (!common || !(isMoment(common) || common === 'time')) return undefined;
  ifConstant(unit, (text: string) => readPartOf(readUnit(text), common));
  return { args: ['string', common, common], returns: 'int64' };
}

const moving = { input: 'moment', params: [], returns: 'same', nulls: 'propagate', canFail: true } as const;
const rounding = { ...moving, options: { every: periodOption }, positional: ['every'] } as const;

export const calendar = {
  /** The start of the period that holds the value. Periods count from 1970, and weeks from its first Monday. */
  truncate: { ...rounding, sql: ['truncate_time'] },
  /** The nearest start of a period, the later on a tie. Unlike Polars, it finds the true middle of months and years. */
  round: { ...rounding, sql: ['round_time'] },
  /**
   * The value moved by an interval such as `'1mo'` or `'-1d12h'`, or by a multiple of it. Months, weeks and days follow
   * the calendar and the zone's clock, and a day that the month lacks becomes its last.
   */
  offsetBy: {
    ...moving,
    sql: ['offset_by'],
    params: ['string', 'integer?'] as [interval: 'string', times: 'integer?'],
    resolve: offsetRule,
  },
  /** The same time of day on the first of the month. */
  monthStart: { ...moving, sql: ['month_start'] },
  /** The same time of day on the last of the month. */
  monthEnd: { ...moving, sql: ['month_end'] },
} as const satisfies ScalarTable;

const sqlOnly = { ...moving, method: false, input: 'string' } as const;
const counting = {
  ...sqlOnly,
  params: ['temporal', 'temporal'] as [start: 'temporal', end: 'temporal'],
  returns: 'int64',
  resolve: countingRule,
} as const;

export const sqlCalendar = {
  /** The timestamp at the start of the unit that the text names, such as `'month'`. */
  dateTrunc: {
    ...sqlOnly,
    sql: ['date_trunc', 'datetrunc'],
    params: ['moment'] as [value: 'moment'],
    returns: 'timestamp',
    resolve: truncationRule,
  },
  /**
   * The start of the period of length `x` that holds the value. Periods count from the origin, or else from Monday
   * 2000-01-03, and months from January 2000. An interval to shift them by, or a zone, may stand for the origin.
   */
  timeBucket: {
    ...sqlOnly,
    sql: ['time_bucket'],
    input: 'any',
    params: ['moment', 'moment?'] as [value: 'moment', origin: 'moment?'],
    returns: 'computed',
    resolve: bucketRule,
  },
  /** How many times the unit changes from `start` to `end`: New Year's Eve and the next day are a `'year'` apart. */
  dateDiff: { ...counting, sql: ['date_diff', 'datediff'] },
  /** How many whole units fit between `start` and `end`. */
  dateSub: { ...counting, sql: ['date_sub', 'datesub'] },
} as const satisfies ScalarTable;
