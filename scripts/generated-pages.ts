import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

/** Writes the pages that an npm script makes. With `--check`, it only fails if one of them is stale. */
export function writePages(script: string, pages: readonly (readonly [path: string, text: string])[]): void {
  const { values: flags } = parseArgs({ options: { check: { type: 'boolean' } } });
  for (const [path, text] of pages) {
    const file = new URL(`../${path}`, import.meta.url);
    if (!flags.check) {
      mkdirSync(new URL('.', file), { recursive: true });
      writeFileSync(file, text);
    } else if (!existsSync(file) || readFileSync(file, 'utf8').replaceAll('\r\n', '\n') !== text) {
      console.error(`${path} is stale. Write it again with: npm run ${script}`);
      process.exitCode = 1;
    }
  }
}
