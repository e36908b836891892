import { Frame, Series } from '../../../src/index.js';
import type { Section } from '../entry.js';
import { ofBoth } from '../of-both.js';

const a = Series.from([7, -3], { index: ['x', 'y'] });
const b = Series.from([2, 4], { index: ['y', 'z'] });
const frame = Frame.fromColumns({ p: [1, 2], q: [10, -20] }, { index: ['x', 'y'] });
const arrays = (...series: Series[]) => series.map((each) => each.toArray());
const rows = (...frames: Frame[]) => frames.map((each) => each.toRows());

export default {
  title: 'Arithmetic and alignment',
  entries: [
    {
      from: {
        'static-frame Series': ['__add__', '__sub__', '__mul__', '__truediv__'],
        'pandas Series': ['add', 'sub', 'mul', 'div'],
      },
      call: 'a.add(b), a.sub(b), a.mul(b), a.div(b)',
      note: 'They meet on the union of their labels, and one that a side lacks gives null.',
      run: () => arrays(a.add(b), a.sub(b), a.mul(b), a.div(b)),
      gives: [
        [null, -1, null],
        [null, -5, null],
        [null, -6, null],
        [null, -1.5, null],
      ],
    },
    {
      from: ofBoth([], ['radd', 'rsub', 'rmul', 'rdiv', 'rfloordiv', 'rmod', 'rpow']),
      call: 'a.sub(10, { reflected: true })',
      note: 'Any function of two values takes this option, which swaps them.',
      run: () => [a.sub(10, { reflected: true }).toArray(), frame.div(20, { reflected: true }).toRows()],
      gives: [
        [3, 13],
        [
          [20, 2],
          [10, -1],
        ],
      ],
    },
    {
      from: {
        'static-frame Series': ['__floordiv__', '__mod__', '__pow__'],
        'pandas Series': ['floordiv', 'mod', 'pow'],
        'polars Series': ['pow'],
      },
      call: 'a.floorDiv(n), a.mod(n), a.pow(n)',
      run: () => arrays(a.floorDiv(2), a.mod(4), a.pow(2)),
      gives: [
        [3, -2],
        [3, 1],
        [49, 9],
      ],
    },
    {
      from: {
        'static-frame Series': ['__eq__', '__ne__', '__lt__', '__le__', '__gt__', '__ge__'],
        'pandas Series': ['eq', 'ne', 'lt', 'le', 'gt', 'ge'],
        'polars Series': ['eq', 'ne', 'lt', 'le', 'gt', 'ge'],
      },
      call: 'a.eq(b), a.ne(b), a.lt(b), a.le(b), a.gt(b), a.ge(b)',
      note: 'A label that one side lacks gives null. `eqMissing` gives false there.',
      run: () => [a.eq(b).toArray(), [a.ne(b), a.lt(b), a.le(b), a.gt(b), a.ge(b)].map((each) => each.at('y'))],
      gives: [
        [null, false, null],
        [true, true, true, false, false],
      ],
    },
    {
      from: { 'static-frame Series': ['__and__', '__or__', '__xor__', '__invert__'], 'polars Series': ['not_'] },
      call: 'a.and(b), a.or(b), a.xor(b), a.not()',
      note: 'For the bits of integers there are `bitAnd`, `bitOr`, `xor` and `bitNot`.',
      run() {
        const [p, q] = [Series.from([true, false]), Series.from([true, true])];
        return arrays(p.and(q), p.or(q), p.xor(q), p.not(), b.bitAnd(6), b.bitOr(1), b.bitNot());
      },
      gives: [
        [true, false],
        [true, true],
        [false, true],
        [false, true],
        [2, 4],
        [3, 5],
        [-3, -5],
      ],
    },
    {
      from: { 'static-frame Series': ['__rshift__'] },
      call: 'a.shiftRight(bits), a.shiftLeft(bits)',
      run: () => arrays(b.shiftRight(1), b.shiftLeft(1)),
      gives: [
        [1, 2],
        [4, 8],
      ],
    },
    {
      from: {
        'static-frame Series': ['__abs__', '__neg__', '__pos__'],
        'static-frame Frame': ['operators.unary'],
        'data-forge ISeries': ['invert'],
        ...ofBoth([], ['abs']),
        'polars Series': ['abs'],
      },
      call: 'a.abs(), a.neg()',
      note: 'A container never changes, so a unary plus is the container itself.',
      run: () => [arrays(a.abs(), a.neg()), rows(frame.abs().head(1), frame.neg().tail(1), frame.gt(1).not().head(1))],
      gives: [
        [
          [7, 3],
          [-7, 3],
        ],
        [[[1, 10]], [[-2, 20]], [[true, false]]],
      ],
    },
    {
      from: {
        'static-frame Series': ['__round__'],
        'static-frame Frame': ['__round__'],
        'data-forge ISeries': ['round'],
        ...ofBoth([], ['round']),
        'polars Series': ['round'],
      },
      call: 'a.round(decimals)',
      note: 'By default there are no decimals.',
      run: () => [Series.from([1.256]).round(2).toArray(), frame.add(0.75).round(-1).toRows()],
      gives: [
        [1.26],
        [
          [0, 10],
          [0, -20],
        ],
      ],
    },
    {
      from: {
        'static-frame Frame': ['operators.binary'],
        'pandas DataFrame': ['add', 'sub', 'mul', 'div', 'floordiv', 'mod', 'pow', 'eq', 'ne', 'lt', 'le', 'gt', 'ge'],
      },
      call: 'frame.add(other), frame.gt(other)',
      note: 'A frame has every element-wise method. The other is a constant, a frame, or a series that is matched to the columns.',
      run: () => rows(frame.add(frame.loc('y', 'q')), frame.gt(Series.from([0, 1], { index: ['q', 'p'] }))),
      gives: [
        [
          [null, null],
          [null, -40],
        ],
        [
          [false, true],
          [true, false],
        ],
      ],
    },
    {
      from: { 'static-frame Frame': ['via_T.*'] },
      call: "frame.mul(series, { axis: 'rows' })",
      run: () => frame.mul(a, { axis: 'rows' }).toRows(),
      gives: [
        [7, 70],
        [-6, 60],
      ],
    },
    {
      from: {
        'static-frame Series': ['via_fill_value.*'],
        'static-frame Frame': ['via_fill_value.*'],
        'pandas Series': ['add'],
      },
      call: 'a.add(b, { fillValue: 0 })',
      note: 'It stands for the labels that a side lacks. Nulls that were there stay, unless `fillNull` comes first.',
      run: () => [a.add(b, { fillValue: 0 }).toArray(), frame.add(frame.loc('y', 'q'), { fillValue: 0 }).toRows()],
      gives: [
        [7, -1, 4],
        [
          [1, 10],
          [2, -40],
        ],
      ],
    },
    {
      from: { 'static-frame Series': ['__matmul__'], ...ofBoth([], ['dot']), 'polars Series': ['dot'] },
      call: 'a.matMul(b)',
      note: 'The result is in floats.',
      run: () => [a.matMul(a), a.matMul(frame).toArray(), frame.transpose().matMul(a).toArray()],
      gives: [58, [1, 130], [1, 130]],
    },
    {
      from: { 'static-frame Series': ['__bool__'], 'static-frame Frame': ['__bool__'] },
      standIn: 'An object is always truthy. Ask for `any()`, `all()`, `length` or `height`.',
    },
    {
      from: { 'static-frame Series': ['__array_ufunc__'], 'static-frame Frame': ['__array_ufunc__'] },
      standIn: 'The element-wise methods. For an array on the left, `Series.from(array, { index: a.index }).sub(a)`.',
    },
  ],
} satisfies Section;
