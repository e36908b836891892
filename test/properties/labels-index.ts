/** Set operations, joins and searches on indexes, against plain arrays. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Index } from '../../src/index.js';
import { keyOf, kinds } from './labels.js';
import { property } from './runner.js';

const keysOf = (labels: Iterable<unknown>) => Array.from(labels, keyOf);
const asSet = (index: Index) => new Set(keysOf(index));

/** Three lists of labels of one kind, each of which may be sorted first. */
const threeIndexes = (unique: boolean) =>
  fc.constantFrom(...kinds).chain((label) => {
    const labels = unique ? fc.uniqueArray(label, { selector: keyOf }) : fc.array(label, { maxLength: 20 });
    const index = fc.tuple(labels, fc.boolean()).map(([labels, sorted]) => ({ labels, sorted }));
    return fc.tuple(index, index, index);
  });

function indexOf({ labels, sorted }: { labels: unknown[]; sorted: boolean }): Index {
  const index = Index.from(labels, { unique: false });
  return sorted ? index.sort() : index;
}

export const setOperations = property({
  name: 'set operations on indexes obey the laws of sets, in a defined order',
  runs: 60,
  given: threeIndexes(true),
  check(given) {
    const [a, b, c] = given.map(indexOf);
    const [inA, inB] = [asSet(a), asSet(b)];
    assert.deepEqual(
      keysOf(a.intersection(b)),
      keysOf(a).filter((key) => inB.has(key)),
    );
    assert.deepEqual(
      keysOf(a.difference(b)),
      keysOf(a).filter((key) => !inB.has(key)),
    );

    const appended = Index.from([...a, ...[...b].filter((label) => !inA.has(keyOf(label)))]);
    assert.deepEqual(keysOf(a.union(b)), keysOf(a.isSorted() && b.isSorted() ? appended.sort() : appended));
    assert.deepEqual(keysOf(a.join(b, { how: 'full' }).index), keysOf(a.union(b)));

    assert.deepEqual(asSet(a.union(b, c)), asSet(c.union(b.union(a))));
    assert.deepEqual(keysOf(a.difference(b, c)), keysOf(a.difference(b.union(c))));
    assert.deepEqual(asSet(a.intersection(b.union(c))), asSet(a.intersection(b).union(a.intersection(c))));
    assert.deepEqual(asSet(a.symmetricDifference(b)), asSet(a.union(b).difference(a.intersection(b))));
  },
});

export const joins = property({
  name: 'index joins agree with nested loops',
  runs: 60,
  given: fc.tuple(threeIndexes(false), fc.constantFrom('inner', 'left', 'right', 'full', 'semi', 'anti')),
  check([given, how]) {
    const [a, b] = given.map(indexOf);
    const [left, right] = [keysOf(a), keysOf(b)];
    const rowsWith = (keys: string[], key: string) => [...keys.keys()].filter((row) => keys[row] === key);
    const orNull = (rows: number[]) => (rows.length > 0 ? rows : [null]);
    const fromLeft = left.flatMap((key, i) => orNull(rowsWith(right, key)).map((j) => [i, j]));
    const fromRight = right.flatMap((key, j) => orNull(rowsWith(left, key)).map((i) => [i, j]));
    const expected = {
      left: fromLeft,
      right: fromRight,
      inner: fromLeft.filter(([, j]) => j !== null),
      anti: fromLeft.filter(([, j]) => j === null),
      semi: fromLeft.filter(([i, j]) => j === right.indexOf(left[i!])),
      full: [...fromLeft, ...fromRight.filter(([i]) => i === null)],
    }[how];

    const joined = a.join(b, { how });
    const pairs = joined.left.map((i, row) => [i, joined.right[row]]);
    assert.deepEqual(
      keysOf(joined.index),
      pairs.map(([i, j]) => (i === null ? right[j!] : left[i])),
    );
    if (how === 'full' && a.isSorted() && b.isSorted()) {
      assert.ok(joined.index.isSorted());
      assert.deepEqual(pairs.toSorted(), expected.toSorted());
    } else assert.deepEqual(pairs, expected);
  },
});

export const searches = property({
  name: 'the positions, counts and insertion points of labels agree with a scan',
  runs: 60,
  given: threeIndexes(false),
  check(given) {
    const [index, asked] = given.map(indexOf);
    const [keys, sorted] = [keysOf(index), index.sort()];
    for (const label of asked) {
      const rows = [...keys.keys()].filter((row) => keys[row] === keyOf(label));
      assert.deepEqual(index.positionsOf([label], { unknown: 'skip' }), rows);
      assert.deepEqual([index.has(label), index.countOf(label)], [rows.length > 0, rows.length]);
      if (index.dtype !== asked.dtype) continue;
      const [[start], [end]] = [sorted.searchSorted([label]), sorted.searchSorted([label], { side: 'right' })];
      assert.equal(end - start, rows.length);
      assert.ok(Index.from(sorted.toArray().toSpliced(start, 0, label), { unique: false }).isSorted());
    }
  },
});

export const roundTrips = property({
  name: 'changes to the levels or the order of an index can be undone',
  runs: 40,
  given: fc.tuple(threeIndexes(false), fc.integer({ min: -30, max: 30 })),
  check([[given], n]) {
    const index = indexOf(given);
    const undone = [
      index.addLevel('outer').dropLevel(),
      index.numberRepeats().dropLevel(-1, { unique: false }),
      Index.from(index.flatten().toArray(), { unique: false }),
      index.relabel((label) => label),
      index.roll(n).roll(-n),
      index.sort().iloc(Index.from(index.argSort()).argSort()),
    ];
    for (const same of undone) assert.deepEqual(keysOf(same), keysOf(index));
  },
});
