import { Frame, Series } from '../../../src/index.js';
import type { Section } from '../entry.js';
import { ofBoth } from '../of-both.js';

const series = Series.from([null, 0, 2, null, 4, null], { index: [...'abcdef'] });
const frame = Frame.fromColumns({ p: [null, 1, null], q: [2, 0, null], r: [3, 4, null] }, { index: ['x', 'y', 'z'] });

export default {
  title: 'Missing and falsy values',
  entries: [
    {
      from: ofBoth(['isna', 'notna'], ['isna', 'notna'], ['is_null', 'is_not_null']),
      call: 'x.isNull(), x.isNotNull()',
      note: 'NaN is not null. `fillNan(null)` makes it so.',
      run: () => [series.head(2).isNull().toArray(), frame.isNotNull().toRows()[0]],
      gives: [
        [true, false],
        [false, true, true],
      ],
    },
    {
      from: { 'static-frame (module)': ['isna_element'] },
      call: 'value === null',
      run: () => [series.at('a') === null, series.at('b') === null],
      gives: [true, false],
    },
    {
      from: ofBoth(['isfalsy', 'notfalsy']),
      call: 'x.isFalsy(), x.isFalsy().not()',
      run: () => [series.head(3).isFalsy().toArray(), frame.isFalsy().not().toRows()[1]],
      gives: [
        [true, true, false],
        [true, false, true],
      ],
    },
    {
      from: { ...ofBoth(['dropna'], ['dropna'], ['drop_nulls']), 'polars DataFrame': ['drop_nulls'] },
      call: 'x.dropNulls({ how, axis })',
      note: "Any null drops a row, unless `{ how: 'all' }`.",
      run: () => [
        series.dropNulls().index.toArray(),
        frame.dropNulls({ how: 'all' }).index.toArray(),
        frame.head(2).dropNulls({ axis: 'columns' }).columns,
      ],
      gives: [
        ['b', 'c', 'e'],
        ['x', 'y'],
        ['q', 'r'],
      ],
    },
    {
      from: ofBoth(['dropfalsy']),
      call: 'x.dropFalsy({ how, axis })',
      run: () => [
        series.dropFalsy().index.toArray(),
        frame.dropFalsy({ how: 'all' }).index.toArray(),
        frame.head(2).dropFalsy({ axis: 'columns' }).columns,
      ],
      gives: [['c', 'e'], ['x', 'y'], ['r']],
    },
    {
      from: { ...ofBoth(['fillna'], ['fillna'], ['fill_null']), 'polars DataFrame': ['fill_null'] },
      call: 'x.fillNull(value)',
      note: 'A series also takes another series, and a frame a value for each column.',
      run: () => [series.fillNull(Series.from([7], { index: ['d'] })).toArray(), frame.fillNull({ p: 9 }).toRows()[0]],
      gives: [
        [null, 0, 2, 7, 4, null],
        [9, 2, 3],
      ],
    },
    {
      from: { 'static-frame (module)': ['FillValueAuto'] },
      call: "frame.fillNull(0).fillNull('').fillNull(false)",
      note: 'Null fits every dtype, so no operation needs a fill. Each constant fills the columns of its own kind.',
      run: () =>
        Frame.fromColumns({ n: [1, null], s: ['a', null], b: [true, null] })
          .fillNull(0)
          .fillNull('')
          .fillNull(false)
          .toRows()[1],
      gives: [0, '', false],
    },
    {
      from: ofBoth(['fillfalsy']),
      call: 'x.fillFalsy(value)',
      run: () => [series.fillFalsy(9).toArray(), frame.fillFalsy({ q: 9 }).get('q').toArray()],
      gives: [
        [9, 9, 2, 9, 4, 9],
        [2, 9, 9],
      ],
    },
    {
      from: ofBoth(['fillna_forward', 'fillfalsy_forward'], ['ffill'], ['forward_fill']),
      call: 'x.forwardFill({ limit, falsy, axis })',
      note: 'For no limit, leave it out.',
      run: () => [
        series.forwardFill().toArray(),
        series.reverse().forwardFill({ falsy: true, limit: 1 }).toArray(),
        frame.forwardFill().toRows()[2],
        frame.forwardFill({ falsy: true, axis: 'columns' }).toRows()[1],
      ],
      gives: [
        [null, 0, 2, 2, 4, 4],
        [null, 4, 4, 2, 2, null],
        [1, 0, 4],
        [1, 1, 4],
      ],
    },
    {
      from: ofBoth(['fillna_backward', 'fillfalsy_backward'], ['bfill'], ['backward_fill']),
      call: 'x.backwardFill({ limit, falsy, axis })',
      run: () => [
        series.backwardFill().toArray(),
        series.backwardFill({ falsy: true, limit: 1 }).toArray(),
        frame.backwardFill().toRows()[0],
        frame.backwardFill({ falsy: true, axis: 'columns' }).toRows()[1],
      ],
      gives: [
        [0, 0, 2, 4, 4, null],
        [null, 2, 2, 4, 4, null],
        [1, 2, 3],
        [1, 4, 4],
      ],
    },
    {
      from: ofBoth(['fillna_leading', 'fillfalsy_leading']),
      call: 'x.fillLeading(value, { falsy, axis })',
      run: () => [
        series.fillLeading(9).toArray(),
        series.fillLeading(9, { falsy: true }).toArray(),
        frame.fillLeading(9).get('p').toArray(),
        frame.drop('p').fillLeading(9, { falsy: true, axis: 'columns' }).toRows()[1],
      ],
      gives: [
        [9, 0, 2, null, 4, null],
        [9, 9, 2, null, 4, null],
        [9, 1, null],
        [9, 4],
      ],
    },
    {
      from: ofBoth(['fillna_trailing', 'fillfalsy_trailing']),
      call: 'x.fillTrailing(value, { falsy, axis })',
      run: () => [
        series.fillTrailing(9).toArray(),
        series.head(2).fillTrailing(9, { falsy: true }).toArray(),
        frame.fillTrailing(9, { axis: 'columns' }).get('p').toArray(),
        frame.fillTrailing(9, { falsy: true }).get('q').toArray(),
      ],
      gives: [
        [null, 0, 2, null, 4, 9],
        [9, 9],
        [null, 1, 9],
        [2, 9, 9],
      ],
    },
    {
      from: ofBoth([], ['interpolate'], ['interpolate']),
      call: 'x.interpolate({ method, axis })',
      run: () => [
        series.interpolate().at('d'),
        Frame.fromRows([[1, null, 5]])
          .interpolate({ axis: 'columns' })
          .toRows(),
      ],
      gives: [3, [[1, 3, 5]]],
    },
    {
      from: {
        ...ofBoth([], ['first_valid_index', 'last_valid_index']),
        'static-frame Frame': ['loc_notna_first', 'loc_notna_last', 'loc_notfalsy_first', 'loc_notfalsy_last'],
      },
      call: 'x.labelOfFirst({ falsy, axis }), x.labelOfLast()',
      run: () => [
        [series.labelOfFirst(), series.labelOfFirst({ falsy: true }), series.labelOfLast()],
        frame.labelOfFirst({ axis: 'columns' }).toArray(),
        frame.labelOfLast({ falsy: true }).toArray(),
      ],
      gives: [
        ['b', 'c', 'e'],
        ['q', 'p', null],
        ['y', 'x', 'y'],
      ],
    },
    {
      from: {
        'static-frame Frame': ['iloc_notna_first', 'iloc_notna_last', 'iloc_notfalsy_first', 'iloc_notfalsy_last'],
      },
      call: 'x.argFirst({ falsy, axis }), x.argLast()',
      note: 'Where there is none it gives null, not -1.',
      run: () => [frame.argFirst({ axis: 'columns' }).toArray(), frame.argLast({ falsy: true }).toArray()],
      gives: [
        [1, 0, null],
        [1, 0, 1],
      ],
    },
    {
      from: { 'data-forge ISeries': ['fillGaps'] },
      call: 'series.fillGaps((before, after) => entries)',
      note: 'One function does both jobs: where there is no gap, it returns no entries.',
      run: () =>
        Series.from([5, 6, 7], { index: [1, 2, 4] })
          .fillGaps<number>(([a], [b]) => (b - a > 1 ? [[a + 1, 0]] : []))
          .toPairs(),
      gives: [
        [1, 5],
        [2, 6],
        [3, 0],
        [4, 7],
      ],
    },
    {
      from: { 'data-forge ISeries': ['defaultIfEmpty'] },
      call: 'series.length > 0 ? series : fallback',
      run: () => [series, series.head(0)].map((each) => (each.length > 0 ? each : Series.from([1])).length),
      gives: [6, 1],
    },
  ],
} satisfies Section;
