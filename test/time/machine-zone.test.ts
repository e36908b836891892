/** No result depends on the machine's time zone. */
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { CASES } from './worked.js';

const script = fileURLToPath(new URL('./report.ts', import.meta.url));
const MOMENT = '2023-11-14T22:13:20.123Z';

test.concurrent.each([
  ['UTC', 0],
  ['America/Denver', 420],
  ['Asia/Tokyo', -540],
])('under TZ=%s', { timeout: 60_000 }, async (zone, minutesBehind) => {
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', script], {
    env: { ...process.env, TZ: zone },
  });
  const report = JSON.parse(stdout);
  expect(report.minutesBehind).toBe(minutesBehind);
  expect(report.methods).toEqual(CASES.map(([, expected]) => expected));

  const row = [MOMENT, MOMENT, MOMENT, MOMENT, '2021-08-05T00:00:00.000Z'];
  expect(report.ways).toEqual({
    rows: row,
    records: row,
    columns: row,
    series: row,
    table: row,
    csv: row,
    parquet: row,
    arrow: row,
  });
  expect(report.iso).toEqual([
    ...new Array(3).fill(MOMENT.slice(0, -1)),
    '2023-11-15T03:43:20.123+05:30',
    '2021-08-05',
  ]);
  expect(report.printed).toMatch(/2023-11-14[ T]22:13:20\.123.*2023-11-15[ T]03:43:20\.123\+05:30.*2021-08-05/);
  expect(report.sql).toEqual([
    22,
    3,
    '2023-11-14T00:00:00.000Z',
    '14 Nov 22:13',
    '2021-09-05T00:00:00.000Z',
    '2021-08-04T15:00:00.000Z',
    '2021-08-05T12:00:00.000Z',
    true,
  ]);
});
