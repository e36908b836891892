import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  ComputeError,
  category,
  col,
  type Dtype,
  decimal,
  duration,
  Frame,
  LimitError,
  list,
  lit,
  map,
  readArrow,
  readParquet,
  SchemaError,
  Series,
  sql,
  struct,
  timestamp,
} from '../../src/index.js';
import { expectError } from './errors.js';

const moment = new Date('2023-11-14T22:13:20.123Z');

describe('inferred dtypes', () => {
  it.each<[unknown[], Dtype]>([
    [[1, -128, 128, 40_000, 2 ** 31, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER, null], 'int64'],
    [[1, 300, null, 2.5], 'float64'],
    [[1, -0], 'float64'],
    [[1, 2 ** 53], 'float64'],
    [[Number.NaN, Infinity, null], 'float64'],
    [[1n, -(2n ** 63n), null], 'bigint'],
    [[0n, 2n ** 64n - 1n], 'uint64'],
    [[null, true, false], 'bool'],
    [['', 'é😀', '\ufeff', null], 'string'],
    [[moment, new Date(-1), new Date(8.64e15), null], 'timestamp'],
    [[Uint8Array.of(0, 255), new Uint8Array(0), null], 'binary'],
    [[null, null], 'null'],
    [[], 'null'],
    [[[], [1, null], null, [2.5]], list('float64')],
    [[{ a: 1, b: { c: ['x'] } }, null], struct({ a: 'int64', b: struct({ c: list('string') }) })],
    [[new Map([[1, 'x']]), new Map(), null], map('int64', 'string')],
  ])('%o is %o and comes back as it was', (values, dtype) => {
    const series = Series.from(values);
    expect(series.dtype).toEqual(dtype);
    expect(series.toArray()).toStrictEqual(values);
    const frame = Frame.fromRecords(
      values.map((a) => ({ a })),
      { schema: values.length > 0 ? {} : { a: 'null' } },
    );
    expect(frame.schema).toEqual({ a: dtype });
    expect(frame.toColumns().a).toStrictEqual(values);
  });

  it('takes undefined and holes as null', () => {
    expect(Series.from([undefined, 1]).toArray()).toEqual([null, 1]);
    expect(Series.from(Object.assign(new Array(5), { 1: 'a' })).toArray()).toEqual([null, 'a', null, null, null]);
    expect(Series.from([{ a: undefined }, { b: 1 }]).toArray()).toStrictEqual([
      { a: null, b: null },
      { a: null, b: 1 },
    ]);
  });

  it('makes bigints of integers beside a bigint', () => {
    expect(Frame.fromRows([[1], [null], [70_000], [2n]]).toRows()).toEqual([[1n], [null], [70_000n], [2n]]);
  });

  it('knows the values of another realm', () => {
    const records = runInNewContext('[{ d: new Date(5), m: new Map([[1, 2]]), s: { l: [1] }, b: Uint8Array.of(1) }]');
    expect(Frame.fromRecords(records).toRows()).toEqual([
      [new Date(5), new Map([[1, 2]]), { l: [1] }, Uint8Array.of(1)],
    ]);
  });

  it('keeps any numbers', () => {
    const number = fc.oneof(fc.integer({ min: -200, max: 200 }), fc.integer(), fc.maxSafeInteger(), fc.double());
    fc.assert(
      fc.property(fc.array(fc.option(number)), (values) => {
        expect(Series.from(values).toArray()).toEqual(values);
      }),
    );
  });

  it.each<[unknown[], string]>([
    [[1, null, 'x'], "column 'a', row 2: 'x' does not go with the numbers before it. Make the values one kind"],
    [[true, 1], 'row 1: 1 does not go with the booleans'],
    [['a', 'a', 'a', 'a', 'a', 1], 'row 5: 1 does not go with the strings'],
    [[[1], ['x']], "row 1: 'x' does not go with the numbers"],
    [[0.5, 1n], 'row 1: with 1n there are both bigints and floats'],
    [[-1n, 2n ** 63n], 'row 0: -1n does not fit uint64'],
    [[2n ** 64n], 'row 0: 18446744073709551616n does not fit uint64'],
    [[new Date(Number.NaN)], 'row 0: an invalid Date does not fit timestamp'],
    [[new Set()], "row 0: an instance of Set has no dtype. Convert it, or declare the dtype 'object'."],
    [[Symbol('s')], 'row 0: Symbol(s) has no dtype'],
    [[new Map([[null, 1]])], 'no null key'],
  ])('refuses %o', (a, message) => {
    expectError(() => Frame.fromColumns({ a }), SchemaError, message);
    expectError(() => Frame.fromRecords(a.map((value) => ({ a: value }))), SchemaError, message);
  });

  it('stops at a value that contains itself', () => {
    const parent = { children: [] as unknown[] };
    parent.children = Array.from({ length: 100 }, () => ({ parent }));
    expectError(() => Series.from([parent]), LimitError, 'row 0: the value is nested more than 256 levels deep');
  });
});

