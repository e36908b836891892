import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Schema } from '../../planner/types/dtype.js';
import { decimal, Frame, list, SchemaError, sql } from '../../src/index.js';
import { DuckDb, expectSameRows } from '../support/duckdb.js';
import { TINY, withThresholds } from '../support/thresholds.js';

let state = 20_240_229;
function pick<T>(values: readonly T[]): T {
  state = (state * 48_271) % 2_147_483_647;
  return values[state % values.length];
}

const HOUR = 3_600_000;
const schema: Schema = {
  id: 'int64',
  k: 'string',
  g: 'int32',
  n: 'int64',
  x: 'float64',
  odd: 'float64',
  d: decimal(30, 2),
  s: 'string',
  l: list('int64'),
  at: 'timestamp',
  day: 'date',
};
const rows = Array.from({ length: 90 }, (_, id) => [
  id,
  id === 40 ? 'alone' : pick(['a', 'b', 'c', null]),
  pick([1, 2]),
  pick([null, -3, 0, 1, 1, 2, 3, 5, 8, 13, 2 ** 40]),
  pick([null, -2.5, 0, 0.25, 1, 1.5, 4, 100.125]),
  pick([null, Number.NaN, Infinity, -Infinity, 0, 1, 2, 2.5, 3, 7, 8, 9]),
  pick([null, '0.05', '1.50', '2.00', '-7.25', '1234567890123456789012.25']),
  pick([null, '', 'a', 'ab', 'é', 'zebra crossing']),
  pick([null, [], [1], [1, 2], [2, null]]),
  pick([
    null,
    ...[0, 1, 2, 2, 5, 24, 30, 700, 745, 1500].map((hours) => new Date(Date.UTC(2024, 0, 30) + hours * HOUR)),
  ]),
  pick([null, ...[-2, 0, 1, 3, 4, 31, 59, 60].map((days) => new Date(days * 24 * HOUR))]),
]);
const t = Frame.fromRows(rows, { columns: Object.keys(schema), schema });

let db: DuckDb;
beforeAll(async () => {
  db = await DuckDb.open();
  await db.loadFrame('t', t);
});
afterAll(() => db.close());

const run = (text: string) => sql(text, { tables: { t } });

async function agrees(text: string) {
  const expected = await db.rows(text);
  expectSameRows((await run(text).collect()).toRows(), expected, { ordered: true });
  const divided = await withThresholds(TINY, () => run(text).collect({ threads: 2, batchSize: 5 }));
  expectSameRows(divided.toRows(), expected, { ordered: true });
}

const over = (calls: readonly string[], window: string) =>
  agrees(`SELECT ${calls.map((call) => `${call} OVER w`)} FROM t WINDOW w AS (${window}) ORDER BY id`);

const UNORDERED = [
  'count(*)',
  'count(x)',
  'count(DISTINCT s)',
  'sum(n)',
  'sum(DISTINCT n)',
  'sum(x) FILTER (WHERE n > 1)',
  "count(*) FILTER (WHERE s = 'a')",
  'sum(odd)',
  'sum(d)',
  'avg(n)',
  'avg(odd)',
  'var_samp(x)',
  'stddev_pop(x)',
  'median(x)',
  'quantile_disc(s, 0.3)',
  'quantile_cont(n, [0.25, 1])',
  'bit_xor(n)',
  'bool_and(x > 0)',
  'covar_pop(id, id * id)',
  ...['n', 'odd', 'd', 's', 'l', 'at'].flatMap((column) => [`min("${column}")`, `max("${column}")`]),
];
const PICKS = [
  'first(s)',
  'any_value(s)',
  'arg_max(s, id % 97)',
  'list(n)',
  "string_agg(s, '-')",
  'last(n)',
  'first_value(l)',
  'last_value(s)',
  'nth_value(x, 2)',
  'nth_value(s, g)',
  'first_value(x IGNORE NULLS)',
  'last(s IGNORE NULLS)',
  'nth_value(n, 3 IGNORE NULLS)',
];

