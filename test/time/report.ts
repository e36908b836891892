/** Prints, as JSON, what queries, files and printing make of some dates and timestamps in this process's time zone. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { col, Frame, read, sql, timestamp } from '../../src/index.js';
import { CASES, worked } from './worked.js';

const ISO = { temporal: 'iso' } as const;
const frame = Frame.fromColumns({ count: [1_700_000_000_123], text: ['2021-08-05'] }).select({
  ms: col('count').cast(timestamp('ms')),
  us: col('count').mul(1000).cast(timestamp('us')),
  ns: col('count').mul(1_000_000).cast(timestamp('ns')),
  zoned: col('count').cast(timestamp('ms', 'Asia/Kolkata')),
  day: col('text').cast('date'),
});

const folder = mkdtempSync(join(tmpdir(), 'lazuli-'));
const [csv, parquet, arrow] = ['csv', 'parquet', 'arrow'].map((ending) => join(folder, `moments.${ending}`));
await Promise.all([frame.writeCsv(csv), frame.writeParquet(parquet), frame.writeArrow(arrow)]);
const firstRow = async (path: string) => (await read(path)).toRows()[0];

const computed = await sql`
  SELECT hour(ns), hour(zoned), date_trunc('day', ms), strftime(us, '%d %b %H:%M'), day + INTERVAL 1 MONTH,
    day AT TIME ZONE 'Asia/Tokyo', strptime('5/8/2021 12', '%d/%m/%Y %H'), us = ${new Date(1_700_000_000_123)}
  FROM ${frame}`.collect();

const report = {
  minutesBehind: new Date(0).getTimezoneOffset(),
  methods: CASES.map(([call]) => worked.select({ x: call }).toColumns(ISO).x),
  ways: {
    rows: frame.toRows()[0],
    records: Object.values(frame.toRecords()[0]),
    columns: Object.values(frame.toColumns()).flat(),
    series: frame.columns.flatMap((name) => frame.get(name).toArray()),
    table: Frame.fromArrow(frame.toArrow()).toRows()[0],
    csv: await firstRow(csv),
    parquet: await firstRow(parquet),
    arrow: await firstRow(arrow),
  },
  iso: frame.toRows(ISO)[0],
  printed: frame.select('ms', 'zoned', 'day').toString(),
  sql: computed.toRows()[0],
};
rmSync(folder, { recursive: true });
console.log(JSON.stringify(report));
