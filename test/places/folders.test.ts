import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, renameSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { listFiles } from '../../exec/host/folders.js';
import { col, Frame, read, readCsv, readParquet, scan, scanCsv, scanParquet, sql } from '../../src/index.js';
import { failure, inSmallMorsels } from '../csv/helpers.js';
import { workspace } from '../parquet/helpers.js';
import { expectSameRows } from '../support/duckdb.js';

const { db, file } = await workspace();
let folders = 0;

function tree(files: Record<string, string | Uint8Array>): string {
  const root = file(`tree (${folders++})`);
  mkdirSync(root);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(`${root}/${name}`), { recursive: true });
    writeFileSync(`${root}/${name}`, contents);
  }
  return root;
}

describe('globs and folders', () => {
  const root = tree({
    'b.csv': 'n,s\n2,x\n',
    'a.csv': 'n\n1\n',
    'in/c (1).csv': 's,n\ny,3\n',
    'in/[d].csv': 'n\n4\n',
    'notes.md': 'about\n',
    _SUCCESS: '',
    '.hidden.csv': 'n\n9\n',
  });

  test.each([
    ['/*.csv', [1, 2]],
    ['/**/*.csv', [1, 2, 4, 3]],
    ['/?.csv', [1, 2]],
    ['/[!a].csv', [2]],
    ['/{b,a}.csv', [1, 2]],
    ['/*/c (1).csv', [3]],
    ['/in/[d].csv', [4]],
    ['', [1, 2, 4, 3]],
    ['/in/', [4, 3]],
  ])('%j reads its files in order', async (rest, expected) => {
    expect((await readCsv(root + rest)).get('n')!.toArray()).toEqual(expected);
  });

  test('columns are united by name, in a list of anything and in SQL', async () => {
    const frame = await read([`${root}/in`, Buffer.from('t\ntrue\n'), `${root}/a*`]);
    expect(frame.toColumns()).toEqual({ n: [4, 3, null, 1], s: [null, 'y', null, null], t: [null, null, true, null] });
    const text = `FROM read_csv('${root}/**/[a-c]*.csv', union_by_name = true) ORDER BY n`;
    expect((await sql(text, { files: true }).collect()).toRows()).toEqual(await db.rows(text));
  });

  test('a glob is expanded each time that its query runs', async () => {
    const growing = tree({ '1.csv': 'n\n1\n' });
    const query = scan(`${growing}/*`);
    await query.collect();
    writeFileSync(`${growing}/2.csv`, 'n\n2\n');
    expect((await query.collect()).toRows()).toEqual([[1], [2]]);
  });

  test.each([
    [root, "several kinds, such as 'a.csv' and 'notes.md'. Choose some with a glob"],
    [tree({ _SUCCESS: '' }), 'the folder has no files of data'],
    [`${root}/nowhere/*.csv`, 'no file matches it'],
  ])('what cannot be read is explained (%#)', async (path, message) => {
    await expect(read(path)).rejects.toMatchObject(failure('FormatError', message));
  });

  const numbers = Array.from({ length: 300 }, (_, i) => i);
  const many = tree(
    Object.fromEntries(
      numbers.map((i) => [`${1000 + i}.csv`, `n${i % 2 ? ',odd\n' : '\n'}${i}${i % 2 ? ',y' : ''}\n`]),
    ),
  );

  test('many small files are shared among threads, and keep their order', async () => {
    const frame = await inSmallMorsels(64, () => scan(many).collect({ threads: 2 }));
    expect(frame.toRows()).toEqual(numbers.map((i) => [i, i % 2 ? 'y' : null]));
  });

  test.skipIf(process.platform === 'win32')('they need few file handles', () => {
    const args = [process.execPath, resolve('dist/cli.js'), 'sql', `SELECT count(*) AS n FROM '${many}/*.csv'`];
    expect(execFileSync('sh', ['-c', 'ulimit -n 96 && exec "$@"', 'sh', ...args], { encoding: 'utf8' })).toBe(
      'n\n300\n',
    );
  });

  test('a file that is swapped for one of the same size and time is noticed', async () => {
    const folder = tree({ 'a.csv': `n\n${'1\n'.repeat(100)}`, next: `n\n${'2\n'.repeat(100)}` });
    for (const name of ['a.csv', 'next']) utimesSync(`${folder}/${name}`, 1e9, 1e9);
    const drain = async () => {
      for await (const _ of scan(`${folder}/a.csv`).batches({ threads: 1 })) {
        if (statSync(`${folder}/next`, { throwIfNoEntry: false })) renameSync(`${folder}/next`, `${folder}/a.csv`);
      }
    };
    await expect(inSmallMorsels(8, drain)).rejects.toMatchObject(
      failure('FormatError', 'changed while it was being read'),
    );
  });
});

