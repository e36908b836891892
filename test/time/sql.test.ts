/** SQL's own syntax for time. The functions are compared with DuckDB's in `functions/twins.test.ts`. */
import { afterAll, expect, test } from 'vitest';
import { Frame, sql, timestamp } from '../../src/index.js';
import { DuckDb, expectSameRows } from '../support/duckdb.js';

const schema = { d: 'date', ts: 'timestamp', z: timestamp('us', 'UTC'), n: 'int32' } as const;
const moments = ['1969-12-31T23:59:59.5Z', '2020-01-31T12:00:00Z', '2020-02-29T00:00:00Z', '2021-11-07T08:30:00Z'];
const rows = [
  ...moments.map((text, i) => [new Date(text.slice(0, 10)), new Date(text), new Date(text), i * 7 - 8]),
  [null, null, null, null],
];
const t = Frame.fromRows([...rows, ...rows], { columns: Object.keys(schema), schema });

const db = await DuckDb.open();
afterAll(() => db.close());
await db.loadRows('t', schema, t.toRows());

const run = (text: string, table: Frame<unknown> = t) =>
  sql(`SELECT ${text} FROM t`, { tables: { t: table } }).collect();

test.each([
  "extract(year FROM d), EXTRACT('dow' FROM ts), extract(epoch FROM z), extract(DAY FROM ts - TIMESTAMP '2020-01-01')",
  "ts AT TIME ZONE 'America/Denver', z AT TIME ZONE 'Asia/Tokyo' + INTERVAL 1 HOUR, ts AT TIME ZONE 'UTC' AT TIME ZONE 'Asia/Kolkata'",
  "d + INTERVAL 1 MONTH, INTERVAL '1' YEAR + ts, z - INTERVAL '1 year 1 month 2 days 03:00:00', ts + '1.5 months'::INTERVAL",
  'd + INTERVAL (n) MONTH, ts - INTERVAL (n) QUARTER, z + INTERVAL (n) DAY, ts + INTERVAL (n / 4) SECOND, ts + n * INTERVAL 1 YEAR',
  'ts + (INTERVAL 1 MONTH - INTERVAL 1 DAY), ts + -INTERVAL 1 MONTH, date_add(d, INTERVAL 2 MONTH), date_add(d, n)',
  'd + to_months(n), ts - to_years(1), to_days(n), to_seconds(n / 4), to_hours(n) / 8, INTERVAL 1 DAY * 1.5',
  "d + TIME '03:00:00', TIME '23:00:00' + INTERVAL 2 HOUR, TIME '01:00:00' - INTERVAL 2 HOUR, d - DATE '2020-01-01'",
  'time_bucket(INTERVAL 3 MONTH, d), time_bucket(INTERVAL 1 YEAR, ts, INTERVAL 3 MONTH), time_bucket(INTERVAL 1 WEEK, d, INTERVAL 1 DAY)',
  "time_bucket(INTERVAL 1 MONTH, z, 'America/Denver'), time_bucket(INTERVAL 5 HOUR, z, 'America/Denver')",
  "range(d, d + 100, INTERVAL 1 MONTH), generate_series(ts, ts - INTERVAL 2 DAY, INTERVAL '-1 day'), range(n)",
])('%s', async (text) => {
  const [ours, theirs] = [await run(text), await db.query(`SELECT ${text} FROM t`)];
  expectSameRows(ours.toRows(), theirs.rows, { ordered: true });
  expect(ours.columns).toEqual(theirs.columns);
});

test("a day is one on the clock of the value's own zone", async () => {
  const denver = Frame.fromColumns({ z: ['2021-03-13T12:00'] }, { schema: { z: timestamp('us', 'America/Denver') } });
  expect(
    (await run('z + INTERVAL 1 DAY, z + INTERVAL 24 HOUR, hour(z) at', denver)).toRows({ temporal: 'iso' }),
  ).toEqual([['2021-03-14T12:00:00-06:00', '2021-03-14T13:00:00-06:00', 12]]);
});

test.each([
  ['INTERVAL 1 MONTH', 'An interval of months or years has no fixed length'],
  ["ts - ts > INTERVAL '1 year'", 'An interval of months or years has no fixed length'],
  ['extract(yaer FROM d)', "'yaer' is not a part of a date or time. Did you mean 'year'?"],
  ["extract(month FROM TIME '01:00')", "A time has no 'month'"],
  ["ts AT TIME ZONE 'Mars'", "Unknown time zone 'Mars'"],
  ['make_date(1, 2)', 'It takes make_date(integer, integer, integer) or make_date(integer)'],
  ["range(ts, ts, INTERVAL '1 month -1 day')", 'goes both forward and back'],
  ['range(n * 100000000000)', 'passes the limit of 33,554,432'],
])('%s fails', async (text, message) => {
  await expect(run(text)).rejects.toThrow(message);
});
