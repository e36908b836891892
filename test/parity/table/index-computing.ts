import { type Frame, Index, IndexHierarchy, Series } from '../../../src/index.js';
import type { Section } from '../entry.js';
import { letters, numbers } from '../indexes.js';

const pairs = IndexHierarchy.fromTuples([
  [1, 6],
  [2, 3],
]);
/** A value for each row of `pairs`, and so an operand to go down its levels. */
const perRow = Series.from([1, 2], { index: pairs });
const down = { axis: 'rows' } as const;

export default {
  title: 'Computing on indexes',
  entries: [
    {
      from: { 'static-frame Index': ['operators.binary'] },
      call: 'index.add(other), index.eq(other)',
      note: 'An index has every method of an expression, and gives a series under its labels. Another index meets it by position.',
      run: () =>
        [numbers.add(1), numbers.add(numbers.reverse()), numbers.eq(2)].map((series: Series) => series.toArray()),
      gives: [
        [2, 3, 7],
        [7, 4, 7],
        [false, true, false],
      ],
    },
    {
      from: { 'static-frame Index': ['operators.unary', 'via_values.*'] },
      call: 'index.neg(), index.sqrt(), index.map(fn)',
      run: () => [numbers.neg(), numbers.head(1).sqrt(), numbers.map((n) => n * n)].map((series) => series.toArray()),
      gives: [[-1, -2, -6], [1], [1, 4, 36]],
    },
    {
      from: {
        'static-frame IndexHierarchy': [
          '__add__',
          '__sub__',
          '__mul__',
          '__truediv__',
          '__floordiv__',
          '__mod__',
          '__pow__',
        ],
      },
      call: 'hierarchy.toFrame().add(other), and sub, mul, div, floorDiv, mod, pow',
      run: () => {
        const cells = pairs.head(1).toFrame();
        return [
          cells.add(1),
          cells.sub(10, { reflected: true }),
          cells.mul(2),
          cells.div(4),
          cells.floorDiv(4),
          cells.mod(-4),
          cells.pow(2),
        ].flatMap((frame: Frame) => frame.toRows());
      },
      gives: [
        [2, 7],
        [9, 4],
        [2, 12],
        [0.25, 1.5],
        [0, 1],
        [-3, -2],
        [1, 36],
      ],
    },
    {
      from: { 'static-frame IndexHierarchy': ['__eq__', '__ne__', '__lt__', '__le__', '__gt__', '__ge__'] },
      call: 'hierarchy.toFrame().eq(other), and ne, lt, le, gt, ge',
      run: () => {
        const cells = pairs.head(1).toFrame();
        return [cells.eq(1), cells.ne(1), cells.lt(6), cells.le(6), cells.gt(1), cells.ge(1)].flatMap((frame) =>
          frame.toRows(),
        );
      },
      gives: [
        [true, false],
        [false, true],
        [true, false],
        [true, true],
        [false, true],
        [true, true],
      ],
    },
    {
      from: { 'static-frame IndexHierarchy': ['__and__', '__or__', '__xor__', '__rshift__', '__invert__'] },
      call: 'hierarchy.toFrame().bitAnd(other), and bitOr, xor, shiftRight, bitNot',
      note: 'Booleans have `and`, `or` and `not`.',
      run: () => {
        const cells = pairs.head(1).toFrame();
        return [cells.bitAnd(3), cells.bitOr(3), cells.xor(3), cells.shiftRight(1), cells.bitNot()].flatMap(
          (frame: Frame) => frame.toRows(),
        );
      },
      gives: [
        [1, 2],
        [3, 7],
        [2, 5],
        [0, 3],
        [-2, -7],
      ],
    },
    {
      from: { 'static-frame IndexHierarchy': ['__abs__', '__neg__', '__pos__'] },
      call: 'hierarchy.toFrame().neg(), and abs',
      run: () =>
        [pairs.toFrame(), pairs.toFrame().neg(), pairs.toFrame().neg().abs()].map((frame: Frame) => frame.toRows()[0]),
      gives: [
        [1, 6],
        [-1, -6],
        [1, 6],
      ],
    },
    {
      from: { 'static-frame IndexHierarchy': ['__matmul__'] },
      call: 'hierarchy.toFrame().matMul(other)',
      run: () =>
        pairs
          .toFrame()
          .matMul(Series.from([10, 1], { index: ['level_0', 'level_1'] }))
          .toArray(),
      gives: [16, 23],
    },
    {
      from: {
        'static-frame IndexHierarchy': [
          'via_T.__add__',
          'via_T.__sub__',
          'via_T.__mul__',
          'via_T.__truediv__',
          'via_T.__floordiv__',
          'via_T.__mod__',
          'via_T.__pow__',
          'via_T.__lshift__',
          'via_T.__rshift__',
          'via_T.__and__',
          'via_T.__or__',
          'via_T.__xor__',
        ],
      },
      call: "hierarchy.toFrame().add(series, { axis: 'rows' }), and the other arithmetic",
      run: () => {
        const cells = pairs.toFrame();
        const methods = [
          cells.add,
          cells.sub,
          cells.mul,
          cells.div,
          cells.floorDiv,
          cells.mod,
          cells.pow,
          cells.shiftLeft,
          cells.shiftRight,
          cells.bitAnd,
          cells.bitOr,
          cells.xor,
        ];
        return methods.map((method) => Reflect.apply(method, cells, [perRow, down]).toRows()[1]);
      },
      gives: [
        [4, 5],
        [0, 1],
        [4, 6],
        [1, 1.5],
        [1, 1],
        [0, 1],
        [4, 9],
        [8, 12],
        [0, 0],
        [2, 2],
        [2, 3],
        [0, 1],
      ],
    },
    {
      from: {
        'static-frame IndexHierarchy': [
          'via_T.__lt__',
          'via_T.__le__',
          'via_T.__eq__',
          'via_T.__ne__',
          'via_T.__gt__',
          'via_T.__ge__',
        ],
      },
      call: "hierarchy.toFrame().eq(series, { axis: 'rows' }), and the other comparisons",
      run: () => {
        const cells = pairs.toFrame();
        return [cells.eq, cells.ne, cells.lt, cells.le, cells.gt, cells.ge].map(
          (method) => Reflect.apply(method, cells, [perRow, down]).toRows()[1],
        );
      },
      gives: [
        [true, false],
        [false, true],
        [false, false],
        [true, false],
        [false, true],
        [true, true],
      ],
    },
    {
      from: { 'static-frame IndexHierarchy': ['via_T.via_fill_value'] },
      call: "hierarchy.toFrame().add(series, { axis: 'rows', fillValue })",
      run: () => pairs.toFrame().add(perRow.iloc(0), { axis: 'rows', fillValue: 10 }).toRows(),
      gives: [
        [2, 7],
        [12, 13],
      ],
    },
    {
      from: { 'static-frame Index': ['sum', 'prod', 'mean', 'median'] },
      call: 'index.sum(), index.product(), index.mean(), index.median()',
      run: () => [numbers.sum(), numbers.product(), numbers.mean(), numbers.median()],
      gives: [9, 12, 3, 2],
    },
    {
      from: { 'static-frame Index': ['std', 'var'] },
      call: 'index.var({ ddof }), index.std({ ddof })',
      note: '`ddof` is 1 by default.',
      run: () => [numbers.var(), Index.from([1, 5]).std({ ddof: 0 })],
      gives: [7, 2],
    },
    {
      from: {
        'static-frame Index': ['min', 'max'],
        'static-frame IndexHierarchy': ['min', 'max'],
        'pandas Index': ['min', 'max'],
      },
      call: 'index.min(), index.max()',
      note: "A hierarchy gives a whole label. For each level's own, use `level` or `toFrame`.",
      run: () => [letters.min(), letters.max(), pairs.min(), pairs.max(), pairs.level(1).min()],
      gives: ['a', 'c', [1, 6], [2, 3], 3],
    },
    {
      from: { 'static-frame Index': ['all', 'any'], 'pandas Index': ['all', 'any'] },
      call: "index.cast('bool').all(), index.cast('bool').any()",
      run: () => [Index.from([0, 1]).cast('bool').all(), Index.from([0, 1]).cast('bool').any()],
      gives: [false, true],
    },
    {
      from: { 'static-frame Index': ['cumsum', 'cumprod'] },
      call: 'index.cumSum(), index.cumProd()',
      run: () => [numbers.cumSum().toArray(), numbers.cumProd().toArray()],
      gives: [
        [1, 3, 9],
        [1, 2, 12],
      ],
    },
    {
      from: { 'static-frame IndexHierarchy': ['sum', 'prod', 'mean', 'median', 'std', 'var'] },
      call: 'hierarchy.toFrame().sum({ axis }), and product, mean, median, std, var',
      run: () => {
        const cells = pairs.toFrame();
        return [
          cells.sum(),
          cells.sum({ axis: 'columns' }),
          cells.product(),
          cells.mean(),
          cells.median(),
          cells.std({ ddof: 0 }),
          cells.var(),
        ].map((series: Series) => series.toArray());
      },
      gives: [
        [3, 9],
        [7, 5],
        [2, 18],
        [1.5, 4.5],
        [1.5, 4.5],
        [0.5, 1.5],
        [0.5, 4.5],
      ],
    },
    {
      from: { 'static-frame IndexHierarchy': ['all', 'any'] },
      call: 'hierarchy.toFrame().ne(0).all({ axis }), and any',
      run: () => [pairs.toFrame().ne(1).all().toArray(), pairs.toFrame().ne(1).any().toArray()],
      gives: [
        [false, true],
        [true, true],
      ],
    },
    {
      from: { 'static-frame IndexHierarchy': ['cumsum', 'cumprod'] },
      call: 'hierarchy.toFrame().cumSum({ axis }), and cumProd',
      run: () => [pairs.toFrame().cumSum().toRows(), pairs.toFrame().cumProd().toRows()],
      gives: [
        [
          [1, 6],
          [3, 9],
        ],
        [
          [1, 6],
          [2, 18],
        ],
      ],
    },
    {
      from: { 'static-frame Index': ['__array_ufunc__'] },
      standIn: 'The methods of an expression, with `{ reflected: true }` to put the other operand on the left.',
    },
    {
      from: { 'static-frame Index': ['__bool__'], 'static-frame IndexHierarchy': ['__bool__'] },
      standIn: 'An object is always truthy. Ask for `index.length`, `any()` or `all()`.',
    },
  ],
} satisfies Section;
