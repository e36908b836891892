import { describe, expect, it } from 'vitest';
import { aggregateRows, scalarRows } from '../../planner/functions/table.js';
import {
  ComputeError,
  col,
  concat,
  type Dtype,
  decimal,
  type Expr,
  expr,
  Frame,
  LabelError,
  list,
  lit,
  SchemaError,
  Series,
  struct,
  when,
} from '../../src/index.js';
import { expectError } from './errors.js';

const frame = Frame.fromColumns({ n: [1, 2, null, 4], s: ['a', 'n', 'b%', null] });
const evaluate = (x: Expr) => frame.withColumns({ x }).toColumns().x;

describe('methods', () => {
  it('come from the function table, for expressions and series', () => {
    for (const receiver of [col('a'), Series.from([1])]) {
      for (const [name, row] of Object.entries({ ...scalarRows, ...aggregateRows })) {
        if (row.method !== false)
          expect(name.split('.').reduce((owner, key) => Reflect.get(owner, key), receiver)).toBeTypeOf('function');
      }
      expect('sumOrNull' in receiver).toBe(false);
    }
  });

  it.each<[Expr, unknown[]]>([
    [col('s').eq('n'), [false, true, false, null]],
    [col('n').add(col('n')).mul(0.5), [1, 2, null, 4]],
    [col('n').add(1n), [2n, 3n, null, 5n]],
    [col('n').eqMissing(undefined), [false, false, true, false]],
    [col('n').fillNull(null, 0), [1, 2, 0, 4]],
    [col('n').gt(1).and(true, col('n').lt(4)), [false, true, null, false]],
    [col('s').str.like('_!%', { escape: '!' }), [false, false, true, null]],
    [col('s').str.like('a', undefined), [true, false, false, null]],
    [col('n').isIn(new Set([1, 4, null])), [true, false, null, true]],
    [col('n').isIn(Series.from([2])), [false, true, null, false]],
    [col('n').isIn(Uint8Array.of(2)), [false, true, null, false]],
    [col('n').isIn([]), [false, false, null, false]],
    [col('n').isBetween(1, 2), [true, true, null, false]],
    [col('n').isBetween(1, 2, { closed: 'left' }), [true, false, null, false]],
    [col('n').isBetween(1, 2, { closed: 'right' }), [false, true, null, false]],
    [col('n').isBetween(1, 4, { closed: 'none' }), [false, true, null, false]],
    [col('n').mul(100).cast('int8', { strict: false }), [100, null, null, null]],
    [expr('n % 2').neg(), [-1, 0, null, 0]],
    [when(col('n').eq(1)).then('s').when('n = 2').then(col('s')).otherwise('else'), ['s', 'n', 'else', 'else']],
    [when('n > 1').then(10).add(1), [null, 11, null, 11]],
    [lit('1.50', decimal(3, 2)).cast('string'), ['1.50', '1.50', '1.50', '1.50']],
    [lit({ a: [1] }), [{ a: [1] }, { a: [1] }, { a: [1] }, { a: [1] }]],
  ])('%s', (x, expected) => expect(evaluate(x)).toEqual(expected));

  it('chain 10,000 deep', () => {
    let sum = col('n');
    let choice = when(col('n').eq(0)).then(0);
    for (let i = 1; i <= 10_000; i++) {
      sum = sum.add(1);
      choice = choice.when(col('n').eq(i)).then(-i);
    }
    expect(evaluate(sum)).toEqual([10_001, 10_002, null, 10_004]);
    expect(evaluate(choice)).toEqual([-1, -2, null, -4]);
    expect(String(sum).length).toBeLessThan(500);
  });

  it.each<[string, () => unknown]>([
    ['col: the name must be a string, not 1', () => col(1 as never)],
    ['col: the name of a column must be a string, not 1', () => Reflect.apply(col, undefined, ['a', 'b', 1])],
    ['add: a function has no dtype', () => col('a').add((() => 1) as never)],
    ['lit: 300 does not fit int8', () => lit(300, 'int8')],
    ["isIn: the values must be an array or another iterable, not 'ab'", () => col('a').isIn('ab' as never)],
    ["isIn: 'b' does not go with the numbers", () => col('a').isIn([1, 'b'])],
    ["cast has no option 'strikt'", () => col('a').cast('int8', { strikt: false } as never)],
    ["var has no option 'dof'", () => frame.select(col('n').var({ dof: 0 } as never))],
    ['when: the condition must be an expression or SQL text, not true', () => when(true as never)],
    ['map: the first argument must be a function', () => col('a').map('x' as never)],
  ])('say "%s"', (message, run) => expectError(run, SchemaError, message));
});

