import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import type { CsvOptions } from '../../exec/formats/csv/index.js';
import { thresholds } from '../../exec/runtime/options.js';
import { readCsv } from '../../src/index.js';

export function read(text: string | Uint8Array, options?: CsvOptions) {
  return readCsv(Buffer.from(text), { onWarning: () => {}, ...options });
}

/** The columns, and the warnings that reading them gave. */
export async function heard(text: string | Uint8Array, options?: CsvOptions) {
  const warnings: string[] = [];
  const frame = await read(text, { ...options, onWarning: (message) => warnings.push(message) });
  return { columns: frame.toColumns(), warnings };
}

export async function rowsOf(text: string | Uint8Array, options?: CsvOptions) {
  return (await read(text, options)).toRows();
}

/** Matches an error by its class and a part of its message. */
export function failure(name: string, message: string) {
  return { name, message: expect.stringContaining(message) };
}

/** A folder that lasts as long as the test file. `file` gives a path in it, and writes any contents there. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lazuli-csv-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const file = (name: string, contents?: string | Uint8Array) => {
    if (contents !== undefined) writeFileSync(join(folder, name), contents);
    return join(folder, name);
  };
  return { folder, file };
}

/** Runs `work` with morsels of about `morselRows` rows, which workers take however few they are. */
export async function inSmallMorsels<T>(morselRows: number, work: () => Promise<T>) {
  const usual = thresholds.current;
  thresholds.current = { ...usual, morselRows, parallelRows: 0, takeTurns: true };
  try {
    return await work();
  } finally {
    thresholds.current = usual;
  }
}
