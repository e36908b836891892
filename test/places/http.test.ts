import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { thresholds } from '../../exec/runtime/options.js';
import { read, readCsv, readParquet, scan, scanParquet, sql } from '../../src/index.js';
import { failure, inSmallMorsels } from '../csv/helpers.js';
import { workspace } from '../parquet/helpers.js';
import { ranged, serve } from './server.js';

const { db, copy } = await workspace();
const GROUP_ROWS = 4096;
const path = await copy(
  `SELECT i AS id, md5(i::TEXT) AS a, i * 0.5::DOUBLE AS b, [i, i + 1] AS c FROM range(${20 * GROUP_ROWS}) t(i)`,
  `ROW_GROUP_SIZE ${GROUP_ROWS}`,
);
const PARQUET = readFileSync(path);
const CSV = Buffer.from(`n\n${'12345\n'.repeat(100)}`);
const totals = (url: string) => scan(url).select({ n: 'count(a)', b: 'sum(b)', c: 'max(c[2])' });
const TOTALS = await db.rows(`SELECT count(a), sum(b), max(c[2]) FROM '${path}'`);

describe('Parquet', () => {
  test('a lookup of one row fetches under a tenth of the file', async () => {
    const file = ranged(PARQUET);
    const { origin } = await serve(file);
    const found = await scanParquet(`${origin}/t.parquet`).filter('id = 50000').collect();
    expect(await db.rows(`SELECT count(DISTINCT row_group_id) FROM parquet_metadata('${path}')`)).toEqual([[20]]);
    expect(found.toRows()).toEqual(await db.rows(`FROM '${path}' WHERE id = 50000`));
    expect(file.sent.reduce((sum, [start, end]) => sum + end - start, 0)).toBeLessThan(PARQUET.length / 10);
  });

  test('it fetches only the columns asked for, besides the two ends', async () => {
    const file = ranged(PARQUET);
    const { origin } = await serve(file);
    const found = await sql(`SELECT t.b FROM '${origin}/t?v=1/2' WHERE id = 50000`, { files: true }).collect();
    expect(found.toRows()).toEqual([[25000]]);
    const chunks = await db.rows(
      `SELECT coalesce(dictionary_page_offset, data_page_offset) AS start, start + total_compressed_size
       FROM parquet_metadata('${path}') WHERE row_group_id = 12 AND path_in_schema IN ('id', 'b') ORDER BY 1`,
    );
    const inner = file.sent.filter(([start, end]) => start > 0 && end < PARQUET.length);
    expect(inner.sort(([a], [b]) => a - b)).toEqual(chunks);
  });

  test('a footer longer than the guess is fetched too, and threads share the row groups', async () => {
    const wide = await copy(`SELECT ${Array.from({ length: 40 }, (_, i) => `${i} AS c${i}`)}`);
    const { origin } = await serve((request, ...rest) =>
      ranged(request.url === '/wide' ? readFileSync(wide) : PARQUET)(request, ...rest),
    );
    expect((await read(`${origin}/wide`)).toRows()).toEqual(await db.rows(`FROM '${wide}'`));
    expect((await inSmallMorsels(1000, () => totals(origin).collect({ threads: 2 }))).toRows()).toEqual(TOTALS);
  });

  test('a server that ignores ranges is asked once', async () => {
    const { origin, requests } = await serve((_, response) => response.end(PARQUET));
    expect([(await totals(origin).collect()).toRows(), requests.length]).toEqual([TOTALS, 1]);
  });

  test('a server may cut ranges short, or stop heeding them', async () => {
    const short = await serve(ranged(PARQUET, { most: 100_000 }));
    expect((await totals(short.origin).collect()).toRows()).toEqual(TOTALS);
    const fickle = await serve((request, response, count) =>
      count < 2 ? ranged(PARQUET)(request, response, count) : response.end(PARQUET),
    );
    expect((await scan(fickle.origin).filter('id = 7').select('b').collect()).toRows()).toEqual([[3.5]]);
  });

  test.each([
    ['tag', ranged(PARQUET, { headers: { etag: '"2"' } })],
    ['date', ranged(PARQUET, { headers: { 'last-modified': 'Tue, 02 Jan 2024 00:00:00 GMT' } })],
    ['size', ranged(Buffer.concat([PARQUET, PARQUET]))],
    ['size, to nearly nothing,', ranged(PARQUET.subarray(0, 2))],
  ])('a change of %s in the middle is an error', async (_, changed) => {
    const original = ranged(PARQUET, { headers: { etag: '"1"', 'last-modified': 'Mon, 01 Jan 2024 00:00:00 GMT' } });
    const { origin } = await serve((...args) => (args[2] < 3 ? original : changed)(...args));
    await expect(readParquet(`${origin}/t`)).rejects.toMatchObject(failure('FormatError', "/t' changed while it was"));
  });

  test('of a list of URLs in partitions, only those that match are fetched', async () => {
    const { origin, requests } = await serve(ranged(PARQUET));
    const urls = [1, 2, 3].map((k) => `${origin}/k=${k}/t.parquet`);
    expect((await scan(urls).filter('k = 3 AND id = 0').select('k').collect()).toRows()).toEqual([[3]]);
    expect(requests.filter(({ url }) => url!.includes('k=2'))).toEqual([]);
  });
});

