import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { Frame, read, readCsv, readJson, scanCsv } from '../src/index.js';
import { DuckDb } from './support/duckdb.js';

const folder = mkdtempSync(join(tmpdir(), 'lazuli-'));
const db = await DuckDb.open();
afterAll(() => {
  db.close();
  rmSync(folder, { recursive: true });
});

const rows = [
  [1, 'é'],
  [2, null],
];
const frame = Frame.fromRows(rows, { columns: ['n', 's'] });

test.each(['a.csv.gz', 'a.csv.zst', 'a.json.gz', 'a.ndjson.zst'])('%s goes to DuckDB and comes back', async (name) => {
  const [ours, theirs] = [join(folder, name), join(folder, `their-${name}`)];
  await (name.includes('csv') ? frame.writeCsv(ours) : frame.writeJson(ours));
  expect(await db.rows(`FROM '${ours}'`)).toEqual(rows);
  await db.run(`COPY (FROM '${ours}') TO '${theirs}'`);
  expect((await read(theirs)).toRows()).toEqual(rows);
  expect((await read(readFileSync(theirs))).toRows()).toEqual(rows);
});

test('the option overrules the name', async () => {
  expect(String(gunzipSync(await frame.writeCsv({ compression: 'gzip' })))).toBe('n,s\n1,é\n2,\n');
  await frame.writeCsv(join(folder, 'plain.gz'), { compression: 'none' });
  expect(readFileSync(join(folder, 'plain.gz'), 'utf8')).toBe('n,s\n1,é\n2,\n');
  await expect(frame.writeCsv({ compression: 'xz' as never })).rejects.toThrow("one of 'none', 'gzip', 'zstd'");
});

test('members that follow one another are one file', async () => {
  const joined = Buffer.concat([gzipSync('{"a":1}\n'), gzipSync('{"a":2}\n')]);
  expect((await readJson(joined)).toColumns()).toEqual({ a: [1, 2] });
});

test('a large file goes through several frames and a temporary file, and a late surprise survives both', async () => {
  const lines = `7,${'x'.repeat(100)}\n`.repeat(50_000);
  const source = gzipSync(`n,s\n${lines}7.5,y\n${lines}`, { level: 1 });
  const again = await readCsv(await scanCsv(source).sinkCsv({ compression: 'zstd' }), { threads: 2 });
  expect([again.height, again.get('n').sum()]).toEqual([100_001, 700_007.5]);
});

test.each(['gzip', 'zstd'] as const)('damaged %s is an error', async (compression) => {
  const sound = await frame.writeCsv({ compression });
  for (const damaged of [sound.subarray(0, -5), sound.slice().fill(0xff, 4)]) {
    await expect(readCsv(damaged)).rejects.toThrow(`its ${compression} data is damaged or cut short`);
  }
});
