import { Frame, FrameBuilder, IndexHierarchy, Series } from '../../../src/index.js';
import type { Section } from '../entry.js';

const frame = Frame.fromColumns({ n: [1, 2] }, { index: ['a', 'b'] });
const series = Series.from([9], { index: ['b'], name: 's' });
const pairs = IndexHierarchy.fromTuples([['a', 1]]);

export default {
  title: 'Growing',
  entries: [
    {
      from: {
        'static-frame Frame': ['to_frame_go'],
        'static-frame Series': ['to_frame_go'],
        'static-frame IndexHierarchy': ['to_frame_go'],
      },
      call: 'FrameBuilder.from(container)',
      note: 'A builder only grows. Select and compute on its `toFrame()`, which shares its memory.',
      run: () =>
        [frame, series, pairs].map((each) =>
          FrameBuilder.from(each as Frame)
            .addColumn('z', 0)
            .toFrame()
            .toRows(),
        ),
      gives: [
        [
          [1, 0],
          [2, 0],
        ],
        [[9, 0]],
        [['a', 1, 0]],
      ],
    },
    {
      from: { 'static-frame FrameGO': ['__setitem__'] },
      call: 'builder.addColumn(label, values)',
      run: () => FrameBuilder.from(frame).addColumn('t', series).toFrame().toColumns(),
      gives: { n: [1, 2], t: [null, 9] },
    },
    {
      from: { 'static-frame FrameGO': ['extend'] },
      call: 'builder.addColumns(other, { fillValue })',
      run: () =>
        [series, series.toFrame()].map(
          (other) => FrameBuilder.from(frame).addColumns(other, { fillValue: 0 }).toFrame().toColumns().s,
        ),
      gives: [
        [0, 9],
        [0, 9],
      ],
    },
    {
      from: { 'static-frame FrameGO': ['extend_items'] },
      call: 'builder.addColumns(pairs, { fillValue })',
      run: () =>
        FrameBuilder.from(frame)
          .addColumns(
            [
              ['t', series],
              ['u', [3, 4]],
            ],
            { fillValue: 0 },
          )
          .toFrame()
          .toColumns(),
      gives: { n: [1, 2], t: [0, 9], u: [3, 4] },
    },
    {
      from: { 'static-frame (module)': ['IndexGO'] },
      call: 'builder.addRow({}, { label }).toFrame().index',
      note: 'The labels of a builder grow on both axes.',
      run: () => FrameBuilder.from(frame.drop('n')).addRow({}, { label: 'c' }).toFrame().index.toArray(),
      gives: ['a', 'b', 'c'],
    },
    {
      from: { 'polars DataFrame': ['extend'] },
      call: 'builder.addRows(frame)',
      run: () =>
        FrameBuilder.from(frame)
          .addRows(Frame.fromColumns({ n: [3] }, { index: ['c'] }))
          .toFrame()
          .toColumns(),
      gives: { n: [1, 2, 3] },
    },
  ],
} satisfies Section;