describe('aggregates over frames', () => {
  const frames = [
    'UNBOUNDED PRECEDING',
    '2 PRECEDING',
    'CURRENT ROW',
    'BETWEEN 1 PRECEDING AND 3 FOLLOWING',
    'BETWEEN 5 PRECEDING AND 2 PRECEDING',
    'BETWEEN 1 FOLLOWING AND 2 FOLLOWING',
    'BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING',
    'BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING',
    'BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING',
  ];
  test.each(frames)('ROWS %s', async (frame) => {
    await over([...UNORDERED, ...PICKS], `PARTITION BY k ORDER BY n DESC, id ROWS ${frame}`);
    await over([...UNORDERED, ...PICKS], `ORDER BY id ROWS ${frame}`);
  });
  test.each(frames)('RANGE and GROUPS %s', async (frame) => {
    await over(UNORDERED, `PARTITION BY g ORDER BY n RANGE ${frame}`);
    await over(UNORDERED, `PARTITION BY k ORDER BY x DESC NULLS FIRST RANGE ${frame}`);
    await over(UNORDERED, `PARTITION BY g ORDER BY s, x GROUPS ${frame}`);
  });
  test.each([
    '',
    'PARTITION BY k',
    'PARTITION BY odd, g',
    'PARTITION BY l',
    'ORDER BY s',
    'PARTITION BY n % 2 ORDER BY odd DESC',
    'ORDER BY odd RANGE BETWEEN 1.5 PRECEDING AND 1 FOLLOWING',
    'ORDER BY d RANGE BETWEEN 0.5 PRECEDING AND 1.45 FOLLOWING',
    'ORDER BY day RANGE 3 PRECEDING',
    'ORDER BY day RANGE BETWEEN INTERVAL 1 MONTH PRECEDING AND INTERVAL 2 MONTH FOLLOWING',
    'ORDER BY "at" RANGE BETWEEN CURRENT ROW AND INTERVAL 1 MONTH FOLLOWING',
    "ORDER BY day DESC RANGE INTERVAL '36 hours' PRECEDING",
    'ORDER BY "at" RANGE BETWEEN INTERVAL 2 HOUR PRECEDING AND INTERVAL 1 DAY FOLLOWING',
  ])('OVER (%s)', (window) => over(UNORDERED, window));
});

test.each(['PARTITION BY k ORDER BY odd', 'ORDER BY s DESC NULLS FIRST, n', 'PARTITION BY g', ''])(
  'ranks OVER (%s)',
  (window) => over(['rank()', 'dense_rank()', 'percent_rank()', 'cume_dist()'], window),
);

test.each(['PARTITION BY k ORDER BY x, id', 'ORDER BY id', 'ORDER BY id DESC'])(
  'neighbours OVER (%s)',
  async (window) => {
    await over(['lag(s)', 'lead(l, 2)', "lag(s, 3, 'none')", 'lead(n, -1, id)', 'lag(x, 0)'], window);
    await over(['row_number()', 'ntile(4)', 'ntile(1000)', 'ntile(NULL)', 'lag(n, g)', 'lag(n, 1000)'], window);
    await over(['lag(x IGNORE NULLS)', 'lead(s, 2, k IGNORE NULLS)', 'lag(n, 2 RESPECT NULLS)'], window);
  },
);

test('wide frames of aggregates that do not slide', () =>
  over(
    ['bit_xor(n)', 'covar_pop(id, id * id)', 'arg_min(s, x * 100 + id)', 'any_value(s)', 'product(g)'],
    'ORDER BY id ROWS BETWEEN 50 PRECEDING AND 9 FOLLOWING',
  ));

test.each([
  'SELECT k, sum(x) / sum(sum(x)) OVER (), rank() OVER (ORDER BY count(*) DESC) FROM t GROUP BY k ORDER BY k',
  'SELECT k, g, sum(count(*)) OVER (PARTITION BY k ORDER BY g) FROM t GROUP BY k, g HAVING count(*) > 2 ORDER BY k, g',
  'SELECT rank() OVER (ORDER BY sum(n)) FROM t',
  'SELECT id FROM t QUALIFY row_number() OVER (PARTITION BY k ORDER BY x DESC, id) <= 2 ORDER BY id',
  "SELECT id, rank() OVER (ORDER BY n) AS place FROM t WHERE g = 1 QUALIFY place > 9 AND k = 'a' ORDER BY id",
  'SELECT k FROM t GROUP BY k QUALIFY rank() OVER (ORDER BY sum(x)) < 3 ORDER BY k',
  'SELECT DISTINCT k, max(x) OVER (PARTITION BY k) FROM t ORDER BY k',
  'SELECT id FROM t ORDER BY count(*) OVER (PARTITION BY s), id LIMIT 20',
  'SELECT id, count(*) OVER () FROM t ORDER BY id LIMIT 3',
  "SELECT * FROM (SELECT id, k, g, sum(n) OVER (PARTITION BY k ORDER BY id) FROM t) WHERE k = 'a' AND g = 1 ORDER BY id",
  'SELECT sum(n) OVER (b ROWS 1 PRECEDING), sum(n) OVER a FROM t WINDOW a AS (PARTITION BY k), b AS (PARTITION BY k ORDER BY id) ORDER BY id',
  'SELECT sum(n) OVER (ORDER BY id), count(*) OVER () FROM t WHERE id < 0',
  'SELECT row_number() OVER (), count(*) OVER (), sum(2) OVER (ROWS 1 PRECEDING)',
  'SELECT id AS range, n AS rows, sum(n) AS over FROM t GROUP BY id, n ORDER BY range',
])('%s', agrees);

