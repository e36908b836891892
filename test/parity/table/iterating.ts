import { col, type Entries, Frame, Series } from '../../../src/index.js';
import type { Section } from '../entry.js';

const series = Series.from([1, 1, 2, 1], { index: ['a', 'b', 'c', 'd'] });
const frame = Frame.fromColumns({ p: [1, 2, 1], q: [3, 4, 5] }, { index: ['x', 'y', 'z'] });
const nested = frame.setIndex('p', { append: true });

const shown = (entries: Entries) => Array.from(entries, ([label, value]) => `${label}: ${JSON.stringify(value)}`);
const pairs = (results: Series) => shown(results.entries());

export default {
  title: 'Iterating',
  entries: [
    {
      from: {
        'static-frame Frame': ['__iter__', 'keys', '__reversed__'],
        'static-frame Series': ['__iter__', 'keys', '__reversed__'],
        'pandas DataFrame': ['keys'],
        'pandas Series': ['keys'],
      },
      call: '[...series.index], [...frame.columnIndex.reverse()]',
      note: 'An index is iterable. A series iterates over its values.',
      run: () => [[...series.index], [...series.index.reverse()], [...frame.columnIndex.reverse()]],
      gives: [[...'abcd'], [...'dcba'], ['q', 'p']],
    },
    {
      from: { 'static-frame Series': ['iter_element'], 'data-forge ISeries': ['[Symbol.iterator]', 'forEach'] },
      call: '[...series]',
      run: () => [...series],
      gives: [1, 1, 2, 1],
    },
    {
      from: { 'static-frame Series': ['items', 'iter_element_items'], 'pandas Series': ['items'] },
      call: 'series.entries().apply(fn)',
      note: 'Every iterable of `[label, value]` has `apply`, which gives a series, and `values()`. Callbacks run on the calling thread.',
      run: () => [[...series.entries()][2], pairs(series.entries().apply((value, label) => `${label}${value}`))[3]],
      gives: [['c', 2], 'd: "d1"'],
    },
    {
      from: {
        'data-forge ISeries': ['map', 'select'],
        'pandas Series': ['apply'],
        'pandas DataFrame': ['map'],
        'polars Series': ['map_elements'],
      },
      call: 'series.map(fn)',
      note: 'The function is not called for null.',
      run: () => [pairs(series.map((value) => value * 2))[2], frame.map((value) => -value).toRows()[0]],
      gives: ['c: 4', [-1, -3]],
    },
    {
      from: {
        'static-frame Frame': ['iter_element'],
        'pandas Series': ['map'],
        'polars Series': ['replace', 'replace_strict'],
      },
      call: 'frame.replace(mapping), series.replaceStrict(mapping, { default })',
      note: "These are StaticFrame's `map_any`, and its `map_all` or `map_fill`. `frame.cells()` has the values row by row.",
      run: () => [
        [...frame.replace(new Map([[1, 0]])).cells()],
        series.replaceStrict({ 1: 'one' }, { default: '?' }).toArray(),
      ],
      gives: [
        [0, 3, 2, 4, 0, 5],
        ['one', 'one', '?', 'one'],
      ],
    },
    {
      from: { 'static-frame Frame': ['iter_element_items'] },
      call: 'frame.cells().entries()',
      run: () => shown(frame.head(1).cells().entries()),
      gives: ['x,p: 1', 'x,q: 3'],
    },
    {
      from: { 'data-forge ISeries': ['flatMap', 'selectMany'] },
      call: 'series.map(fn).toFrame(name).explode(name)',
      run: () =>
        pairs(
          series
            .map((value) => Array<number>(2 * value - 2).fill(7))
            .toFrame('v')
            .explode('v')
            .get('v'),
        ),
      gives: ['c: 7', 'c: 7'],
    },
    {
      from: {
        'static-frame Frame': ['items', 'iter_series', 'iter_series_items'],
        'pandas DataFrame': ['items', 'apply'],
        'polars DataFrame': ['iter_columns'],
      },
      call: "frame.columnEntries().apply(fn), frame.rowEntries({ as: 'series' })",
      run: () => [
        pairs(frame.columnEntries().apply((column) => column.max())),
        Array.from(frame.rowEntries({ as: 'series' }).values(), (row) => row.at('q')),
      ],
      gives: [
        ['p: 2', 'q: 5'],
        [3, 4, 5],
      ],
    },
    {
      from: {
        'static-frame Frame': ['iter_tuple'],
        'pandas DataFrame': ['iterrows', 'itertuples'],
        'polars DataFrame': ['iter_rows', 'map_rows'],
      },
      call: 'frame.rowEntries().apply(fn)',
      run: () => [[...frame.rowEntries()][0], pairs(frame.rowEntries().apply(({ p, q }) => p * q))],
      gives: [
        ['x', { p: 1, q: 3 }],
        ['x: 3', 'y: 8', 'z: 5'],
      ],
    },
    {
      from: { 'static-frame Frame': ['iter_array', 'iter_array_items'] },
      call: "frame.rowEntries({ as: 'array' })",
      note: 'For columns, call `toArray()` on those of `columnEntries()`.',
      run: () => [
        shown(frame.rowEntries({ as: 'array' })),
        Array.from(frame.columnEntries().values(), (column) => column.toArray())[1],
      ],
      gives: [
        ['x: [1,3]', 'y: [2,4]', 'z: [1,5]'],
        [3, 4, 5],
      ],
    },
    {
      from: {
        'static-frame Frame': ['iter_group', 'iter_group_items', 'iter_group_array', 'iter_group_array_items'],
        'polars DataFrame': ['partition_by'],
      },
      call: 'frame.groups(...keys, { order })',
      note: "Groups come as first seen, unless `{ order: 'sorted' }`.",
      run: () => Array.from(frame.groups('p'), ([key, group]) => `${key}: ${group.toRows().join(' ')}`),
      gives: ['1: 1,3 1,5', '2: 2,4'],
    },
    {
      from: {
        'static-frame Series': ['iter_group', 'iter_group_items', 'iter_group_array', 'iter_group_array_items'],
        'data-forge ISeries': ['groupBy'],
        'pandas Series': ['groupby'],
      },
      call: 'series.groups(...keys).apply(fn)',
      note: 'Keys are series, such as `series.map(fn)`. With none, the values are their own keys.',
      run: () => [shown(series.groups()), pairs(series.groups(series.gt(1)).apply((group) => group.sum()))],
      gives: [
        ['1: [1,1,1]', '2: [2]'],
        ['false: 3', 'true: 2'],
      ],
    },
    {
      from: {
        'static-frame Frame': ['iter_group_labels', 'iter_group_labels_items'],
        'static-frame Series': [
          'iter_group_labels',
          'iter_group_labels_items',
          'iter_group_labels_array',
          'iter_group_labels_array_items',
        ],
      },
      call: 'frame.groups({ level, axis })',
      run: () => [shown(nested.get('q').groups({ level: 'p' })), shown(nested.groups({ level: 1 }))[1]],
      gives: [['1: [3,5]', '2: [4]'], '2: [{"q":4}]'],
    },
    {
      from: { 'data-forge ISeries': ['groupSequentialBy'] },
      call: "series.groups({ order: 'runs' })",
      run: () => shown(series.groups({ order: 'runs' })),
      gives: ['1: [1,1]', '2: [2]', '1: [1]'],
    },
    {
      from: { 'static-frame Frame': ['reduce.*'], 'pandas DataFrame': ['groupby'], 'polars DataFrame': ['group_by'] },
      call: 'frame.groupBy(...keys).agg(...aggregates)',
      note: 'The keys are columns of the result, until `setIndex`.',
      run: () =>
        frame
          .groupBy('p')
          .agg({ total: col('q').sum() })
          .setIndex('p')
          .at(1, 'total'),
      gives: 8,
    },
    {
      from: {
        'static-frame Series': ['iter_window', 'iter_window_items', 'iter_window_array', 'iter_window_array_items'],
        'data-forge ISeries': ['rollingWindow'],
        'pandas Series': ['rolling', 'expanding'],
        'polars Series': ['rolling_map'],
      },
      call: 'series.windows({ size, step, start, grow, partial, label, labelShift }).apply(fn)',
      note: 'Short windows are left out. For a plain aggregate, `rollingMean`, `cumSum` and their kin are much faster.',
      run: () => [
        shown(series.windows({ size: 3, label: 'first' })),
        pairs(series.windows({ size: 2, step: 0, grow: 1 }).apply((window) => window.sum())),
      ],
      gives: [
        ['a: [1,1,2]', 'b: [1,2,1]'],
        ['b: 2', 'c: 4', 'd: 5'],
      ],
    },
    {
      from: { 'data-forge ISeries': ['window'], 'polars DataFrame': ['iter_slices'] },
      call: 'frame.windows({ size, step: size, partial: true })',
      run: () => [
        shown(series.windows({ size: 3, step: 3, partial: true })),
        Array.from(frame.windows({ size: 2, step: 2, partial: true }).values(), ({ height }) => height),
      ],
      gives: [
        ['c: [1,1,2]', 'd: [1]'],
        [2, 1],
      ],
    },
    {
      from: { 'data-forge ISeries': ['variableWindow'] },
      call: 'series.windowsWhile(together)',
      run: () => shown(series.windowsWhile((previous, next) => previous <= next)),
      gives: ['c: [1,1,2]', 'd: [1]'],
    },
  ],
} satisfies Section;
