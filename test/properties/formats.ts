/** Each format reads back what it wrote, however the frame was stored and the reading is split. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { type DtypeKind, kindOf } from '../../planner/types/dtype.js';
import { type Frame, type LazyFrame, scan, scanArrow, scanCsv, scanJson, scanParquet } from '../../src/index.js';
import { DTYPE_KINDS } from '../../src/testing/data/dtypes.js';
import { assertFrameEqual, frames } from '../../src/testing/index.js';
import { EXACT } from '../support/printed.js';
import { property } from './runner.js';

interface Format<Options> {
  readonly name: string;
  readonly runs: number;
  /** The kinds of dtype that it cannot hold. */
  readonly exclude: readonly DtypeKind[];
  readonly options: fc.Arbitrary<Options>;
  /** The values of options that some case must have. */
  readonly covers: readonly string[];
  /** Writes the frame and scans the bytes. */
  trip(frame: Frame, options: Options): Promise<LazyFrame>;
}

function readsBack<Options extends object>({ name, runs, exclude, options, covers, trip }: Format<Options>) {
  return property({
    name: `${name} reads back what it wrote`,
    runs,
    given: fc.record({ frame: frames({ exclude, maxRows: 40 }), options, batchSize: fc.constantFrom(2048, 7, 1) }),
    covers: [...DTYPE_KINDS.filter((kind) => !exclude.includes(kind)), ...covers],
    async check({ frame, options, batchSize }, saw) {
      const query = await trip(frame, options);
      assertFrameEqual(await query.collect({ batchSize }), frame, EXACT);
      const last = frame.columns.at(-1)!;
      assertFrameEqual(
        await query.select(last).slice(1, 9).collect({ batchSize }),
        frame.select(last).slice(1, 9),
        EXACT,
      );
      for (const { dtype } of frame.table.columns) saw(kindOf(dtype));
      for (const value of Object.values(options)) saw(String(value));
    },
  });
}

export const csv = readsBack({
  name: 'CSV',
  runs: 300,
  exclude: ['object', 'list', 'struct', 'map'],
  options: fc.record({ delimiter: fc.constantFrom(',', '\t', ';', '|', ' ', '-', '.', ':', '0') }),
  covers: [],
  trip: async (frame, options) => scanCsv(await frame.writeCsv(options), { ...options, schema: frame.schema }),
});

const COMPRESSIONS = ['none', 'snappy', 'gzip', 'brotli', 'zstd', 'lz4'] as const;

export const parquet = readsBack({
  name: 'Parquet',
  runs: 200,
  exclude: ['object'],
  options: fc.record({ compression: fc.constantFrom(...COMPRESSIONS), rowGroupSize: fc.constantFrom(1000, 16, 5) }),
  covers: COMPRESSIONS,
  trip: async (frame, options) => scanParquet(await frame.writeParquet(options)),
});

export const arrow = readsBack({
  name: 'Arrow',
  runs: 250,
  exclude: ['object'],
  options: fc.record({ format: fc.constantFrom('file', 'stream') }),
  covers: ['file', 'stream'],
  trip: async (frame, options) => scanArrow(await frame.writeArrow(options)),
});

const LAYOUTS = ['records', 'lines', 'columns'] as const;
const WRAPPERS = ['none', 'gzip', 'zstd'] as const;

export const json = readsBack({
  name: 'JSON',
  runs: 150,
  exclude: ['object'],
  options: fc.record({ layout: fc.constantFrom(...LAYOUTS), compression: fc.constantFrom(...WRAPPERS) }),
  covers: [...LAYOUTS, ...WRAPPERS],
  async trip(frame, { layout, compression }) {
    const query = scanJson(await frame.writeJson({ layout, compression, allowNan: true }), {
      layout,
      schema: frame.schema,
    });
    // With no records, only the schema names the columns, and an object puts names like '7' first.
    return frame.height === 0 ? query.select(...frame.columns) : query;
  },
});

export const msgpack = readsBack({
  name: 'MessagePack',
  runs: 120,
  exclude: ['object'],
  options: fc.constant({}),
  covers: [],
  trip: async (frame) => scan(await frame.writeMsgpack()),
});

export const npz = readsBack({
  name: 'NPZ',
  runs: 100,
  exclude: ['object', 'list', 'struct', 'map'],
  options: fc.constant({}),
  covers: [],
  trip: async (frame) => scan(await frame.writeNpz()),
});

export const partitions = property({
  name: 'Partitions read back what was written',
  runs: 40,
  given: frames({ exclude: ['object', 'binary', 'list', 'struct', 'map'], maxRows: 6 }),
  covers: [],
  async check(frame) {
    const folder = mkdtempSync(join(tmpdir(), 'lazuli-partitions-'));
    const numbered = frame.withRowIndex('#row');
    try {
      await numbered.writeArrow(folder, {
        partitionBy: frame.columns.filter((name) => name !== '').slice(0, 2),
        includeKeys: true,
      });
      assertFrameEqual(await scanArrow(folder).sort('#row').collect(), numbered, EXACT);
    } catch (error) {
      if (!String(error).includes('a value needs a folder name of')) throw error;
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
});