test('columns are named as in DuckDB', async () => {
  const text = `SELECT rank() OVER (PARTITION BY k ORDER BY n DESC), count(*) OVER (), lag(x IGNORE NULLS) OVER (ORDER BY id),
    sum(n) OVER (ORDER BY id ROWS BETWEEN 2 PRECEDING AND CURRENT ROW) FROM t`;
  expect((await run(text).collect()).columns).toEqual((await db.query(text)).columns);
});

test.each([
  ['SELECT rank() FROM t', 'rank is a window function, and needs OVER'],
  ['SELECT abs(n) OVER () FROM t', 'abs is neither'],
  ['SELECT 1 FROM t WHERE rank() OVER () = 1', 'WHERE cannot contain a window function'],
  ['SELECT k FROM t GROUP BY k HAVING rank() OVER () = 1', 'use QUALIFY'],
  ['SELECT 1 FROM t GROUP BY rank() OVER ()', 'GROUP BY cannot contain a window function'],
  ['SELECT sum(rank() OVER ()) FROM t', 'An aggregate cannot contain a window function'],
  ['SELECT sum(rank() OVER ()) OVER () FROM t', 'cannot be nested'],
  ['SELECT rank() OVER w FROM t WINDOW w AS (ORDER BY rank() OVER w)', 'cannot be nested'],
  ['SELECT sum(n) OVER () FROM t GROUP BY k', "'n' must be in GROUP BY"],
  ['SELECT 1 FROM t QUALIFY n > 1', 'the query has none'],
  ['SELECT rank() OVER w FROM t', "There is no window 'w'"],
  ['SELECT rank() OVER (w ORDER BY n) FROM t WINDOW w AS (ORDER BY x)', "'w' already has ORDER BY"],
  ['SELECT rank(n) OVER () FROM t', 'It takes rank()'],
  ['SELECT rank() FILTER (WHERE n > 1) OVER () FROM t', 'FILTER is for aggregates'],
  ['SELECT sum(n IGNORE NULLS) OVER () FROM t', 'IGNORE NULLS is for window functions'],
  ['SELECT sum(n) OVER (ROWS BETWEEN 1 FOLLOWING AND CURRENT ROW) FROM t', 'end before it starts'],
  ['SELECT sum(n) OVER (ROWS -1 PRECEDING) FROM t', 'from 0 up, not -1'],
  ['SELECT sum(n) OVER (ROWS 1.5 PRECEDING) FROM t', 'ROWS counts in whole numbers'],
  ['SELECT sum(n) OVER (ORDER BY n, x RANGE 1 PRECEDING) FROM t', 'exactly one key'],
  ['SELECT sum(n) OVER (ORDER BY s RANGE 1 PRECEDING) FROM t', "cannot reach 1 (int64) along column 's'"],
])('refuses %s', async (text, message) => {
  const error = await run(text)
    .schema()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SchemaError);
  expect(error.message).toContain(message);
});

test('ntile shows a count that it cannot use', async () => {
  await expect(run('SELECT ntile(0) OVER () FROM t').collect()).rejects.toThrow('from 1 up, not 0');
});

// DuckDB counts a negative number of rows here.
test('a frame that ends before it starts is empty', async () => {
  const text =
    'SELECT DISTINCT count(*) OVER w, sum(n) OVER w FROM t WINDOW w AS (ROWS BETWEEN 3 FOLLOWING AND 1 FOLLOWING)';
  expect((await run(text).collect()).toRows()).toEqual([[0, null]]);
});
