/** The generated data itself. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Column } from '../../exec/column/column.js';
import { kindOf } from '../../planner/types/dtype.js';
import { Frame } from '../../src/index.js';
import { DTYPE_KINDS } from '../../src/testing/data/dtypes.js';
import { assertFrameEqual, assertSeriesEqual, frames, series } from '../../src/testing/index.js';
import { EXACT, runPrinted } from '../support/printed.js';
import { property } from './runner.js';

function storageOf(column: Column): string {
  return column.kind === 'int' ? `${column.values.BYTES_PER_ELEMENT}-byte ints` : column.kind;
}

export const printedFrames = property({
  name: 'a frame prints as code that makes it again, stored in the same way',
  runs: 400,
  given: frames(),
  covers: [
    ...DTYPE_KINDS,
    ...[1, 2, 4, 8].map((bytes) => `${bytes}-byte ints`),
    ...['wide', 'bytes', 'dictionary', 'sliced', 'chunked', 'empty'],
  ],
  check(frame, saw) {
    const again = runPrinted<Frame>(fc.stringify(frame));
    assertFrameEqual(again, frame, EXACT);
    const [stored, storedAgain] = [frame, again].map(({ table }) => table.chunks.flatMap(({ columns }) => columns));
    assert.deepEqual(storedAgain.map(storageOf), stored.map(storageOf));

    for (const { dtype } of frame.table.columns) saw(kindOf(dtype));
    for (const column of stored) saw(storageOf(column));
    if (stored.some((column) => column.kind === 'int' && column.values.byteOffset > 0)) saw('sliced');
    if (frame.table.chunks.length > 1) saw('chunked');
    if (frame.height === 0) saw('empty');
  },
});

export const printedSeries = property({
  name: 'a series prints as code that makes it again',
  runs: 100,
  given: series(),
  check: (drawn) => assertSeriesEqual(runPrinted(fc.stringify(drawn)), drawn, EXACT),
});

export const valuesOutAndIn = property({
  name: 'values that a frame hands out can go back in',
  runs: 300,
  given: frames(),
  check(frame) {
    assert.equal(frame.toRecords().length, frame.height);
    const rows = frame.toRows({ decimal: 'string', temporal: 'iso' });
    assertFrameEqual(Frame.fromRows(rows, { columns: frame.columns, schema: frame.schema }), frame, EXACT);
  },
});
