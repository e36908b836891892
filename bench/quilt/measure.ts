/** One step of the `quilt` suite, in a process of its own so that the peak of its memory is that step's. */
import type * as Lazuli from '../../src/index.js';
import { COLUMNS, type Job, type Outcome, PARTS } from './suite.js';

const { Bus, Frame, Quilt, col }: typeof Lazuli = await import(new URL('../../dist/index.js', import.meta.url).href);
const { step, path, rows, threads }: Job = JSON.parse(process.argv[2]);

/** Seeded eighths, few enough and small enough that their sum is exact in any order. */
function values(seed: number, length: number): Float64Array {
  const column = new Float64Array(length);
  for (let row = 0, state = seed + 1; row < length; row++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    column[row] = (state >>> 8) / 8;
  }
  return column;
}

/** Each part is a query that makes its values when it runs, and adds them up in plain JavaScript. */
async function save(): Promise<number[][]> {
  const sums: number[][] = [];
  const schema = Object.fromEntries(COLUMNS.map((name) => [name, 'float64' as const]));
  const made = (part: number): Lazuli.Frame => {
    const columns = COLUMNS.map((_, i) => values(part * COLUMNS.length + i, Math.ceil(rows / PARTS)));
    sums[part] = columns.map((column) => column.reduce((sum, value) => sum + value, 0));
    return Frame.fromColumns(Object.fromEntries(COLUMNS.map((name, i) => [name, columns[i]])));
  };
  const seed = Frame.fromColumns({ seed: [0] }).lazy();
  const parts = Array.from(
    { length: PARTS },
    (_, part) => [part, seed.mapBatches(() => made(part), { schema })] as const,
  );
  await Bus.from(parts, { maxPersist: 1 }).save(path);
  return sums;
}

const TOTALS = Object.fromEntries(COLUMNS.map((name) => [name, col(name).sum()]));

async function scan(): Promise<unknown[][]> {
  const quilt = await Quilt.from(await Bus.open(path, { maxPersist: 1 }), { retainLabels: true, levelName: 'part' });
  return (await quilt.lazy().groupBy('part').agg(TOTALS).drop('part').collect({ threads })).toRows();
}

async function load(): Promise<unknown[][]> {
  const sums: unknown[][] = [];
  for await (const [, frame] of await Bus.open(path, { maxPersist: 1 })) sums.push(frame.select(TOTALS).toRows()[0]);
  return sums;
}

const start = performance.now();
const sums = (await { save, scan, load }[step]()) as number[][];
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ sums, seconds, peakBytes: process.resourceUsage().maxRSS * 1024 } satisfies Outcome));
