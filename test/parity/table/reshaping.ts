import { col, Frame, IndexHierarchy, Series } from '../../../src/index.js';
import type { Section } from '../entry.js';

const series = Series.from([10, 20, 30], { index: ['a', 'b', 'c'] });
const frame = Frame.fromColumns({ p: [1, 2], q: [3, 4] }, { index: ['x', 'y'] });
const long = Frame.fromColumns({ r: ['y', 'x', 'y'], c: ['p', 'q', 'p'], v: [1, 2, 3] });
const index = IndexHierarchy.fromTuples(
  [
    ['b', 1],
    ['a', 2],
    ['b', 2],
  ],
  { names: ['letter', 'number'] },
);
const nested = Series.from([10, 20, 30], { index, name: 'v' });

/** A frame as lines of text, with the labels of its columns first and each row after its label. */
const lines = (shown: Frame) => [
  shown.columnIndex.toArray().join(' '),
  ...shown.toRows().map((row, i) => `${shown.index.toArray()[i]}: ${row.map(String).join(' ')}`),
];
const pairs = (shown: Series) => shown.toPairs().map(([label, value]) => `${label}: ${value}`);

export default {
  title: 'Reshaping and relabelling',
  entries: [
    {
      from: {
        'static-frame Frame': ['pivot'],
        'pandas DataFrame': ['pivot', 'pivot_table'],
        'polars DataFrame': ['pivot'],
      },
      call: 'frame.pivot({ index, columns, values, agg })',
      note: 'Keys are sorted. There is no default aggregate: two rows in one cell are an error without `agg`.',
      run: () => lines(long.pivot({ index: 'r', columns: 'c', agg: { n: 'len', sum: (v) => v.sum() }, fillValue: 0 })),
      gives: ['p,n p,sum q,n q,sum', 'x: 0 0 1 2', 'y: 2 4 0 0'],
    },
    {
      from: { 'static-frame Frame': ['pivot_stack'], 'pandas DataFrame': ['stack'] },
      call: 'frame.stack({ level, fillValue })',
      note: "Always gives a frame, whose one column is `'value'` if no level is left.",
      run: () => lines(frame.stack()),
      gives: ['value', 'x,p: 1', 'x,q: 3', 'y,p: 2', 'y,q: 4'],
    },
    {
      from: { 'static-frame Frame': ['pivot_unstack'], 'pandas DataFrame': ['unstack'], 'pandas Series': ['unstack'] },
      call: 'frame.unstack({ level, fillValue })',
      note: 'Labels come as first seen, not sorted.',
      run: () => [lines(nested.toFrame().unstack()), lines(nested.unstack({ level: 'letter', fillValue: 0 }))],
      gives: [
        ['v,1 v,2', 'b: 10 30', 'a: null 20'],
        ['b a', '1: 10 0', '2: 30 20'],
      ],
    },
    {
      from: { 'static-frame Frame': ['to_series'] },
      call: 'frame.cells()',
      run: () => pairs(frame.cells()),
      gives: ['x,p: 1', 'x,q: 3', 'y,p: 2', 'y,q: 4'],
    },
    {
      from: {
        'static-frame Frame': ['T', 'transpose'],
        'pandas DataFrame': ['T', 'transpose'],
        'polars DataFrame': ['transpose'],
      },
      call: 'frame.transpose()',
      run: () => lines(frame.transpose()),
      gives: ['x y', 'p: 1 2', 'q: 3 4'],
    },
    {
      from: { 'static-frame Series': ['T', 'transpose'], 'pandas Series': ['T', 'transpose'] },
      call: 'series.toFrame().transpose()',
      note: 'Gives a frame of one row. A series is its own transpose.',
      run: () => lines(series.toFrame().transpose()),
      gives: ['a b c', 'value: 10 20 30'],
    },
    {
      from: { 'pandas DataFrame': ['melt'], 'polars DataFrame': ['unpivot'] },
      call: 'frame.unpivot({ index, on })',
      run: () => lines(frame.unpivot({ index: 'p', on: 'q' })),
      gives: ['p variable value', '0: 1 q 3', '1: 2 q 4'],
    },
    {
      from: { 'static-frame Frame': ['roll'], 'static-frame Series': ['roll'] },
      call: 'frame.roll(n, { axis, withLabels })',
      run: () => [pairs(series.roll(1)), lines(frame.roll(1).roll(1, { axis: 'columns', withLabels: true }))],
      gives: [
        ['a: 30', 'b: 10', 'c: 20'],
        ['q p', 'x: 4 2', 'y: 3 1'],
      ],
    },
    {
      from: {
        'static-frame Frame': ['shift'],
        'static-frame Series': ['shift'],
        'pandas DataFrame': ['shift'],
        'pandas Series': ['shift'],
        'polars DataFrame': ['shift'],
        'polars Series': ['shift'],
      },
      call: 'frame.shift(n, { axis, fillValue })',
      run: () => [pairs(series.shift(-1)), lines(frame.shift(1).shift(1, { axis: 'columns', fillValue: 0 }))],
      gives: [
        ['a: 20', 'b: 30', 'c: null'],
        ['p q', 'x: 0 null', 'y: 0 1'],
      ],
    },
    {
      from: {
        'static-frame Frame': ['relabel'],
        'static-frame Series': ['relabel'],
        'data-forge ISeries': ['withIndex'],
        'pandas DataFrame': ['rename', 'set_axis'],
        'pandas Series': ['set_axis'],
      },
      call: 'frame.relabel(labels, { axis, level })',
      note: 'Takes a function, a `Map`, an object or a list. To label by the values, pass `series.map(fn)`.',
      run: () => [
        pairs(series.relabel(series.map((value) => value / 10))),
        lines(frame.relabel({ x: 'w' }).relabel((name: string) => name.toUpperCase(), { axis: 'columns' })),
      ],
      gives: [
        ['1: 10', '2: 20', '3: 30'],
        ['P Q', 'w: 1 3', 'y: 2 4'],
      ],
    },
    {
      from: { 'static-frame Frame': ['relabel_level_add'], 'static-frame Series': ['relabel_level_add'] },
      call: 'frame.addLevel(label, { axis, name, position })',
      run: () => [pairs(series.addLevel(0))[0], lines(frame.addLevel('n', { axis: 'columns' }))[0]],
      gives: ['0,a: 10', 'n,p n,q'],
    },
    {
      from: {
        'static-frame Frame': ['relabel_level_drop'],
        'static-frame Series': ['relabel_level_drop'],
        'pandas DataFrame': ['droplevel'],
        'pandas Series': ['droplevel'],
      },
      call: 'frame.dropLevel(levels, { axis, unique })',
      note: 'Takes the levels themselves, by name or position, and not their number.',
      run: () => [pairs(nested.dropLevel(-1, { unique: false })), lines(nested.toFrame().head(2).dropLevel('letter'))],
      gives: [
        ['b: 10', 'a: 20', 'b: 30'],
        ['v', '1: 10', '2: 20'],
      ],
    },
    {
      from: {
        'static-frame Frame': ['rehierarch'],
        'static-frame Series': ['rehierarch'],
        'pandas DataFrame': ['reorder_levels', 'swaplevel'],
        'pandas Series': ['reorder_levels', 'swaplevel'],
      },
      call: 'frame.reorderLevels(order, { axis })',
      note: 'The rows stay where they are. `sortIndex({ level: 0 })` regroups them.',
      run: () => [pairs(nested.reorderLevels([1, 0])), lines(frame.stack().reorderLevels([1, 0]).sortIndex())],
      gives: [
        ['1,b: 10', '2,a: 20', '2,b: 30'],
        ['value', 'p,x: 1', 'p,y: 2', 'q,x: 3', 'q,y: 4'],
      ],
    },
    {
      from: { 'static-frame Frame': ['relabel_flat'], 'static-frame Series': ['relabel_flat'] },
      call: 'frame.flattenLevels({ axis, separator })',
      run: () => [
        nested.flattenLevels().index.depth,
        nested.flattenLevels().at(['a', 2]),
        nested.toFrame().unstack().flattenLevels({ axis: 'columns', separator: '.' }).columns,
      ],
      gives: [1, 20, ['v.1', 'v.2']],
    },
    {
      from: {
        'static-frame Frame': ['rename'],
        'static-frame Series': ['rename'],
        'pandas DataFrame': ['rename_axis'],
        'pandas Series': ['rename', 'rename_axis'],
        'polars Series': ['alias', 'rename'],
      },
      call: 'frame.alias(name).renameLevels(names, { axis })',
      note: '`alias` names the container, and `renameLevels` its index. `rename` is for columns.',
      run: () => {
        const [one, two] = [
          series.alias('s').renameLevels('i'),
          frame.alias('f').renameLevels('c', { axis: 'columns' }),
        ];
        return [one.name, one.index.name, two.name, two.columnIndex.name];
      },
      gives: ['s', 'i', 'f', 'c'],
    },
    {
      from: {
        'static-frame Frame': ['set_index', 'set_index_hierarchy', 'relabel_shift_in'],
        'pandas DataFrame': ['set_index'],
      },
      call: 'frame.setIndex(...names, { append, unique })',
      note: 'The columns move. To keep one, use `frame.relabel(frame.get(name))`.',
      run: () =>
        [frame.setIndex('p'), long.setIndex('r', 'v'), frame.setIndex('p', { append: true })].map((one) => lines(one)),
      gives: [
        ['q', '1: 3', '2: 4'],
        ['c', 'y,1: p', 'x,2: q', 'y,3: p'],
        ['q', 'x,1: 3', 'y,2: 4'],
      ],
    },
    {
      from: {
        'static-frame Frame': ['unset_index', 'relabel_shift_out'],
        'pandas DataFrame': ['reset_index'],
        'pandas Series': ['reset_index'],
      },
      call: 'frame.resetIndex({ level, drop })',
      run: () => [lines(frame.resetIndex()), lines(nested.resetIndex({ level: 'number' }))],
      gives: [
        ['index p q', '0: x 1 3', '1: y 2 4'],
        ['number v', 'b: 1 10', 'a: 2 20', 'b: 2 30'],
      ],
    },
    {
      from: { 'static-frame (module)': ['IndexAutoFactory'], 'data-forge ISeries': ['resetIndex'] },
      call: 'series.resetIndex({ drop: true })',
      run: () => pairs(series.resetIndex({ drop: true })),
      gives: ['0: 10', '1: 20', '2: 30'],
    },
    {
      from: { 'static-frame Frame': ['set_columns', 'set_columns_hierarchy'] },
      call: 'frame.setColumnIndex(rows, { append, unique })',
      run: () => [lines(frame.setColumnIndex('y', { append: true })), lines(frame.setColumnIndex(['y', 'x']))],
      gives: [['p,2 q,4', 'x: 1 3'], ['2,1 4,3']],
    },
    {
      from: { 'static-frame Frame': ['unset_columns'] },
      call: 'frame.resetColumnIndex({ level, drop })',
      run: () => [lines(frame.resetColumnIndex()), frame.resetColumnIndex({ drop: true }).height],
      gives: [['0 1', 'level_0: p q', 'x: 1 3', 'y: 2 4'], 2],
    },
    {
      from: {
        'static-frame Frame': ['sort_index', 'sort_columns'],
        'static-frame Series': ['sort_index'],
        'pandas DataFrame': ['sort_index'],
        'pandas Series': ['sort_index'],
      },
      call: 'frame.sortIndex({ axis, level, descending, key })',
      run: () => [
        pairs(nested.sortIndex({ descending: [false, true] })),
        lines(frame.sortIndex({ key: (label) => label === 'x' }).sortIndex({ axis: 'columns', descending: true })),
      ],
      gives: [
        ['a,2: 20', 'b,2: 30', 'b,1: 10'],
        ['q p', 'y: 4 2', 'x: 3 1'],
      ],
    },
    {
      from: {
        'static-frame Frame': ['sort_values'],
        'pandas DataFrame': ['sort_values'],
        'polars DataFrame': ['sort'],
      },
      call: 'frame.sort(...keys, { descending })',
      note: 'To order the columns by a row, transpose before and after.',
      run: () => [
        long
          .sort('r', col('v'), { descending: [false, true] })
          .get('v')
          .toArray(),
        frame.transpose().sort('x', { descending: true }).transpose().columns,
      ],
      gives: [
        [2, 3, 1],
        ['q', 'p'],
      ],
    },
    {
      from: { 'static-frame Series': ['sort_values'], 'pandas Series': ['sort_values'], 'polars Series': ['sort'] },
      call: 'series.sort({ descending })',
      run: () => pairs(series.sort({ descending: true })),
      gives: ['c: 30', 'b: 20', 'a: 10'],
    },
    {
      from: { 'data-forge ISeries': ['orderBy', 'orderByDescending'] },
      call: 'series.sortBy(series.map(fn), { descending })',
      run: () =>
        [false, true].map((descending) =>
          series
            .sortBy(
              series.map((value) => value % 25),
              { descending },
            )
            .toArray(),
        ),
      gives: [
        [30, 10, 20],
        [20, 10, 30],
      ],
    },
    {
      from: { 'data-forge ISeries': ['reverse'], 'polars Series': ['reverse'] },
      call: 'series.reverse()',
      run: () => pairs(series.reverse()),
      gives: ['c: 30', 'b: 20', 'a: 10'],
    },
  ],
} satisfies Section;
