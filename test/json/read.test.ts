import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  decimal,
  Frame,
  type JsonOptions,
  LimitError,
  list,
  map,
  ParseError,
  read,
  readJson,
  scanJson,
  sql,
  struct,
  timestamp,
} from '../../src/index.js';
import { dataset } from '../support/data.js';
import { DuckDb } from '../support/duckdb.js';

const bytes = (text: string) => new TextEncoder().encode(text);
const parse = (text: string, options?: JsonOptions) => readJson(bytes(text), { onWarning: () => {}, ...options });

describe('layouts', () => {
  test.each([
    ['records', '[{"a": 1, "b": "x"}, {"b": null, "a": 2}]'],
    ['lines', '{"a":1,"b":"x"}\r\n\r\n{"a":2}'],
    ['lines after a mark', '\ufeff{"a":1,"b":"x"}\n{"a":2}\n'],
    ['indented documents in a row', '{\n  "a" : 1,\n  "b" : "x"\n}\n{\n  "a" : 2\n}'],
    ['documents end to end', '{"a":1,"b":"x"}{"a":0,"a":2}'],
    ['columns', '{"a": [1, 2], "b": ["x", null]}'],
    ["pandas' columns", '{"a":{"0":1,"1":2},"b":{"0":"x","1":null}}'],
  ])('%s', async (_, text) => {
    const expected = [
      { a: 1, b: 'x' },
      { a: 2, b: null },
    ];
    expect((await parse(text)).toRecords()).toEqual(expected);
    expect((await read(bytes(text))).toRecords()).toEqual(expected);
  });

  test.each<[string, JsonOptions, unknown]>([
    ['{"a":[1,2],"b":[3]}', {}, [{ a: [1, 2], b: [3] }]],
    ['{"a":[1,2]}', { layout: 'lines' }, [{ a: [1, 2] }]],
    ['{"a":{"x":1}}', {}, [{ a: { x: 1 } }]],
    ['{"a":{"x":1}}', { layout: 'columns' }, [{ index: 'x', a: 1 }]],
    ['{"a":{"7":1}}', {}, [{ index: 7, a: 1 }]],
    ['{"n":1,"data":{"items":[{"a":1}]}}', { path: ['data', 'items'] }, [{ a: 1 }]],
    ['[1, null]', {}, [{ value: 1 }, { value: null }]],
    ['[1]\n[]', {}, [{ value: [1] }, { value: [] }]],
    [' [ ] ', {}, []],
    ['', {}, []],
  ])('%s with %j', async (text, options, records) => {
    expect((await parse(text, options)).toRecords()).toEqual(records);
  });

  test('a name that says lines settles a lone object, but not an array', async () => {
    const rows = async (text: string) => (await readJson(new File([text], 'a.jsonl'))).toRecords();
    expect(await rows('{"a":[1,2]}')).toEqual([{ a: [1, 2] }]);
    expect(await rows('[{"a":1}]')).toEqual([{ a: 1 }]);
  });

  test('any key is a column name, in the order first seen', async () => {
    const frame = await parse('[{"2":1,"__proto__":2},{"\\u00e9":3,"1":4,"":5}]');
    expect(frame.columns).toEqual(['2', '__proto__', 'é', '1', '']);
  });

  test('a long table of columns is read in pieces', async () => {
    const n = Array.from({ length: 20_000 }, (_, i) => i);
    const columns = { n, s: n.map((i) => `"],${i}\\`) };
    expect((await parse(JSON.stringify(columns))).toColumns()).toEqual(columns);
  });
});