describe('requests', () => {
  test('other formats come whole, compressed or not, and may be empty', async () => {
    const files = new Map([
      ['/a.csv', CSV],
      ['/a.csv.gz', gzipSync(CSV)],
      ['/empty.csv', Buffer.alloc(0)],
    ]);
    const { origin } = await serve((request, ...rest) => ranged(files.get(request.url!)!)(request, ...rest));
    expect((await read([...files.keys()].map((name) => new URL(name, origin)))).height).toBe(200);
  });

  test('a server may refuse every range', async () => {
    const { origin } = await serve((request, response) =>
      response.writeHead(request.headers.range ? 501 : 200).end(CSV),
    );
    expect((await read(origin)).height).toBe(100);
  });

  test('a download or a stream that is too large to hold is read from a temporary file', async () => {
    const usual = thresholds.current;
    thresholds.current = { ...usual, heldBytes: 100 };
    onTestFinished(() => {
      thresholds.current = usual;
    });
    const { origin } = await serve(ranged(CSV));
    expect((await read([origin, new Blob([CSV]).stream()])).toRows()).toEqual(Array(200).fill([12345]));
  });

  test('headers follow a redirect within the origin, but not out of it, nor back', async () => {
    const home = await serve((request, response) => {
      const location = { '/1': '/2', '/2': away.origin }[request.url!];
      response.writeHead(location ? 302 : 200, location ? { location } : {}).end(location ? '' : CSV);
    });
    const away = await serve((_, response) => response.writeHead(307, { location: `${home.origin}/3` }).end());
    const url = `${home.origin.replace('//', '//me:p%40ss@')}/1`;
    expect((await readCsv(url, { headers: { 'X-Key': 'k' } })).height).toBe(100);
    const secrets = ({ requests }: typeof home) =>
      requests.map(({ headers }) => [headers['x-key'], headers.authorization]);
    const sent = ['k', `Basic ${btoa('me:p@ss')}`];
    expect(secrets(home)).toEqual([sent, sent, [undefined, undefined]]);
    expect(secrets(away)).toEqual([[undefined, undefined]]);
  });

  test('SQL sends headers, and reaches nothing unless files are on', async () => {
    const { origin, requests } = await serve((_, response) => response.end(CSV));
    const text = `SELECT count(*) FROM read_csv('${origin}/a')`;
    await expect(sql(text).collect()).rejects.toThrow('{ files: true }');
    expect((await sql(text, { files: true, headers: { 'X-Key': 'k' } }).collect()).toRows()).toEqual([[100]]);
    expect(requests.map(({ headers }) => headers['x-key'])).toEqual(['k']);
  });

  test('a passing fault is retried, a broken body too', async () => {
    const { origin, requests } = await serve((_, response, count) => {
      if (count === 0)
        response.writeHead(200, { 'content-length': CSV.length }).write('n\n1\n', () => response.destroy());
      else if (count === 1) response.writeHead(429, { 'retry-after': '0' }).end();
      else response.end(CSV);
    });
    expect([(await readCsv(origin)).height, requests.length]).toEqual([100, 3]);
  });

  test.each([
    [503, {}, 4, 'answered 503, after 4 attempts'],
    [503, { retries: 0 }, 1, 'after 1 attempt.'],
    [404, {}, 1, 'answered 404. Check the URL'],
    [401, {}, 1, "credentials in the option 'headers'"],
    [302, {}, 11, 'redirects more than 10 times'],
  ])('status %i with %o ends after %i requests', async (status, options, count, message) => {
    const { origin, requests } = await serve((_, response) =>
      response.writeHead(status, { 'retry-after': '0', location: '/again' }).end(),
    );
    await expect(read(origin, options)).rejects.toMatchObject(failure('FormatError', message));
    expect(requests.length).toBe(count);
  });

  test('a redirect to a file is refused', async () => {
    const { origin } = await serve((_, response) => response.writeHead(302, { location: `file://${path}` }).end());
    await expect(read(origin)).rejects.toMatchObject(failure('FormatError', 'not an HTTP URL'));
  });

  test('no message, cause or plan shows a secret', async () => {
    const { origin } = await serve((request, response) => {
      if (request.url!.startsWith('/hangs-up')) response.destroy();
      else response.writeHead(request.url!.startsWith('/denied') ? 403 : 200).end('a,b\n1,"');
    });
    const sound = await serve((_, response) => response.end(CSV));
    const at = (name: string, base = origin) => `${base.replace('//', '//me:SECRET@')}/${name}?token=SECRET#SECRET`;
    const options = { headers: { authorization: 'SECRET' }, retries: 0 };
    const attempts = [
      ...['denied', 'hangs-up', 'flawed'].map((name) => () => read(at(name), options)),
      () => read(at('x', 'http://127.0.0.1:port')),
      () => read(origin, { headers: { a: 'SEC\nSECRET' } }),
      () => read(origin, { headers: 'SECRET' as never }),
      () => sql('SELECT 1').sinkCsv(at('out')),
      () => sql(`FROM '${at('x')}'`).collect(),
      () => sql(`SELECT oops FROM '${at('x', sound.origin)}'`, { files: true }).collect(),
      () => sql(`SELECT t.n FROM read_csv('${at('x', sound.origin)}')`, { files: true }).collect(),
      () => sql(`FROM read_csv('${at('x')}') ,`, { files: true }).collect(),
      () => sql(`SELECT t.n FROM '${at('x', sound.origin)}'`, { files: true }).collect(),
      () => sql(`FROM nothing, read_csv('${at('x', sound.origin)}')`, { files: true }).collect(),
    ];
    for (const attempt of attempts) {
      const error = await attempt().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(Error);
      expect(inspect(error, { depth: 10 })).not.toContain('SECRET');
    }
    const plan = await sql(`FROM '${at('x', sound.origin)}'`, { files: true }).explain();
    expect([plan.includes(`${sound.origin}/x`), plan.includes('SECRET')]).toEqual([true, false]);
  });

  test('a signal ends a request that hangs', async () => {
    const stop = new AbortController();
    let hungUp: Promise<unknown> | undefined;
    const { origin } = await serve((_, response) => {
      hungUp = new Promise((resolve) => response.on('close', resolve));
      stop.abort(new Error('enough'));
    });
    await expect(read(origin, { signal: stop.signal })).rejects.toThrow('enough');
    await hungUp;
  });
});
