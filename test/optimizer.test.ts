import { describe, expect, test } from 'vitest';
import { ComputeError, col, concat, decimal, Frame, len, lit } from '../src/index.js';

const frame = (columns, options?) => Frame.fromColumns(columns, options).lazy();

/** Checks the rows with the optimizer off and on, in one batch and in many. */
async function expectRows(query, rows: unknown[][]) {
  for (const optimize of [false, true]) {
    for (const batchSize of [undefined, 2]) {
      expect((await query.collect({ optimize, batchSize })).toRows(), `optimize: ${optimize}`).toEqual(rows);
    }
  }
}

const expectColumn = (query, values: unknown[]) =>
  expectRows(
    query,
    values.map((value) => [value]),
  );

describe('a rewrite keeps the result', () => {
  test('a filter does not pass a limit', async () => {
    await expectColumn(
      frame({ n: [8, 2, 6, 4] })
        .sort('n')
        .head(2)
        .filter('n > 2'),
      [4],
    );
    await expectColumn(
      frame({ n: [8, 2, 6, 4] })
        .head(2)
        .filter('n < 7'),
      [2],
    );
  });

  test('a name changes meaning', async () => {
    const query = frame({ k: ['p', 'p', 'q'] }).withColumns({ old: col('k'), k: lit('z') });
    await expectColumn(query.filter("k = 'z'").select('old'), ['p', 'p', 'q']);
    await expectColumn(query.filter("old = 'q'").select('k'), ['z']);
  });

  test('near twins are not shared', async () => {
    const query = frame({ v: [1, 4, 9] }).select({ a: '(v - 1) * (v - 1)', b: '(v - 2) * (v - 2)' });
    await expectRows(query, [
      [0, 1],
      [9, 4],
      [64, 49],
    ]);
  });

  test('pruning keeps the sides of a join apart', async () => {
    const query = frame({ id: [1], v: ['L'] })
      .join(frame({ id: [2], v: ['R'] }), { how: 'cross' })
      .select('v_right');
    await expectColumn(query, ['R']);
    expect((await query.collect()).columns).toEqual(['v_right']);
  });

  test('-0 and 0 are one key, yet a filter can tell them apart', async () => {
    const zeros = frame({ x: [0, -0] });
    await expectColumn(zeros.groupBy('x').agg({ n: len() }).filter('1 / x > 0').select('n'), [2]);
    await expectColumn(zeros.join(zeros, { on: 'x' }).filter('1 / x > 0'), [0, 0]);
  });

  test('groups that tie in a sort stay as first seen', async () => {
    const groups = frame({ k: ['c', 'a', 'b', 'a'] })
      .groupBy('k')
      .agg({ n: len() });
    await expectColumn(groups.sort('n').select('k'), ['c', 'b', 'a']);
  });

  test('a sort shows through first()', async () => {
    await expectColumn(
      frame({ n: [3, 1, 2] })
        .sort('n')
        .select(col('n').first()),
      [1],
    );
  });

  test('a filter on the padded side of an outer join', async () => {
    const joined = frame({ k: [1, 2, 3] }).join(frame({ k: [3, 1], v: [30, 10] }), { on: 'k', how: 'left' });
    await expectRows(joined.filter('v IS NULL'), [[2, null]]);
    await expectRows(joined.filter('v > 0'), [
      [1, 10],
      [3, 30],
    ]);
  });

  test('a slice passes row numbers', async () => {
    await expectRows(
      frame({ s: ['a', 'b', 'c', 'd'] })
        .withRowIndex('i')
        .slice(1, 2),
      [
        [1, 'b'],
        [2, 'c'],
      ],
    );
  });

  test('an aggregate of no rows', async () => {
    await expectRows(
      frame({ n: [1] })
        .filter('FALSE')
        .select(len(), col('n').max()),
      [[0, null]],
    );
  });
});