describe('typed arrays', () => {
  it.each([
    [Int8Array.of(-128, 127), 'int8'],
    [Int16Array.of(-32_768, 32_767), 'int16'],
    [Int32Array.of(-(2 ** 31), 2 ** 31 - 1), 'int32'],
    [BigInt64Array.of(-(2n ** 63n), 5n), 'bigint'],
    [Uint8Array.of(0, 255), 'uint8'],
    [Uint8ClampedArray.of(0, 255), 'uint8'],
    [Uint16Array.of(1, 65_535), 'uint16'],
    [Uint32Array.of(1, 2 ** 32 - 1), 'uint32'],
    [BigUint64Array.of(1n, 2n ** 63n - 1n), 'uint64'],
    [BigUint64Array.of(2n ** 40n + 1n, 2n ** 64n - 1n), 'uint64'],
    [Float32Array.of(0.5, Number.NaN), 'float32'],
    [Float64Array.of(1, -0), 'float64'],
  ] as const)('%o is %s', (array, dtype) => {
    const series = Series.from<unknown>(array);
    expect([series.dtype, series.toArray()]).toEqual([dtype, [...array]]);
    expect(Series.from<unknown>(array.subarray(1)).toArray()).toEqual([array[1]]);
  });

  it('converts to a declared dtype', () => {
    expect(Series.from(Float64Array.of(1, 2), { dtype: 'int8' }).toArray()).toEqual([1, 2]);
    expectError(
      () => Series.from(Float64Array.of(1, 2.5), { dtype: 'int64' }),
      SchemaError,
      'row 1: 2.5 does not fit int64',
    );
  });
});

