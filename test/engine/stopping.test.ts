import { readdirSync, readFileSync, statSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { Frame, type QueryProgress, read, scan, sql } from '../../src/index.js';
import { inSmallMorsels, temporaryFolder } from '../csv/helpers.js';

const { folder, file } = temporaryFolder();
const t = Frame.fromColumns({ n: Array.from({ length: 20_000 }, (_, i) => i) });
const query = (text: string) => sql(text, { tables: { t } });
const endless = query('SELECT a.n + b.n + c.n AS n FROM t a, t b, t c');
const TIMED_OUT = { name: 'TimeoutError' };
const soon = () => AbortSignal.timeout(40);

describe('signal', () => {
  test.each([
    'SELECT sum(a.n * b.n + c.n) FROM t a, t b, t c',
    'SELECT 1 FROM t a, t b, t c WHERE a.n + b.n + c.n < 0',
    'SELECT sum(range) FROM range(1000000000000)',
    'WITH RECURSIVE r AS (SELECT 1 AS n UNION ALL SELECT n + 1 FROM r) SELECT max(n) FROM r',
  ])('stops %s, and the engine goes on', async (text) => {
    await expect(query(text).collect({ signal: soon() })).rejects.toMatchObject(TIMED_OUT);
    const after = await inSmallMorsels(5000, () => query('SELECT count(n) FROM t').collect({ threads: 2 }));
    expect(after.toRows()).toEqual([[20_000]]);
  });

  test.each([1, 2])('long steps, which it leaves to %i workers, give the same answer', async (threads) => {
    const ranked = query('SELECT a.n, rank() OVER (ORDER BY b.n DESC) FROM t a JOIN t b ON a.n = b.n + 1 ORDER BY 1');
    const { signal } = new AbortController();
    const frame = await inSmallMorsels(1000, () => ranked.collect({ threads, signal }));
    expect(frame.toRows()).toEqual(Array.from({ length: 19_999 }, (_, i) => [i + 1, 19_999 - i]));
  });

  test('stops the wait for a stream or a callback', async () => {
    await expect(read(new PassThrough(), { signal: soon() })).rejects.toMatchObject(TIMED_OUT);
    const stuck = t.lazy().mapBatches(() => new Promise<Frame>(() => {}), { schema: { n: 'int64' } });
    await expect(stuck.collect({ signal: soon() })).rejects.toMatchObject(TIMED_OUT);
  });

  test('one that is aborted already starts nothing', async () => {
    await expect(read('absent.csv', { signal: AbortSignal.abort('why') })).rejects.toBe('why');
  });

  test('no batch comes after it', async () => {
    const stop = new AbortController();
    const batches = endless.batches({ signal: stop.signal, batchSize: 10 });
    await batches.next();
    stop.abort();
    await expect(batches.next()).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('a sink leaves the old file, and nothing beside it', async () => {
    const path = file('kept.csv', 'old');
    await expect(endless.sinkCsv(path, { signal: soon() })).rejects.toMatchObject(TIMED_OUT);
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', ['kept.csv']]);
  });

  test('it must be a signal', async () => {
    await expect(endless.collect({ signal: new AbortController() as never })).rejects.toThrow('must be an AbortSignal');
  });
});

describe('onProgress', () => {
  test.each([1, 2])('counts all rows and bytes that %i threads read, and never falls', async (threads) => {
    const path = file('counted.csv', `n\n${'12345\n'.repeat(10_000)}`);
    const reports: QueryProgress[] = [];
    const onProgress = (progress: QueryProgress) => reports.push(progress);
    await inSmallMorsels(500, () => scan([path, path]).filter('n < 0').sort('n').collect({ threads, onProgress }));
    const rows = reports.map((report) => report.rows);
    expect(reports.at(-1)).toEqual({ rows: 20_000, bytes: 2 * (statSync(path).size - 2), estimatedRows: 20_000 });
    expect(rows).toEqual(rows.toSorted((a, b) => a - b));
  });

  test('it is told while the query runs, and what it throws ends the query', async () => {
    const onProgress = () => {
      throw new Error('seen');
    };
    await expect(endless.sinkArrow({ onProgress })).rejects.toThrow('seen');
  });
});
