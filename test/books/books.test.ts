import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { Bus, Frame, IndexHierarchy, read, readHdf5, readSqlite, readXlsx } from '../../src/index.js';
import { assertFrameEqual } from '../../src/testing/index.js';
import { FRAMES } from '../fixtures/stores/frames.js';
import { everyDtype } from '../support/every-dtype.js';

const flat = everyDtype().drop('list', 'struct', 'map');
const names = ['a', 'A', '', '__proto__', '"*/ <&>', '_valid', 'x/y', '_x0041_'];

describe.each([
  ['xlsx', 'writeXlsx', readXlsx],
  ['sqlite', 'writeSqlite', readSqlite],
  ['h5', 'writeHdf5', readHdf5],
] as const)('%s', (extension, write, readOwn) => {
  const columnIndex = IndexHierarchy.fromProduct(['p', 'q'], [1, 2]);
  const held = extension === 'xlsx' ? flat.drop('binary') : flat;

  test.each([
    ['every flat dtype', held],
    ['no rows', held.head(0)],
    ['a last row of nulls', held.head(2)],
    [
      'odd names and text',
      Frame.fromRows([['\ufeff', ' a\r\n', 'a\0b', '=1', 'NA', '007', '_x000D_', '']], { columns: names }),
    ],
    ['labels', Frame.fromRows([[1, 2, 3, 4]], { index: ['r'], columnIndex, name: 'a/b' })],
  ])('gives back %s', async (_, frame) => {
    assertFrameEqual(await read(new Blob([await frame[write]()])), frame);
  });

  test('names a column that it cannot hold', async () => {
    await expect(everyDtype().select('list')[write]()).rejects.toThrow("cannot hold the column 'list'");
  });

  test('refuses a file that is cut short', async () => {
    const bytes = await held[write]();
    await expect(readOwn(bytes.subarray(0, bytes.length >> 2))).rejects.toThrow("Cannot read '<bytes>'");
  });

  test('opens a store of version 1', async () => {
    const bus = await Bus.open(fileURLToPath(new URL(`../fixtures/stores/v1.${extension}`, import.meta.url)));
    expect([bus.labels, bus.loaded]).toEqual([[...FRAMES.keys()], []]);
    for (const [label, frame] of FRAMES) assertFrameEqual(await bus.at(label), frame);
  });
});

test('a sheet is read by range, and what does not fit is placed', async () => {
  const bytes = await Frame.fromColumns({ a: [1, 2], b: ['3', 'x'] }).writeXlsx({ sheet: 'one' });
  expect((await readXlsx(bytes, { range: 'A2:B2', header: false })).toRows()).toEqual([[1, '3']]);
  await expect(readXlsx(bytes, { schema: { b: 'int64' } })).rejects.toThrow("cell B3 of sheet 'one'");
  await expect(readXlsx(bytes, { sheet: 'two' })).rejects.toThrow("no sheet 'two'");
});

test('a query binds its values exactly', async () => {
  const bytes = await Frame.fromColumns({ id: [2n ** 53n, 2n ** 53n + 1n], s: ['a', 'b'] }).writeSqlite();
  const query = 'SELECT s, s, id FROM data WHERE id = :id';
  const frame = await readSqlite(bytes, { query, params: { id: 2n ** 53n + 1n } });
  expect(frame.toRecords()).toEqual([{ s: 'b', s_1: 'b', id: 2n ** 53n + 1n }]);
  await expect(readSqlite(bytes, { query, params: {} })).rejects.toThrow('no value for :id');
  await expect(readSqlite(bytes, { query: 'SELECT 1; SELECT 2' })).rejects.toThrow('one statement');
  await expect(readSqlite(bytes, { query: 'DELETE FROM data RETURNING id' })).rejects.toThrow('readonly');
});

test('a function serves as a connection', async () => {
  const frame = await readSqlite(async (query, [n]: number[]) => [{ query, n }], { query: 'SELECT ?', params: [7] });
  expect(frame.toRecords()).toEqual([{ query: 'SELECT ?', n: 7 }]);
});
