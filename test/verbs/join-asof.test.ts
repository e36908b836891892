import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ComputeError, col, type Dtype, decimal, Frame, SchemaError, sql, timestamp } from '../../src/index.js';
import { DuckDb, expectSameRows } from '../support/duckdb.js';
import { expectError } from '../surface/errors.js';
import { rowsHoweverRun } from './splits.js';

/** The positions of the right keys that the left ones match. */
async function matches(left: unknown[], right: unknown[], options: object = {}, dtype?: Dtype) {
  const schema = dtype ? { t: dtype } : {};
  const numbered = Frame.fromColumns({ t: right }, { schema }).withRowIndex('at');
  const query = Frame.fromColumns({ t: left }, { schema })
    .lazy()
    .joinAsof(numbered, { on: 't', ...options });
  return (await rowsHoweverRun(query.select('at'))).flat();
}

describe('joinAsof', () => {
  it.each([
    ['backward', true, [null, null, 3, 5]],
    ['backward', false, [null, null, 2, 5]],
    ['forward', true, [null, 1, 3, null]],
    ['forward', false, [null, 1, 4, null]],
    ['nearest', true, [null, 2, 3, 5]],
    ['nearest', false, [null, 2, 5, 5]],
  ])('matches what Polars does, %s with allowExactMatches %s', async (strategy, allowExactMatches, expected) => {
    expect(await matches([null, 1, 5, 10], [null, 3, 3, 5, 7, 7], { strategy, allowExactMatches })).toEqual(expected);
  });

  it('gives a tie to the later row, as Polars does', async () => {
    expect(await matches([2, 3, 4, 5, 6], [3, 3, 5, 5], { strategy: 'nearest' })).toEqual([1, 1, 3, 3, 3]);
  });

  it('keeps the order of a left side that has none', async () => {
    const left = Array.from({ length: 500 }, (_, i) => ((i * 7919) % 1000) - 10);
    const right = Array.from({ length: 300 }, (_, i) => i * 3);
    expect(await matches(left, right)).toEqual(left.map((t) => (t < 0 ? null : Math.min(299, Math.floor(t / 3)))));
  });

  it.each<[string, Dtype, unknown[], unknown[], unknown]>([
    ['integers', 'int8', [12, 13], [10], 2.9],
    ['floats', 'float64', [1.5, 1.75], [1], 0.5],
    ['decimals', decimal(5, 2), ['1.29', '1.30'], ['1.00'], 0.29],
    ['decimals, rounding down', decimal(5, 2), ['1.29', '1.30'], ['1.00'], 0.299],
    ['wide decimals', decimal(38, 0), [10n ** 30n + 1n, 10n ** 30n + 2n], [10n ** 30n], 1],
    ['the ends of 64 bits', 'bigint', [2n ** 63n - 2n, 2n ** 63n - 1n], [-(2n ** 63n)], 2n ** 64n - 2n],
    ['dates', 'date', ['2024-03-01', '2024-03-02'], ['2024-02-28'], '2d12h'],
    ['times', 'time', ['10:00:00', '10:00:01'], ['08:00:00'], '2h'],
    ['milliseconds', 'timestamp', ['1969-12-31 23:59:59', '1969-12-31 23:59:59.001'], ['1969-12-31 23:59:58'], 1000],
    [
      'nanoseconds',
      timestamp('ns'),
      ['2024-01-01 00:00:00.000000001', '2024-01-01 00:00:00.000000002'],
      ['2024-01-01'],
      '1ns',
    ],
  ])('holds a tolerance exactly for %s', async (_, dtype, left, right, tolerance) => {
    expect(await matches(left, right, { tolerance }, dtype)).toEqual([0, null]);
  });

  it('orders floats and strings as a sort does', async () => {
    const floats = [Number.NEGATIVE_INFINITY, 0, Number.POSITIVE_INFINITY, Number.NaN];
    expect(await matches([-1, -0, 1e300, Number.NaN], floats)).toEqual([0, 1, 1, 3]);
    expect(await matches(floats, floats, { strategy: 'nearest', tolerance: 0 })).toEqual([0, 1, 2, 3]);
    expect(await matches(['', 'ab', '\uffff', '😀'], ['a', 'b', '😀'])).toEqual([null, 0, 1, 2]);
  });

  it('matches nothing in a right side without keys', async () => {
    expect(await matches([1, 2], [null], {}, 'int64')).toEqual([null, null]);
    expect(await matches([1, 2], [], {}, 'int64')).toEqual([null, null]);
  });

  const left = Frame.fromColumns({ g: ['u', 'w', null, 'x'], t: [5, 5, 5, 5], v: [1, 2, 3, 4] });
  const right = Frame.fromColumns({ g: ['w', null, 'u'], t: [4, 1, 2], v: [10, 20, 30] });

  it('searches within the groups of by, where null matches nothing', () => {
    expect(left.joinAsof(right, { on: 't', by: 'g' }).toColumns().v_right).toEqual([30, 10, null, null]);
  });

  it('names columns as Polars does', () => {
    expect(left.joinAsof(right, { on: 't', by: 'g' }).columns).toEqual(['g', 't', 'v', 'v_right']);
    expect(left.joinAsof(right, { on: 't', by: 'g', coalesce: false, suffix: '2' }).columns).toEqual([
      'g',
      't',
      'v',
      't2',
      'v2',
    ]);
    const renamed = right.rename({ g: 'h', t: 's' });
    expect(left.joinAsof(renamed, { leftOn: 't', rightOn: 's', byLeft: 'g', byRight: 'h' }).columns).toEqual([
      'g',
      't',
      'v',
      's',
      'v_right',
    ]);
  });

  it('compares integers with decimals by value', () => {
    const prices = Frame.fromColumns({ t: ['4.99', '5.01'], at: [0, 1] }, { schema: { t: decimal(3, 2) } });
    expect(left.head(1).joinAsof(prices, { on: 't' }).toColumns().at).toEqual([0]);
  });

  it('checks the order of the right side within each group, where SQL needs none', async () => {
    const l = Frame.fromColumns({ g: ['u'], t: [5] });
    const [unsorted, sorted] = ['u', 'w'].map((g) => Frame.fromColumns({ g: [g, 'u'], t: [9, 2] }));
    const options = { on: 't', by: 'g', coalesce: false } as const;
    expectError(
      () => l.joinAsof(unsorted, options),
      ComputeError,
      "not sorted by 't' where 'g' is 'u': 2 comes after 9",
    );
    expect(l.joinAsof(sorted, options).toRows()).toEqual([['u', 5, 2]]);
    for (const r of [unsorted, sorted]) {
      const query = sql`SELECT r.t FROM ${l} l ASOF JOIN ${r} r ON l.g = r.g AND l.t >= r.t`;
      expect(await rowsHoweverRun(query)).toEqual([[2]]);
    }
  });

  it('filters and prunes its left side early, and never filters its right', async () => {
    const quotes = Frame.fromColumns({ t: [1, 2], bid: [10, 20], ask: [11, 21] });
    const query = left.lazy().joinAsof(quotes, { on: 't', tolerance: 9 }).filter('v > 1 AND bid < 15').select('v');
    expect(await rowsHoweverRun(query)).toEqual([]);
    const plan = await query.explain();
    expect(plan).toContain('AsofJoin left backward | on: t, "t#2" | tolerance: 9');
    expect(plan).toContain('columns: t, v | filter: v > 1');
    expect(plan).toMatch(/columns: "t#2", bid {2}~2 rows$/);
  });

  it.each<[string, object]>([
    ['needs one key to search by', {}],
    ['needs one key to search by', { on: ['t', 'v'] }],
    ['either on, or leftOn and rightOn', { on: 't', leftOn: 't' }],
    ['either by, or byLeft and byRight', { on: 't', by: 'g', byLeft: 'g' }],
    ['but have 1 and 0', { on: 't', byLeft: 'g' }],
    ["the option 'tolerance' must be a number from 0 up", { on: 't', tolerance: -1 }],
    ["for a key of int64 must be a number, not '2h'", { on: 't', tolerance: '2h' }],
    ['must be a fixed length of time', { on: col('t').cast('date'), tolerance: '1mo' }],
    ["'nearest' needs numbers or times to join on, but got column 'g'", { on: 'g', strategy: 'nearest' }],
    ["cannot match column 't' (int64) with column 'g' (string)", { leftOn: 't', rightOn: 'g' }],
    ["the option 'strategy' must be one of", { on: 't', strategy: 'back' }],
  ])('says: %s', (message, options) => {
    expectError(() => left.joinAsof(right, options), SchemaError, message);
  });
});

