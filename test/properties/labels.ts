/** Labels against a plain Map and arrays. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { type Frame, Series } from '../../src/index.js';
import { assertFrameEqual, frames } from '../../src/testing/index.js';
import { property } from './runner.js';

export const kinds: fc.Arbitrary<unknown>[] = [
  fc.integer({ min: -20, max: 20 }),
  fc.maxSafeInteger(),
  fc.integer({ min: -20, max: 20 }).map((n) => n / 2 + 0),
  fc.string({ maxLength: 2, unit: fc.constantFrom('a', 'b', '1', 'é') }),
  fc.integer({ min: -9, max: 9 }).map((n) => new Date(n * 1000)),
  fc.oneof(fc.boolean(), fc.nat(2), fc.constantFrom('0', '1', 'true')),
  fc.tuple(fc.constantFrom('a', 'b'), fc.nat(5)),
];

export const keyOf = (label: unknown) => `${typeof label} ${JSON.stringify(label)}`;

const twoIndexes = fc.constantFrom(...kinds).chain((label) => {
  const labels = fc.uniqueArray(label, { selector: keyOf, minLength: 1, maxLength: 40 });
  return fc.tuple(labels, labels);
});

const numbered = (index: unknown[]) => Series.from([...index.keys()], { index });
const positionsOf = (labels: unknown[]) => new Map(labels.map((label, i) => [keyOf(label), i]));

export const lookups = property({
  name: 'lookups and reindexing agree with a Map',
  runs: 60,
  given: twoIndexes,
  check([labels, asked]) {
    const [series, positions] = [numbered(labels), positionsOf(labels)];
    const expected = asked.map((label) => positions.get(keyOf(label)));
    assert.deepEqual(
      asked.map((label) => series.get(label)),
      expected,
    );
    assert.deepEqual(
      series.reindex(asked).toArray(),
      expected.map((position) => position ?? null),
    );
    assert.deepEqual(series.loc(labels.toReversed()).index.toArray(), labels.toReversed());
  },
});

export const alignment = property({
  name: 'series add on the union of their labels',
  runs: 60,
  given: twoIndexes,
  check([left, right]) {
    const [a, b] = [positionsOf(left), positionsOf(right)];
    const expected = [...new Set([...a.keys(), ...b.keys()])].map((key) => {
      return [key, a.has(key) && b.has(key) ? a.get(key)! + b.get(key)! : null] as const;
    });
    const sums = numbered(left).add(numbered(right)).toPairs();
    assert.equal(sums.length, expected.length);
    assert.deepEqual(new Map(sums.map(([label, sum]) => [keyOf(label), sum])), new Map(expected));
  },
});

export const roundTrip = property({
  name: 'labels follow their rows, and reset to the columns that they were',
  runs: 40,
  given: frames().filter((frame) => frame.width > 0),
  check(frame: Frame) {
    const labelled = frame.setIndex(frame.columns[0], { unique: false });
    assertFrameEqual(labelled.reverse().resetIndex(), frame.reverse());
    assertFrameEqual(labelled.iloc([...Array(frame.height).keys()].reverse()), labelled.reverse());
  },
});
