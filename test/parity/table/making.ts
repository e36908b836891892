import { concat, Frame, Index, Series } from '../../../src/index.js';
import type { Section } from '../entry.js';

const series = Series.from([1.5, 2.5], { index: ['a', 'b'], name: 'x' });
const frame = Frame.fromColumns({ x: [1.5, 2.5], y: [0.5, 4.5] }, { index: ['a', 'b'], name: 'small' });
const contents = (made: Frame) => [[...made.index], [...made.columnIndex], made.toRows()];

export default {
  title: 'Making containers, and their attributes',
  entries: [
    {
      from: { 'static-frame Frame': ['__init__', 'from_records'], 'pandas DataFrame': ['from_records'] },
      call: 'Frame.fromRows(rows, { columns, index, schema, name })',
      run: () => contents(Frame.fromRows([[1, 'p']], { columns: ['n', 's'], index: ['a'], schema: { n: 'int8' } })),
      gives: [['a'], ['n', 's'], [[1, 'p']]],
    },
    {
      from: { 'static-frame Frame': ['from_dict', 'from_series', 'from_elements'], 'pandas DataFrame': ['from_dict'] },
      call: 'Frame.fromColumns({ name: values })',
      note: 'Series with set labels are aligned, with null in the gaps.',
      run: () => [
        contents(Frame.fromColumns({ x: series, y: Series.fromPairs({ b: 7, c: 8 }) })),
        Frame.fromColumns({ n: [1, 2] }).toRows(),
      ],
      gives: [
        [
          ['a', 'b', 'c'],
          ['x', 'y'],
          [
            [1.5, null],
            [2.5, 7],
            [null, 8],
          ],
        ],
        [[1], [2]],
      ],
    },
    {
      from: { 'static-frame Frame': ['from_items', 'from_fields'] },
      call: 'Frame.fromColumns(new Map(pairs), { columnIndex })',
      run: () =>
        contents(
          Frame.fromColumns(
            new Map([
              ['a', [1]],
              ['b', [2]],
            ]),
            { columnIndex: [2023, 2024] },
          ),
        ),
      gives: [[0], [2023, 2024], [[1, 2]]],
    },
    {
      from: { 'static-frame Frame': ['from_dict_records', 'from_dict_records_items'] },
      call: 'Frame.fromRecords(records, { index })',
      run() {
        const items = new Map([
          ['a', { x: 1 }],
          ['b', { y: 2 }],
        ]);
        return contents(Frame.fromRecords(items.values(), { index: items.keys() }));
      },
      gives: [
        ['a', 'b'],
        ['x', 'y'],
        [
          [1, null],
          [null, 2],
        ],
      ],
    },
    {
      from: { 'static-frame Frame': ['from_records_items'] },
      call: 'Frame.fromRows(items.values(), { index: items.keys() })',
      run() {
        const items = new Map([['a', [1, 2]]]);
        return contents(Frame.fromRows(items.values(), { index: items.keys(), columns: ['x', 'y'] }));
      },
      gives: [['a'], ['x', 'y'], [[1, 2]]],
    },
    {
      from: { 'static-frame Frame': ['from_element'] },
      call: 'Frame.fromValue(value, index, columns)',
      run: () => contents(Frame.fromValue(0, ['a'], [1, 2])),
      gives: [['a'], [1, 2], [[0, 0]]],
    },
    {
      from: { 'static-frame Frame': ['from_element_items'] },
      call: 'Frame.fromCells([[row, column, value], ...])',
      run: () =>
        contents(
          Frame.fromCells([
            ['b', 'y', 1],
            ['a', 'x', 'p'],
            ['a', 'y', 3],
          ]),
        ),
      gives: [
        ['b', 'a'],
        ['y', 'x'],
        [
          [1, null],
          [3, 'p'],
        ],
      ],
    },
    { from: { 'static-frame Frame': ['from_structured_array'] }, standIn: '`Frame.fromRecords` or `Frame.fromArrow`' },
    {
      from: {
        'static-frame Series': ['__init__'],
        'data-forge ISeries': ['constructor'],
        'mir Series': ['this'],
        'mir (module)': ['series', 'SeriesMap'],
      },
      call: 'Series.from(values, { index, name, dtype })',
      run: () => Series.from([1], { index: ['a'], name: 'n', dtype: 'int8' }).toPairs(),
      gives: [['a', 1]],
    },
    {
      from: { 'static-frame Series': ['from_dict', 'from_items'], 'mir (module)': ['observation'] },
      call: 'Series.fromPairs([[label, value], ...])',
      note: 'Also takes a `Map` or an object.',
      run: () => [Series.fromPairs(new Map([[2, 'p']])).toPairs(), Series.fromPairs({ a: 1 }).toPairs()],
      gives: [[[2, 'p']], [['a', 1]]],
    },
    {
      from: { 'mir (module)': ['rcseries', 'makeSeries'] },
      standIn: '`Series.fromPairs`; memory is garbage-collected',
    },
    {
      from: { 'static-frame Series': ['from_element'] },
      call: 'Series.fromValue(value, index)',
      run: () => Series.fromValue('p', [3, 4]).toPairs(),
      gives: [
        [3, 'p'],
        [4, 'p'],
      ],
    },
    {
      from: { 'static-frame (module)': ['IndexDate'] },
      call: "Index.from(labels, { dtype: 'date' })",
      run: () => Index.from(['2024-03-01'], { dtype: 'date' }).toArray(),
      gives: [new Date('2024-03-01')],
    },
    {
      from: {
        'static-frame Frame': ['index', 'columns', 'name'],
        'pandas DataFrame': ['index', 'columns'],
        'polars DataFrame': ['columns'],
      },
      call: 'frame.index, frame.columnIndex, frame.columns, frame.name',
      note: '`columns` has the names, as an array. A name is a string.',
      run: () => [[...frame.index], [...frame.columnIndex], frame.columns, frame.name],
      gives: [['a', 'b'], ['x', 'y'], ['x', 'y'], 'small'],
    },
    {
      from: {
        'static-frame Frame': ['dtypes'],
        'pandas DataFrame': ['dtypes'],
        'polars DataFrame': ['schema', 'dtypes'],
      },
      call: 'frame.schema',
      run: () => frame.schema,
      gives: { x: 'float64', y: 'float64' },
    },
    {
      from: {
        'static-frame Frame': ['shape', 'ndim', 'size', '__len__'],
        'pandas DataFrame': ['shape', 'ndim', 'size', 'empty'],
        'polars DataFrame': ['shape', 'height', 'width', 'is_empty'],
      },
      call: 'frame.shape, frame.height, frame.width',
      run: () => [frame.head(1).shape, frame.shape.length, frame.height * frame.width],
      gives: [[1, 2], 2, 4],
    },
    {
      from: {
        'static-frame Series': ['shape', 'ndim', 'size', '__len__'],
        'mir Series': ['length', 'empty', 'N'],
        'pandas Series': ['shape', 'ndim', 'size', 'empty'],
        'polars Series': ['shape', 'len', 'is_empty'],
      },
      call: 'series.length, series.shape',
      run: () => [series.length, series.shape, series.shape.length],
      gives: [2, [2], 1],
    },
    {
      from: {
        'static-frame Series': ['index', 'dtype', 'name'],
        'data-forge ISeries': ['getIndex'],
        'mir Series': ['index', 'key', 'time', 'Index/Key/Time/Data/Value'],
        'pandas Series': ['index', 'dtype', 'name'],
        'polars Series': ['dtype', 'name'],
      },
      call: 'series.index, series.dtype, series.name',
      run: () => [[...series.index], series.index.dtype, series.dtype, series.name],
      gives: [['a', 'b'], 'string', 'float64', 'x'],
    },
    {
      from: { 'static-frame Frame': ['STATIC'], 'static-frame Series': ['STATIC'] },
      call: 'container instanceof Frame',
      note: 'Every frame and series is immutable.',
      run() {
        frame.toRows()[0][0] = 9;
        series.toArray()[0] = 9;
        return [frame instanceof Frame, frame.iat(0, 0), series.iat(0)];
      },
      gives: [true, 1.5, 1.5],
    },
    {
      from: {
        'static-frame Frame': ['nbytes'],
        'static-frame Series': ['nbytes'],
        'static-frame IndexHierarchy': ['nbytes'],
        'pandas DataFrame': ['memory_usage'],
        'pandas Series': ['nbytes', 'memory_usage'],
        'polars DataFrame': ['estimated_size'],
        'polars Series': ['estimated_size'],
      },
      call: 'container.estimatedSize()',
      run: () =>
        [frame.resetIndex({ drop: true }), Series.from([0.5]), Index.from([[0.5, 1.5]])].map((each) =>
          each.estimatedSize(),
        ),
      gives: [32, 8, 16],
    },
    {
      from: { 'static-frame Frame': ['mloc'], 'static-frame Series': ['mloc'], 'mir Series': ['kind'] },
      standIn: 'Nothing: memory is not exposed, and containers share what they can',
    },
    {
      from: {
        'static-frame Frame': ['consolidate', 'consolidate.status'],
        'polars DataFrame': ['rechunk', 'n_chunks'],
        'polars Series': ['rechunk', 'chunk_lengths'],
      },
      call: 'frame.rechunk(), frame.chunkLengths()',
      note: 'Columns are stored apart, each in pieces of rows.',
      run: () => [
        concat([frame.resetIndex(), frame.resetIndex()]).rechunk().chunkLengths(),
        series.rechunk().chunkLengths(),
      ],
      gives: [[4], [2]],
    },
    {
      from: { 'data-forge ISeries': ['bake'] },
      call: 'await lazyFrame.collect()',
      note: 'Only a `LazyFrame` waits. The methods of a series run at once.',
      run: async () => (await frame.lazy().filter('x > 2').collect()).get('y').toPairs(),
      gives: [['b', 4.5]],
    },
  ],
} satisfies Section;
