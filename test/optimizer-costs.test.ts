/** The rules that go by statistics, on tables large enough for them to be asked. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { col, concat, Frame, type LazyFrame, len, scanParquet, sql } from '../src/index.js';
import { assertFrameEqual } from '../src/testing/index.js';

const numbers = <T>(length: number, valueAt: (i: number) => T) => Array.from({ length }, (_, i) => valueAt(i));

const ROWS = 20_000;
const sales = Frame.fromColumns({
  id: numbers(ROWS, (i) => i),
  shop: numbers(ROWS, (i) => i % 100),
  item: numbers(ROWS, (i) => (i * 7) % 1000),
  price: numbers(ROWS, (i) => (i % 97 === 0 ? null : (i * 31) % 503)),
}).lazy();
const shops = Frame.fromColumns({ shop: numbers(110, (i) => 109 - i), town: numbers(110, (i) => `t${i % 10}`) }).lazy();
const items = Frame.fromColumns({ item: numbers(1000, (i) => i), kind: numbers(1000, (i) => i % 50) }).lazy();
const query = (text: string) => sql(text, { tables: { sales, shops, items } });

const linesOf = async (frame: LazyFrame, pattern: RegExp) =>
  (await frame.profile()).split('\n').filter((line) => pattern.test(line));
const countIn = (line: string, pattern: RegExp) => Number(line.match(pattern)![1].replaceAll(',', ''));
const estimated = (line: string) => countIn(line, /~([\d,]+) row/);
const counted = (line: string) => countIn(line, /\(([\d,]+) rows?,/);

async function expectSameUnoptimized(frame: LazyFrame) {
  assertFrameEqual(await frame.collect(), await frame.collect({ optimize: false }));
}

describe('estimates', () => {
  test.each([
    ['FROM sales WHERE shop = 3', 200],
    ['FROM sales WHERE id >= 5000 AND id < 6000', 1000],
    ['FROM sales WHERE shop IN (1, 2) OR id < 2000', 2360],
    ['SELECT shop FROM sales GROUP BY shop', 100],
    ['FROM sales JOIN items USING (item) WHERE kind = 7', 400],
    ['FROM sales SEMI JOIN (FROM items WHERE kind < 5) USING (item)', 2000],
  ])('%s is within a factor of two, and a profile has the true count', async (text, rows) => {
    const [top] = await linesOf(query(text), /./);
    expect(counted(top)).toBe(rows);
    expect(Math.abs(Math.log2(estimated(top) / rows))).toBeLessThan(1);
    expect(estimated(await query(text).explain())).toBe(estimated(top));
  });
});

describe('join order', () => {
  test('60 tables in any order make no cross product', async () => {
    const frame = Frame.fromColumns({ a: numbers(10, (i) => i), b: numbers(10, (i) => (i + 1) % 10) });
    const from = numbers(60, (i) => `t AS t${(i * 7) % 60}`);
    const where = numbers(59, (i) => `t${i}.b = t${i + 1}.a`);
    const chain = sql(`SELECT t0.a, t59.a AS z FROM ${from} WHERE ${where.join(' AND ')} AND t0.a = 4`, {
      tables: { t: frame },
    });
    expect(await chain.explain()).not.toMatch(/cross/);
    expect((await chain.collect()).toRows()).toEqual([[4, (4 + 59) % 10]]);
  });

  test('a fluent chain is reordered, and keeps its order', async () => {
    const pairs = sales.select('shop', 'item').head(2000).join(sales.select('shop', 'id'), { on: 'shop' });
    const chain = pairs.join(items.filter('item = 7'), { on: 'item' });
    expect(Math.max(...(await linesOf(chain, /Join/)).map(counted))).toBe(2 * 200);
    await expectSameUnoptimized(chain);
  });

  test.each(['inner', 'left', 'semi', 'anti'] as const)('a %s join holds its smaller side, in order', async (how) => {
    const ids = Frame.fromColumns({ id: [19_000, null, 5, -1, 5] }).lazy();
    const joined = ids.join(sales, { on: 'id', how });
    expect(await joined.explain()).toMatch(/build: left/);
    await expectSameUnoptimized(joined);
  });

  test('a side that can fail is still spared by an empty one', async () => {
    const bad = Frame.fromColumns({ s: ['x'] })
      .lazy()
      .select({ id: 'CAST(s AS BIGINT)' });
    expect((await bad.join(sales.filter('id % 2 = 3'), { on: 'id' }).collect()).height).toBe(0);
  });

  test('an outer join becomes inner under a join on its columns', async () => {
    const text = 'FROM shops LEFT JOIN sales USING (shop) JOIN items ON sales.item = items.item';
    expect(await query(text).explain()).not.toMatch(/Join left/);
  });
});

describe('inferred filters', () => {
  test('cross equal keys from inside one side', async () => {
    const [scan] = await linesOf(shops.filter('shop < 3').join(sales, { on: 'shop', how: 'left' }), /Scan.*price/);
    expect(counted(scan)).toBe(600);
  });

  test('come out of an OR, with the key that its branches share', async () => {
    const plan = await query(`FROM sales s, items i
      WHERE (s.item = i.item AND kind = 1 AND shop = 2) OR (s.item = i.item AND kind = 3 AND shop = 4)`).explain();
    expect(plan).toMatch(/keys: .*item/);
    expect(plan).toMatch(/Scan.*filter: \(kind = 1 OR kind = 3\)/);
    expect(plan).toMatch(/Scan.*filter: \(shop = 2 OR shop = 4\)/);
  });
});

describe("a build side's keys", () => {
  const folder = mkdtempSync(join(tmpdir(), 'lazuli-keys-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  test('filter a scan below an aggregate', async () => {
    const joined = sales.groupBy('item').agg({ n: len() }).join(items.filter('kind = 7'), { on: 'item' });
    expect((await linesOf(joined, /Scan frame \| columns: item +~/)).map(counted)).toEqual([400]);
    await expectSameUnoptimized(joined);
  });

  test('filter a Parquet file', async () => {
    const path = join(folder, 'sales.parquet');
    await sales.sinkParquet(path, { rowGroupSize: 1000 });
    const joined = scanParquet(path).join(Frame.fromColumns({ id: [15_001, 3, null] }), { on: 'id', how: 'semi' });
    expect((await linesOf(joined, /Scan parquet/)).map(counted)[0]).toBeLessThan(10);
    expect((await joined.select('id').collect()).toRows()).toEqual([[3], [15_001]]);
  });

  test.each([
    'item * 4294967296 - 77',
    'item * -9007199254741 + 5',
    "DATE '1969-01-01' + item::INT",
    "'item ' || item",
    'item::DECIMAL(38, 0) * 100000000000000000000',
  ])('lose no row whose key is %s', async (key) => {
    const [many, few] = await Promise.all(
      [`SELECT id, ${key} AS k FROM sales`, `SELECT ${key} AS k FROM items WHERE kind = 7`].map((text) =>
        query(text).collect(),
      ),
    );
    const joined = many.lazy().join(few, { on: 'k' });
    expect(await joined.explain()).toMatch(/keys filter scans/);
    expect((await joined.collect()).height).toBe(400);
  });

  test('do not pass a limit', async () => {
    const joined = sales.sort('item').head(30).join(items.filter('kind = 1'), { on: 'item' });
    expect((await joined.collect()).height).toBe(10);
  });
});

describe('a subplan that is used twice', () => {
  test('runs once, with the columns of both uses', async () => {
    const both =
      query(`WITH t AS (SELECT shop, min(id) AS lo, max(id) AS hi, avg(id) AS unused FROM sales GROUP BY shop)
      SELECT a.lo, b.hi FROM t a JOIN t b ON a.shop = b.shop ORDER BY 1`);
    expect(await linesOf(both, /Aggregate/)).toEqual([expect.not.stringContaining('avg')]);
    expect((await both.collect()).toRows()).toEqual(numbers(100, (i) => [i, ROWS - 100 + i]));
  });

  test('calls back once for each row', async () => {
    let calls = 0;
    const mapped = items.select(col('item').map((item) => item + 0 * calls++, { dtype: 'int64' }));
    expect((await concat([mapped, mapped]).collect()).height).toBe(2000);
    expect(calls).toBe(1000);
  });

  test('is told from a near twin', async () => {
    const totals = (least: number) => sales.filter(`id >= ${least}`).select(len());
    expect((await concat([totals(1), totals(2), totals(1)]).collect()).toRows()).toEqual([
      [19_999],
      [19_998],
      [19_999],
    ]);
  });
});

describe('a filter on a rank', () => {
  test.each([
    'row_number() OVER (PARTITION BY shop ORDER BY price DESC) <= 2',
    'row_number() OVER (PARTITION BY shop ORDER BY price NULLS FIRST, id DESC) = 3',
    '3 > rank() OVER (PARTITION BY shop % 7 ORDER BY price / 2)',
    'row_number() OVER (ORDER BY price DESC) < 5',
  ])('ranks few rows: %s', async (test) => {
    const top = query(`FROM sales QUALIFY ${test}`);
    expect(counted((await linesOf(top, /Window.*top: /))[0])).toBeLessThan(ROWS / 5);
    await expectSameUnoptimized(top);
  });

  test('ranks few rows in a fluent query', async () => {
    const top = sales.filter(col('price').rank({ method: 'ordinal', descending: true }).over('shop').le(2));
    expect(await top.explain()).toMatch(/top: 2/);
    await expectSameUnoptimized(top);
  });
});