describe('reading partitions', async () => {
  const written = file('by-duckdb');
  await db.run(`CREATE TABLE sales AS SELECT i AS id, DATE '2024-01-01' + (i % 2)::INT AS day,
    ['a/b', 'é =%', NULL][i % 3 + 1] AS shop, 2020 + i % 4 AS year FROM range(48) t(i)`);
  await db.run(`COPY sales TO '${written}' (FORMAT parquet, PARTITION_BY (day, shop, year))`);

  test.each([
    'true',
    'year = 2021',
    'shop IS NULL',
    "shop = 'a/b' OR id = 1",
    "day > '2024-01-01' AND year % 3 = 0",
    'year > 3000',
  ])('what DuckDB wrote, where %s', async (filter) => {
    const expected = await db.rows(`FROM sales WHERE ${filter} ORDER BY id`);
    const query = sql(`FROM '${written}/**/*.parquet' WHERE ${filter} ORDER BY id`, { files: true });
    for (const optimize of [true, false]) expect((await query.collect({ optimize })).toRows()).toEqual(expected);
  });

  test.each([
    'WITH t AS (FROM $t) SELECT a.id, b.id FROM t a JOIN t b ON a.id + 1 = b.id WHERE a.year = 2020 AND b.year = 2021',
    'SELECT id FROM $t a WHERE year = 2022 AND id > (SELECT avg(id) FROM $t b WHERE b.year = a.year + 1)',
    'WITH RECURSIVE r AS (SELECT 0 AS id UNION ALL SELECT t.id FROM r, $t t WHERE t.id = r.id + 4 AND year = 2020) FROM r',
    'SELECT year, count(*) FROM $t GROUP BY 1',
  ])('%s opens the files of all its scans', async (text) => {
    const found = await sql(text.replaceAll('$t', `'${written}/**/*.parquet'`), { files: true }).collect();
    expectSameRows(found.toRows(), await db.rows(text.replaceAll('$t', 'sales')));
  });

  const sound = await Frame.fromColumns({ v: [7] }).writeParquet();
  const damaged = tree({ 'k=1/a.parquet': 'junk', 'k=2/a.parquet': sound, 'k=3/a.parquet': 'junk' });

  test.each(['k = 2', 'k % 2 = 0 AND v > 0', '(k = 2 AND v = 7) OR k > 5', "k::TEXT LIKE '2%'"])(
    'the files that %s rules out are not read',
    async (filter) => {
      expect((await scanParquet(damaged).filter(filter).collect()).toRows()).toEqual([[7, 2]]);
    },
  );

  test('those that it does not are', async () => {
    await expect(scanParquet(damaged).filter('k > 1').collect()).rejects.toThrow('k=3');
    expect(await scan(written).filter('year = 2021').explain()).toContain('4 of 12 files opened');
  });

  const drifting = tree({ 'k=1/a.csv': 'v\n1\n', 'k=2/a.csv': 'v,w\n2.5,x\n', 'k=3/j=07/a.csv': 'v\n3\n' });

  test('columns are those of all the files that are read, and a missing key is null', async () => {
    expect(await scan(drifting).schema()).toEqual({ v: 'float64', w: 'string', k: 'int64', j: 'string' });
    expect((await scan(drifting).filter('k > 1').collect()).toRows()).toEqual([
      [2.5, 'x', 2, null],
      [3, null, 3, '07'],
    ]);
    expect((await scan(drifting).filter('k = 3').select('w').collect()).toRows()).toEqual([[null]]);
    expect((await scan(drifting).filter('v = 2.5').select('k').collect()).toRows()).toEqual([[2]]);
    await expect(scan(drifting).select('x').collect()).rejects.toMatchObject(failure('SchemaError', "'x'"));
  });

  test('options give the dtypes of keys, and say whether there are any', async () => {
    const schemaOf = (...args: Parameters<typeof scanCsv>) => scanCsv(...args).schema();
    expect(await schemaOf(drifting, { hiveSchema: { j: 'int8' }, schema: { k: 'string', w: 'string' } })).toMatchObject(
      { k: 'string', j: 'int8' },
    );
    expect(await schemaOf(drifting, { hivePartitioning: false })).toEqual({ v: 'float64', w: 'string' });
    const one = `${drifting}/k=1/a.csv`;
    expect([await schemaOf(one), await schemaOf(one, { hivePartitioning: true })]).toEqual([
      { v: 'int64' },
      { v: 'int64', k: 'int64' },
    ]);
    for (const text of [
      `FROM '${one}'`,
      `FROM read_csv('${one}', hive_partitioning = 0)`,
      `FROM read_csv('${one}', hive_types = {'k': 'VARCHAR'})`,
    ]) {
      expect((await sql(text, { files: true }).collect()).toRows()).toEqual(await db.rows(text));
    }
    await expect(schemaOf(drifting, { hiveSchema: { k: 'date' } })).rejects.toThrow("'k=1' does not hold the date");
    await expect(schemaOf(drifting, { hiveSchema: { kk: 'date' } })).rejects.toThrow(
      "names 'kk', which no folder does",
    );
  });
});

