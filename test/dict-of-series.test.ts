import { execFile } from 'node:child_process';
import { inspect, promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { all, between, DictOfSeries, Frame, Index, LabelError, levels, readCsv, Series } from '../src/index.js';
import { root } from './support/data.js';
import { countingFrom, rowsOf, spelt, staggered } from './support/ragged.js';

const dict = DictOfSeries.from({ x: countingFrom(0, [1, null, 3]), y: countingFrom(2, [10, 20]) });
const other = DictOfSeries.from({ x: countingFrom(1, [5, null, 7]), z: countingFrom(0, [9]) });
const days = (...labels: string[]) => Index.from(labels, { dtype: 'date' });
const dated = DictOfSeries.from({
  wind: Series.from([3, 5], { index: days('2024-01-31', '2024-02-01') }),
  rain: Series.from([0.5], { index: days('2024-03-01') }),
  snow: [],
});

describe('making', () => {
  test('takes a Map, pairs and any name', () => {
    const made = DictOfSeries.from(new Map([['__proto__', [1]]])).withColumns([['', Index.from([7])]]);
    expect(spelt(made)).toBe('__proto__ 0:1 | 7:7');
    expect(Object.keys(made.toColumns())).toEqual(['__proto__', '']);
    expect(Object.keys([...made.rowEntries().values()][0])).toEqual(['__proto__']);
    expect(made.toFrame().columns).toEqual(['__proto__', '']);
  });

  test('default labels outlast a selection', () => {
    const plain = DictOfSeries.from({ a: [5, 6, 7] });
    expect(spelt(plain.aloc(plain.gt(5)).tail(1))).toBe('a 2:7');
    expect(spelt(plain.aloc(Series.from([false, true])))).toBe('a 1:6');
  });

  test('keeps its notes to itself', () => {
    const attrs = { site: 'north' };
    const noted = DictOfSeries.from(dict, { attrs });
    attrs.site = 'south';
    expect(noted.add(1).aloc(2).attrs).toEqual({ site: 'north' });
  });

  test.each<[() => unknown, string]>([
    [() => DictOfSeries.from(5 as never), 'must be series by name, such as { wind: series }, or a frame, not 5'],
    [() => DictOfSeries.from({ a: 5 } as never), "not 5. (In the series 'a'.)"],
    [() => DictOfSeries.from({ a_x: [1], a: dict.toFrame() }), "two series would be named 'a_x'"],
    [() => DictOfSeries.from({}, { indexType: 'int' as never }), "'indexType' must be one of 'integer'"],
    [() => dict.select('xx'), "select: there is no series 'xx'"],
    [() => dict.rename({ x: 'y' }), "two series would be named 'y'"],
    [() => dict.loc([2, 3]), "loc: there is no label 3. (In the series 'x'.)"],
    [() => dict.at(0, 'y'), "at: there is no label 0. (In the series 'y'.)"],
    [() => dict.iloc(2), "there is no position 2: there are only 2. (In the series 'y'.)"],
    [() => dict.loc(other), "a mask must hold booleans, but 'x' is int64"],
    [() => dict.assignLoc(2, all, [1, 2, 3]), 'the values for each series must have the shape [2], but has [3]'],
    [
      () => dict.assignAloc(2, all, 'text'),
      "of int64 cannot take values of string. Use cast() first. (In the series 'x'.)",
    ],
    [() => dict.where(dict), 'the condition must hold booleans, not int64'],
    [() => dict.sub(dict.mean()), "To match it to the names, pass { axis: 'columns' }"],
    [() => dict.indexOf('some' as never), "must be one of 'union'"],
    [() => dict.toFrame({ how: 'left' as never }), "'how' must be one of 'outer'"],
    [() => dict.reduceColumns(() => 1 as never), 'what the function gives must be a series of 1 values'],
    [() => dict.combineFirst([1] as never), 'must be a DictOfSeries or a frame'],
  ])('bad input %#', (call, message) => expect(call).toThrow(message));
});

describe('index types', () => {
  const labelled = (...index: unknown[]) => ({ z: Series.fromValue(0, index) });

  test('the narrowest is inferred, once there are rows', () => {
    const dicts = [dict, dated, DictOfSeries.from({ a: [1], ...labelled(0.5) }), DictOfSeries.from({ a: [] })];
    expect(dicts.map(({ indexType }) => indexType)).toEqual(['integer', 'datetime', 'number', undefined]);
    expect(dicts[3].withColumns(labelled('p')).indexType).toBe('string');
    expect(DictOfSeries.from({ a: [1], ...labelled('p') }).indexType).toBe('any');
  });

  test('a safe cast loses nothing', () => {
    const whole = Series.from([0], { index: Index.from([4], { dtype: 'float64' }) });
    const warnings: string[] = [];
    const added = dict.withOptions({ onWarning: (message) => warnings.push(message) }).withColumns({ whole });
    expect(added.get('whole').index.dtype).toBe('int64');
    expect(warnings).toEqual(["withColumns: the labels of 'whole' were cast from float64 to int64."]);
    expect(dated.withColumns(labelled('2024-05-01')).at(new Date('2024-05-01'), 'z')).toBe(0);
    expect(() => dict.withColumns(labelled(1.25))).toThrow(/'integer', but these labels are float64.*'force'.*'z'/);
    expect(() => dict.withColumns(labelled('1'))).toThrow(LabelError);
    expect(() => dated.withColumns({ z: [1] })).toThrow(LabelError);
    expect(() => dict.withOptions({ castPolicy: 'never' }).withColumns({ whole })).toThrow('Cast them first');
  });

  test('a forced cast may not make labels repeat', () => {
    const forced = dict.withOptions({ castPolicy: 'force' });
    expect(rowsOf(forced.withColumns(labelled(1.25, 7.25)).get('z'))).toBe('1:0 7:0');
    expect(forced.withOptions({ indexType: 'string' }).indexOf().toArray()).toEqual(['0', '1', '2', '3']);
    expect(() => forced.withColumns(labelled(1.1, 1.2))).toThrow('label 1 is at both');
  });
});

describe('selecting', () => {
  test('dates, by period and by range, beside a series with no rows', () => {
    expect(spelt(dated.aloc('2024-02'))).toBe('wind 2024-02-01:5 | rain | snow');
    expect(spelt(dated.aloc(['2024-03', '2030', 7]))).toBe('wind | rain 2024-03-01:0.5 | snow');
    expect(spelt(dated.loc(between('2024-02', null)))).toBe('wind 2024-02-01:5 | rain 2024-03-01:0.5 | snow');
    expect(dated.aloc(dated.indexOf()).equals(dated)).toBe(true);
  });

  test('in a hierarchy, a flat array in a list is a label', () => {
    const deep = DictOfSeries.from({
      a: Series.from([1, 2], {
        index: [
          ['p', 1],
          ['q', 1],
        ],
      }),
      b: Series.from([3], { index: [['q', 2]] }),
    });
    expect(
      spelt(
        deep.aloc([
          ['q', 1],
          ['q', 2],
        ]),
      ),
    ).toBe('a q,1:2 | b q,2:3');
    expect(spelt(deep.aloc([[['p', 1]], []]))).toBe('a p,1:1 | b');
    expect(spelt(deep.aloc(levels(all, [2, 9])))).toBe('a | b q,2:3');
    expect(DictOfSeries.fromLong(deep.toLong()).equals(deep)).toBe(true);
  });

  test('repeated labels are selected together, and named where they cannot be', () => {
    const twice = dict.withColumns({ y: Series.from([1, 2], { index: Index.from([2, 2], { unique: false }) }) });
    expect(spelt(twice.aloc([2, 2]))).toBe('x 2:3 | y 2:1 2:2');
    expect(spelt(twice.aloc(twice.gt(1)))).toBe('x 2:3 | y 2:2');
    expect(spelt(twice.mask(twice.gt(1), 0))).toBe('x 0:1 1:null 2:0 | y 2:1 2:0');
    expect(twice.indexOf('uniques').toArray()).toEqual([0, 1]);
    expect(() => twice.toFrame()).toThrow(/label 2 is at both.*In the series 'y'/);
  });
});

describe('assigning', () => {
  test.each<[string, DictOfSeries, string]>([
    ['a value for each series', dict.assignLoc(2, all, [0, 0.5]), 'x 0:1 1:null 2:0 | y 2:0.5 3:20'],
    ['arrays for each series', dict.assignIloc([1, 0], all, [[7, 8], 9]), 'x 0:8 1:7 2:3 | y 2:9 3:9'],
    [
      'an array down each series',
      dict.assignAloc(
        [
          [0, 1],
          [3, 2],
        ],
        all,
        [7, 8],
      ),
      'x 0:7 1:8 2:3 | y 2:8 3:7',
    ],
    ['a series, by label', dict.assignAloc([1, 2, 3], all, other.get('x')), 'x 0:1 1:5 2:null | y 2:null 3:7'],
    ['a table, by name', dict.assignLoc(all, all, other, { fillValue: 0 }), 'x 0:0 1:5 2:null | y 2:0 3:0'],
    ['only the series of a table', dict.assignAloc(all, all, other), 'x 0:null 1:5 2:null | y 2:10 3:20'],
    ['a function', dict.assignLoc(dict.gt(2), all, (old) => old.neg()), 'x 0:1 1:null 2:-3 | y 2:-10 3:-20'],
    ['where', dict.where(other.get('x').gt(0), other), 'x 0:null 1:null 2:null | y 2:null 3:20'],
    ['mask', dict.mask((own) => own.select('x').isNull(), 0), 'x 0:1 1:0 2:3 | y 2:10 3:20'],
    ['mask, by name', dict.mask(dict.gt(2), dict.min(), { axis: 'columns' }), 'x 0:1 1:null 2:1 | y 2:10 3:10'],
  ])('%s', (_, result, expected) => expect(spelt(result)).toBe(expected));

  test('shares what it leaves alone', () => expect(dict.assignLoc(0, 'x', 5).get('y')).toBe(dict.get('y')));
});

describe('computing', () => {
  test.each<[string, DictOfSeries, string]>([
    ['by name and label', dict.add(other), 'x 0:null 1:null 2:null 3:null | y 2:null 3:null | z 0:null'],
    ['fillValue is for no row', dict.add(other, { fillValue: 0 }), 'x 0:1 1:null 2:null 3:7 | y 2:10 3:20 | z 0:9'],
    ['reflected', dict.sub(1, { reflected: true }), 'x 0:0 1:null 2:-2 | y 2:-9 3:-19'],
    ['a value for each name', dict.sub(dict.mean(), { axis: 'columns' }), 'x 0:-1 1:null 2:1 | y 2:-5 3:5'],
    ['fillNull adds no rows', dict.fillNull(0), 'x 0:1 1:0 2:3 | y 2:10 3:20'],
    ['windows', dict.cumSum().shift(1), 'x 0:null 1:1 2:null | y 2:null 3:10'],
    ['accessors', dict.cast('string').str.padStart(2, '0'), 'x 0:01 1:null 2:03 | y 2:10 3:20'],
    ['map', dict.map((value) => (value > 5 ? 'big' : value)), 'x 0:1 1:null 2:3 | y 2:big 3:big'],
    ['filter', dict.filter(dict.gt(1)), 'x 2:3 | y 2:10 3:20'],
    ['sort', dict.sort({ descending: true }), 'x 2:3 0:1 1:null | y 3:20 2:10'],
    ['reindex', dict.reindex([1, 3], { fillValue: 0 }), 'x 1:null 3:0 | y 1:0 3:20'],
    ['combineFirst', dict.combineFirst(other), 'x 0:1 1:5 2:3 3:7 | y 2:10 3:20 | z 0:9'],
    ['keepNulls', dict.combineFirst(other, { keepNulls: true }), 'x 0:1 1:null 2:3 3:7 | y 2:10 3:20 | z 0:9'],
    ['update', dict.update(other), 'x 0:1 1:5 2:null 3:7 | y 2:10 3:20 | z 0:9'],
  ])('%s', (_, result, expected) => expect(spelt(result)).toBe(expected));

  test('aggregates see nulls, and no padding', () => {
    expect(rowsOf(dict.nullCount())).toBe('x:1 y:0');
    expect(rowsOf(dict.nullCount({ axis: 'columns' }))).toBe('0:0 1:1 2:0 3:0');
    expect(rowsOf(dict.select('y', 'x').max({ axis: 'columns' }))).toBe('0:1 1:null 2:10 3:20');
    expect(rowsOf(dict.quantile(0.5, { interpolation: 'linear' }))).toBe('x:2 y:15');
    expect(rowsOf(dict.cast('string').str.join('+'))).toBe('x:1+3 y:10+20');
    expect(rowsOf(dated.sum({ axis: 'columns' }))).toBe('2024-01-31:3 2024-02-01:5 2024-03-01:0.5');
    expect(rowsOf(dated.mul(2).count())).toBe('wind:2 rain:1 snow:0');
  });

  test('reduceColumns', () => {
    const add = (sofar: Series<number | null>, next: Series<number | null>) => sofar.add(next);
    const three = dict.withColumns({ w: other.get('x') });
    expect(rowsOf(three.reduceColumns(add))).toBe('0:1 1:null 2:null 3:27');
    expect(rowsOf(three.reduceColumns(add, { skipNulls: true }))).toBe('0:1 1:5 2:13 3:27');
    expect(rowsOf(dict.reduceColumns(add, { initial: 'y' }))).toBe('2:13 3:20');
    expect(rowsOf(dict.reduceColumns(add, { initial: Series.fromValue(100, [9, 2]) }))).toBe('9:100 2:113');
  });

  test.each([DictOfSeries.from(), dict.head(0)])('with no rows', (empty: DictOfSeries) => {
    const lengths = [
      empty.indexOf('shared').length,
      empty.toFrame().height,
      empty.toLong().height,
      empty.sum({ axis: 'columns' }).length,
      empty.reduceColumns((sofar) => sofar).length,
      empty.where(empty.isNull()).aloc([1]).size,
      DictOfSeries.fromLong(empty.toLong()).width,
      [...empty.rowEntries()].length,
    ];
    expect(lengths).toEqual(lengths.map(() => 0));
    expect(empty.sum().length).toBe(empty.width);
    expect(empty.toString({ layout: 'aligned' })).toContain('0 values');
  });

  test('10,000 series that share no label', () => {
    const index = Int32Array.from({ length: 10_000 }, (_, row) => row);
    const wide = DictOfSeries.fromLong(Frame.fromColumns({ index, variable: index, value: index }));
    expect([wide.width, wide.indexOf('uniques').length, wide.toLong().height]).toEqual([10_000, 10_000, 10_000]);
    expect(wide.sum({ axis: 'columns' }).at(9_999)).toBe(9_999);
  });
});

describe('converting', () => {
  test('a record has no key where there is no row', () => {
    expect([...dict.rowEntries()]).toStrictEqual([
      [0, { x: 1 }],
      [1, { x: null }],
      [2, { x: 3, y: 10 }],
      [3, { y: 20 }],
    ]);
    expect(JSON.stringify(dict)).toBe('{"x":[[0,1],[1,null],[2,3]],"y":[[2,10],[3,20]]}');
  });

  test('CSV', async () => {
    const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
    expect(text(await dict.writeCsv({ delimiter: ';' }))).toBe('index;x;y\n0;1;\n1;;\n2;3;10\n3;;20\n');
    const long = await dict.writeCsv({ layout: 'long' });
    expect(text(long)).toBe('index,variable,value\n0,x,1\n1,x,\n2,x,3\n2,y,10\n3,y,20\n');
    expect(DictOfSeries.fromLong(await readCsv(long)).equals(dict)).toBe(true);
  });

  test('from a long frame', () => {
    const long = Frame.fromColumns({ t: [1, 1, 2], id: ['q', 'p', 'q'], v: [7, 8, 9], note: ['', null, ''] });
    const names = { columns: 'id', values: 'v' };
    expect(spelt(DictOfSeries.fromLong(long, { index: 't', ...names }))).toBe('q 1:7 2:9 | p 1:8');
    expect(spelt(DictOfSeries.fromLong(long.setIndex('t', { unique: false }), names))).toBe('q 1:7 2:9 | p 1:8');
    expect(spelt(DictOfSeries.fromLong(long, { index: 'note', ...names, unique: false }))).toBe('q :7 :9 | p null:8');
    expect(() => DictOfSeries.fromLong(long, { index: 'note', ...names })).toThrow(/unique: false.*series 'q'/);
    expect(() => DictOfSeries.fromLong(long, { columns: 'note', values: 'v' })).toThrow("'note' has a null");
    expect(() => DictOfSeries.fromLong(long)).toThrow("there is no column 'variable'");
  });
});

describe('showing', () => {
  test('side by side', () => {
    expect(inspect(dict).split('\n')).toEqual([
      'DictOfSeries: 5 values in 2 columns',
      '┌───────╥───────┐ ┌───────╥───────┐',
      '│       ║     x │ │       ║     y │',
      '│ int64 ║ int64 │ │ int64 ║ int64 │',
      '├───────╫───────┤ ├───────╫───────┤',
      '│     0 ║     1 │ │     2 ║    10 │',
      '│     1 ║  null │ │     3 ║    20 │',
      '│     2 ║     3 │ └───────╨───────┘',
      '└───────╨───────┘',
    ]);
    expect(staggered().toString({ maxWidth: 50 }).split('\n')[1]).toMatch(/^(┌\S+┐ ){2}… 2 more$/);
  });

  test('aligned, with blanks where there is no row', () => {
    const body = (text: string) =>
      text
        .split('\n')
        .slice(5, -1)
        .map((line) => line.replaceAll(' ', ''));
    expect(body(dict.toString({ layout: 'aligned' }))).toEqual(['│0║1││', '│1║null││', '│2║3│10│', '│3║│20│']);
    expect(body(staggered().toString({ layout: 'aligned', maxRows: 2 }))).toEqual([
      '│0║0││││',
      '│…║…│…│…│…│',
      '│15║│││9│',
    ]);
  });
});

test('the example of ragged sensors', async () => {
  const example = ['--import', 'tsx', 'examples/ragged-sensors.ts'];
  const { stdout } = await promisify(execFile)(process.execPath, example, { cwd: root });
  expect(stdout).toContain('Failed readings: [["roof",1],["cellar",0],["garden",1]]');
  expect(stdout).toContain('Means: [["roof",5.8],["cellar",11.25],["garden",6]]');
  expect(stdout).toContain('All three reported at: ["2024-03-01T06:30:00.000Z"]');
  expect(stdout).toContain('It holds 11 values, where a frame would need 24 cells.');
});
