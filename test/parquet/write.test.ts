import { afterEach, describe, expect, it, vi } from 'vitest';
import { encodeParquet } from '../../exec/formats/parquet/index.js';
import { withParquetLibrary } from '../../exec/formats/parquet/library.js';
import { col, Frame, read, readParquet, struct, timestamp } from '../../src/index.js';
import { everyDtype, everyRow, everySchema } from '../support/every-dtype.js';
import { workspace } from './helpers.js';

const { db, file } = await workspace();

it.each([0, 50])('keeps every dtype, in %i rows', async (count) => {
  const frame = await readParquet(await everyDtype(count).writeParquet({ rowGroupSize: 16 }));
  expect(frame.schema).toEqual(everySchema);
  expect(frame.toRows()).toEqual(everyRow(count));
});

it('writes what DuckDB reads the same', async () => {
  // Parquet has no durations, and the oracle gives small bigints as numbers.
  const differing = ['duration', 'bigint', 'list'];
  const frame = everyDtype(50).drop(...differing);
  await frame.writeParquet(file('every.parquet'), { rowGroupSize: 16 });
  expect(await db.rows(`FROM '${file('every.parquet')}'`)).toEqual(frame.toRows());
});

it.each([
  ['none', 'UNCOMPRESSED'],
  ['snappy', 'SNAPPY'],
  ['gzip', 'GZIP'],
  ['brotli', 'BROTLI'],
  ['zstd', 'ZSTD'],
  ['lz4', 'LZ4_RAW'],
] as const)('writes row groups with statistics, compressed with %s', async (compression, codec) => {
  const path = file(`${compression}.parquet`);
  await Frame.fromColumns({ n: [5, null, 3, 9, 7] }).writeParquet(path, { compression, rowGroupSize: 3, batchSize: 2 });
  const facts = 'row_group_num_rows, stats_min_value, stats_max_value, stats_null_count, compression';
  expect(await db.rows(`SELECT ${facts} FROM parquet_metadata('${path}')`)).toEqual([
    [3, '3', '5', 1, codec],
    [2, '7', '9', 0, codec],
  ]);
  expect(await db.rows(`FROM '${path}'`)).toEqual([[5], [null], [3], [9], [7]]);
  expect((await readParquet(path)).toRows()).toEqual([[5], [null], [3], [9], [7]]);
});

it('gives an empty result its schema', async () => {
  await Frame.fromColumns({ n: [1], s: ['a'] })
    .lazy()
    .filter('n > 1')
    .sinkParquet(file('empty.parquet'));
  expect(await db.query(`FROM '${file('empty.parquet')}'`)).toEqual({ columns: ['n', 's'], rows: [] });
});

it('writes an all-null bool column', async () => {
  const frame = Frame.fromColumns({ b: [null, null, null] }, { schema: { b: 'bool' } });
  await frame.writeParquet(file('nulls.parquet'));
  expect(await db.rows(`SELECT b, typeof(b) FROM '${file('nulls.parquet')}'`)).toEqual(
    Array(3).fill([null, 'BOOLEAN']),
  );
  for (const copy of [await read(file('nulls.parquet')), await read(await frame.writeArrow())]) {
    expect([copy.schema, copy.toRows()]).toEqual([{ b: 'bool' }, [[null], [null], [null]]]);
  }
});

it('takes no more of a query than the row group that it is writing', async () => {
  const { columns, chunks } = Frame.fromColumns({ n: [1, 2] }).table;
  let taken = 0;
  async function* endless() {
    for (; ; taken++) yield chunks[0];
  }
  let pieces = 0;
  for await (const _ of encodeParquet({ columns, chunks: endless() }, { rowGroupSize: 4 })) if (++pieces === 3) break;
  expect(taken).toBeLessThanOrEqual(4);
});

describe.each(['UTC', 'America/Denver', 'Asia/Tokyo'])('under TZ=%s', (zone) => {
  afterEach(() => vi.unstubAllEnvs());

  it.each(['writeParquet', 'writeArrow'] as const)('%s keeps units and days', async (write) => {
    vi.stubEnv('TZ', zone);
    const counts = { ms: [1700000000123n], us: [1700000000123000n], ns: [1700000000123000000n], day: ['2021-08-05'] };
    const schema = { ms: timestamp('ms'), us: timestamp('us'), ns: timestamp('ns'), day: 'date' } as const;
    const frame = Frame.fromColumns(counts).select(
      ...Object.entries(schema).map(([name, dtype]) => col(name).cast(dtype)),
    );
    const copy = await read(await frame[write]());
    const moment = new Date('2023-11-14T22:13:20.123Z');
    expect(copy.schema).toEqual(schema);
    expect(copy.toRows()).toEqual([[moment, moment, moment, new Date('2021-08-05T00:00:00Z')]]);
  });
});

it('says what it cannot write', async () => {
  const frame = Frame.fromColumns({ n: [1] });
  await expect(frame.writeParquet({ compression: 'xz' as never })).rejects.toThrow(
    "'compression' must be one of 'snappy'",
  );
  await expect(frame.writeParquet({ rowGroupSize: 0 })).rejects.toThrow("'rowGroupSize' must be a whole number from 1");
  await expect(frame.drop('n').writeParquet()).rejects.toThrow('without columns');
  const hollow = Frame.fromColumns({ s: [{}] }, { schema: { s: struct({}) } });
  await expect(hollow.writeParquet()).rejects.toThrow("struct without fields in column 's'");
});

it('reuses parquet-wasm without leaking, and replaces it after a failure', async () => {
  const memory = () => withParquetLibrary('look', (library) => library.wasmMemory());
  const frame = Frame.fromColumns({ l: Array.from({ length: 5000 }, (_, i) => [i]) });
  const sizes = [];
  for (let trip = 0; trip < 20; trip++) {
    await readParquet(await frame.writeParquet());
    sizes.push(memory().buffer.byteLength);
  }
  expect(sizes[19]).toBe(sizes[4]);

  const before = memory();
  expect(() => withParquetLibrary('read', (library) => library.readParquet(new Uint8Array(9)))).toThrow();
  expect(memory() === before).toBe(false);
});