describe('writing partitions', () => {
  // biome-ignore format: a value to a line would fill the screen
  const values = ['a', 'A', null, '', '..', '../up', 'a\\b', 'x=y', '50%25', 'a b+c', '*?"<>|:', 'end.', 'two\nlines', '\0', '日本😀', 'NULL', 'null', '__HIVE_DEFAULT_PARTITION__'];
  const frame = Frame.fromColumns({ id: values.map((_, i) => i), k: values });

  test.each(['Parquet', 'Csv', 'Json'] as const)('any value is one safe name, in %s', async (format) => {
    const folder = file(`safe-${format}`);
    await frame[`write${format}`](folder, { partitionBy: 'k' });
    const names = readdirSync(folder);
    expect(names.filter((name) => !/^k=[\w%.-]*$(?<!\.)/.test(name))).toEqual([]);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(values.length);
    expect((await read(folder)).sort('id').toRows()).toEqual(frame.toRows());
    expect(await db.rows(`FROM '${folder}/*/*.${format.toLowerCase()}' ORDER BY id`)).toEqual(frame.toRows());
  });

  test('rows that outgrow memory make several files, and keep their order', async () => {
    const folder = file('long');
    const id = Array.from({ length: 900 }, (_, i) => i);
    const query = Frame.fromColumns({ id })
      .lazy()
      .withColumns({ a: col('id').mod(2), b: col('id').lt(450) });
    await inSmallMorsels(4, () => query.sinkCsv(folder, { partitionBy: ['a', 'b'], compression: 'gzip', threads: 1 }));
    expect(await listFiles(folder)).toContain('a=0/b=true/part-00001.csv.gz');
    const back = await scan(folder).filter('a = 1 AND b').collect();
    expect(back.get('id')!.toArray()).toEqual(id.filter((i) => i % 2 === 1 && i < 450));
  });

  test('files that include their keys keep dtypes and order', async () => {
    const typed = Frame.fromColumns({ code: ['1', '2'], at: [new Date(1500), null], v: [1, 2] });
    await typed.writeParquet(file('typed'), { partitionBy: ['code', 'at'], includeKeys: true });
    const back = await readParquet(file('typed'));
    expect([back.schema, back.toRows()]).toEqual([typed.schema, typed.toRows()]);
  });

  test('an earlier write is replaced, but only by a complete one', async () => {
    const folder = file('again');
    await Frame.fromColumns({ k: [1, 2], v: ['5', 'x'] }).writeParquet(folder, { partitionBy: 'k' });
    const failing = scan(folder).withColumns({ v: col('v').cast('int64') });
    await expect(failing.sinkParquet(folder, { partitionBy: 'k' })).rejects.toThrow("'x'");
    expect(readdirSync(folder)).toEqual(['k=1', 'k=2']);
    await scan(folder).filter('k = 2').sinkParquet(folder, { partitionBy: 'k' });
    expect([readdirSync(folder), (await read(folder)).toRows()]).toEqual([['k=2'], [['x', 2]]]);
    await scan(folder).filter('k = 3').sinkParquet(folder, { partitionBy: 'k' });
    expect((await read(folder)).toColumns()).toEqual({ v: [], k: [] });
  });

  test.each([
    [tree({ 'mine.txt': '' }), 'k', "it holds 'mine.txt'"],
    [file('refused'), 'kk', "Cannot partition by 'kk'"],
    [file('refused'), 'list', 'which is list'],
    [file('refused'), 'long', 'a folder name of 305 characters'],
    [file('refused'), 5 as never, "the option 'partitionBy' must be"],
    [undefined as never, 'k', 'needs the path of a folder'],
  ])('what cannot be written is explained (%#)', async (folder, partitionBy, message) => {
    const odd = Frame.fromColumns({ k: [1], list: [[1]], long: ['x'.repeat(300)] });
    await expect(odd.writeParquet(folder, { partitionBy })).rejects.toThrow(message);
    expect(statSync(file('refused'), { throwIfNoEntry: false })).toBeUndefined();
  });
});
