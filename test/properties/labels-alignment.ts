/** Alignment against Maps, and the laws that tie the ways of combining together. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { concat, Frame, Series } from '../../src/index.js';
import { property } from './runner.js';

type Cells = Map<number, number | null>;

/** Labels of each kind, which are ordered as their ids are. */
const labelling = fc.constantFrom<(id: number) => unknown>(
  (id) => id - 5,
  (id) => (id - 5) * 2 ** 40,
  (id) => id / 4 - 1.1,
  (id) => 'abcdefghijkl'[id],
  (id) => new Date(id * 1000),
  (id) => ['xyz'[id >> 2], id % 4],
);

const value = fc.option(fc.integer({ min: -9, max: 9 }));
const cells: fc.Arbitrary<Cells> = fc
  .tuple(fc.uniqueArray(fc.tuple(fc.nat(11), value), { selector: ([id]) => id }), fc.boolean())
  .map(([pairs, sorted]) => new Map(sorted ? pairs.toSorted(([a], [b]) => a - b) : pairs));
const twoSides = fc.tuple(labelling, cells, cells);

const seriesOf = (labelOf: (id: number) => unknown, own: Cells) =>
  Series.from(own.values(), { index: [...own.keys()].map(labelOf), dtype: 'int64' });

function unionOf(a: Cells, b: Cells): number[] {
  const ascends = (side: Cells) => [...side.keys()].every((id, i, ids) => i === 0 || ids[i - 1] < id);
  const ids = [...new Set([...a.keys(), ...b.keys()])];
  return ascends(a) && ascends(b) ? ids.sort((x, y) => x - y) : ids;
}

const difference = (x: number | null, y: number | null) => (x === null || y === null ? null : x - y);

export const order = property({
  name: 'aligned labels merge if both ascend, and otherwise the new ones come last',
  runs: 60,
  given: twoSides,
  check([labelOf, left, right]) {
    const [a, b] = [seriesOf(labelOf, left), seriesOf(labelOf, right)];
    const pairs = (valueAt: (id: number) => unknown) => unionOf(left, right).map((id) => [labelOf(id), valueAt(id)]);
    const filled = (side: Cells, id: number) => (side.has(id) ? side.get(id)! : 100);
    assert.deepEqual(
      a.sub(b).toPairs(),
      pairs((id) => difference(left.get(id) ?? null, right.get(id) ?? null)),
    );
    assert.deepEqual(
      a.sub(b, { fillValue: 100 }).toPairs(),
      pairs((id) => difference(filled(left, id), filled(right, id))),
    );
    assert.deepEqual(
      Series.overlay(a, b).toPairs(),
      pairs((id) => left.get(id) ?? right.get(id) ?? null),
    );
    assert.deepEqual(
      a.update(b).toPairs(),
      pairs((id) => (right.has(id) ? right : left).get(id)),
    );
    assert.deepEqual(
      a.reindex(b.index).toArray(),
      [...right.keys()].map((id) => left.get(id) ?? null),
    );
  },
});

export const bothAxes = property({
  name: 'aligned frames do what their series do, on either axis',
  runs: 25,
  given: twoSides.filter(([, left, right]) => left.size > 0 && right.size > 0),
  check([labelOf, left, right]) {
    const [a, b] = [seriesOf(labelOf, left), seriesOf(labelOf, right)];
    const [tall, other] = [a.toFrame('v'), b.toFrame('v')];
    const expected = a.sub(b).toPairs();
    const asColumn = (frame: Frame) => frame.get('v').toPairs();
    assert.deepEqual(asColumn(tall.sub(other)), expected);
    assert.deepEqual(asColumn(tall.sub(b, { axis: 'rows' })), expected);
    assert.deepEqual(asColumn(tall.transpose().sub(b).transpose()), expected);
    assert.deepEqual(
      asColumn(Frame.overlay(tall.transpose(), other.transpose()).transpose()),
      Series.overlay(a, b).toPairs(),
    );
    const beside = concat({ a, b }, { axis: 'columns' });
    assert.deepEqual(beside.get('a').sub(beside.get('b')).toPairs(), expected);
  },
});

export const selections = property({
  name: 'dropping, masking and assigning by aligned labels agree on what is selected',
  runs: 30,
  given: twoSides.filter(([, left]) => left.size > 0),
  check([labelOf, own, others]) {
    const series = seriesOf(labelOf, own);
    const chosen = [...others.keys()].filter((id) => own.has(id)).map(labelOf);
    const [mask, kept] = [series.maskLoc(chosen), series.dropLoc(chosen)];
    assert.deepEqual(
      mask.toArray(),
      [...own.keys()].map((id) => others.has(id)),
    );
    assert.deepEqual(kept.toPairs(), series.loc(mask.not()).toPairs());
    assert.deepEqual(series.assignLoc(chosen, 50).toPairs(), series.mask(mask, 50).toPairs());
    assert.deepEqual(series.assignLoc(chosen, null).assignLoc(chosen, series.loc(chosen)).toPairs(), series.toPairs());
    assert.deepEqual(
      concat([kept, series.loc(chosen)])
        .reindex(series.index)
        .toPairs(),
      series.toPairs(),
    );
  },
});