describe('a rewrite adds no error', () => {
  const t = frame({ id: [1, 2, 3], s: ['7', 'n/a', '40'] });
  const big = 'CAST(s AS BIGINT) > 10';

  test('the cast does fail by itself', async () => {
    await expect(t.filter(big).collect()).rejects.toThrow(ComputeError);
  });

  test('an earlier filter guards a cast across a join', async () => {
    const joined = t.filter("s <> 'n/a'").join(frame({ id: [1, 2, 3] }), { on: 'id' });
    await expectColumn(joined.filter(big).select('id'), [3]);
  });

  test('a join guards a cast', async () => {
    for (const how of ['inner', 'semi'] as const) {
      await expectColumn(
        t
          .join(frame({ id: [1, 3] }), { on: 'id', how })
          .filter(big)
          .select('id'),
        [3],
      );
    }
  });

  test('a guard that is null still guards, wherever the filters end up', async () => {
    const flagged = t.withColumns({ ok: 'CASE WHEN id <> 2 THEN TRUE END' });
    await expectColumn(flagged.filter('ok').filter(big).select('id'), [3]);
    await expectColumn(t.filter('nullif(id, 2) > 0').filter(big).select('id'), [3]);
    const pairs = t.join(frame({ zero: [0] }), { how: 'cross' });
    await expectColumn(pairs.filter('nullif(id, 2) > zero').filter(big).select('id'), [3]);
  });

  test('a branch guards what it shares with another', async () => {
    const query = t.select({ a: "if(s = 'n/a', 0, s::BIGINT)", b: 'if(id = 2, -1, s::BIGINT)' });
    await expectRows(query, [
      [7, 7],
      [0, -1],
      [40, 40],
    ]);
  });

  test('a constant that no row reaches', async () => {
    await expectColumn(t.select({ n: 'if(id > 0, id, 4000000000 * 4000000000)' }), [1, 2, 3]);
  });

  test.each([0, 100])('merged steps do not nest too deeply, beside %i other columns', async (width) => {
    let query = t.withColumns(Object.fromEntries(Array.from({ length: width }, (_, i) => [`c${i}`, 'id'])));
    query = query.withColumns({ n: 'id' });
    for (let i = 0; i < 200; i++) query = query.withColumns({ n: 'if(id = 1, 0, if(id = 2, 0, if(id = 4, 0, n)))' });
    await expectColumn(query.select('n'), [0, 0, 3]);
  });

  test('an equality that can fail, over a cross join', async () => {
    const numbers = frame({ n: [40, 4] });
    const pairs = t.join(numbers, { how: 'cross' });
    await expectColumn(pairs.filter("s <> 'n/a' AND s::BIGINT = n").select('id'), [3]);
    await expectColumn(pairs.filter('id + 1 = n').select('id'), [3]);
    await expectColumn(t.join(numbers.filter('n < 0'), { how: 'cross' }).filter('s::BIGINT = n'), []);
  });
});

describe('verbs that lower to other steps', () => {
  const t = frame({ k: ['a', 'b', 'a', 'c', 'b'], v: [1, 2, 3, 4, 5] });

  test.each([
    ['first', [1, 2, 4]],
    ['last', [3, 4, 5]],
    ['none', [4]],
  ] as const)('unique keeps the %s, in the order of the rows', async (keep, values) => {
    await expectColumn(t.unique({ subset: ['k'], keep }).select('v'), [...values]);
  });

  test('unique keeps the float that the row had', async () => {
    await expectColumn(frame({ x: [-0, 0, NaN, NaN, null, null] }).unique(), [-0, NaN, null]);
  });

  test('a full join merges its keys on request', async () => {
    const query = frame({ k: [1, 2] }).join(frame({ k: [3, 2] }), { on: 'k', how: 'full', coalesce: true });
    await expectColumn(query, [1, 2, 3]);
  });

  test('integers and decimals join by exact value', async () => {
    const prices = frame({ k: [1.5, 2] }).select(col('k').cast(decimal(4, 1)));
    await expectColumn(frame({ k: [1, 2, 15] }).join(prices, { on: 'k' }), [2]);
  });

  test('a diagonal concat widens and fills', async () => {
    const query = concat([frame({ a: [1] }), frame({ b: ['x'], a: [0.5] })], { how: 'diagonal' });
    await expectRows(query, [
      [1, null],
      [0.5, 'x'],
    ]);
  });

  test('steps on a wide frame each see the columns before them', async () => {
    let query = frame({ c0: [0, 10] });
    for (let i = 1; i <= 100; i++) query = query.withColumns({ [`c${i}`]: col(`c${i - 1}`).add(1) });
    query = query.rename({ c99: 'c100', c100: 'c99' }).withColumns({ c99: 'c99 * 2', d: 'c99 - c100' }).drop('c98');
    await expectRows(query.select('c99', 'c100', 'd'), [
      [200, 99, 1],
      [220, 109, 1],
    ]);
  });
});
