/** Each way to reshape has an inverse, and groups and windows divide the rows. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Frame, Index } from '../../src/index.js';
import { assertFrameEqual, frames, series } from '../../src/testing/index.js';
import { property } from './runner.js';

const whole = (frame: Frame) => [frame.index.toArray(), frame.columnIndex.toArray(), frame.toRows(EXACT)];
const EXACT = { int64: 'bigint', decimal: 'string', temporal: 'iso' } as const;

const labels = (length: number) =>
  fc
    .constantFrom<fc.Arbitrary<unknown>>(fc.nat(99), fc.string({ maxLength: 2 }), fc.tuple(fc.nat(2), fc.nat(9)))
    .chain((label) => fc.uniqueArray(label, { minLength: length, maxLength: length, selector: String }));

/** Frames of one dtype, with labels of any kind on both axes. */
const grids = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 })).chain(([height, width]) =>
  fc
    .tuple(series({ minRows: height * width, maxRows: height * width }), labels(height), labels(width))
    .map(([values, index, columnIndex]) => {
      const columnAt = (i: number) => values.iloc(index.map((_, row) => i * height + row));
      return Frame.fromColumns(new Map(columnIndex.map((_, i) => [`${i}`, columnAt(i)])), { index, columnIndex });
    }),
);

export const transposing = property({
  name: 'transpose swaps the rows and the columns, and undoes itself',
  runs: 40,
  given: grids,
  check(frame: Frame) {
    const rows = frame.toRows(EXACT);
    const columns = frame.columns.map((_, i) => rows.map((row) => row[i]));
    assert.deepEqual(whole(frame.transpose()), [frame.columnIndex.toArray(), frame.index.toArray(), columns]);
    assertFrameEqual(frame.transpose().transpose(), frame);
  },
});

export const stacking = property({
  name: 'unstack undoes stack',
  runs: 40,
  given: grids,
  check(frame: Frame) {
    const level = frame.columnIndex.names.map((_, i) => frame.index.depth + i);
    assert.deepEqual(frame.cells().toArray(EXACT), frame.toRows(EXACT).flat());
    assertFrameEqual(frame.cells().unstack({ level }), frame);
    // A hierarchy comes back with every pair of its labels, and the new ones hold nothing.
    const back = frame.stack().unstack();
    assert.deepEqual(whole(back.loc(undefined, frame.columnIndex.toArray())), whole(frame));
    const present = (each: Frame) => each.toRows(EXACT).flatMap((row) => row.filter((cell) => cell !== null)).length;
    assert.equal(present(back), present(frame));
  },
});

export const pivoting = property({
  name: 'pivot undoes unpivot, in whatever order the rows come',
  runs: 40,
  given: fc.tuple(grids, fc.nat(), fc.constantFrom(undefined, 'first')),
  check([grid, seed, agg]) {
    const index = Index.from([...Array(grid.height).keys()], { name: 'row' });
    const wide = grid.relabel(index).relabel((_, i) => `c${i}`, { axis: 'columns' });
    const long = wide.resetIndex().unpivot({ index: 'row' });
    const shuffled = long.sample(long.height, { seed, shuffle: true });
    assert.deepEqual(whole(shuffled.pivot({ index: 'row', columns: 'variable', values: 'value', agg })), whole(wide));
  },
});

export const levelByLevel = property({
  name: 'labels can be set and reset a level at a time',
  runs: 30,
  given: frames({ minColumns: 2 }),
  check(frame: Frame) {
    const [outer, inner] = frame.columns;
    const both = frame.setIndex(outer, { unique: false }).setIndex(inner, { unique: false, append: true });
    assertFrameEqual(both, frame.setIndex(outer, inner, { unique: false }));
    assertFrameEqual(both.resetIndex({ level: -1 }).resetIndex(), frame);
  },
});

export const dividing = property({
  name: 'groups hold the rows that groupBy counts, and tiling windows hold every row once',
  runs: 30,
  given: fc.tuple(frames({ exclude: ['object'] }), fc.integer({ min: 1, max: 5 })),
  check([frame, size]: [Frame, number]) {
    const [key] = frame.columns;
    const counts = frame.groupBy({ key: (c) => c[key] }).len();
    const heights = Array.from(frame.groups(key).values(), ({ height }) => height);
    assert.deepEqual(heights, counts.get('len').toArray());
    const rowsOf = (pieces: Iterable<Frame>) => [...pieces].flatMap((piece) => piece.toRows(EXACT));
    assert.deepEqual(rowsOf(frame.groups(key, { order: 'sorted' }).values()), frame.sort(key).toRows(EXACT));
    assert.deepEqual(rowsOf(frame.windows({ size, step: size, partial: true }).values()), frame.toRows(EXACT));
  },
});
