import { describe, expect, test } from 'vitest';
import { Frame, Index, IndexHierarchy, LabelError, LimitError, len, Series } from '../../src/index.js';

const whole = (frame: Frame) => [frame.index.toArray(), frame.columnIndex.toArray(), frame.toRows()];

const sales = Frame.fromRows(
  [
    ['Oslo', 2024, 5, 1.5],
    ['Lima', 2023, 7, 2.5],
    ['Oslo', 2023, 1, null],
    ['Oslo', 2024, 3, 4.5],
  ],
  { columns: ['city', 'year', 'units', 'price'] },
);
const keys = { index: 'city', columns: 'year' } as const;

// biome-ignore format: grids read best as they are laid out.
describe('pivot', () => {
  test('sorts its keys, and leaves empty cells null whatever the aggregate', () => {
    const wide = sales.pivot({ ...keys, values: 'units', agg: 'sum' });
    expect(whole(wide)).toEqual([['Lima', 'Oslo'], [2023, 2024], [[7, null], [1, 8]]]);
    expect([wide.index.name, wide.columnIndex.name, wide.schema]).toEqual(['city', 'year', { 2023: 'int64', 2024: 'int64' }]);
  });

  test('several values and aggregates are inner levels of the columns', () => {
    const wide = sales.pivot({ ...keys, agg: { top: 'max', n: (v) => v.count() } });
    expect(wide.columnIndex.toArray().slice(0, 5)).toEqual([
      [2023, 'units', 'top'], [2023, 'units', 'n'], [2023, 'price', 'top'], [2023, 'price', 'n'], [2024, 'units', 'top'],
    ]);
    expect(wide.toRows()).toEqual([[7, 1, 2.5, 1, null, null, null, null], [1, 1, null, 0, 5, 2, 4.5, 2]]);
  });

  test('several keys make a hierarchy, and none for the columns only groups', () => {
    expect(whole(sales.pivot({ index: ['year', 'city'], values: 'units', agg: ['len', 'mean'] }))).toEqual([
      [[2023, 'Lima'], [2023, 'Oslo'], [2024, 'Oslo']], ['len', 'mean'], [[1, 7], [1, 1], [2, 4]],
    ]);
  });

  test('a key may be a label or a value too, and the rows keep their labels by default', () => {
    const labelled = sales.setIndex('city', { unique: false });
    expect(labelled.pivot({ columns: 'year', values: 'year', agg: len() }).toRows()).toEqual([[1, null], [1, 2]]);
    expect(sales.select('year', 'city').pivot({ ...keys, agg: 'len' }).toRows()).toEqual([[1, null], [1, 2]]);
  });

  test('fillValue fills empty cells, and not nulls', () => {
    expect(sales.head(3).pivot({ ...keys, values: 'price', fillValue: 0 }).toRows()).toEqual([[2.5, 0], [null, 1.5]]);
    expect(() => sales.head(3).pivot({ ...keys, values: 'price', fillValue: 'x' })).toThrow(/'price' of float64 cannot take values of string/);
  });

  test('zeros, NaNs and nulls are one key each, and any name is safe', () => {
    const odd = Frame.fromColumns({ k: [null, NaN, 0, -0, NaN], c: Array(5).fill('__proto__'), v: [1, 2, 4, 8, 16] });
    const wide = odd.pivot({ index: 'k', columns: 'c', values: 'v', agg: 'sum' });
    expect(whole(wide)).toEqual([[0, NaN, null], ['__proto__'], [[12], [18], [1]]]);
  });

  test('no rows give an empty frame', () => {
    expect(whole(sales.head(0).pivot({ ...keys, values: 'units', agg: 'sum' }))).toEqual([[], [], []]);
  });

  test.each([[600, 450], [270_000, 2]])('puts every value of %i by %i in its place', (height, width) => {
    const v = Int32Array.from({ length: height * width - 1 }, (_, i) => height * width - 1 - i);
    const long = Frame.fromColumns({ r: v.map((i) => i / width), c: v.map((i) => i % width), v });
    const cells = long.pivot({ index: 'r', columns: 'c', values: 'v' }).cells().toArray();
    expect(cells.length).toBe(height * width);
    expect(cells.findIndex((cell, i) => cell !== (i || null))).toBe(-1);
  });

  test('says what is wrong', () => {
    expect(() => sales.pivot({ ...keys, values: 'units' })).toThrow(
      new LabelError("pivot: rows 0 and 3 both belong in the cell for ['Oslo', 2024]. Say how to combine them, as with { agg: 'sum' }."),
    );
    expect(() => sales.pivot({ ...keys, agg: 'meant' })).toThrow(/no aggregate 'meant'.*'mean'/);
    expect(() => sales.pivot({ ...keys, agg: (() => 1) as never })).toThrow(/an aggregate must be a name such as 'sum'/);
    expect(() => sales.pivot({ columns: 'year' })).toThrow(/needs a key to label the rows/);
    // @ts-expect-error: the compiler knows the columns too.
    expect(() => sales.pivot({ index: 'ctiy', columns: 'year' })).toThrow(/pivot: .*'ctiy'.*'city'/);
    const ids = Int32Array.from({ length: 50_000 }, (_, i) => i);
    expect(() => Frame.fromColumns({ a: ids, b: ids, v: ids }).pivot({ index: 'a', columns: 'b' })).toThrow(LimitError);
  });
});

