import { all, Index, IndexHierarchy } from '../../../src/index.js';
import type { Section } from '../entry.js';
import { grid, letters, numbers, repeats, spelt } from '../indexes.js';

export default {
  title: 'Making and reading indexes',
  entries: [
    {
      from: {
        'static-frame Index': ['__init__', 'copy'],
        'static-frame IndexHierarchy': ['__init__', 'copy'],
        'pandas Index': ['copy'],
      },
      call: 'Index.from(labels, { name, dtype, unique })',
      note: 'An index never changes, so it needs no copy.',
      run: () => [Index.from([1, true, '1']).toArray(), ...spelt(Index.from(letters), Index.from(grid))],
      gives: [[1, true, '1'], 'b c a', 'a1 a2 b1 b2'],
    },
    {
      from: { 'static-frame IndexHierarchy': ['from_labels'] },
      call: 'IndexHierarchy.fromTuples(tuples, { names, dtypes, continuation })',
      note: 'The tuples may come in any order.',
      run: () =>
        spelt(
          IndexHierarchy.fromTuples(
            [
              ['b', 1],
              ['', 2],
              ['a', 1],
            ],
            { continuation: '' },
          ),
        ),
      gives: ['b1 b2 a1'],
    },
    {
      from: { 'static-frame IndexHierarchy': ['from_names'] },
      call: 'IndexHierarchy.fromTuples([], { names })',
      run: () => IndexHierarchy.fromTuples([], { names: ['x', 'y'] }).names,
      gives: ['x', 'y'],
    },
    {
      from: { 'static-frame IndexHierarchy': ['from_product'], 'saddle Index': ['stack'] },
      call: 'IndexHierarchy.fromProduct(level0, level1, ...)',
      run: () => spelt(IndexHierarchy.fromProduct(letters, [1, 2])),
      gives: ['b1 b2 c1 c2 a1 a2'],
    },
    {
      from: { 'static-frame IndexHierarchy': ['from_tree'] },
      call: 'IndexHierarchy.fromTree(tree)',
      run: () => spelt(IndexHierarchy.fromTree({ a: { x: [1, 2] }, b: { y: [1] } })),
      gives: ['ax1 ax2 by1'],
    },
    {
      from: { 'static-frame IndexHierarchy': ['from_index_items'] },
      call: 'IndexHierarchy.fromTree(new Map(pairs))',
      run: () => spelt(IndexHierarchy.fromTree(new Map([[7, letters]]))),
      gives: ['7b 7c 7a'],
    },
    {
      from: { 'static-frame IndexHierarchy': ['from_labels_delimited'] },
      call: 'IndexHierarchy.fromDelimited(texts, { delimiter })',
      note: 'Strings need no quotes, and each level has one dtype.',
      run: () => IndexHierarchy.fromDelimited(["'a'|1", 'b|2'], { delimiter: '|' }).toArray(),
      gives: [
        ['a', 1],
        ['b', 2],
      ],
    },
    {
      from: {
        'static-frame Index': ['__len__'],
        'static-frame IndexHierarchy': ['__len__'],
        'saddle Index': ['length', 'isEmpty', 'nonEmpty'],
        'pandas Index': ['size', 'empty'],
      },
      call: 'index.length',
      run: () => [letters.length, grid.length, letters.head(0).length],
      gives: [3, 4, 0],
    },
    {
      from: {
        'static-frame Index': ['attributes.*'],
        'static-frame IndexHierarchy': ['depth', 'ndim', 'shape', 'size'],
        'pandas Index': ['nlevels', 'shape'],
      },
      call: '[index.length, index.depth]',
      run: () => [letters, grid].map((index) => [index.length, index.depth]),
      gives: [
        [3, 1],
        [4, 2],
      ],
    },
    {
      from: { 'static-frame IndexHierarchy': ['name', 'names'], 'pandas Index': ['name', 'names'] },
      call: 'index.name, index.names',
      note: 'Names are strings, one for each level.',
      run: () => [letters.name, grid.names],
      gives: ['key', ['letter', 'number']],
    },
    {
      from: {
        'static-frame IndexHierarchy': ['dtypes', 'index_types'],
        'saddle Index': ['scalarTag'],
        'data-forge IIndex': ['getType'],
        'pandas Index': ['dtype'],
      },
      call: 'index.dtype, index.dtypes',
      note: 'There is one class for labels of any dtype.',
      run: () => [letters.dtype, grid.dtypes],
      gives: ['string', ['string', 'int64']],
    },
    {
      from: { 'static-frame IndexHierarchy': ['positions'] },
      call: 'index.positionsOf(all)',
      run: () => grid.positionsOf(all),
      gives: [0, 1, 2, 3],
    },
    {
      from: { 'static-frame IndexHierarchy': ['STATIC'] },
      call: 'index.toArray()',
      note: 'No index ever changes, whatever is done to the arrays that it hands out.',
      run: () => [grid.toArray().reverse()[0], grid.first()],
      gives: [
        ['b', 2],
        ['a', 1],
      ],
    },
    {
      from: {
        'static-frame Index': ['exporters.*'],
        'static-frame IndexHierarchy': ['values'],
        'saddle Index': ['toSeq'],
        'pandas Index': ['tolist', 'to_list', 'values'],
      },
      call: 'index.toArray()',
      run: () => [letters.toArray(), grid.head(1).toArray()],
      gives: [['b', 'c', 'a'], [['a', 1]]],
    },
    {
      from: { 'saddle Index': ['toVec'], 'pandas Index': ['to_series'] },
      call: 'index.toSeries()',
      run: () => numbers.toSeries().toPairs(),
      gives: [
        [1, 1],
        [2, 2],
        [6, 6],
      ],
    },
    {
      from: { 'static-frame IndexHierarchy': ['to_frame'], 'pandas Index': ['to_frame'] },
      call: 'index.toFrame()',
      note: 'The rows keep their labels.',
      run: () => grid.toFrame().toColumns(),
      gives: { letter: ['a', 'a', 'b', 'b'], number: [1, 2, 1, 2] },
    },
    {
      from: {
        'static-frame Index': ['dictionary_like.*', 'iterators.*'],
        'static-frame IndexHierarchy': ['__iter__', '__reversed__'],
      },
      call: 'for (const label of index), index.reverse()',
      run: () => [[...letters], [...grid.reverse()][0]],
      gives: [
        ['b', 'c', 'a'],
        ['b', 2],
      ],
    },
    {
      from: {
        'static-frame Index': ['values_at_depth'],
        'static-frame IndexHierarchy': ['values_at_depth', 'iter_label'],
        'pandas Index': ['get_level_values'],
      },
      call: 'index.level(levels)',
      run: () => spelt(letters.level(0), grid.level('number'), grid.level([1, 0])),
      gives: ['b c a', '1 2 1 2', '1a 2a 1b 2b'],
    },
    {
      from: {
        'static-frame Index': ['label_widths_at_depth'],
        'static-frame IndexHierarchy': ['label_widths_at_depth'],
      },
      call: 'index.level(level).runLengths()',
      run: () => [grid, repeats].map((index: Index) => index.level(0).runLengths().toPairs()),
      gives: [
        [
          ['a', 2],
          ['b', 2],
        ],
        [
          ['a', 2],
          ['b', 1],
          ['a', 1],
        ],
      ],
    },
    {
      from: { 'static-frame Index': ['__array__'], 'pandas Index': ['to_numpy'] },
      standIn: '`index.toArray()`, or a typed array such as `Float64Array.from(index)`.',
    },
    {
      from: { 'static-frame IndexHierarchy': ['mloc'] },
      standIn: 'Addresses are hidden. Indexes share memory wherever they can.',
    },
    {
      from: { 'static-frame IndexHierarchy': ['from_pandas', 'to_pandas'] },
      standIn: 'Arrow tables, by `Frame.fromArrow` and `index.toFrame().toArrow()`, or arrays of labels.',
    },
  ],
} satisfies Section;
