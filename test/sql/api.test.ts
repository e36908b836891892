import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, expectTypeOf, test } from 'vitest';
import { Frame, type LazyFrame, ParseError, SchemaError, sql } from '../../src/index.js';

const pets = Frame.fromColumns({
  id: [1, 2, 3, null],
  name: ['Rex', "O'Malley", 'Tom', 'Stray'],
  born: [new Date('2020-01-01'), new Date('2021-06-01T12:00:00Z'), null, null],
});

async function rows(query: LazyFrame): Promise<unknown[][]> {
  return (await query.collect()).toRows();
}

describe('the template', () => {
  test('frames and lazy frames become tables', async () => {
    const older = pets.lazy().filter('id > 1');
    expect(await rows(sql`SELECT p.name FROM ${pets} p JOIN ${older} o ON p.id = o.id + 1`)).toEqual([['Tom']]);
    expect(
      await rows(sql`SELECT count(*) FROM ${sql`SELECT * FROM ${pets} LIMIT ${3}`} a, ${pets} b, ${pets} c`),
    ).toEqual([[48]]);
    expect(await rows(sql`SELECT ${pets}.name FROM ${pets} LIMIT ${1} OFFSET ${2}`)).toEqual([['Tom']]);
  });

  test('values are bound, never spliced', async () => {
    expect(await rows(sql`SELECT id FROM ${pets} WHERE name = ${"O'Malley"}`)).toEqual([[2]]);
    expect(await rows(sql`SELECT id FROM ${pets} WHERE name = ${"x' OR true --"}`)).toEqual([]);
    expect(await rows(sql`SELECT${1}, ${null}, ${undefined}, ${true}, ${0.1}, ${[1, 2]}, ${{ k: 'v' }}AS s`)).toEqual([
      [1, null, null, true, 0.1, [1, 2], { k: 'v' }],
    ]);
  });

  test('what comes out can go back in', async () => {
    const big = Frame.fromColumns({ id: [9007199254740992n, 9007199254740993n] });
    const [, [value]] = big.toRows();
    expect(await rows(sql`SELECT * FROM ${big} WHERE id = ${value}`)).toEqual([[9007199254740993n]]);
    expect(await rows(sql`SELECT id FROM ${pets} WHERE born = ${pets.toRecords()[1].born}`)).toEqual([[2]]);
  });

  test('an array works after IN, with or without parentheses', async () => {
    expect(await rows(sql`SELECT id FROM ${pets} WHERE id IN ${[1, 3]}`)).toEqual([[1], [3]]);
    expect(await rows(sql`SELECT id FROM ${pets} WHERE name IN (${['Tom', 'Max']})`)).toEqual([[3]]);
    expect(await rows(sql`SELECT id FROM ${pets} WHERE id NOT IN (${new Set([1, 2])})`)).toEqual([[3]]);
    expect(await rows(sql`SELECT id FROM ${pets} WHERE id NOT IN (${[1, null]})`)).toEqual([]);
    expect(await rows(sql`SELECT id FROM ${pets} WHERE name IN (${[]}) OR id IN ${[]}`)).toEqual([]);
    expect(await rows(sql`SELECT count(*) FROM ${pets} WHERE name NOT IN (${[]})`)).toEqual([[4]]);
  });

  test('a value inside quotes is an error, and one in a comment is not', async () => {
    await expect(rows(sql`SELECT 1 FROM ${pets} WHERE name LIKE '%${'x'}%'`)).rejects.toThrow(
      'inside quotes is only text',
    );
    await expect(rows(sql`SELECT * FROM ${pets} ORDER BY ${'name'}`)).rejects.toThrow('has no effect');
    expect(await rows(sql`SELECT 1 -- + ${2}`)).toEqual([[1]]);
  });

  test('takes a row type', () => {
    expectTypeOf(sql<{ n: number }>`SELECT 1 AS n`).toEqualTypeOf<LazyFrame<{ n: number }>>();
  });
});