// biome-ignore format: grids read best as they are laid out.
describe('transpose', () => {
  test('swaps the labels, and finds a dtype for all the values', () => {
    const turned = Frame.fromColumns({ a: [1, 2], b: [0.5, null] }, { index: ['x', 'y'], name: 'n' }).transpose();
    expect(whole(turned)).toEqual([['a', 'b'], ['x', 'y'], [[1, 2], [0.5, null]]]);
    expect([turned.name, turned.schema]).toEqual(['n', { x: 'float64', y: 'float64' }]);
  });

  test('keeps values of different kinds as they are', () => {
    expect(sales.transpose().schema[0]).toBe('object');
    expect(sales.transpose().transpose().toRecords()).toEqual(sales.toRecords());
  });

  test('default labels stay with their columns', () => {
    expect(sales.transpose().loc(['year'], [3, 1]).columnIndex.toArray()).toEqual([3, 1]);
  });

  test('works with no rows, and with very many', () => {
    expect(whole(sales.head(0).transpose())).toEqual([sales.columns, [], [[], [], [], []]]);
    expect(sales.head(0).transpose().transpose().columns).toEqual(sales.columns);
    const values = Array.from({ length: 10_000 }, (_, i) => `s${i}`);
    expect(Frame.fromColumns({ values }).transpose().transpose().toColumns()).toEqual({ values });
  });
});

// biome-ignore format: grids read best as they are laid out.
describe('stack and unstack', () => {
  const columnIndex = IndexHierarchy.fromTuples([['n', 'q'], ['n', 'p'], ['s', 'p']], { names: ['what', 'when'] });
  const wide = Frame.fromRows([[1, 2, 'u'], [3, null, 'v']], { index: ['y', 'x'], columnIndex });

  test('each remaining column keeps a dtype of its own', () => {
    expect(whole(wide.stack())).toEqual([
      [['y', 'q'], ['y', 'p'], ['x', 'q'], ['x', 'p']], ['n', 's'], [[1, null], [2, 'u'], [3, null], [null, 'v']],
    ]);
    expect(wide.stack().schema).toEqual({ n: 'int64', s: 'string' });
    expect(wide.stack().index.names).toEqual([undefined, 'when']);
  });

  test('any levels can move', () => {
    expect(whole(wide.head(1).stack({ level: 'what' }))).toEqual([[['y', 'n'], ['y', 's']], ['q', 'p'], [[1, 2], [null, 'u']]]);
    expect(wide.stack({ level: [1, 0] }).at(['x', 'p', 's'], 'value')).toBe('v');
    expect(whole(wide.stack().select('n').unstack({ level: 0 }))).toEqual([['q', 'p'], [['n', 'y'], ['n', 'x']], [[1, 3], [2, null]]]);
  });

  test('a series unstacks to plain columns', () => {
    const series = Series.from([1, 2, 3], { index: [['b', 2], ['a', 1], ['b', 1]] });
    expect(whole(series.unstack({ fillValue: 0 }))).toEqual([['b', 'a'], [2, 1], [[1, 3], [0, 2]]]);
  });

  test('says what is wrong', () => {
    expect(() => wide.unstack()).toThrow(/the rows must keep a level/);
    expect(() => wide.stack({ level: 'wen' })).toThrow(/stack: there is no level 'wen'.*'when'/);
    expect(() => sales.setIndex('city', 'year', { unique: false }).unstack()).toThrow(/label \['Oslo', 2024\] is at both position 0 and position 3/);
  });
});

