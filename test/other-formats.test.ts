import { readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encode } from '@msgpack/msgpack';
import { describe, expect, test } from 'vitest';
import { FormatError, Frame, read, readClipboard, readMsgpack, readNumpy } from '../src/index.js';
import { assertFrameEqual } from '../src/testing/index.js';
import { temporaryFolder } from './csv/helpers.js';

const { file } = temporaryFolder();

const labelled = Frame.fromColumns({ 'a/b': [1, null], 'a_b.valid': ['x\0', ''] }, { index: ['p', 'q'], name: 'n' });

test.each(['writeMsgpack', 'writeNpz'] as const)('%s keeps labels, and damage is an error', async (write) => {
  const bytes = await labelled[write]();
  assertFrameEqual(await read(bytes), labelled);
  await expect(read(bytes.subarray(0, -30))).rejects.toThrow(FormatError);
});

describe('MessagePack', () => {
  const records = [{ n: 2n ** 40n, at: new Date(5) }, { n: 1 }];

  test.each([
    ['an array of records', [records]],
    ['a sequence of records', records],
    ['a map of columns', [{ n: [2n ** 40n, 1], at: [new Date(5), null] }]],
  ])('reads %s', async (_, documents) => {
    const bytes = Buffer.concat(documents.map((document) => encode(document, { useBigInt64: true })));
    expect((await readMsgpack(bytes)).toColumns()).toEqual({ n: [2 ** 40, 1], at: [new Date(5), null] });
  });

  test('keeps a byte-order mark that begins a long string', async () => {
    const s = ['\ufeff'.padEnd(300, 'x')];
    expect((await readMsgpack(await Frame.fromColumns({ s }).writeMsgpack())).toColumns()).toEqual({ s });
  });

  test('refuses what is not a table', async () => {
    await expect(readMsgpack(encode([1]))).rejects.toThrow('its row 0 is not a map');
  });
});

describe('NPY', () => {
  test('one array holds records, but no null integers', async () => {
    const frame = Frame.fromColumns({ é: [1, 2], s: ['a', 'bc'] });
    assertFrameEqual(await read(await frame.writeNpy()), frame);
    await expect(labelled.writeNpy()).rejects.toThrow("the column 'a/b', which is int64. It has nulls");
  });

  test("writing a folder again removes the earlier table's files, and no others", async () => {
    const folder = join(dirname(file('marker', '')), 'arrays');
    await labelled.writeNpy(folder, { folder: true });
    assertFrameEqual(await readNumpy(folder), labelled);
    writeFileSync(join(folder, 'notes.txt'), '');
    await Frame.fromColumns({ x: [1] }).writeNpy(folder, { folder: true });
    expect(readdirSync(folder).sort()).toEqual(['_lazuli.json', 'notes.txt', 'x.npy']);
  });
});

describe('the clipboard', () => {
  test('has cells divided by tabs', async () => {
    let text = 'name\tn\r\n"two\nlines, too"\t1\r\n';
    const clipboard = { readText: () => text, writeText: (copied: string) => (text = copied) };
    const frame = await readClipboard({ clipboard });
    expect(frame.toRecords()).toEqual([{ name: 'two\nlines, too', n: 1 }]);
    await frame.writeClipboard({ clipboard, header: false });
    expect(text).toBe('"two\nlines, too"\t1\n');
  });

  test('says when it is empty or out of reach', async () => {
    const clipboard = { readText: () => '', writeText: () => Promise.reject(new Error('Not allowed.')) };
    await expect(readClipboard({ clipboard })).rejects.toThrow('The clipboard holds no text');
    await expect(labelled.writeClipboard({ clipboard })).rejects.toThrow('Cannot use the clipboard: Not allowed.');
  });
});
