import { all, between, Frame, LabelError, Series, slice } from '../../../src/index.js';
import type { Section } from '../entry.js';
import { ofBoth } from '../of-both.js';

const series = Series.from([10, 20, 30], { index: ['a', 'b', 'c'] });
const frame = Frame.fromColumns({ p: [1, 2, 3], q: [4, 5, 6] }, { index: ['a', 'b', 'c'] });
const arrays = (...list: Series[]) => list.map((each) => each.toArray());

export default {
  title: 'Selecting',
  entries: [
    {
      from: { ...ofBoth(['loc']), 'static-frame Series': ['loc', '__getitem__'], ...ofBoth([], ['loc']) },
      call: 'series.loc(labels), frame.loc(rows, columns)',
      note: 'A single label gives a container too. `at` gives a value.',
      run: () => [
        arrays(series.loc(['c', 'a']), series.loc(series.gt(20))),
        frame.loc(between('b', 'c'), 'q').toRows(),
      ],
      gives: [
        [[30, 10], [30]],
        [[5], [6]],
      ],
    },
    {
      from: { ...ofBoth(['iloc'], ['iloc']), 'polars Series': ['gather'] },
      call: 'series.iloc(positions), frame.iloc(rows, columns)',
      run: () => [series.iloc([-1, 0]).toArray(), frame.iloc(slice(0, 2), 1).toRows()],
      gives: [
        [30, 10],
        [[4], [5]],
      ],
    },
    {
      from: { 'static-frame (module)': ['ILoc'] },
      call: 'frame.loc(slice(start, end), columns)',
      run: () => frame.loc(slice(-1), 'p').toRows(),
      gives: [[3]],
    },
    {
      from: { 'static-frame (module)': ['LocInvalid'] },
      call: 'LabelError',
      run: () =>
        Promise.resolve('z')
          .then((label) => series.loc(label))
          .catch((error) => error instanceof LabelError),
      gives: true,
    },
    {
      from: {
        'static-frame Frame': ['get', '__getitem__'],
        'pandas DataFrame': ['get'],
        'polars DataFrame': ['get_column'],
      },
      call: 'frame.get(column), frame.loc(all, columns)',
      run: () => [frame.get('q').toArray(), frame.get(0) ?? 'none', frame.loc(all, between('q')).columns],
      gives: [[4, 5, 6], 'none', ['q']],
    },
    {
      from: { 'data-forge ISeries': ['at'], ...ofBoth([], ['at', 'iat']) },
      call: 'series.at(label), series.iat(position)',
      note: 'An unknown label is an error, where `get` gives `undefined`.',
      run: () => [series.at('b'), series.iat(-1), frame.at('b', 'q'), frame.iat(0, 1)],
      gives: [20, 30, 5, 4],
    },
    {
      from: {
        ...ofBoth(['head', 'tail']),
        'data-forge ISeries': ['head', 'tail', 'take', 'skip'],
        ...ofBoth([], ['head', 'tail']),
        'polars Series': ['head', 'tail', 'slice'],
        'polars DataFrame': ['head', 'tail', 'slice'],
      },
      call: 'series.head(n), series.tail(n), series.slice(offset)',
      run: () => [arrays(series.head(-1), series.tail(1), series.slice(1)), frame.head(2).tail(1).toRows()],
      gives: [[[10, 20], [30], [20, 30]], [[2, 5]]],
    },
    {
      from: { 'data-forge ISeries': ['first', 'last'], 'polars Series': ['first', 'last'] },
      call: 'series.first(), series.last()',
      run: () => [series.first(), series.last()],
      gives: [10, 30],
    },
    {
      from: {
        ...ofBoth(['sample'], ['sample']),
        'polars Series': ['sample'],
        'polars DataFrame': ['sample'],
      },
      call: 'frame.sample(n, { seed })',
      note: 'For columns, select with `frame.columnIndex.sample(n)`.',
      run() {
        const [values, cells] = [
          series.sample(2, { seed: 1 }),
          frame.sample(2, { seed: 1 }).loc(all, frame.columnIndex.sample(1)),
        ];
        return [
          values.eq(series.loc(values.index)).toArray(),
          cells.eq(frame.loc(cells.index, cells.columns)).toRows(),
        ];
      },
      gives: [
        [true, true],
        [[true], [true]],
      ],
    },
    {
      from: { 'data-forge ISeries': ['between', 'startAt', 'endAt', 'after', 'before'], ...ofBoth([], ['truncate']) },
      call: 'series.loc(between(first, last, { closed }))',
      note: 'Either end may be null.',
      run: () =>
        arrays(
          series.loc(between('a', 'b')),
          series.loc(between('b')),
          series.loc(between(null, 'b')),
          series.loc(between('b', null, { closed: 'none' })),
          series.loc(between(null, 'b', { closed: 'none' })),
        ),
      gives: [[10, 20], [20, 30], [10, 20], [30], [10]],
    },
    {
      from: { 'data-forge ISeries': ['filter', 'where'], 'polars Series': ['filter'] },
      call: 'series.filter(series.map(test))',
      run: () => series.filter(series.map((value) => value !== 20)).toPairs(),
      gives: [
        ['a', 10],
        ['c', 30],
      ],
    },
    {
      from: { 'data-forge ISeries': ['takeWhile', 'takeUntil', 'skipWhile', 'skipUntil'] },
      call: 'series.takeWhile(test), series.dropWhile(test)',
      note: 'For "until", negate the test.',
      run: () =>
        arrays(
          series.takeWhile((value) => value !== 20),
          series.dropWhile(series.eq(20).not()),
        ),
      gives: [[10], [20, 30]],
    },
    {
      from: ofBoth(['drop', 'drop.loc', 'drop.iloc'], ['drop']),
      call: 'frame.dropLoc(rows, columns), frame.dropIloc(rows, columns)',
      run: () => [arrays(series.dropLoc('a'), series.dropIloc(slice(1))), frame.dropLoc([], 'p').dropIloc(0).toRows()],
      gives: [
        [[20, 30], [10]],
        [[5], [6]],
      ],
    },
    {
      from: ofBoth(['mask', 'mask.loc', 'mask.iloc']),
      call: 'frame.maskLoc(rows, columns), frame.maskIloc(rows, columns)',
      run: () => [
        arrays(series.maskLoc('b'), series.maskIloc(0)),
        frame.maskLoc(all, 'q').and(frame.maskIloc(0)).toColumns(),
      ],
      gives: [
        [
          [false, true, false],
          [true, false, false],
        ],
        { p: [false, false, false], q: [true, false, false] },
      ],
    },
    {
      from: ofBoth(['masked_array', 'masked_array.loc', 'masked_array.iloc']),
      call: 'frame.assignLoc(rows, columns, null)',
      note: 'Null is what hides a value.',
      run: () => [
        series.assignLoc('a', null).assignIloc(-1, null).toArray(),
        frame.assignLoc('a', 'p', null).assignIloc(-1, 1, null).toColumns(),
      ],
      gives: [[null, 20, null], { p: [null, 2, 3], q: [4, 5, null] }],
    },
    {
      from: { 'static-frame Frame': ['bloc'] },
      call: 'frame.cellsWhere(booleans)',
      run: () => frame.cellsWhere(frame.isBetween(3, 4)).toPairs(),
      gives: [
        [['a', 'q'], 4],
        [['c', 'p'], 3],
      ],
    },
    {
      from: { ...ofBoth(['assign', 'assign.loc', 'assign.iloc']), 'polars Series': ['scatter'] },
      call: 'frame.assignLoc(rows, columns, value), frame.assignIloc(rows, columns, value)',
      note: 'The value may be a function of the old ones. The result is a new container.',
      run: () => [
        series
          .assignLoc('a', 0)
          .assignIloc(slice(1), (old) => old.neg())
          .toArray(),
        frame.assignLoc(all, 'p', series.tail(1), { fillValue: 0 }).assignIloc(0, all, [8, 9]).toColumns(),
      ],
      gives: [[0, -20, -30], { p: [8, 0, 30], q: [9, 5, 6] }],
    },
    {
      from: {
        'static-frame Frame': ['assign.bloc'],
        ...ofBoth([], ['mask', 'where']),
        'polars Series': ['set', 'zip_with'],
      },
      call: 'frame.mask(booleans, value), frame.where(booleans, other)',
      run: () => [frame.mask(frame.gt(4), (old) => old.neg()).toColumns(), series.where(series.gt(10), 0).toArray()],
      gives: [{ p: [1, 2, 3], q: [4, -5, -6] }, [0, 20, 30]],
    },
    {
      from: {
        ...ofBoth(['insert_before', 'insert_after']),
        'pandas DataFrame': ['insert'],
        'polars DataFrame': ['insert_column'],
      },
      call: "frame.insertBefore(label, other, { axis: 'columns' }), series.insertAfter(label, other)",
      run() {
        const [one, columns] = [Series.from([0], { index: ['n'] }), { axis: 'columns' } as const];
        return [
          arrays(series.insertBefore('b', one), series.insertAfter('b', one)),
          frame.insertBefore('q', series.alias('r'), columns).insertAfter('q', series.alias('s'), columns).toRows()[0],
        ];
      },
      gives: [
        [
          [10, 0, 20, 30],
          [10, 20, 0, 30],
        ],
        [1, 10, 4, 10],
      ],
    },
  ],
} satisfies Section;
