import { col, concat, Frame, listOf, Series } from '../../../src/index.js';
import type { Section } from '../entry.js';
import { ofBoth } from '../of-both.js';

const a = Series.from([1, null], { index: ['x', 'y'], name: 'a' });
const b = Series.from([20, 30], { index: ['y', 'z'], name: 'b' });
const left = Frame.fromColumns({ k: [1, 2], p: ['a', 'b'] }, { index: ['x', 'y'] });
const right = Frame.fromColumns({ k: [2, 3], q: ['c', 'd'] }, { index: ['y', 'z'] });
const KINDS = ['inner', 'left', 'right', 'full'] as const;

export default {
  title: 'Combining',
  entries: [
    {
      from: ofBoth(['reindex'], ['reindex']),
      call: 'frame.reindex(labels, { axis, fillValue })',
      run: () => [
        b.reindex(['z', 'w'], { fillValue: 0 }).toArray(),
        left.reindex(['y', 'w']).reindex(['p', 'n'], { axis: 'columns', fillValue: 0 }).toRows(),
      ],
      gives: [
        [30, 0],
        [
          ['b', 0],
          [null, 0],
        ],
      ],
    },
    {
      from: ofBoth(['from_overlay'], ['combine_first']),
      call: 'Series.overlay(a, b), Frame.overlay(a, b)',
      note: 'Only nulls are replaced. To replace other values, `mask` them first.',
      run: () => [Series.overlay(a, b).toArray(), Frame.overlay(left, right, { labels: 'intersection' }).toRecords()],
      gives: [[1, 20, 30], [{ k: 2 }]],
    },
    {
      from: { ...ofBoth([], ['update']), 'polars DataFrame': ['update'] },
      call: 'a.update(b)',
      note: "The nulls of `b` win too, and its new labels are added unless `{ labels: 'first' }`.",
      run: () => [b.update(a).toArray(), left.update(right.select('k').neg(), { labels: 'first' }).toColumns().k],
      gives: [
        [1, null, 30],
        [1, -2],
      ],
    },
    {
      from: {
        'static-frame Series': ['from_concat'],
        'data-forge ISeries': ['concat', 'appendPair', 'insertPair'],
        'polars Series': ['append'],
      },
      call: 'concat([a, b])',
      note: 'Labels must not repeat, unless `{ unique: false }` or `{ freshLabels: true }`.',
      run: () => concat([Series.from([0], { index: ['w'] }), b, Series.from([9], { index: ['v'] })]).toPairs(),
      gives: [
        ['w', 0],
        ['y', 20],
        ['z', 30],
        ['v', 9],
      ],
    },
    {
      from: { 'static-frame Frame': ['from_concat'], 'polars DataFrame': ['vstack', 'hstack'] },
      call: 'concat(frames, { axis, labels, fillValue })',
      note: 'Without `axis`, labels become columns.',
      run: () => [
        concat([left, right.tail(1)], { axis: 'rows', fillValue: '' }).toColumns(),
        concat([left, b], { axis: 'columns', labels: 'intersection' }).toRecords(),
      ],
      gives: [{ k: [1, 2, 3], p: ['a', 'b', ''], q: ['', '', 'd'] }, [{ k: 2, p: 'b', b: 20 }]],
    },
    {
      from: ofBoth(['from_concat_items']),
      call: 'concat({ key: part }, { axis })',
      note: 'A `Map` may have keys of any kind.',
      run: () => [
        concat({ a, b }).at(['b', 'y']),
        concat({ left, right }, { axis: 'columns' }).get(['right', 'k'])?.toArray(),
      ],
      gives: [20, [null, 2, 3]],
    },
    {
      from: {
        'static-frame Frame': ['join_inner', 'join_left', 'join_right', 'join_outer'],
        'polars DataFrame': ['join'],
      },
      call: 'left.join(right, { on, how, coalesce: false })',
      note: 'Keys may name levels of the index. The result has default labels.',
      run: () =>
        KINDS.map((how) => left.join(right, { on: 'k', how, coalesce: false }).select('k', 'k_right').toRows()),
      gives: [
        [[2, 2]],
        [
          [1, null],
          [2, 2],
        ],
        [
          [2, 2],
          [null, 3],
        ],
        [
          [1, null],
          [2, 2],
          [null, 3],
        ],
      ],
    },
    {
      from: {
        'static-frame Frame': ['merge_inner', 'merge_left', 'merge_right', 'merge_outer'],
        'pandas DataFrame': ['merge'],
      },
      call: 'left.join(right, { on, how, coalesce: true })',
      run: () => KINDS.map((how) => left.join(right, { on: 'k', how, coalesce: true }).toColumns().k),
      gives: [[2], [1, 2], [2, 3], [1, 2, 3]],
    },
    {
      from: {
        'static-frame Frame': ['join_inner', 'join_left', 'join_right', 'join_outer'],
        'pandas DataFrame': ['join'],
      },
      call: 'left.joinOnLabels(right, { how, fillValue })',
      note: 'It is an inner join by default.',
      run: () => KINDS.map((how) => left.joinOnLabels(b, { how }).index.toArray().join('')),
      gives: ['y', 'xy', 'yz', 'xyz'],
    },
    {
      from: { 'data-forge ISeries': ['join', 'joinOuter', 'joinOuterLeft', 'joinOuterRight'] },
      call: 'a.toFrame().join(b.toFrame(), { leftOn, rightOn, how })',
      note: 'The keys are expressions.',
      run: () =>
        KINDS.map((how) =>
          Series.from([2, 4])
            .toFrame('n')
            .join(Series.from([20, 30]).toFrame('b'), { leftOn: col('n').mul(10), rightOn: 'b', how, coalesce: false })
            .toRows(),
        ),
      gives: [
        [[2, 20]],
        [
          [2, 20],
          [4, null],
        ],
        [
          [2, 20],
          [null, 30],
        ],
        [
          [2, 20],
          [4, null],
          [null, 30],
        ],
      ],
    },
    {
      from: { 'data-forge ISeries': ['merge'] },
      call: "concat([a, b], { axis: 'columns' }).select(listOf(names))",
      run: () =>
        concat([a, b], { axis: 'columns' })
          .select(listOf(['a', 'b']).alias('both'))
          .get('both')
          .toPairs(),
      gives: [
        ['x', [1, null]],
        ['y', [null, 20]],
        ['z', [null, 30]],
      ],
    },
    {
      from: { 'data-forge ISeries': ['zip'] },
      call: 'a.add(Series.from(b, { index: a.index }))',
      note: 'Series meet by position once they have the same labels.',
      run: () => a.add(Series.from(b, { index: a.index })).toPairs(),
      gives: [
        ['x', 21],
        ['y', null],
      ],
    },
  ],
} satisfies Section;
