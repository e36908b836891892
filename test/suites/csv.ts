/** Each CSV file has its records beside it as JSON, in which every value is a string. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readCsv } from '../../src/index.js';
import { checkEachFile, type Suite } from './suite.js';

async function check(path: string): Promise<void> {
  const expected = JSON.parse(readFileSync(path.replace(/csv$/, 'json'), 'utf8'));
  assert.deepEqual((await readCsv(path, { inferTypes: false })).toRecords(), expected);
}

export default {
  from: ['max-mapper/csv-spectrum at d30e80f8b99d2eecb3778f1d7b9ed1cb425502ec'],
  checks: (folder) => checkEachFile(folder, /\.csv$/, check),
} satisfies Suite;
