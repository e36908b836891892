import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import type { CsvOptions } from '../../exec/formats/csv/index.js';
import { category, decimal, read as readAny, timestamp } from '../../src/index.js';
import { DuckDb } from '../support/duckdb.js';
import { failure, read, rowsOf } from './helpers.js';

async function column(fields: readonly string[], options?: CsvOptions) {
  const frame = await read(`v\n${fields.join('\n')}\n`, options);
  return { dtype: frame.schema.v, values: frame.toRows().flat() };
}

const at = (iso: string) => new Date(iso);

describe('inference', () => {
  test.each([
    [['true', 'FALSE', 'NA', ''], 'bool', [true, false, null, null]],
    [['0', '-12', '+3', '"4"', '""', '#DIV/0!'], 'int64', [0, -12, 3, 4, null, null]],
    [['9007199254740991', '-9007199254740991'], 'int64', [2 ** 53 - 1, 1 - 2 ** 53]],
    [['1', '9007199254740993', '-9223372036854775808'], 'bigint', [1n, 2n ** 53n + 1n, -(2n ** 63n)]],
    [['1', '-0'], 'float64', [1, -0]],
    [['.5', '5.', '1E3', '-2e-2', 'NaN', '-inf'], 'float64', [0.5, 5, 1000, -0.02, Number.NaN, -Infinity]],
    [['0.5', '10000000000000000'], 'float64', [0.5, 1e16]],
    [['2024-02-29', '0001-01-01', 'n/a'], 'date', [at('2024-02-29'), at('0001-01-01'), null]],
    [['14:30', '01:02:03.25'], 'time', ['14:30:00', '01:02:03.25']],
    [['2024-03-09', '1969-12-31 23:59:59.5'], 'timestamp', [at('2024-03-09'), new Date(-500)]],
    [['2024-03-09T01:02:03.123456789'], timestamp('ns'), [at('2024-03-09T01:02:03.123Z')]],
    [
      ['2024-03-09T12:00Z', '2024-03-09 12:00:00+05:30', '2024-03-09 12:00:00-08', '2024-03-09 12:00 UTC'],
      timestamp('us', 'UTC'),
      ['12:00', '06:30', '20:00', '12:00'].map((time) => at(`2024-03-09T${time}Z`)),
    ],
    [['x', '', '""', 'NA', ' y '], 'string', ['x', null, '', 'NA', ' y ']],
    [['', 'NA', '""'], 'string', [null, 'NA', '']],
  ])('%j is %j', async (fields, dtype, values) => {
    expect(await column(fields)).toEqual({ dtype, values });
    expect(await column(fields.toReversed())).toEqual({ dtype, values: values.toReversed() });
  });

  test.each([
    ['00417', '93100'],
    ['-01', '2'],
    ['01.5', '2.5'],
    ['+14155550123', '1'],
    ['123456789012345678901234567891', '1'],
    ['9007199254740993', '0.5'],
    ['1e999', '1'],
    ['1e-999', '1'],
    ['1e', '1'],
    ['-', '1'],
    ['true', '1'],
    ['2023-02-29', '2023-02-28'],
    ['2024-03-09', '14:30'],
    ['2024-03-09T12:00Z', '2024-03-09T12:00'],
    ['1024-03-09T12:00:00.000000001', '2024-03-09'],
  ])('%s and %s stay strings', async (...fields) => {
    expect(await column(fields)).toEqual({ dtype: 'string', values: fields });
    expect((await column(fields.toReversed())).dtype).toBe('string');
  });

  test('leading zeros in one column leave another a number', async () => {
    const frame = await read('code,x\n00417,0.5\n93100,0\n');
    expect(frame.toColumns()).toEqual({ code: ['00417', '93100'], x: [0.5, 0] });
    expect(frame.schema.x).toBe('float64');
  });

  test('floats are correctly rounded', async () => {
    const digits = fc.bigInt(1n, 10n ** 21n).chain((most) => fc.bigInt(1n, most));
    const nearHalfway = fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n), fc.bigInt(0n, 9n), fc.bigInt(-1n, 1n));
    const texts = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value.toExponential()),
      fc.tuple(digits, fc.integer({ min: -300, max: 280 })).map(([whole, exponent]) => `${whole}e${exponent}`),
      fc.tuple(fc.nat(9999), fc.nat(6), digits).map(([whole, zeros, rest]) => `-${whole}.${'0'.repeat(zeros)}${rest}`),
      nearHalfway.map(([mantissa, shift, nudge]) => `${((mantissa * 2n + 1n) << shift) + nudge}.`),
    );
    const fields = fc.sample(texts, 40_000);
    expect((await column(fields)).values).toEqual(fields.map(Number));
  });

  test('integers of every length', async () => {
    const values = Array.from({ length: 19 }, (_, i) => BigInt('1234567890123456789'.slice(0, i + 1)));
    const signed = values.flatMap((value) => [value, -value]);
    expect((await column(signed.map(String))).values).toEqual(signed);
  });

  test('dates agree with Date', async () => {
    const days = Array.from(
      { length: 30_000 },
      (_, i) => new Date((i < 3000 ? i + 10_000 : i * 121 - 719_528) * 864e5),
    );
    const texts = days.map((day) => day.toISOString().slice(0, 10));
    expect((await column(texts)).values).toEqual(days);
  });
});