// biome-ignore format: grids read best as they are laid out.
describe('labels and values change places', () => {
  test('setIndex can append, and resetIndex can take some levels, also lazily', async () => {
    const deep = sales.head(3).lazy().setIndex('city', { unique: false }).setIndex('year', { append: true });
    expect((await deep.collect()).index.toArray()).toEqual([['Oslo', 2024], ['Lima', 2023], ['Oslo', 2023]]);
    expect(whole(await deep.resetIndex({ level: -1 }).head(1).collect())).toEqual([['Oslo'], ['year', 'units', 'price'], [[2024, 5, 1.5]]]);
    expect((await deep.resetIndex({ level: 'city', drop: true }).collect()).index.toArray()).toEqual([2024, 2023, 2023]);
    await expect(deep.resetIndex({ level: 2 }).collect()).rejects.toThrow(/resetIndex: there is no level 2/);
  });

  test('unnest keeps the labels', () => {
    expect(whole(Series.from([{ a: 1 }], { index: ['x'] }).toFrame().unnest())).toEqual([['x'], ['a'], [[1]]]);
  });

  test('rows become the labels of the columns, and back', () => {
    const sheet = Frame.fromRows([['a', 'a'], ['p', 'q'], ['1', '2']], { index: ['top', 'sub', 'x'] });
    const headed = sheet.setColumnIndex(['top', 'sub']);
    expect(whole(headed)).toEqual([['x'], [['a', 'p'], ['a', 'q']], [['1', '2']]]);
    expect(whole(headed.resetColumnIndex())).toEqual([['top', 'sub', 'x'], [0, 1], sheet.toRows()]);
    expect(whole(headed.resetColumnIndex({ level: 'top' }))).toEqual([['top', 'x'], ['p', 'q'], [['a', 'a'], ['1', '2']]]);
    expect(() => sheet.setColumnIndex('top')).toThrow(/setColumnIndex: label 'a' is at both/);
  });

  test('columns take their names from their new labels', () => {
    const nested = sales.addLevel('s', { axis: 'columns' });
    expect(nested.columns[0]).toBe('s_city');
    expect(nested.dropLevel(0, { axis: 'columns' }).toRecords()).toEqual(sales.toRecords());
    expect(() => Series.from([1]).relabel(['a'], { axis: 'columns' as 'rows' })).toThrow(/'axis' must be one of 'rows'/);
  });

  test('sortIndex keeps even default labels with their values', () => {
    expect(Series.from(['a', 'b']).sortIndex({ descending: true }).toPairs()).toEqual([[1, 'b'], [0, 'a']]);
    const index = Index.from(['b', null, 'a', 'b'], { unique: false });
    expect(Series.from([1, 2, 3, 4], { index }).sortIndex().toArray()).toEqual([3, 1, 4, 2]);
  });

  test('roll and shift work on both axes, and on nothing', () => {
    const frame = Frame.fromColumns({ a: [1, 2], b: ['x', 'y'] });
    expect(frame.roll(-3, { axis: 'columns' }).toColumns()).toEqual({ a: ['x', 'y'], b: [1, 2] });
    expect(frame.shift(-1, { axis: 'columns' }).toColumns()).toEqual({ a: ['x', 'y'], b: [null, null] });
    expect(frame.shift().toRows()).toEqual([[null, null], [1, 'x']]);
    expect(frame.head(0).roll(1).shift(1).height).toBe(0);
  });
});