describe('declared dtypes', () => {
  const EXACT = { int64: 'bigint', decimal: 'string', temporal: 'iso' } as const;

  it.each<[Dtype, unknown, unknown, unknown]>([
    ['int8', -128, -128, -128],
    ['int64', 5n, 5, 5n],
    ['bigint', 2 ** 60, 2n ** 60n, 2n ** 60n],
    ['float64', 3, 3, 3],
    ['float64', 2n ** 60n, 2 ** 60, 2 ** 60],
    ['float32', 0.1, Math.fround(0.1), Math.fround(0.1)],
    [decimal(5, 2), -0.05, -0.05, '-0.05'],
    [decimal(5, 2), 7n, 7, '7.00'],
    [decimal(22, 2), '12345678901234567890.12', Number('12345678901234567890.12'), '12345678901234567890.12'],
    ['date', '2021-08-05', new Date('2021-08-05T00:00:00Z'), '2021-08-05'],
    ['date', new Date('1969-12-31Z'), new Date(-86_400_000), '1969-12-31'],
    ['time', '13:45:00.000000001', '13:45:00.000000001', '13:45:00.000000001'],
    ['timestamp', '1969-12-31T23:59:59.999999', new Date(-1), '1969-12-31T23:59:59.999999'],
    [timestamp('s'), new Date(-1000), new Date(-1000), '1969-12-31T23:59:59'],
    [timestamp('ns'), '2023-11-14T22:13:20.123999999', moment, '2023-11-14T22:13:20.123999999'],
    [timestamp('ms', 'Asia/Tokyo'), moment, moment, '2023-11-15T07:13:20.123+09:00'],
    ['duration', 1.5, 1.5, 'PT0.0015S'],
    [duration('s'), 'P1DT1S', 86_401_000, 'P1DT1S'],
    [duration('ns'), -60_000, -60_000, '-PT1M'],
    [category(['lo', 'hi']), 'hi', 'hi', 'hi'],
    [list(decimal(3, 2)), [-0.05, null], [-0.05, null], ['-0.05', null]],
    [struct({ n: 'int64', d: 'date' }), { n: 1 }, { n: 1, d: null }, { n: 1n, d: null }],
    [map('string', 'int64'), { a: 1 }, new Map([['a', 1]]), new Map([['a', 1n]])],
    ['object', new Set([1]), new Set([1]), new Set([1])],
  ])('%o takes %o, and what comes out goes back in', (dtype, value, plain, exact) => {
    const series = Series.from([value, null], { dtype });
    expect(series.dtype).toEqual(dtype);
    expect(series.toArray()).toStrictEqual([plain, null]);
    expect(series.toArray(EXACT)).toStrictEqual([exact, null]);
    expect(Series.from([plain], { dtype }).toArray()).toStrictEqual([plain]);
    expect(Series.from([exact], { dtype }).toArray(EXACT)).toStrictEqual([exact]);
  });

  it.each<[Dtype, unknown, string]>([
    ['int8', 128, '128 does not fit int8, which takes whole numbers from -128 to 127'],
    ['uint32', -1, '-1 does not fit uint32'],
    ['int64', 1.5, '1.5 does not fit int64'],
    ['int64', 2 ** 63, 'does not fit int64'],
    ['int64', '1', "'1' does not fit int64"],
    ['int64', true, 'true does not fit int64'],
    ['bool', 1, '1 does not fit bool'],
    ['float64', 2n ** 53n + 1n, '9007199254740993n does not fit float64'],
    ['float32', 1e39, '1e+39 does not fit float32'],
    [decimal(3, 2), 10, '10 does not fit decimal(3, 2)'],
    [decimal(3, 2), Number.NaN, 'NaN does not fit decimal(3, 2)'],
    ['string', 1, '1 does not fit string'],
    ['date', moment, 'the Date 2023-11-14T22:13:20.123Z does not fit date, which takes Dates at midnight UTC'],
    ['date', '2023-02-29', "'2023-02-29' does not fit date"],
    [timestamp('s'), moment, 'does not fit timestamp(s)'],
    [timestamp('ns'), new Date('2300-01-01Z'), 'does not fit timestamp(ns)'],
    [category(['lo']), 'hi', "'hi' does not fit category(lo)"],
    [list('int8'), [300], '300 does not fit int8'],
    [struct({ a: 'int8' }), { b: 1 }, 'plain objects with no other fields'],
    ['null', 0, '0 does not fit null'],
  ])('%o refuses %o', (dtype, value, message) => {
    const make = () => Frame.fromRows([[null], [value]], { schema: { a: dtype } });
    expectError(make, SchemaError, "fromRows: column 'a', row 1: ", message);
  });
});