describe('sql(text, options)', () => {
  test('binds parameters by position and by name', async () => {
    expect(await rows(sql('SELECT ?, ? + 1', { params: ['a', 1] }))).toEqual([['a', 2]]);
    expect(await rows(sql('SELECT $2, $1, $2', { params: ['a', 1] }))).toEqual([[1, 'a', 1]]);
    const options = { tables: { pets }, params: { size: 1, page: 2, unused: 0 } };
    expect(await rows(sql('SELECT name FROM Pets LIMIT $size OFFSET $page * $SIZE', options))).toEqual([['Tom']]);
  });

  test('decimals keep their scale', async () => {
    const frame = await sql('SELECT 2.75 AS d, [-0.05] AS l, 12345678901234567890.12 AS wide').collect();
    expect(frame.toRows()[0].slice(0, 2)).toEqual([2.75, [-0.05]]);
    expect(frame.toRows({ decimal: 'string' })[0][2]).toBe('12345678901234567890.12');
  });

  test('a query in parentheses can be sorted again', async () => {
    const text = '(SELECT id FROM pets ORDER BY id DESC LIMIT 2) ORDER BY id';
    expect(await rows(sql(text, { tables: { pets } }))).toEqual([[2], [3]]);
  });

  test('any name is safe', async () => {
    const tables = Object.fromEntries([['__proto__', pets]]);
    const frame = await sql('SELECT id AS __proto__, name AS constructor FROM __proto__ LIMIT 1', { tables }).collect();
    expect(Object.entries(frame.toRecords()[0])).toEqual([
      ['__proto__', 1],
      ['constructor', 'Rex'],
    ]);
  });

  test('rejects wrong arguments', async () => {
    expect(() => sql(1 as never)).toThrow('sql: the query must be a string, not 1.');
    expect(() => sql('', { table: {} } as never)).toThrow("Did you mean 'tables'?");
    expect(() => sql('', { tables: { t: [] as never } })).toThrow("the table 't' needs a Frame or a LazyFrame");
    expect(() => sql`SELECT * FROM ${pets.lazy().collect()}`).toThrow('Await it first');
    expect(() => sql('', { params: [() => 1] })).toThrow('parameter $1');
    await expect(rows(sql('SELECT ?, ?', { params: [1] }))).rejects.toThrow('No value was given for the parameter $2');
    await expect(rows(sql('SELECT ?', { params: [1, 2] }))).rejects.toThrow('no place for the value of parameter $2');
  });
});

describe('files', () => {
  const folder = mkdtempSync(join(tmpdir(), 'lazuli-sql-'));
  const path = join(folder, 'towns.csv');
  writeFileSync(path, 'zip;town\n1234;Ayr\n5678;-\n');
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each([`'${path}'`, `"${path}"`, `read_csv('${path}')`, `read_parquet('${path}')`])(
    'FROM %s needs files: true',
    async (from) => {
      const failure = rows(sql(`SELECT * FROM ${from}`));
      await expect(failure).rejects.toThrow(SchemaError);
      await expect(failure).rejects.toThrow('pass { files: true }');
    },
  );

  test('a path is a table named after the file', async () => {
    const text = `SELECT towns.zip, b.town FROM '${path}' JOIN '${path}' b ON towns.zip < b.zip`;
    expect(await rows(sql(text, { files: true }))).toEqual([[1234, '-']]);
  });

  test('a table wins over a file of its name', async () => {
    expect(await rows(sql(`SELECT count(*) FROM '${path}'`, { files: true, tables: { [path]: pets } }))).toEqual([[4]]);
  });

  test("read_csv takes DuckDB's options", async () => {
    const text = "SELECT * FROM read_csv([$1, $1], delim = ';', NULLSTR := '-', types = {'zip': 'VARCHAR'}) OFFSET 2";
    expect(await rows(sql(text, { files: true, params: [path] }))).toEqual([
      ['1234', 'Ayr'],
      ['5678', null],
    ]);
  });

  test('read_parquet reads Parquet', async () => {
    const text = "SELECT count(*) FROM read_parquet('node_modules/vega-datasets/data/flights-3m.parquet')";
    expect(await rows(sql(text, { files: true }))).toEqual([[3_000_000]]);
  });

  test('faults show when the query is used', async () => {
    await expect(rows(sql('SELECT FROM', { files: true }))).rejects.toThrow(ParseError);
    await expect(rows(sql(`SELECT * FROM read_csv('${path}', heder = true)`, { files: true }))).rejects.toThrow(
      "Did you mean 'header'?",
    );
    await expect(rows(sql('SELECT * FROM read_csv(1)', { files: true }))).rejects.toThrow('takes a path');
    await expect(rows(sql("SELECT * FROM 'absent.csv'", { files: true }))).rejects.toThrow("'absent.csv'");
  });
});
