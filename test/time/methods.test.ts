import { describe, expect, test } from 'vitest';
import { TIME_UNITS } from '../../planner/types/dtype.js';
import { parseInterval } from '../../planner/types/interval.js';
import {
  ComputeError,
  col,
  concat,
  dateRange,
  type Expr,
  Frame,
  fromEpoch,
  lit,
  makeDate,
  makeDuration,
  makeTime,
  makeTimestamp,
  readCsv,
  SchemaError,
  Series,
  timestamp,
  timestampRange,
} from '../../src/index.js';
import { CASES, worked } from './worked.js';

const ISO = { temporal: 'iso' } as const;
const COPIES = 5;
const valuesOf = (expr: Expr, frame: Frame<unknown> = worked) => frame.select({ x: expr }).toColumns(ISO).x;

describe('as in Polars', () => {
  // Short batches go value by value, and longer ones through kernels.
  const long = Frame.fromRows(concat(new Array(COPIES).fill(worked)).toRows(ISO), {
    columns: worked.columns,
    schema: worked.schema,
  });

  test.each(CASES)('%s', (call, expected) => {
    expect(worked.select({ x: call }).toColumns(ISO).x).toEqual(expected);
    expect(valuesOf(call(new Proxy({}, { get: (_, name: string) => col(name) }) as never), long)).toEqual(
      new Array(COPIES).fill(expected).flat(),
    );
  });

  test('ranges', () => {
    expect(dateRange('2020-01-31', '2020-04-30', '1mo').toArray(ISO)).toEqual([
      '2020-01-31',
      '2020-02-29',
      '2020-03-31',
      '2020-04-30',
    ]);
    expect(dateRange('2020-01-01', new Date('2020-01-03'), '1d', { closed: 'none' }).toArray(ISO)).toEqual([
      '2020-01-02',
    ]);
    expect(dateRange('2020-01-02', '2020-01-01').length).toBe(0);
    expect(
      timestampRange('2021-03-14T01:00', '2021-03-14T04:00', '1h', { zone: 'America/Denver' }).toArray(ISO),
    ).toEqual(['2021-03-14T01:00:00-07:00', '2021-03-14T03:00:00-06:00', '2021-03-14T04:00:00-06:00']);
  });
});

test.each([
  ['1d12h', 0, 1, 12 * 3600e9],
  ['-1y2w500ms', -12, -14, -5e8],
  ['1q', 3, 0, 0],
  ['-1 day 02:00:00', 0, -1, 7200e9],
  ['1.5 months ago', -1, -15, 0],
  ['P1Y2M3DT4.5S', 14, 3, 4.5e9],
])('the interval %s', (text, months, days, nanoseconds) => {
  expect(parseInterval(text)).toEqual({ months, days, nanoseconds });
});

test.each(TIME_UNITS)('a timestamp in %s before 1970', (unit) => {
  const { dt } = Series.from(new Array(20).fill('1969-07-20T20:17:40Z'), { dtype: timestamp(unit, 'Asia/Tokyo') });
  const results = [
    dt.day(),
    dt.hour(),
    dt.nanosecond(),
    dt.dayName(),
    dt.truncate('1mo'),
    dt.round('1m'),
    dt.offsetBy('1y1s'),
    dt.epoch('s'),
  ];
  expect(results.map((series: Series) => series.toArray(ISO)[19])).toEqual([
    21,
    5,
    0,
    'Monday',
    '1969-07-01T00:00:00+09:00',
    '1969-07-21T05:18:00+09:00',
    '1970-07-21T05:17:41+09:00',
    -14_182_940,
  ]);
});

test('text that repeats is parsed once, and a bad value fails only where it is used', async () => {
  const texts = await readCsv(new TextEncoder().encode(`s\n${'5/8/2021\nnever\n\n'.repeat(500)}`));
  const parsed = col('s').str.toDate('%d/%m/%Y');
  const good = await texts.lazy().filter("s <> 'never'").select(parsed).unique().collect();
  expect(good.toRows(ISO)).toEqual([['2021-08-05']]);
  expect(() => texts.select(parsed)).toThrow("'never' is not a date");
});

test('a day starts once, at its first instant, where midnight is repeated or skipped', () => {
  const dayOf = (zone: string, text: string) =>
    Series.from([text], { dtype: timestamp('us', zone) })
      .dt.truncate('1d')
      .toArray(ISO);
  expect(dayOf('America/Havana', '2021-11-07T12:00')).toEqual(['2021-11-07T00:00:00-04:00']);
  expect(dayOf('America/Sao_Paulo', '2017-10-15T12:00')).toEqual(['2017-10-15T01:00:00-02:00']);
});