describe('values out', () => {
  it('never rounds an int64', () => {
    const frame = Frame.fromColumns({ id: [1n, 2n ** 53n + 1n] }, { schema: { id: 'int64' } });
    for (const hand of [
      () => frame.toRows(),
      () => frame.toRecords(),
      () => frame.get('id').iat(1),
      () => [...frame.get('id')],
    ]) {
      expectError(
        hand,
        ComputeError,
        "Column 'id', row 1: the int64 9007199254740993",
        "cast('bigint')",
        "{ int64: 'bigint' }",
      );
    }
    expect(frame.toRows({ int64: 'bigint' })).toEqual([[1n], [9007199254740993n]]);
    expect(frame.get('id').cast('bigint').iat(1)).toBe(9007199254740993n);
    expect(frame.toString()).toContain('9007199254740993');
  });

  it('gives no invalid Date', () => {
    const far = Series.from(['+300000-01-01'], { dtype: 'date' });
    expectError(
      () => far.toArray(),
      ComputeError,
      "Row 0: +300000-01-01 is beyond the range of a Date. Pass { temporal: 'iso' }",
    );
    expect(far.toArray({ temporal: 'iso' })).toEqual(['+300000-01-01']);
  });

  it('keeps the scale of decimals from SQL', async () => {
    expect((await sql('SELECT 2.75 AS d, [-0.05] AS l').collect()).toRecords()).toEqual([{ d: 2.75, l: [-0.05] }]);
  });

  it('binds what came out', async () => {
    const frame = Frame.fromColumns({ id: [9007199254740992n, 9007199254740993n], at: [new Date(0), moment] });
    const [id, at] = frame.toRows()[1];
    expect((await sql`SELECT * FROM ${frame} WHERE id = ${id}`.collect()).toRows()).toEqual([[id, at]]);
    expect(frame.filter(col('at').eq(at)).toRows()).toEqual([[id, at]]);
    expect(frame.filter(col('id').isIn([id])).toRows()).toEqual([[id, at]]);
  });

  it.each([
    ['ms', 1700000000123n],
    ['us', 1700000000123000n],
    ['ns', 1700000000123000000n],
  ] as const)('remembers the unit %s through every way out', async (unit, count) => {
    const frame = Frame.fromColumns({ t: [count] }).select(col('t').cast(timestamp(unit)));
    for (const copy of [
      frame,
      Frame.fromArrow(frame.toArrow()),
      await readParquet(await frame.writeParquet()),
      await readArrow(await frame.writeArrow()),
    ]) {
      const ways = [copy.toRows()[0][0], copy.toRecords()[0].t, copy.toColumns().t[0], copy.get('t').max()];
      expect(ways).toEqual([moment, moment, moment, moment]);
    }
  });

  it('gives a date as midnight UTC', () => {
    const days = Series.from(['2021-08-05']).cast('date');
    expect([days.iat(0), days.iat(0, { temporal: 'iso' })]).toEqual([new Date(1_628_121_600_000), '2021-08-05']);
  });

  it('keeps any name', () => {
    const json = '{"__proto__":{"__proto__":1},"constructor":"c","":2,"\\"":3}';
    const frame = Frame.fromRecords([JSON.parse(json), {}]);
    expect(frame.columns).toEqual(['__proto__', 'constructor', '', '"']);
    expect(JSON.stringify(frame.toRecords()[0])).toBe(json);
    expect(Object.getPrototypeOf(frame.toRecords()[0])).toBe(Object.prototype);
    expect(frame.toRows()[1]).toEqual([null, null, null, null]);
    expect(Object.keys(frame.toColumns())).toEqual(frame.columns);
    expect(Frame.fromColumns(frame.toColumns(), { schema: frame.schema }).toRows()).toEqual(frame.toRows());
  });

  it('refuses unknown options', () => {
    const options = { int64: 'string' } as never;
    expectError(
      () => Series.from([1]).toArray(options),
      SchemaError,
      "toArray: the option 'int64' must be one of 'number', 'bigint'",
    );
  });
});

describe('nothing changes in place', () => {
  it('copies what goes in and what comes out', () => {
    const [floats, bytes, items] = [Float64Array.of(1), Buffer.from([1]), [1]];
    const constant = lit(bytes);
    const frame = Frame.fromColumns({ floats, bytes: [bytes], items: [items] });
    floats[0] = bytes[0] = items[0] = 9;
    const [row] = frame.toRecords();
    row.bytes[0] = row.items[0] = 9;
    frame.columns.pop();
    expect(frame.withColumns({ constant }).toRows()).toEqual([[1, Uint8Array.of(1), [1], Uint8Array.of(1)]]);
  });

  it('shares a typed array when asked to', () => {
    const floats = Float64Array.of(1);
    const frame = Frame.fromColumns({ floats }, { copy: false });
    floats[0] = 9;
    expect(frame.toRows()).toEqual([[9]]);
  });
});

describe('strings', () => {
  const kinds = (values: string[]) => Series.from(values).column.parts.map((part) => part.kind);

  it('get a dictionary where they repeat, in runs too', () => {
    const strings = (textAt: (row: number) => number) => Array.from({ length: 50_000 }, (_, row) => `s${textAt(row)}`);
    for (const values of [strings((row) => row % 300), strings((row) => Math.floor(row / 5))]) {
      expect(kinds(values)).toEqual(['dictionary']);
      expect(Series.from([...values, null]).toArray()).toEqual([...values, null]);
    }
    expect(kinds(strings((row) => row))).toEqual(['bytes']);
  });

  it('may be 5 GB when spelt out', () => {
    const series = Series.from(new Array<string>(500_000).fill('x'.repeat(10_000)));
    expect([series.count(), series.iat(-1).length]).toEqual([500_000, 10_000]);
  });

  it('are split into chunks when long, with the other columns', () => {
    const long = 'x'.repeat(2 ** 25);
    const frame = Frame.fromColumns({ n: [1, 2, 3], s: [long, `${long}y`, 'z'] });
    expect(frame.table.chunks.map((chunk) => chunk.length)).toEqual([1, 2]);
    expect(frame.toRecords().map(({ n, s }) => [n, s.length])).toEqual([
      [1, 2 ** 25],
      [2, 2 ** 25 + 1],
      [3, 1],
    ]);
  });
});
