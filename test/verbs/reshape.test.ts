/** Expected values are Polars'. */
import { describe, expect, it } from 'vitest';
import { ComputeError, col, Frame, len, list, SchemaError, selectors } from '../../src/index.js';
import { expectError } from '../surface/errors.js';
import { rowsHoweverRun } from './splits.js';

describe('explode', () => {
  const lists = Frame.fromColumns({ a: [[1, 2], [], null, [3]], k: [1, 2, 3, 4], b: [['x', null], [], null, ['z']] });

  it.each([
    [{}, [1, 1, 3, 4]],
    [{ emptyAsNull: true }, [1, 1, 2, 3, 4]],
    [{ keepNulls: false }, [1, 1, 4]],
  ])('treats empty and null lists as %j says', async (options, keys) => {
    expect((await rowsHoweverRun(lists.lazy().explode('a', options).select('k'))).flat()).toEqual(keys);
  });

  it('pairs the items of several lists, which keep their places', async () => {
    expect(await rowsHoweverRun(lists.lazy().explode(selectors.list()))).toEqual([
      [1, 1, 'x'],
      [2, 1, null],
      [null, 3, null],
      [3, 4, 'z'],
    ]);
  });

  it('takes one level off nested lists, and gives the entries of maps', () => {
    expect(
      Frame.fromColumns({ a: [[[1], null, []]] })
        .explode('a')
        .toColumns().a,
    ).toEqual([[1], null, []]);
    expect(
      Frame.fromColumns({ a: [new Map([['k', 1]])] })
        .explode('a')
        .toRows(),
    ).toEqual([[{ key: 'k', value: 1 }]]);
  });

  it('gives nulls where there are no items at all', () => {
    const none = Frame.fromColumns({ a: [[], null] }, { schema: { a: list('string') } });
    expect(none.explode('a', { emptyAsNull: true }).toRows()).toEqual([[null], [null]]);
  });

  it('cuts a long list into batches', async () => {
    const long = Frame.fromColumns({ a: [Array.from({ length: 200_000 }, (_, i) => i)], k: ['x'] });
    expect((await long.lazy().explode('a').slice(199_998).collect()).toRows()).toEqual([
      [199_998, 'x'],
      [199_999, 'x'],
    ]);
  });

  it('is passed by a filter on other columns, unless it guards that filter', async () => {
    expect(await lists.lazy().explode('a').filter('k > 1').explain()).toMatch(/Scan.*filter: k > 1/);
    const guarded = Frame.fromColumns({ s: ['7', 'n/a'], a: [[1], []] })
      .lazy()
      .explode('a');
    expect(await rowsHoweverRun(guarded.filter('CAST(s AS BIGINT) > 1'))).toEqual([['7', 1]]);
  });

  it('names what is wrong', () => {
    const uneven = (b: number[] | null) => () => Frame.fromColumns({ a: [[1], []], b: [[1], b] }).explode('a', 'b');
    expectError(uneven([2]), ComputeError, "'a' has length 0 where 'b' has length 1");
    expectError(uneven(null), ComputeError, "'a' has length 0 where 'b' is null");
    expectError(() => lists.explode('k'), SchemaError, "explode needs lists, but got column 'k' (int64)");
    expectError(() => lists.explode(), SchemaError, 'needs the name of a column');
  });
});

describe('unnest', () => {
  const nested = Frame.fromColumns({ p: [{ x: 1, k: { z: 'a' } }, null], k: [1, 2] });

  it('puts the fields where the struct was, and a null struct makes them null', async () => {
    const query = nested.lazy().rename({ k: 'n' }).unnest('p');
    expect(Object.keys(await query.schema())).toEqual(['x', 'k', 'n']);
    expect(await rowsHoweverRun(query)).toEqual([
      [1, { z: 'a' }, 1],
      [null, null, 2],
    ]);
  });

  it('takes all the structs by default, and can keep their names', () => {
    expect(nested.unnest({ separator: '.' }).unnest({ separator: '/' }).toColumns()).toEqual({
      'p.x': [1, null],
      'p.k/z': ['a', null],
      k: [1, 2],
    });
  });

  it('names what is wrong', () => {
    expectError(() => nested.unnest('p'), SchemaError, "two columns would be named 'k'", 'separator');
    expectError(() => nested.unnest('k'), SchemaError, "unnest needs structs, but got column 'k' (int64)");
  });
});