describe('options for values', () => {
  test('nullValues apply to every column, and replace the usual words', async () => {
    expect(await rowsOf('a,b,c\n-999,?,NA\n1,x,2\n', { nullValues: ['-999', '?'] })).toEqual([
      [null, null, 'NA'],
      [1, 'x', '2'],
    ]);
  });

  test('decimalComma', async () => {
    expect(await rowsOf('a;b;c\n1,5;1.5;,25\n', { decimalComma: true })).toEqual([[1.5, '1.5', 0.25]]);
  });

  test.each([
    ['%d/%m/%Y', '3/04/2024', 'date', at('2024-04-03')],
    ['%Y%m%d', '20240403', 'date', at('2024-04-03')],
    ['%Y-%d-%m', '2024-03-04', 'date', at('2024-04-03')],
    ['%b %d %y', 'SEP 1 70', 'date', at('1970-09-01')],
    ['%d.%m.%Y %I:%M:%S.%f %p', '03.04.2024 12:05:06.5 am', 'timestamp', at('2024-04-03T00:05:06.500Z')],
    ['%d %B %Y %H%M%z', '3 April 2024 1200+0200', timestamp('us', 'UTC'), at('2024-04-03T10:00Z')],
    ['%I:%M %p', '1:05 PM', 'time', '13:05:00'],
    ['%d/%m/%Y', '31/02/2024', 'string', '31/02/2024'],
  ])('dateFormat %s reads %s', async (dateFormat, field, dtype, value) => {
    expect(await column([field], { dateFormat })).toEqual({ dtype, values: [value] });
  });

  test('schema and inferTypes', async () => {
    const schema = {
      a: 'int16',
      b: decimal(5, 2),
      c: category(['NA', 'EU']),
      d: timestamp('s', 'Asia/Tokyo'),
    } as const;
    const text = 'a,b,c,d,e\n007,-1.5,NA,2024-01-01 09:00,1\n';
    const frame = await read(text, { schema });
    expect(frame.schema).toEqual({ ...schema, e: 'int64' });
    expect(frame.toRows()).toEqual([[7, -1.5, 'NA', at('2024-01-01T00:00Z'), 1]]);
    expect(await rowsOf('a,b\n1,2\n', { schema: { a: 'int8' }, inferTypes: false })).toEqual([[1, '2']]);
  });

  test.each([
    ['int8', '128'],
    ['uint8', '-1'],
    ['int64', '7.5'],
    ['float32', '1e39'],
    ['date', 'soon'],
    [decimal(3, 2), '10.0'],
  ] as const)('%j refuses %s', async (dtype, field) => {
    await expect(column(['', field], { schema: { v: dtype } })).rejects.toMatchObject(
      failure('ParseError', `line 3, column 1 ('v'): cannot read '${field}' as`),
    );
  });
});

describe('vega-datasets', async () => {
  const folder = 'node_modules/vega-datasets/data';
  const duck = await DuckDb.open();
  afterAll(() => duck.close());

  test.each(readdirSync(folder).filter((name) => /\.[ct]sv$/.test(name)))('%s reads as in DuckDB', async (name) => {
    const path = `${folder}/${name}`;
    const frame = await readAny(path, { onWarning: (message) => expect.unreachable(message) });
    // DuckDB does not find month names by itself.
    const format = ['stocks.csv', 'sp500.csv'].includes(name) ? ", dateformat = '%b %d %Y'" : '';
    const { columns, rows } = await duck.query(`FROM read_csv('${path}', sample_size = -1${format})`);
    expect(frame.columns).toEqual(columns);
    expect(JSON.stringify(frame.toRows()) === JSON.stringify(rows)).toBe(true);
  });
});
