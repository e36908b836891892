/** Writes docs/functions.md from the function table. With `--check`, it only fails if the page is stale. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { loadTwins } from '../test/support/twins/declare.js';
import { loadFamilies } from './function-reference/families.js';
import { pageOf } from './function-reference/page.js';

const { values: flags } = parseArgs({ options: { check: { type: 'boolean' } } });
const file = new URL('../docs/functions.md', import.meta.url);
const page = pageOf(await loadFamilies(), await loadTwins());

if (!flags.check) writeFileSync(file, page);
else if (!existsSync(file) || readFileSync(file, 'utf8').replaceAll('\r\n', '\n') !== page) {
  console.error('docs/functions.md is stale. Write it again with: npm run docs:functions');
  process.exitCode = 1;
}