describe('unpivot', () => {
  const wide = Frame.fromColumns({ k: ['a', null], x: [1, null], y: [1.5, null], b: [true, null] });

  it('stacks the other columns one after another, in a dtype that holds them all', async () => {
    expect(await rowsHoweverRun(wide.lazy().unpivot({ index: 'k' }))).toEqual([
      ['a', 'x', 1],
      [null, 'x', null],
      ['a', 'y', 1.5],
      [null, 'y', null],
      ['a', 'b', 1],
      [null, 'b', null],
    ]);
    expect(wide.unpivot().toColumns().value).toEqual(['a', null, '1', null, '1.5', null, 'true', null]);
  });

  it('takes its columns first or as an option, and other names', () => {
    const names = { variableName: 'name', valueName: 'x' } as const;
    const expected = { name: ['y', 'y', 'x', 'x'], x: [1.5, null, 1, null] };
    expect(wide.unpivot(['y', 'x'], names).toColumns()).toEqual(expected);
    expect(wide.unpivot({ on: col('y', 'x'), ...names }).toColumns()).toEqual(expected);
  });

  it('gives no rows for no columns', () => {
    const none = wide.unpivot([], { index: 'k' });
    expect([none.height, none.schema]).toEqual([0, { k: 'string', variable: 'string', value: 'null' }]);
  });

  it('reads its input once, and only the rows and columns that it needs', async () => {
    const query = wide
      .lazy()
      .unpivot(selectors.numeric(), { index: ['k', 'b'] })
      .filter("k = 'a'")
      .select('value');
    expect((await query.explain()).match(/Scan.*(?= {2}~)/g)).toEqual([
      "Scan frame | columns: k, x, y | filter: k = 'a'",
    ]);
  });

  it('stacks 10,000 columns', () => {
    const frame = Frame.fromColumns(new Map(Array.from({ length: 10_000 }, (_, i) => [`c${i}`, [i]])));
    expect(frame.unpivot().select(col('variable').nUnique(), col('value').sum()).toRows()).toEqual([
      [10_000, 49_995_000],
    ]);
  });

  it('names what is wrong', () => {
    const mixed = Frame.fromColumns({ n: [1], day: [new Date(0)] });
    expectError(() => mixed.unpivot(), SchemaError, "cannot stack column 'day' (timestamp", 'under values of int64');
    expectError(() => wide.unpivot({ index: 'k', valueName: 'k' }), SchemaError, "two columns would be named 'k'");
  });
});

describe('the verbs on cells', () => {
  const frame = Frame.fromColumns({
    k: ['a', null, null],
    x: [1, 2, null],
    y: [Number.NaN, null, null],
    b: [true, null, null],
  });

  it('dropNulls drops on any null, or on all', () => {
    expect(frame.dropNulls().toColumns().x).toEqual([1]);
    expect(frame.dropNulls('x').height).toBe(2);
    expect(frame.dropNulls({ how: 'all' }).height).toBe(2);
    expect(frame.dropNulls(selectors.string(), 'y', { how: 'all' }).height).toBe(1);
    expect(frame.dropNulls([]).height).toBe(3);
  });

  it('fillNull fills the columns that a constant suits, or those that are named', () => {
    expect(frame.fillNull(0).toRows()[2]).toEqual([null, 0, 0, null]);
    expect(frame.fillNull(0.5).schema.x).toBe('float64');
    expect(frame.fillNull('z').fillNull(false).toRows()[2]).toEqual(['z', null, null, false]);
    expect(frame.fillNull({ k: 'z', y: col('x') }).toRows()[1]).toEqual(['z', 2, 2, null]);
    expectError(() => frame.fillNull(null as never), SchemaError, 'needs a value to fill with');
  });

  it('cast casts all the columns, or those that are named', () => {
    expect(frame.cast('string').toRows()[0]).toEqual(['a', '1', 'nan', 'true']);
    expect(frame.cast({ k: 'int8', b: 'int8' }, { strict: false }).toRows()[0]).toEqual([null, 1, Number.NaN, 1]);
    expectError(() => frame.cast({ k: 'int8' }), ComputeError, "'a'");
    expect(Frame.fromColumns({ kind: [0] }).cast({ kind: 'timestamp' }).schema).toEqual({ kind: 'timestamp' });
    expect(
      Frame.fromColumns({ kind: [[0]] })
        .cast(list('string'))
        .toRows(),
    ).toEqual([[['0']]]);
  });
});

it('reverse turns the rows round', async () => {
  const rows = Array.from({ length: 50 }, (_, i) => [i, `s${i}`]);
  const query = Frame.fromRows(rows, { columns: ['row', 's'] })
    .lazy()
    .reverse();
  expect(await rowsHoweverRun(query)).toEqual(rows.toReversed());
  expect(await rowsHoweverRun(query.select(len()))).toEqual([[50]]);
});
