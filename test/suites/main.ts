/** Checks Lazuli against other projects' test files. Takes their folder, the names of suites, and the flags below. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../../planner/errors.js';
import arrow from './arrow.js';
import csv from './csv.js';
import parquet from './parquet.js';
import sqllogictest from './sqllogictest.js';
import type { Suite } from './suite.js';
import xlsx from './xlsx.js';

const SUITES = new Map<string, Suite>([
  ['parquet', parquet],
  ['arrow', arrow],
  ['csv', csv],
  ['xlsx', xlsx],
  ['sqllogictest', sqllogictest],
]);

const { values: flags, positionals } = parseArgs({
  options: {
    only: { type: 'string', default: '' },
    sample: { type: 'string' },
    seed: { type: 'string', default: '1' },
  },
  allowPositionals: true,
});
const [root, ...asked] = positionals;
const names = asked.length > 0 ? asked : [...SUITES.keys()];
const size = flags.sample === undefined ? undefined : Number(flags.sample.replace('all', 'Infinity'));
if (root === undefined || Number.isNaN(size) || !names.every((name) => SUITES.has(name))) {
  stop(
    `Usage: npm run test:suites -- DIR [${[...SUITES.keys()].join('|')} ...] [--only TEXT] [--sample N|all] [--seed S]`,
  );
}
const missing = names.filter((name) => !existsSync(join(root, name)));
if (missing.length > 0) {
  const needs = missing.map((name) => `  ${join(root, name)}: ${SUITES.get(name)!.from.join(', and ')}`);
  stop(`The suites are not part of this repository. Copy their files from GitHub into:\n${needs.join('\n')}`);
}

let failures = 0;
for (const name of names) {
  let [passed, failed] = [0, 0];
  const { checks, mayFail = 0 } = SUITES.get(name)!;
  for await (const check of checks(join(root, name), { size, seed: flags.seed, only: flags.only })) {
    if (!check.name.includes(flags.only)) continue;
    try {
      await check.run();
      passed++;
    } catch (error) {
      failed++;
      console.error(`${name}/${check.name}: ${messageOf(error)}\n`);
    }
  }
  console.log(`${name}: ${passed} passed, ${failed} failed`);
  // A suite that finds no files has shown nothing.
  if (failed > mayFail * (passed + failed) || (passed === 0 && flags.only === '')) failures++;
}
process.exitCode = failures > 0 ? 1 : 0;

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}
