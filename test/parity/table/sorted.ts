import { between, Series, slice } from '../../../src/index.js';
import type { Section } from '../entry.js';

const series = Series.from([10, 20, 40], { index: [1, 2, 4] });
const other = Series.from([5, 7], { index: [2, 3] });

export default {
  title: 'Sorted series',
  entries: [
    {
      from: { 'mir Series': ['lowerBound', 'upperBound'], 'pandas Series': ['truncate'] },
      call: 'series.loc(between(first, last, { closed }))',
      note: 'A null end is no limit.',
      run: () => [
        series.loc(between(null, 2, { closed: 'none' })).toPairs(),
        series.loc(between(2, null, { closed: 'none' })).toPairs(),
      ],
      gives: [[[1, 10]], [[4, 40]]],
    },
    {
      from: { 'mir Series': ['tryGetPrev', 'tryGetPrevUpdateKey'], 'pandas Series': ['asof'] },
      call: 'series.atOrBefore(label)',
      note: 'Gives `[label, value]` or `undefined`, and does not pass over a null value.',
      run: () => [series.atOrBefore(3), series.atOrBefore(0)],
      gives: [[2, 20], undefined],
    },
    {
      from: { 'mir Series': ['tryGetNext', 'tryGetNextUpdateKey'] },
      call: 'series.atOrAfter(label)',
      run: () => [series.atOrAfter(3), series.atOrAfter(5)],
      gives: [[4, 40], undefined],
    },
    {
      from: { 'mir Series': ['tryGetFirst', 'tryGetFirstUpdateLower'] },
      call: 'series.loc(between(first, last)).atOrAfter(first)',
      run: () => [series.loc(between(2, 9)).atOrAfter(2), series.loc(between(3, 3)).atOrAfter(3)],
      gives: [[2, 20], undefined],
    },
    {
      from: { 'mir Series': ['tryGetLast', 'tryGetLastUpdateKey'] },
      call: 'series.loc(between(first, last)).atOrBefore(last)',
      run: () => [series.loc(between(0, 3)).atOrBefore(3), series.loc(between(3, 3)).atOrBefore(3)],
      gives: [[2, 20], undefined],
    },
    {
      from: { 'mir Series': ['get', 'tryGet', 'opBinaryRight(in)'] },
      call: 'series.get(label) ?? fallback',
      run: () => [series.get(2), series.get(3) ?? 0],
      gives: [20, 0],
    },
    {
      from: { 'mir Series': ['getVerbose', 'getExtraVerbose'] },
      call: 'series.at(label)',
      note: 'An unknown label is a `LabelError` that shows it.',
      run: () =>
        Promise.resolve(3)
          .then((label) => series.at(label))
          .catch(String),
      gives: 'LabelError: at: there is no label 3.',
    },
    {
      from: { 'mir Series': ['contains'] },
      call: 'series.index.has(label)',
      run: () => [series.index.has(2), series.index.has(3)],
      gives: [true, false],
    },
    {
      from: { 'mir (module)': ['findIndex', 'find'] },
      call: "series.index.positionsOf(label, { unknown: 'null' })",
      run: () => series.index.positionsOf([4, 3], { unknown: 'null' }),
      gives: [2, null],
    },
    {
      from: { 'mir Series': ['front', 'back', 'opIndex', 'opDollar'] },
      call: '[series.index.iat(i), series.iat(i)]',
      note: 'A negative position counts from the end.',
      run: () => [0, -1].map((i) => [series.index.iat(i), series.iat(i)]),
      gives: [
        [1, 10],
        [4, 40],
      ],
    },
    {
      from: {
        'mir Series': ['opSlice', 'popFront', 'popBack', 'popFrontN', 'popBackN', 'popFrontExactly', 'popBackExactly'],
      },
      call: 'series.iloc(slice(start, end))',
      note: 'Gives a new series that shares the memory.',
      run: () => [slice(1), slice(0, -1), slice(9)].map((range) => [...series.iloc(range).index]),
      gives: [[2, 4], [1, 2], []],
    },
    {
      from: { 'mir Series': ['asSlice', 'save'], 'mir Observation': ['index', 'key', 'time', 'data', 'value'] },
      call: 'for (const [label, value] of series.entries())',
      run: () => Array.from(other.entries(), ([label, value]) => `${label}: ${value}`),
      gives: ['2: 5', '3: 7'],
    },
    { from: { 'mir Series': ['data', 'value'] }, call: 'series.toArray()', run: () => other.toArray(), gives: [5, 7] },
    {
      from: { 'mir (module)': ['assocArray', 'insertOrAssign'] },
      call: 'new Map([...map, ...series.toPairs()])',
      run: () => new Map([...new Map([[2, 0]]), ...other.toPairs()]),
      gives: new Map([
        [2, 5],
        [3, 7],
      ]),
    },
    {
      from: { 'mir (module)': ['insert'] },
      call: 'new Map([...series.toPairs(), ...map])',
      run: () => new Map([...other.toPairs(), ...new Map([[2, 0]])]),
      gives: new Map([
        [2, 0],
        [3, 7],
      ]),
    },
    {
      from: { 'mir (module)': ['isSeries'] },
      call: 'value instanceof Series',
      run: () => [series, [1]].map((value) => value instanceof Series),
      gives: [true, false],
    },
    {
      from: { 'mir (module)': ['troykaSeries', 'troykaGalop'], 'pandas Series': ['combine'] },
      call: 'series.combine(other, { left, both, right })',
      run: () => series.combine(other, { both: (a, b) => a + b, right: (b) => -b }).toPairs(),
      gives: [
        [1, 10],
        [2, 25],
        [3, -7],
        [4, 40],
      ],
    },
    { from: { 'mir (module)': ['rcTroykaSeries', 'troykaSeriesImpl'] }, standIn: '`series.combine`' },
    {
      from: { 'mir (module)': ['troykaLength'] },
      call: 'series.index.union(other.index).length',
      run: () => series.index.union(other.index).length,
      gives: 4,
    },
    {
      from: { 'mir Series': ['opIndexOpAssign'] },
      call: 'series.add(other.reindex(series.index).fillNull(0))',
      run: () => series.add(other.reindex(series.index).fillNull(0)).toArray(),
      gives: [10, 25, 40],
    },
    {
      from: { 'mir Series': ['opIndexAssign'] },
      call: "series.update(other, { labels: 'first' })",
      run: () => series.update(other, { labels: 'first' }).toPairs(),
      gives: [
        [1, 10],
        [2, 5],
        [4, 40],
      ],
    },
    {
      from: { 'mir Series': ['opBinary(~)'], 'mir (module)': ['unionSeries'] },
      call: 'Series.overlay(a, b, ...)',
      note: 'The first value that is not null wins.',
      run: () => Series.overlay(series, other, Series.fromValue(9, [0, 3])).toPairs(),
      gives: [
        [0, 9],
        [1, 10],
        [2, 20],
        [3, 7],
        [4, 40],
      ],
    },
    {
      from: { 'mir Series': ['sort'] },
      call: 'series.sortIndex()',
      run: () => Series.fromPairs({ b: 1, a: 2 }).sortIndex().toPairs(),
      gives: [
        ['a', 2],
        ['b', 1],
      ],
    },
    { from: { 'mir (module)': ['makeUnionSeries', 'rcUnionSeries', 'unionSeriesImpl'] }, standIn: '`Series.overlay`' },
  ],
} satisfies Section;
