import { Selection } from '../../../src/index.js';
import type { Section } from '../entry.js';

const letters = [...'abcdef'];
const selection = Selection.from(letters.map((letter) => letter > 'c'));
const cities = Selection.from(['Rome', 'Berlin', 'Paris']);

export default {
  title: 'Tracking selections',
  entries: [
    {
      from: { 'idxhound Selection': ['__init__'] },
      call: 'Selection.from(selector)',
      note: 'A mask, positions or labels. Whole numbers are positions, and may repeat; for numbers as labels, pass an `Index`.',
      run: () => [[false, true], [2, 0], ['Rome']].map((selector) => Selection.from<unknown>(selector).toArray()),
      gives: [[1], [2, 0], ['Rome']],
    },
    {
      from: { 'idxhound Selection': ['__getitem__'] },
      call: 'selection.at(key)',
      note: 'Also takes an array of keys. `get` gives `undefined` for one that was left out, where `at` throws.',
      run: () => [selection.at(3), cities.at(['Paris', 'Rome']), selection.get(2)],
      gives: [0, [2, 0], undefined],
    },
    {
      from: { 'idxhound Selection': ['inverse'] },
      call: 'selection.inverse.at(position)',
      run: () => [selection.inverse.at(1), cities.inverse.at(2)],
      gives: [4, 'Paris'],
    },
    {
      from: { 'idxhound Selection': ['compose', '__matmul__'] },
      call: 'selection.compose(next)',
      note: '`next` is a selection, a mask or positions.',
      run: () => [selection.compose(Selection.from([2, 0])).toArray(), cities.compose([2, 0]).toArray()],
      gives: [
        [5, 3],
        ['Paris', 'Rome'],
      ],
    },
    {
      from: { 'idxhound Selection': ['__array__'] },
      call: 'selection.apply(array)',
      note: 'In place of `array[selection]`. It also takes a typed array, a series, a frame or an index.',
      run: () => selection.apply(letters),
      gives: ['d', 'e', 'f'],
    },
    {
      from: { 'idxhound (module)': ['dict_to_array'] },
      call: 'Selection.mapToArray(values, [rows, columns])',
      note: 'Gaps are null, unless `{ fillValue: NaN }`.',
      run: () => Selection.mapToArray([[['Paris', 4], 2.1]], [cities, selection]),
      gives: [
        [null, null, null],
        [null, null, null],
        [null, 2.1, null],
      ],
    },
    {
      from: { 'idxhound (module)': ['array_to_dict'] },
      call: 'Selection.arrayToMap(array, [rows, columns])',
      note: 'Gives a `Map` of `Map`s, since JavaScript has no tuples for keys.',
      run: () => Selection.arrayToMap([[2.8, 3.7, NaN]], [Selection.from(['people']), cities]).get('people'),
      gives: new Map([
        ['Rome', 2.8],
        ['Berlin', 3.7],
        ['Paris', NaN],
      ]),
    },
  ],
} satisfies Section;
