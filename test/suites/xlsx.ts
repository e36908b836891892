/** Every cell of every sheet must be what openpyxl reads. Where a column mixes kinds, Lazuli has them as text. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseDuration, parseTime, parseTimestamp } from '../../planner/types/temporal-text.js';
import { readXlsx } from '../../src/index.js';
import { preparedPython } from '../support/python.js';
import { checkEachFile, type Suite } from './suite.js';

type Place = [row: number, column: number, ...rest: unknown[]];
type Cell = [row: number, column: number, kind: string, value: string | number | boolean];
type Book = Record<string, Cell[]>;

function agrees(found: unknown, [, , kind, value]: Cell): boolean {
  const text = String(found);
  switch (kind) {
    case 'number':
      return Number(found) === value;
    case 'moment':
      return parseTimestamp(text, 'ms', null) === parseTimestamp(String(value), 'ms', null);
    case 'time':
      return parseTime(text) === parseTime(String(value));
    case 'duration':
      return parseDuration(text, 'ms') === Math.round(Number(value));
    default:
      return text === String(value);
  }
}

function ranked(places: readonly Place[]): number[][] {
  return ([0, 1] as const).map((axis) => {
    const used = [...new Set(places.map((place) => place[axis]))].sort((a, b) => a - b);
    return places.map((place) => used.indexOf(place[axis]));
  });
}

async function check(path: string, book: Book): Promise<void> {
  const onWarning = () => {};
  for (const [sheet, cells] of Object.entries(book)) {
    // However its table is laid out, a sheet must be readable with no options.
    await readXlsx(path, { sheet, onWarning });
    const frame = await readXlsx(path, { sheet, range: 'A1', header: false, onWarning });
    const rows = frame.toRows({ temporal: 'iso' });
    const found = rows.flatMap((values, row) =>
      values.flatMap((value, column) => ((value ?? '') === '' ? [] : [{ row, column, value }])),
    );
    assert.equal(found.length, cells.length, `the sheet '${sheet}' has ${cells.length} values, not ${found.length}`);
    // Empty rows and columns may be left out, so places are compared by their order.
    const places = found.map(({ row, column }): Place => [row, column]);
    assert.deepEqual(ranked(places), ranked(cells), `the cells of the sheet '${sheet}' are out of place`);
    const wrong = cells.findIndex((cell, i) => !agrees(found[i].value, cell));
    assert.ok(wrong < 0, `in the sheet '${sheet}', ${found[wrong]?.value} should be ${cells[wrong]}`);
  }
}

export default {
  from: [
    'tidyverse/readxl at 47f8aeac0a99eee6c6db2d64ead2225e5e3ae4af',
    'tafia/calamine at 263762c8e98ef25da8511d9c5ea1783493e3bf6d',
  ],
  checks(folder) {
    const checks = checkEachFile(folder, /\.xlsx$/, (path) => check(path, books[path]));
    const python = preparedPython(new URL('../readers/', import.meta.url), process.env.READERS_VENV);
    const args = [fileURLToPath(new URL('cells.py', import.meta.url)), ...checks.map(({ name }) => join(folder, name))];
    const books: Record<string, Book> = JSON.parse(
      execFileSync(python, args, { encoding: 'utf8', maxBuffer: 2 ** 28 }),
    );
    return checks;
  },
} satisfies Suite;
