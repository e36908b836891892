import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { category, Frame, LazuliError, len, read, readArrow, scanArrow, timestamp } from '../../src/index.js';
import { failure, temporaryFolder } from '../csv/helpers.js';
import { fixture } from '../support/data.js';
import { everyDtype, everyRow, everySchema } from '../support/every-dtype.js';
import { TINY, withThresholds } from '../support/thresholds.js';

const { file } = temporaryFolder();

describe.each(['file', 'stream'] as const)('the %s format', (format) => {
  it.each([0, 50])('keeps every dtype, in %i rows', async (count) => {
    const bytes = await everyDtype(count).writeArrow({ format, batchSize: 20 });
    const frame = await read(bytes);
    expect(frame.schema).toEqual(everySchema);
    expect(frame.toRows()).toEqual(everyRow(count));
    expect(Frame.fromArrow(arrow.tableFromIPC(bytes)).toRows()).toEqual(everyRow(count));
  });

  it('keeps lists whose items are all null', async () => {
    const frame = Frame.fromColumns({ lists: [[null, null], null, []], records: [[{ a: null }], [], null] });
    expect((await readArrow(await frame.writeArrow({ format }))).toRows()).toEqual(frame.toRows());
  });

  it('is read in morsels on workers', async () => {
    const path = file(`every.${format}`, arrow.tableToIPC(everyDtype(50).toArrow({ arrow }), format));
    const frame = await withThresholds(TINY, () => readArrow(path, { threads: 2 }));
    expect(frame.toRows()).toEqual(everyRow(50));
    expect((await scanArrow(path).slice(11, 9).collect()).toRows()).toEqual(everyRow(20).slice(11));
  });

  it('fails only on the column that has no dtype', async () => {
    const months = arrow.makeVector(arrow.makeData({ type: new arrow.IntervalYearMonth(), data: Int32Array.of(1, 2) }));
    const table = new arrow.Table({ months, n: arrow.makeVector(Int8Array.of(5, 6)) });
    const query = scanArrow(file(`months.${format}`, arrow.tableToIPC(table, format)));
    expect((await query.select('n').collect()).toRows()).toEqual([[5], [6]]);
    expect((await query.select(len()).collect()).toRows()).toEqual([[2]]);
    await expect(query.collect()).rejects.toThrow(/column 'months' of '.*months.*no dtype for its type, interval/);
  });

  it('gives rows or a LazuliError, whichever bytes are changed', async () => {
    const bytes = await everyDtype(9).writeArrow({ format });
    const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(changes, async (pairs) => {
      const damaged = bytes.slice();
      for (const [at, byte] of pairs) damaged[at] = byte;
      const outcome = await readArrow(damaged).catch((error) => error);
      expect(outcome instanceof Frame || outcome instanceof LazuliError).toBe(true);
    });
    await fc.assert(property, { numRuns: 150, seed: 1 });
  });
});

it.each(['lz4', 'zstd'])('reads buffers compressed with %s', async (codec) => {
  const expected = Array.from({ length: 300 }, (_, n) => [n, n % 7 === 0 ? null : `row ${n % 5}`]);
  expect((await readArrow(fixture(`${codec}.arrow`))).toRows()).toEqual(expected);
});

it('follows dictionaries that a stream extends or replaces', async () => {
  const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8());
  const words = (...values: string[]) => arrow.vectorFromArray(values, type.dictionary);
  const first = words('a', 'b');
  const batches = [first, first.concat(words('c')), words('z')].map((dictionary) => {
    const data = Int8Array.of(dictionary.length - 1, 0);
    return new arrow.RecordBatch({ s: arrow.makeData({ type, data, dictionary }) });
  });
  const frame = await readArrow(arrow.tableToIPC(new arrow.Table(batches), 'stream'));
  expect(frame.toRows().flat()).toEqual(['b', 'a', 'c', 'a', 'z', 'z']);
});

it('takes int64 as bigint when it sees a value past 2^53', async () => {
  const table = arrow.makeTable({ small: BigInt64Array.of(1n, 2n), large: BigInt64Array.of(1n, 2n ** 53n + 1n) });
  expect((await readArrow(arrow.tableToIPC(table))).toRows()).toEqual([
    [1, 1n],
    [2, 2n ** 53n + 1n],
  ]);
});

it.each([
  ['marks.arrow', timestamp('ms')],
  ['marks.parquet', timestamp('s')],
])('understands the first version of the metadata in %s', async (name, at) => {
  const frame = await read(fixture(name));
  const level = category(['low', 'mid', 'high']);
  expect(frame.schema).toEqual({ id: 'bigint', level, at, newer: 'int64', recast: 'float64' });
  expect(frame.toRows()).toEqual([
    [1n, 'high', new Date(1000), 3, 0.5],
    [2n, 'low', new Date(-2000), 4, 1.5],
  ]);
});

it('keeps 10,000 columns, under any names', async () => {
  const names = ['__proto__', '', 'a.b', ...Array.from({ length: 9997 }, (_, i) => `c${i}`)];
  const frame = Frame.fromRows([names.map((_, i) => i)], { columns: names });
  for (const bytes of [await frame.writeArrow(), await frame.writeParquet()]) {
    const copy = await read(bytes);
    expect(copy.columns).toEqual(names);
    expect(copy.toRows()).toEqual([names.map((_, i) => i)]);
  }
});

it('names the file that is not Arrow or is cut short', async () => {
  await expect(readArrow(file('text.arrow', 'a,b\n1,2\n'))).rejects.toMatchObject(
    failure('FormatError', "text.arrow': it is not an Arrow IPC file"),
  );
  const cut = async (format: 'file' | 'stream') => (await everyDtype().writeArrow({ format })).subarray(0, -30);
  await expect(readArrow(await cut('file'))).rejects.toThrow('cut short');
  await expect(readArrow(await cut('stream'))).rejects.toThrow('cut short');
});

it('reads list views and run-end encoding, from any row on', async () => {
  const long = 2n ** 60n + 1n;
  const rows = [
    [[4, 5], ['b'], 'x', long],
    [[1, 2, null], ['b'], 'x', long],
    [null, ['a', 'b'], null, long],
    [[2, null, 4], [], 'y', long],
    [[], [], 'y', -1n],
  ];
  for (const morselRows of [1, 3, 8]) {
    const frame = await withThresholds({ ...TINY, morselRows }, () =>
      readArrow(fixture('views.arrow'), { threads: 1 }),
    );
    expect(frame.toRows()).toEqual(rows);
  }
});
