/** A `DictOfSeries` behaves as a plain map of maps, in which a missing key is not a null. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { all, between, DictOfSeries, Series } from '../../src/index.js';
import { property } from './runner.js';

type Pairs<T> = [label: number, value: T][];
type Model<T = number | null> = [name: string, pairs: Pairs<T>][];

const label = fc.nat(7);
const name = fc.constantFrom('a', 'b', '__proto__', '1');
const pairsOf = <T>(value: fc.Arbitrary<T>): fc.Arbitrary<Pairs<T>> =>
  fc.uniqueArray(fc.tuple(label, value), { selector: ([key]) => key, maxLength: 6 });
const modelOf = <T>(value: fc.Arbitrary<T>): fc.Arbitrary<Model<T>> =>
  fc.uniqueArray(fc.tuple(name, pairsOf(value)), { selector: ([key]) => key, maxLength: 4 });
const [number, flag] = [fc.option(fc.nat(9)), fc.option(fc.boolean())];
const models = modelOf(number);

const seriesOf = (pairs: Pairs<unknown>, dtype: 'int64' | 'bool' = 'int64') => Series.fromPairs(pairs, { dtype });
const dictOf = (model: Model<unknown>, dtype?: 'bool') =>
  DictOfSeries.from(model.map(([key, pairs]) => [key, seriesOf(pairs, dtype)] as const));
const plain = (dict: DictOfSeries) => Array.from(dict, ([key, series]) => [key, series.toPairs()]);
const mapped = <T>(model: Model, change: (pairs: Pairs<number | null>, key: string) => Pairs<T>): Model<T> =>
  model.map(([key, pairs]) => [key, change(pairs, key)]);
const ascending = (model: Model) => mapped(model, (pairs) => pairs.toSorted(([a], [b]) => a - b));
const cellIn = <T>(model: Model<T>, key: string, at: number) => new Map(new Map(model).get(key)).get(at);

export const throughLong = property({
  name: 'a DictOfSeries comes back from a long frame, nulls and all',
  runs: 30,
  given: models,
  check(model: Model) {
    const long = dictOf(model).toLong();
    const rows = model.flatMap(([key, pairs]) => pairs.map(([at, value]) => [at, key, value]));
    assert.deepEqual(long.toRows(), rows);
    assert.deepEqual(plain(DictOfSeries.fromLong(long)), plain(dictOf(model).dropEmpty()));
  },
});

export const throughWide = property({
  name: 'a DictOfSeries comes back from a wide frame, whose padding is not its nulls',
  runs: 30,
  given: models,
  covers: ['null', 'padding'],
  check(model: Model, saw) {
    const wide = dictOf(model).toFrame({ fillValue: -1 });
    const labels = wide.index.toArray() as number[];
    assert.deepEqual(labels.toSorted(), [...new Set(model.flatMap(([, pairs]) => pairs.map(([at]) => at)))].sort());
    const cells = labels.map((at) => model.map(([key]) => cellIn(model, key, at)));
    if (cells.flat().includes(null)) saw('null');
    if (cells.flat().includes(undefined)) saw('padding');
    assert.deepEqual(
      wide.toRows(),
      cells.map((row) => row.map((cell) => (cell === undefined ? -1 : cell))),
    );
    const back = DictOfSeries.from(wide);
    assert.deepEqual(plain(back.aloc(back.neMissing(-1)).sortIndex()), ascending(model));
    const shared = labels.filter((_, row) => !cells[row].includes(undefined));
    assert.deepEqual(dictOf(model).toFrame({ how: 'inner' }).index.toArray().sort(), shared.sort());
  },
});

export const addingAndSumming = property({
  name: 'sums of a DictOfSeries pass over what has no row, and not over null',
  runs: 25,
  given: fc.tuple(models, models),
  check([left, right]) {
    const sums = dictOf(left).add(dictOf(right), { fillValue: 0 });
    for (const key of new Set([...left, ...right].map(([own]) => own))) {
      for (let at = 0; at <= 7; at++) {
        const cells = [left, right].map((side) => cellIn(side, key, at)).filter((cell) => cell !== undefined);
        const sum = cells.includes(null) ? null : cells.reduce<number>((total, cell) => total + cell!, 0);
        assert.equal(sums.get(key).get(at), cells.length > 0 ? sum : undefined);
      }
    }
    const folded = dictOf(left).reduceColumns((sofar, next) => sofar.add(next));
    assert.deepEqual(
      new Map(dictOf(left).sum({ axis: 'columns', skipNulls: false }).toPairs()),
      new Map(folded.toPairs()),
    );
  },
});

/** A selector of rows, and what it picks from the pairs of one series. */
interface Case {
  readonly selector: () => unknown;
  readonly pick: (pairs: Pairs<number | null>, key: string) => Pairs<number | null>;
}

const listed = (labels: readonly number[], pairs: Pairs<number | null>) =>
  [...new Set(labels)].flatMap((wanted) => pairs.filter(([at]) => at === wanted));
const filtering = (selector: () => unknown, keeps: (at: number, key: string) => unknown): Case => ({
  selector,
  pick: (pairs, key) => pairs.filter(([at]) => keeps(at, key)),
});

const casesFor = (names: readonly string[]): fc.Arbitrary<Case> =>
  fc.oneof(
    label.map((wanted) =>
      filtering(
        () => wanted,
        (at) => at === wanted,
      ),
    ),
    fc.tuple(label, label).map(([low, high]) =>
      filtering(
        () => between(low, high),
        (at) => at >= low && at <= high,
      ),
    ),
    fc.array(label).map((labels): Case => ({ selector: () => labels, pick: (pairs) => listed(labels, pairs) })),
    pairsOf(number).map((own) =>
      filtering(
        () => seriesOf(own),
        (at) => new Map(own).has(at),
      ),
    ),
    pairsOf(flag).map((own) =>
      filtering(
        () => seriesOf(own, 'bool'),
        (at) => new Map(own).get(at),
      ),
    ),
    models.map((own) =>
      filtering(
        () => dictOf(own),
        (at, key) => cellIn(own, key, at) !== undefined,
      ),
    ),
    modelOf(flag).map((own) =>
      filtering(
        () => dictOf(own, 'bool'),
        (at, key) => cellIn(own, key, at),
      ),
    ),
    fc
      .array(fc.array(label), { minLength: names.length, maxLength: names.length })
      .map(
        (lists): Case => ({ selector: () => lists, pick: (pairs, key) => listed(lists[names.indexOf(key)], pairs) }),
      ),
  );

export const aligning = property({
  name: 'aloc picks, and assignAloc changes, the cells that a plain model does',
  runs: 80,
  given: models.chain((model) => fc.tuple(fc.constant(ascending(model)), casesFor(model.map(([key]) => key)))),
  check([model, { selector, pick }]) {
    const picked = mapped(model, pick);
    assert.deepEqual(plain(dictOf(model).aloc(selector())), picked);
    assert.deepEqual(
      plain(dictOf(model).assignAloc(selector(), all, -1)),
      mapped(model, (pairs, key) =>
        pairs.map(([at, value]) => [at, cellIn(picked, key, at) === undefined ? value : -1]),
      ),
    );
  },
});
