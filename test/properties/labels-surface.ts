/** Labels in lazy queries and in files, against the frame that they came from; and equality, against the values. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { all, between, Frame, LabelError, levels, readArrow, scanParquet, slice } from '../../src/index.js';
import { assertFrameEqual, frames, reference } from '../../src/testing/index.js';
import { property } from './runner.js';

const day = fc.nat(5).map((n) => new Date(Date.UTC(2024, 0, 20 * n)));
const small = fc.integer({ min: -2, max: 3 });
const letter = fc.constantFrom('a', 'b', 'c', 'é');

/** The labels of a level, and other things to ask it for. */
const kinds = [
  { dtype: 'int8', label: small, other: fc.constantFrom(0.5, -1.5, 1000, -1e30, Number.NaN, 2n, 'a') },
  { dtype: 'float64', label: fc.constantFrom(0, 0.5, 2, Number.NaN), other: small },
  { dtype: 'string', label: letter, other: fc.constantFrom('', 'bb', 1) },
  { dtype: 'bool', label: fc.boolean(), other: small },
  { dtype: 'date', label: day, other: fc.constantFrom('2024', '2024-02', '2023-12', new Date('2024-01-20T12:00Z')) },
  { dtype: 'timestamp', label: day, other: fc.constantFrom('2024-01', '2024-01-20', '2025') },
  { dtype: 'object', label: fc.oneof(small, letter), other: fc.boolean() },
] as const;

const selections = fc.array(fc.constantFrom(...kinds), { minLength: 1, maxLength: 3 }).chain((chosen) => {
  const labels = chosen.map(({ label }) => fc.option<unknown>(label, { freq: 8 }));
  const asked = chosen.map(({ other }, i) =>
    fc.oneof({ arbitrary: labels[i], weight: 5 }, other as fc.Arbitrary<unknown>),
  );
  const simple = (label: fc.Arbitrary<unknown>) => [
    label,
    fc.array(label, { maxLength: 3 }),
    fc
      .tuple(fc.option(label), fc.option(label), fc.constantFrom(...(['both', 'left', 'right', 'none'] as const)))
      .map(([first, last, closed]) => between(first, last, { closed })),
  ];
  const leading = <T>(parts: fc.Arbitrary<T>[]) =>
    fc.tuple(fc.tuple(...parts), fc.nat(parts.length - 1)).map(([items, cut]) => items.slice(0, items.length - cut));
  const [, ...ofTuples] = simple(chosen.length === 1 ? asked[0] : leading(asked));
  const byLevel = leading(asked.map((label) => fc.oneof(fc.constant(all), ...simple(label)))).map((each) =>
    levels(...each),
  );
  return fc.record({
    dtypes: fc.constant(chosen.map(({ dtype }) => dtype)),
    rows: fc.array(fc.tuple(...labels), { maxLength: 40, size: 'max' }),
    selector: fc.oneof(asked[0], ...ofTuples, byLevel, fc.constant(slice(-2, 0, -2))),
    sorted: fc.boolean(),
  });
});

export const lazyLoc = property({
  name: 'loc gives the same from a file, lazily, as from its frame',
  runs: 150,
  given: selections,
  async check({ dtypes, rows, selector, sorted }) {
    const names = dtypes.map((_, depth) => `k${depth}`);
    const schema = Object.fromEntries(dtypes.map((dtype, depth) => [names[depth], dtype]));
    const given: Frame = Frame.fromRows(rows, { schema })
      .withRowIndex('n')
      .setIndex(...names, { unique: false });
    const frame = sorted ? given.sortIndex() : given;
    const query = scanParquet(await frame.writeParquet({ rowGroupSize: 8 })).loc(selector);
    let expected: Frame;
    try {
      expected = frame.loc(selector);
    } catch (error) {
      assert.ok(error instanceof LabelError, String(error));
      if (!error.message.includes('ascending')) await assert.rejects(query.collect(), LabelError);
      return;
    }
    assertFrameEqual(await query.collect(), expected);
    assertFrameEqual(await reference(frame.lazy().loc(selector).resetIndex()), expected.resetIndex());
  },
});

export const storedLabels = property({
  name: 'any column survives a file as the labels of the rows and of the columns',
  runs: 30,
  given: frames({ minRows: 1, exclude: ['object', 'struct', 'map'] }),
  async check(source: Frame) {
    const { index } = source.setIndex(source.columns[0], { unique: false });
    const square = Array.from({ length: index.length }, () => [...Array(index.length).keys()]);
    const read = await readArrow(await Frame.fromRows(square, { index, columnIndex: index }).writeArrow());
    for (const labels of [read.index, read.columnIndex]) {
      assertFrameEqual(Frame.fromRows(square, { index: labels }), Frame.fromRows(square, { index }));
    }
  },
});

export const equality = property({
  name: 'frames are equal, and hash alike, just when their values are',
  runs: 60,
  given: fc.tuple(frames({ minRows: 1, maxRows: 3, maxColumns: 2, exclude: ['object'] }), fc.nat(2)),
  async check([frame, row]: [Frame, number]) {
    const stored = await readArrow(await frame.writeArrow());
    const moved = frame.iloc([...Array(frame.height).keys()].map((i) => (i + row) % frame.height));
    for (const other of [stored, moved]) {
      let expected = true;
      try {
        assertFrameEqual(frame, other, { relativeTolerance: 0 });
      } catch {
        expected = false;
      }
      assert.equal(frame.equals(other, { checkDtypes: true }), expected);
      assert.equal(frame.contentHash() === other.contentHash(), expected);
    }
  },
});