describe('ASOF JOIN', () => {
  const table = (length: number, step: number) =>
    Frame.fromRecords(
      Array.from({ length }, (_, id) => {
        // No two times in a table are equal, since DuckDB may take any of several.
        const t = id % 11 === 3 ? null : (id * step) % 101;
        return { id, g: ['a', 'b', null, 'c'][(id + (id >> 2)) % 4], t, f: t && t / 2, s: t === null ? null : `k${t}` };
      }),
    );
  const tables = { l: table(90, 37), r: table(40, 53) };
  let db: DuckDb;
  beforeAll(async () => {
    db = await DuckDb.open();
    for (const [name, frame] of Object.entries(tables)) await db.loadFrame(name, frame);
  });
  afterAll(() => db.close());

  const conditions = [
    'ON l.t >= r.t',
    'ON l.t > r.t AND l.g = r.g',
    'ON r.g = l.g AND r.t >= l.t',
    'ON l.t < r.f',
    'ON r.s < l.s AND l.id % 2 = r.id % 2',
    'USING (g, t)',
  ];
  it.each(['', 'INNER', 'LEFT OUTER'].flatMap((how) => conditions.map((on) => `ASOF ${how} JOIN r ${on}`)))(
    'agrees with DuckDB on %s',
    async (join) => {
      // DuckDB's own operator can match a left row whose time is null, so such rows are tested apart.
      const text = `SELECT * FROM (SELECT * FROM l WHERE t IS NOT NULL) l ${join}`;
      const [query, expected] = [sql(text, { tables }), await db.query(text)];
      expect(Object.keys(await query.schema())).toEqual(expected.columns);
      expectSameRows(await rowsHoweverRun(query), expected.rows);
    },
  );

  it('matches no row to a null time', async () => {
    const text = 'SELECT count(r.id) FROM l ASOF LEFT JOIN r USING (g, t) WHERE l.t IS NULL';
    expect(await rowsHoweverRun(sql(text, { tables }))).toEqual([[0]]);
  });

  it.each([
    ['ASOF JOIN r ON l.t = r.t', 'exactly one inequality, such as trades.time >= quotes.time, but has 0'],
    ['ASOF JOIN r ON l.t > r.t AND l.f > r.f', 'but has 2'],
    ['ASOF JOIN r ON l.t > r.t AND r.f > 1', 'Move it to WHERE'],
  ])('refuses %s', async (join, message) => {
    await expect(async () => sql(`SELECT * FROM l ${join}`, { tables }).collect()).rejects.toThrow(message);
  });
});