test.each<[Expr, unknown[]]>([
  [col('instants').dt.utcOffset(), ['-PT6H', '-PT6H', '-PT7H']],
  [col('days').dt.monthName(), ['February', 'January', 'March']],
  [col('days').dt.offsetBy('1mo', col('days').dt.month()), ['1900-04-28', '2020-02-29', '2021-06-11']],
  [col('days').dt.combine('06:30'), ['1900-02-28T06:30:00', '2020-01-31T06:30:00', '2021-03-11T06:30:00']],
  [col('days').sub(lit('2020-01-30', 'date')).dt.totalDays(), [-43_800, 1, 406]],
  [col('lengths').div(4), ['-PT9H', 'PT22.625S', 'PT0S']],
  [col('lengths').div(0), [null, null, null]],
  [col('lengths').mul(0.5), ['-PT18H', 'PT45.25S', 'PT0S']],
  [col('lengths').div(makeDuration({ seconds: 1 })), [-129_600, 90.5, 0]],
  [makeDuration({ weeks: 1, hours: 1.5, nanoseconds: 1 }), ['P7DT1H30M0.000000001S']],
  [makeDate(2024, 2, 29), ['2024-02-29']],
  [makeTime(23, 59, 1.25), ['23:59:01.25']],
  [
    makeTimestamp(2021, 3, 14, 2, 30, 0, { zone: 'America/Denver', nonExistent: 'forward' }),
    ['2021-03-14T03:30:00-06:00'],
  ],
  [fromEpoch(-1.5), ['1969-12-31T23:59:58.5']],
  [fromEpoch(1_700_000_000_123_456_789n, 'ns'), ['2023-11-14T22:13:20.123456789']],
  [fromEpoch(-1, 'd'), ['1969-12-31']],
  [lit('2021-08-05 23:00:00-06:00').str.toDate(), ['2021-08-05']],
  [lit('2021-08-05 23:00:00-06:00').str.toTimestamp(), ['2021-08-06T05:00:00']],
  [lit('5 Aug 21').str.toDate(['%F', '%e %b %y']), ['2021-08-05']],
  [lit('3/4/24').str.toDate('%d/%m/%Y', { strict: false }), [null]],
  [lit('1:05 pm').str.toTime('%I:%M %p'), ['13:05:00']],
])('%s', (expr, expected) => {
  expect(valuesOf(expr)).toEqual(expected);
});

test.each<[Expr, typeof SchemaError, string]>([
  [col('written').dt.year(), SchemaError, "dt.year cannot take column 'written' (string). It takes dt.year(moment)"],
  [col('days').dt.totalDays(), SchemaError, "dt.totalDays cannot take column 'days' (date)"],
  [col('days').dt.truncate('0d'), SchemaError, "the option 'every' must be an interval above zero"],
  [col('days').dt.offsetBy('1x'), SchemaError, "'1x' is not an interval"],
  [col('days').dt.strftime('%Q'), SchemaError, "cannot have '%Q'"],
  [col('stamps').dt.time().dt.strftime('%Y'), SchemaError, 'needs a date'],
  [col('stamps').dt.convertTimeZone('Mars/Olympus'), SchemaError, "Unknown time zone 'Mars/Olympus'"],
  [col('days').dt.offsetBy(col('written')), ComputeError, "'03/04/2021 01:05 PM' is not an interval"],
  [col('days').dt.offsetBy('1y', 2n ** 62n), ComputeError, 'is outside the range of date'],
  [
    col('written').str.toDate('%d/%m/%Y %r'),
    ComputeError,
    "'03/04/2021 01:05 PM' is not a date in the format '%d/%m/%Y %r'",
  ],
  [
    col('readings').dt.replaceTimeZone('America/Denver'),
    ComputeError,
    'The clocks in America/Denver skip 2021-03-14 02:30:00',
  ],
  [
    col('readings').dt.replaceTimeZone('America/Denver', { nonExistent: 'null' }),
    ComputeError,
    'show 2021-11-07 01:30:00 twice',
  ],
  [makeDate(2023, 2, 29), ComputeError, 'no day 29 in month 2 of the year 2023'],
  [col('lengths').mul(Number.NaN), ComputeError, 'is outside the range of duration'],
])('%s fails', (expr, error, message) => {
  expect(() => valuesOf(expr)).toThrow(error);
  expect(() => valuesOf(expr)).toThrow(message);
});
