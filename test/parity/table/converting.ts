import { Frame, Series } from '../../../src/index.js';
import type { Section } from '../entry.js';

const series = Series.from([10, 20], { index: ['a', 'b'], name: 'v' });
const frame = Frame.fromColumns({ p: [1, 4], q: [9, 16] }, { index: ['x', 'y'] });

export default {
  title: 'Converting',
  entries: [
    {
      from: {
        'static-frame Series': ['values'],
        'data-forge ISeries': ['toArray'],
        'pandas Series': ['to_list', 'to_numpy', 'values'],
        'polars Series': ['to_list', 'to_numpy'],
      },
      call: 'series.toArray()',
      run: () => series.toArray(),
      gives: [10, 20],
    },
    {
      from: {
        'static-frame Frame': ['values'],
        'pandas DataFrame': ['to_numpy', 'values'],
        'polars DataFrame': ['rows', 'to_numpy'],
      },
      call: 'frame.toRows()',
      note: 'Each value keeps its own type.',
      run: () => frame.toRows(),
      gives: [
        [1, 9],
        [4, 16],
      ],
    },
    {
      from: { 'static-frame Frame': ['__array__'], 'static-frame Series': ['__array__'] },
      standIn: '`toRows()` and `toArray()`, or `Float64Array.from(series)` for a typed array.',
    },
    {
      from: { 'static-frame Series': ['to_pairs'], 'data-forge ISeries': ['toPairs'] },
      call: 'series.toPairs()',
      run: () => series.toPairs(),
      gives: [
        ['a', 10],
        ['b', 20],
      ],
    },
    {
      from: { 'static-frame Frame': ['to_pairs'] },
      call: 'Array.from(frame.columnEntries(), ([label, column]) => [label, column.toPairs()])',
      note: "For rows on the outside, use `rowEntries({ as: 'series' })`.",
      run: () => Array.from(frame.head(1).columnEntries(), ([label, column]) => [label, column.toPairs()]),
      gives: [
        ['p', [['x', 1]]],
        ['q', [['x', 9]]],
      ],
    },
    {
      from: { 'data-forge ISeries': ['toObject'], 'pandas Series': ['to_dict'] },
      call: 'Object.fromEntries(series.entries())',
      note: '`new Map(series.entries())` keeps the labels as they are.',
      run: () => Object.fromEntries(series.entries() as Iterable<[string, number]>),
      gives: { a: 10, b: 20 },
    },
    {
      from: { 'static-frame Series': ['to_frame'], 'pandas Series': ['to_frame'], 'polars Series': ['to_frame'] },
      call: 'series.toFrame(name)',
      run: () => [series.toFrame().at('b', 'v'), series.toFrame('w').columns],
      gives: [20, ['w']],
    },
    {
      from: { 'data-forge ISeries': ['inflate'] },
      call: 'series.map(fn).toFrame().unnest()',
      run: () =>
        series
          .map((value) => ({ half: value / 2, text: `${value}` }))
          .toFrame()
          .unnest()
          .toRecords(),
      gives: [
        { half: 5, text: '10' },
        { half: 10, text: '20' },
      ],
    },
    {
      from: { 'static-frame Frame': ['to_frame'], 'pandas DataFrame': ['copy'], 'polars DataFrame': ['clone'] },
      call: 'frame',
      note: 'A frame never changes, so it needs no copy.',
      run: () => {
        frame.toColumns().p.fill(0);
        frame.withColumns({ p: 0 });
        return frame.get('p').toArray();
      },
      gives: [1, 4],
    },
    {
      from: {
        'static-frame Frame': ['to_frame_he'],
        'static-frame Series': ['to_frame_he', 'to_series_he'],
        'static-frame SeriesHE': ['to_series'],
      },
      call: 'new Map([[frame.contentHash(), value]])',
      note: 'There is no second class: every container has `equals` and `contentHash`.',
      run: () => {
        const known = new Map([series, series.toFrame(), frame].map((key, i) => [key.contentHash(), i]));
        return [series.add(0), series.toFrame(), frame.reverse().reverse()].map((key) => known.get(key.contentHash()));
      },
      gives: [0, 1, 2],
    },
    {
      from: {
        'static-frame Frame': ['astype'],
        'static-frame Series': ['astype'],
        'pandas DataFrame': ['astype'],
        'pandas Series': ['astype'],
        'polars DataFrame': ['cast'],
        'polars Series': ['cast'],
      },
      call: 'frame.cast(dtypes, { strict })',
      run: () => [series.cast('string').at('a'), frame.cast('bool').schema, frame.cast({ q: 'string' }).toRows()[0]],
      gives: ['10', { p: 'bool', q: 'bool' }, [1, '9']],
    },
    {
      from: { 'data-forge ISeries': ['parseInts', 'parseFloats'] },
      call: "series.cast('float64', { strict: false })",
      run: () => {
        const text = Series.from(['7', 'n/a']);
        return [text.cast('int64', { strict: false }).toArray(), Series.from(['0.5']).cast('float64').toArray()];
      },
      gives: [[7, null], [0.5]],
    },
    {
      from: { 'data-forge ISeries': ['cast'] },
      call: 'series as Series<number>',
      note: '`cast` converts the values. Only `as` changes nothing but the static type.',
      run: () => (series as Series as Series<number>).sum(),
      gives: 30,
    },
    {
      from: { 'static-frame Frame': ['via_values.*'] },
      call: 'frame.sqrt()',
      note: 'Every element-wise function is a method, and keeps the labels.',
      run: () => frame.sqrt().at('y', 'q'),
      gives: 4,
    },
  ],
} satisfies Section;