describe('values', () => {
  test.each([
    ['1, -2', 'int64', [1, -2]],
    ['1, 2.0, 1e2, -0', 'float64', [1, 2, 100, -0]],
    ['0.1, 0.30000000000000004, NaN, -Infinity', 'float64', [0.1, 0.1 + 0.2, Number.NaN, -Infinity]],
    ['9007199254740993, -1', 'bigint', [9007199254740993n, -1n]],
    ['18446744073709551615, 0', 'uint64', [2n ** 64n - 1n, 0n]],
    ['9007199254740993, 0.5', 'string', ['9007199254740993', '0.5']],
    ['123456789012345678901234567890, 1e999', 'string', ['123456789012345678901234567890', '1e999']],
    ['"1", "\\ud83e\\udd9c\\n"', 'string', ['1', '🦜\n']],
    ['1776, "x", true, {"k": [1]}', 'string', ['1776', 'x', 'true', '{"k": [1]}']],
    ['"2024-02-29", null', 'date', [new Date('2024-02-29'), null]],
    ['"2024-02-29T01:00:00+01:00"', timestamp('us', 'UTC'), [new Date('2024-02-29')]],
    ['[], [1, 0.5]', list('float64'), [[], [1, 0.5]]],
    ['{"p": [true]}, null, {}', struct({ p: list('bool') }), [{ p: [true] }, null, { p: null }]],
  ])('%s', async (values, dtype, expected) => {
    const frame = await parse(`{"a":[${values}]}`);
    expect(frame.schema).toEqual({ a: dtype });
    expect(frame.toColumns()).toEqual({ a: expected });
  });

  test('a column of mixed kinds is warned of when it is read', async () => {
    const warnings: string[] = [];
    const scan = scanJson(bytes('[{"a":1,"b":1},{"a":"n/a"}]'), { onWarning: (message) => warnings.push(message) });
    await scan.select('b').collect();
    expect(warnings).toEqual([]);
    await scan.collect();
    expect(warnings).toEqual([expect.stringMatching(/'a' .* as text, because it has numbers and strings/)]);
  });

  test('objects whose keys are data are maps', async () => {
    const frame = await parse(JSON.stringify(Array.from({ length: 500 }, (_, i) => ({ m: { [`k${i}`]: i } }))));
    expect(frame.schema).toEqual({ m: map('string', 'int64') });
    expect(frame.at(499, 'm')).toEqual(new Map([['k499', 499]]));
  });

  test('a schema reads exact decimals, quoted numbers and part of an object', async () => {
    const schema = { d: decimal(22, 2), n: 'int8', o: struct({ x: 'string' }) } as const;
    const frame = await parse('[{"d":12345678901234567890.12,"n":"7","o":{"y":1,"x":2}}]', { schema });
    expect(frame.toRows({ decimal: 'string' })).toEqual([['12345678901234567890.12', 7, { x: '2' }]]);
  });

  test('the files of a list guess together', async () => {
    const frame = await readJson([bytes('[{"a":"2024-01-01","b":{"x":1}}]'), bytes('[{"a":7,"b":{"y":2}}]')], {
      onWarning: () => {},
    });
    expect(frame.toColumns()).toEqual({
      a: ['2024-01-01', '7'],
      b: [
        { x: 1, y: null },
        { x: null, y: 2 },
      ],
    });
  });
});

describe.each(['records', 'lines'])('a late surprise in %s', (layout) => {
  const usual = Array(60_000).fill('{"a":7,"s":"},\\n{ padding"}');
  const around = (odd: string) => {
    const rows = [...usual, odd, ...usual];
    return bytes(layout === 'lines' ? rows.join('\n') : `[${rows.join(',\n')}]`);
  };

  test('widens a dtype, and adds a column', async () => {
    const frame = await readJson(around('{"a":7.5,"z":true}'), { threads: 2 });
    expect(frame.schema).toEqual({ a: 'float64', s: 'string', z: 'bool' });
    expect([frame.height, frame.at(60_000, 'a'), frame.at(60_000, 'z')]).toEqual([120_001, 7.5, true]);
  });

  test('names its place once batches have gone out', async () => {
    const drain = async () => {
      for await (const _ of scanJson(around('{"a":7.5}')).batches());
    };
    await expect(drain()).rejects.toThrow(/line 60001, column 6: found '7.5' where the column 'a' .* 'schema' option/);
  });
});

