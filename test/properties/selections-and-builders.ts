/** Selections and builders, against plain arrays. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Frame, FrameBuilder, Selection, Series } from '../../src/index.js';
import { keyOf, kinds } from './labels.js';
import { property } from './runner.js';

/** A mask or some positions, for a source of that length. */
const selectors = (length: number): fc.Arbitrary<boolean[] | number[]> =>
  fc.oneof(
    fc.array(fc.boolean(), { minLength: length, maxLength: length }),
    length === 0 ? fc.constant<number[]>([]) : fc.array(fc.nat(length - 1)),
  );

const indexed = <T>(items: T[], selector: (boolean | number)[]) =>
  selector.flatMap((each, i) => (each === false ? [] : [items[each === true ? i : each]]));

const twoSelectors = fc
  .constantFrom(...kinds)
  .chain((label) => fc.uniqueArray(label, { selector: keyOf }))
  .chain((x) =>
    selectors(x.length).chain((first) => selectors(indexed(x, first).length).map((second) => ({ x, first, second }))),
  );

export const selectionLaws = property({
  name: 'a selection selects as its selector does, and finds each item both ways',
  runs: 80,
  given: twoSelectors,
  check({ x, first, second }) {
    const composed = Selection.from(first).compose(second);
    for (const [selection, y] of [
      [Selection.from(first), indexed(x, first)],
      [composed, indexed(indexed(x, first), second)],
    ] as const) {
      assert.deepEqual(selection.apply(x), y);
      for (const [i, item] of x.entries())
        assert.equal(selection.get(i), y.includes(item) ? y.indexOf(item) : undefined);
      for (const [j, item] of y.entries()) assert.equal(x[selection.inverse.at(j)], item);
      assert.deepEqual(selection.apply(Series.from([...x.keys()])).toArray(), selection.toArray());
    }
  },
});

const records = fc.record(
  {
    n: fc.option(fc.oneof(fc.integer(), fc.double())),
    s: fc.option(fc.string()),
    l: fc.option(fc.array(fc.oneof(fc.nat(9), fc.constant(0.5)), { maxLength: 2 })),
  },
  { requiredKeys: [], noNullPrototype: true },
);

export const builderLaw = property({
  name: 'each frame from a builder is, for ever, the frame of the records so far',
  runs: 40,
  given: fc.array(
    fc.record({
      how: fc.constantFrom('one by one', 'together', 'frame', 'column'),
      rows: fc.array(records, { maxLength: 5 }),
    }),
  ),
  check(steps) {
    const builder = new FrameBuilder();
    let sofar: Record<string, unknown>[] = [];
    const names = new Set<string>();
    const taken = steps.map(({ how, rows }, step) => {
      if (how === 'one by one') for (const row of rows) builder.addRow(row);
      else if (how === 'together') builder.addRows(rows);
      else if (how === 'frame') builder.addRows(Frame.fromRecords(rows));
      else if (sofar.length > 0) builder.addColumn(`c${step}`, [...sofar.keys()]);
      sofar = how === 'column' ? sofar.map((row, i) => ({ ...row, [`c${step}`]: i })) : [...sofar, ...rows];
      for (const name of sofar.flatMap(Object.keys)) names.add(name);
      const columns = new Map([...names].map((name) => [name, sofar.map((row) => row[name])]));
      return [builder.toFrame(), names.size > 0 ? Frame.fromColumns(columns) : Frame.fromRecords(sofar)];
    });
    for (const [actual, expected] of taken) {
      assert.deepEqual(Object.entries(actual.schema), Object.entries(expected.schema));
      assert.deepEqual(actual.toRows(), expected.toRows());
    }
  },
});