describe('a series', () => {
  const series = Series.from([1, 2, 3], { name: 'n' });

  it('gives aggregates as values', () => {
    expect([series.sum(), series.mean(), series.var(), series.var({ ddof: 0 }), series.max()]).toEqual([
      6,
      2,
      1,
      2 / 3,
      3,
    ]);
    const none = Series.from([], { dtype: 'int64' });
    expect([none.sum(), none.min(), none.add(1).toArray()]).toEqual([0, null, []]);
  });

  it('gives other results as series, under its name', () => {
    const result = series.mul(2).gt(3);
    expect([result.name, result.dtype, result.length, [...result]]).toEqual(['n', 'bool', 3, [false, true, true]]);
    expect([series.alias('m').name, Series.from([1]).neg().name]).toEqual(['m', undefined]);
    expect(Series.from(['ab', 'b']).str.like('a%').toArray()).toEqual([true, false]);
  });

  it('meets another by position, however they are chunked', () => {
    const chunked = (...parts: number[][]) => concat(parts.map((n) => Frame.fromColumns({ n }))).get('n');
    const [a, b] = [chunked([1], [2, 3]), chunked([10, 20], [30])];
    expect(a.add(b).toArray()).toEqual([11, 22, 33]);
    expect(a.isBetween(a, b.sub(19)).toArray()).toEqual([false, false, true]);
    expect([2, 0, -2, 1].map((position) => b.iat(position))).toEqual([30, 10, 20, 20]);
  });

  it('refuses what does not suit it', () => {
    expectError(() => series.add(col('n') as never), SchemaError, 'not an expression');
    expectError(() => series.iat(3), LabelError, 'there is no position 3: there are only 3');
    expectError(() => series.iat(-4), LabelError, 'there is no position -4');
  });
});

describe('map', () => {
  it('sees JavaScript values, and never null', () => {
    const seen: unknown[] = [];
    const years = Series.from([new Date(0), null]).map((date) => seen.push(date) && date.getUTCFullYear(), 'int16');
    expect([seen, years.dtype, years.toArray()]).toEqual([[new Date(0)], 'int16', [1970, null]]);
  });

  it('takes a dtype bare or as an option', () => {
    const series = Series.from([1]);
    expect(series.map((n) => n / 3, decimal(3, 2)).toArray()).toEqual([0.33]);
    expect(series.map((n) => new Set([n]), { dtype: 'object' }).toArray()).toEqual([new Set([1])]);
  });

  it.each<[Dtype, (n: number) => unknown, Dtype]>([
    ['int64', (n) => n * 2, 'int64'],
    ['int8', (n) => n * 100, 'int64'],
    ['int64', (n) => (n === 3 ? 0.5 : n), 'float64'],
    ['float64', (n) => n, 'float64'],
    [decimal(3, 1), (n) => n / 7, 'float64'],
    ['int64', (n) => (n === 1 ? null : `#${n}`), 'string'],
    ['int64', (n) => (n === 3 ? 2n ** 63n : 1n), 'uint64'],
    ['int64', (n) => (n === 1 ? [] : [n]), list('int64')],
    ['int64', (n) => ({ n, half: n / 2 }), struct({ n: 'int64', half: 'float64' })],
    ['int64', () => null, 'int64'],
  ])('finds the dtype for %o and %s at any batch size', async (dtype, fn, found) => {
    const query = Frame.fromColumns({ n: [1, 2, 3] }, { schema: { n: dtype } })
      .lazy()
      .select(col('n').map(fn));
    for (const batchSize of [1, 100]) {
      const result = await query.collect({ batchSize });
      expect([result.schema.n, result.toColumns().n]).toEqual([found, [1, 2, 3].map(fn)]);
    }
  });

  it('finds a dtype for each use of one function', () => {
    const twice = (value: unknown) => [value, value];
    expect(frame.select(col('n').map(twice), col('s').map(twice)).toRows()[0]).toEqual([
      [1, 1],
      ['a', 'a'],
    ]);
  });

  it('takes a constant', () => {
    expect(evaluate(lit(2).map((n) => `#${n}`))).toEqual(['#2', '#2', '#2', '#2']);
  });

  it('reports a function that throws, with the value and the cause', async () => {
    const cause = new RangeError('too big');
    const failing = col('s').map((s) => {
      if (s === 'n') throw cause;
      return s;
    });
    const error = await frame
      .lazy()
      .select(failing)
      .collect()
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ComputeError);
    expect([error.message, error.cause]).toEqual(["map: the function threw for 'n': too big", cause]);
  });

  it('reports results that do not fit', async () => {
    expectError(
      () => evaluate(col('n').map((n: number) => n / 2, 'int64')),
      ComputeError,
      'map: the result for 1: 0.5 does not fit int64',
    );
    expectError(() => evaluate(col('n').map(async () => 1)), ComputeError, 'an instance of Promise has no dtype');
    const mixed = frame.lazy().select(col('n').map((n) => (n === 1 ? 1 : 'x')));
    await expect(mixed.collect()).rejects.toThrow("the result for 2: 'x' does not go with the numbers");
    await expect(mixed.collect({ batchSize: 1 })).rejects.toThrow('Make them one kind');
  });
});