describe('errors', () => {
  test.each([
    ['[{"é":1},\n {"é":tru}]', 'line 2, column 7: expected a value but found "tru"'],
    ['[{"a":1},]', 'line 1, column 10: expected a value but found no more. JSON allows no comma after the last'],
    ['[{"a":1} {"a":2}]', `column 10: expected ',' but found "{"`],
    ['[{"a":1}', 'the end of the file, which may be cut short'],
    ['[{"a":"x}\n]', 'line 1, column 10: a string holds a line end'],
    ["{'a':1}", 'column 2: expected a key in double quotes'],
    ['{"a":1}\n{"a":01}', 'line 2, column 6: a number has a leading zero'],
    ['[{"a":"\\x"}]', 'column 7: a string has an escape'],
    ['// note\n[]', 'JSON has no comments'],
    ['[{"a":1}}', `expected ',' or ']' but found '}'`],
  ])('%s', async (text, message) => {
    await expect(parse(text)).rejects.toThrow(ParseError);
    await expect(parse(text)).rejects.toThrow(message);
  });

  test('name the option to set', async () => {
    await expect(readJson(Buffer.from('[{"a":"é"}]', 'latin1'))).rejects.toThrow(/column 8: .*'encoding' option/);
    await expect(parse('{"data":[]}', { path: 'dta' })).rejects.toThrow(/no key 'dta'.*'data'/);
    await expect(parse('{"a":[1],"b":[]}', { layout: 'columns' })).rejects.toThrow("1 values for the column 'b'");
    await expect(parse('[{"a":1.5}]', { schema: { a: 'int64' } })).rejects.toThrow("cannot read '1.5' as int64");
    await expect(parse('[{"a":1}]', { schema: { b: 'int64' } })).rejects.toThrow("'schema' names 'b'");
  });

  test('nesting has a limit', async () => {
    const nested = (depth: number) => `{"a":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}\n{}`;
    expect((await parse(nested(256))).height).toBe(2);
    await expect(parse(nested(100_000))).rejects.toThrow(LimitError);
    await expect(parse(nested(257))).rejects.toThrow('limit of 256 levels');
  });
});

test('each layout is written', async () => {
  const frame = Frame.fromColumns({ n: [2n ** 62n + 1n, null], x: [Number.NaN, 1] });
  const text = async (options: object) =>
    new TextDecoder().decode(await frame.writeJson(options)).replaceAll('\n', ' ');
  expect(await text({})).toBe('[ {"n":4611686018427387905,"x":null}, {"n":null,"x":1.0} ] ');
  expect(await text({ layout: 'lines', allowNan: true })).toBe('{"n":4611686018427387905,"x":NaN} {"n":null,"x":1.0} ');
  expect(await text({ layout: 'columns' })).toBe('{ "n":[4611686018427387905,null], "x":[null,1.0] } ');
});

test("SQL's read_json agrees with DuckDB's", async () => {
  const db = await DuckDb.open();
  for (const query of [
    `FROM '${dataset('cars.json')}'`,
    `FROM read_json('${dataset('weekly-weather.json')}', format = 'array')`,
    `FROM read_json('${dataset('wheat.json')}', columns = {'year': 'INTEGER', 'wages': 'DOUBLE'})`,
  ]) {
    expect((await sql(`SELECT * ${query}`, { files: true }).collect()).toRows()).toEqual(await db.rows(query));
  }
  db.close();
});

test.each(readdirSync(dataset('')).filter((name) => name.endsWith('.json')))('%s loads', async (name) => {
  const document = JSON.parse(readFileSync(dataset(name), 'utf8'));
  const frame = await read(dataset(name), { onWarning: () => {} });
  expect(frame.height).toBe(Array.isArray(document) ? document.length : 1);
  const [record] = [document].flat().slice(-1);
  const [found] = frame.tail(1).toRecords() as Record<string, unknown>[];
  for (const [key, value] of Object.entries(record)) {
    if (typeof value === 'number') expect(Number(found[key])).toBe(value);
    else expect(found).toHaveProperty([key]);
  }
});
