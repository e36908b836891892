/** The `ragged` suite: the memory that series with no label in common take, as they are and padded into a frame. */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Options } from '../harness/options.js';
import { type Holder, SERIES } from './suite.js';

/** The frame for more values than this would take gigabytes. */
const MOST_PADDED = 1_000_000;
const LEAST_VALUES = 100_000;

/** Bytes by the container's own count, and by the growth of the process. */
interface Memory {
  readonly own: number;
  readonly resident: number;
}

function measure(holder: Holder, length: number): Memory {
  const script = fileURLToPath(new URL('measure.ts', import.meta.url));
  const args = [...process.execArgv, '--expose-gc', script, holder, String(length)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

function cellsFor({ own, resident }: Memory, values: number): string[] {
  return [own / 1e6, own / values, resident / 1e6].map((figure) => figure.toFixed(1));
}

/** Prints a row for the full size and for each tenth below it. A wrong sum ends the run with an error. */
export function runRagged({ sizes: [most] }: Options<string>): boolean {
  const print = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);
  const headers = ['DictOfSeries', 'Frame'].flatMap((name) => [`${name}, MB`, 'Bytes a value', 'Resident, MB']);
  console.log(`\n### ragged, ${SERIES} series with no label in common\n`);
  print(['Values', ...headers]);
  print(Array(headers.length + 1).fill('--:'));
  for (let size = most; size >= Math.min(most, LEAST_VALUES); size /= 10) {
    const length = Math.ceil(size / SERIES);
    const values = length * SERIES;
    const padded = values <= MOST_PADDED ? cellsFor(measure('frame', length), values) : ['not run', '', ''];
    print([values.toLocaleString('en'), ...cellsFor(measure('dict', length), values), ...padded]);
  }
  return true;
}
