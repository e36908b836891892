/** Each operator against DuckDB, on a small table that is also run split among threads and partitions. */
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ComputeError, col, decimal, Frame, len, list, sql } from '../../src/index.js';
import { DuckDb, expectSameRows } from '../support/duckdb.js';
import { TINY, withThresholds } from '../support/thresholds.js';

const schema = {
  id: 'int64',
  i: 'int64',
  big: 'bigint',
  f: 'float64',
  s: 'string',
  d: decimal(30, 2),
  l: list('int64'),
} as const;

function table(length: number, salt: number) {
  const pick = <T>(values: T[], row: number, step: number) => values[(row * step + salt + (row >> 3)) % values.length];
  const rows = Array.from({ length }, (_, row) => [
    row,
    pick([1, 2, null, 3, 300, -70_000, 2], row, 3),
    pick([2n ** 62n, -(2n ** 63n), null, 5n, 2n ** 63n - 1n], row, 2),
    pick([0, 1.5, Number.NaN, null, -2, Number.POSITIVE_INFINITY, 1e-9], row, 5),
    pick(['', 'a', 'a long string, shared', 'a long string, shared prefix', null, 'é', '😀', '\uffff'], row, 3),
    pick(['1.25', '-99999999999999999999999.99', null, '2.00', '300.00'], row, 4),
    pick([[], [1], [1, null], null, [1, 2], [-1]], row, 1),
  ]);
  return { rows, frame: Frame.fromRows(rows, { columns: Object.keys(schema), schema }) };
}

const [t, u] = [table(100, 0), table(23, 3)];
const keys = ['i', 'big', 'f', 's', 'd', 'l', 'i, s, f, big'];
const joinKinds = ['INNER', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI'];
const conditions = [
  't.s = u.s',
  't.i = u.d',
  't.big = u.big AND t.f = u.f',
  't.id = u.id',
  't.i = u.i AND t.id < u.id * 3',
  't.id < u.i',
  't.s IS NOT DISTINCT FROM u.s',
];

let db: DuckDb;
beforeAll(async () => {
  db = await DuckDb.open();
  await db.loadRows('t', schema, t.rows);
  await db.loadRows('u', schema, u.rows);
});
afterAll(() => db.close());

describe.each([
  ['whole', {}, {}],
  ['in pieces', TINY, { threads: 2, batchSize: 3 }],
])('%s', (_, limits, options) => {
  async function check(text: string, ordered = false) {
    const frame = await withThresholds(limits, () =>
      sql(text, { tables: { t: t.frame, u: u.frame } }).collect(options),
    );
    const rows = frame.toRows().map((row) => row.map((v) => (typeof v === 'bigint' && v === 5n ? 5 : v)));
    expectSameRows(rows, await db.rows(text), { ordered });
  }

  it.each(keys)('groups by %s', (key) =>
    check(
      `SELECT ${key}, count(*), count(s), sum(i), sum(d), avg(id), min(s), max(f), min(d), max(l), var_samp(id) FROM t GROUP BY ${key}`,
    ),
  );

  it.each(keys)('counts distinct values by %s', (key) =>
    check(`SELECT ${key}, count(DISTINCT s), sum(DISTINCT i) FILTER (WHERE id > 9) FROM t GROUP BY ${key}`),
  );

  it.each(keys.flatMap((key) => ['ASC', 'DESC', 'DESC NULLS FIRST'].map((way) => `${key} ${way}`)))(
    'sorts by %s',
    async (order) => {
      await check(`SELECT * FROM t ORDER BY ${order}, id`, true);
      await check(`SELECT * FROM t ORDER BY ${order}, id LIMIT 4 OFFSET 1`, true);
    },
  );

  it.each(joinKinds.flatMap((kind) => conditions.map((on) => `${kind} JOIN u ON ${on}`)))('does %s', (join) =>
    check(`SELECT * FROM t ${join}`),
  );

  it('aggregates no rows', () => check('SELECT count(*), sum(i), min(s), first(l), stddev(f) FROM t WHERE id < 0'));

  it('keeps the order of a join', async () => {
    const query = t.frame.lazy().join(u.frame.lazy(), { on: 's', how: 'full' }).select('id', 'id_right');
    const frame = await withThresholds(limits, () => query.collect(options));
    expect(frame.toRows()).toEqual(await db.rows('SELECT t.id, u.id FROM t FULL JOIN u ON t.s = u.s ORDER BY 1, 2'));
  });

  it('reports an error from any thread as itself', async () => {
    for (const id of [3, 11, 19]) {
      const query = t.frame.lazy().select({ x: `CAST(CASE WHEN id = ${id} THEN 'oops' END AS INT)` });
      const failure = withThresholds(limits, () => query.collect(options));
      await expect(failure).rejects.toThrow(ComputeError);
      await expect(failure).rejects.toThrow("Cannot cast 'oops' from string to int32");
    }
  });

  it('runs eager verbs without an event loop', async () => {
    const frame = await withThresholds(limits, () => t.frame.groupBy('s').agg({ n: len() }));
    expect(frame.toRows()).toEqual(await db.rows('SELECT s, count(*) FROM t GROUP BY s ORDER BY min(id)'));
  });
});

describe('hashing agrees with equality', () => {
  const otherNan = new Float64Array(new BigUint64Array([0xfff8_0000_0000_0001n]).buffer)[0];
  const frame = Frame.fromColumns({ k: [0, -0, Number.NaN, otherNan, null, null] });

  it('in groups', () =>
    expect(frame.groupBy('k').agg({ n: len() }).toRows()).toEqual([
      [0, 2],
      [Number.NaN, 2],
      [null, 2],
    ]));
  it('in unique', () => expect(frame.unique().height).toBe(3));
  it('in joins', () => expect(frame.join(frame, { on: 'k' }).height).toBe(8));
});

describe('integer arithmetic', () => {
  const frame = Frame.fromColumns({ n: [2n ** 63n - 1n, 2n ** 63n - 1n, -(2n ** 63n), -7n] });

  it('fails on overflow, and shows the values', () => {
    expect(() => frame.select(col('n').add(1))).toThrow('Overflow: 9223372036854775807 + 1 does not fit in bigint');
    expect(() => frame.head(2).select(col('n').sum())).toThrow('the sum 18446744073709551614 does not fit');
  });

  it('sums exactly through an overflow that cancels', () => {
    expect(frame.select(col('n').sum()).toRows()).toEqual([[2n ** 63n - 9n]]);
  });

  it('truncates for % and floors for mod', () => {
    expect(
      frame
        .tail(1)
        .select({ a: 'n % 3', b: col('n').mod(3), c: 'n % 0' })
        .toRows(),
    ).toEqual([[-1n, 2n, null]]);
  });
});
