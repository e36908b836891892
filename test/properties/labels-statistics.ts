/** A frame's work along an axis, against the same method on the series of each column or row. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Frame, Series } from '../../src/index.js';
import { property } from './runner.js';

type Cells = (number | null)[][];
type Subject = Series<number | null> | Frame;

const cell = fc.option(fc.integer({ min: -2, max: 3 }), { freq: 3 });

/** The widest take another way down their columns. */
const grids: fc.Arbitrary<Cells> = fc
  .constantFrom(1, 2, 3, 4, 34)
  .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 }));

const transposed = (rows: Cells): Cells => rows[0].map((_, i) => rows.map((row) => row[i]));
const frameOf = (rows: Cells): Frame => Frame.fromRows(rows).cast('int64');
const seriesOf = (values: Cells[number]): Series<number | null> => Series.from(values, { dtype: 'int64' });

/** A method, its operands and its options. */
type Call = readonly [method: string, operands?: unknown[], options?: object];

const SUMMARIES: Call[] = [
  ['sum', [], { skipNulls: false }],
  ['product'],
  ['min'],
  ['median'],
  ['mode'],
  ['count'],
  ['nUnique'],
  ['last'],
  ['range'],
  ['argMax'],
  ['argFirst', [], { falsy: true }],
  ['argLast'],
];

const SEQUENCES: Call[] = [
  ['cumSum', [], { reverse: true }],
  ['cumMax', [], { skipNulls: false }],
  ['rank', [], { method: 'ordinal' }],
  ['diff', [1]],
  ['rollingRank', [2], { minSamples: 1 }],
  ['forwardFill', [], { limit: 1 }],
  ['backwardFill', [], { falsy: true }],
  ['fillLeading', [9]],
  ['fillTrailing', [9], { falsy: true }],
  ['rleId'],
];

function apply<Result>(subject: Subject, [method, operands = [], own]: Call, axis?: string): Result {
  const options = axis ? { ...own, axis } : own;
  return Reflect.get(subject, method).call(subject, ...operands, ...(options ? [options] : []));
}

export const summaries = property({
  name: 'an aggregate along an axis is that of each column or row',
  runs: 40,
  given: fc.tuple(grids, fc.constantFrom(...SUMMARIES)),
  check([rows, call]) {
    const each = (lanes: Cells) => lanes.map((lane) => apply(seriesOf(lane), call));
    assert.deepEqual(apply<Series>(frameOf(rows), call, 'rows').toArray(), each(transposed(rows)));
    assert.deepEqual(apply<Series>(frameOf(rows), call, 'columns').toArray(), each(rows));
  },
});

export const sequences = property({
  name: 'a window function along an axis is that of each column or row',
  runs: 30,
  given: fc.tuple(grids, fc.constantFrom(...SEQUENCES)),
  check([rows, call]) {
    const each = (lanes: Cells) => lanes.map((lane) => apply<Series<number>>(seriesOf(lane), call).toArray());
    assert.deepEqual(apply<Frame>(frameOf(rows), call, 'rows').toRows(), transposed(each(transposed(rows))));
    assert.deepEqual(apply<Frame>(frameOf(rows), call, 'columns').toRows(), each(rows));
  },
});

export const duplicates = property({
  name: 'duplicates are the rows or columns that an equal one comes before',
  runs: 30,
  given: grids,
  check(rows) {
    const repeats = (lanes: Cells) => lanes.map(String).map((lane, i, all) => all.indexOf(lane) < i);
    const frame = frameOf(rows);
    assert.deepEqual(frame.isDuplicated({ keep: 'first' }).toArray(), repeats(rows));
    assert.deepEqual(frame.isDuplicated({ keep: 'first', axis: 'columns' }).toArray(), repeats(transposed(rows)));
  },
});

export const labelsFollow = property({
  name: 'the values of a series keep their labels when they are picked or reordered',
  runs: 20,
  given: fc.array(cell, { maxLength: 12 }),
  check(values) {
    const series = Series.from(values, { dtype: 'int64', index: values.map((_, i) => `#${i}`) });
    for (const picked of [series.sort(), series.unique({ keep: 'last' }), series.dropFalsy(), series.reverse()]) {
      for (const [label, value] of picked.toPairs()) assert.equal(value, series.at(label));
    }
  },
});
