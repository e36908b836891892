/** Runs every TypeScript example in the README and the docs, as a user's own module would run. */
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { afterAll, describe, expect, it } from 'vitest';
import { dataset, root } from './support/data.js';

const home = mkdtempSync(join(tmpdir(), 'lazuli-docs-'));
afterAll(() => rmSync(home, { recursive: true }));

mkdirSync(join(home, 'node_modules'));
symlinkSync(root, join(home, 'node_modules/lazuli-frame'), 'junction');
for (const peer of ['apache-arrow', 'fast-check']) {
  symlinkSync(join(root, 'node_modules', peer), join(home, 'node_modules', peer), 'junction');
}
const datasets = readdirSync(dataset(''));

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
const examples = pages
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], i) => ({
      page,
      number: i + 1,
      code,
    })),
  );

describe('examples in the docs', () => {
  it('are found', () => expect(examples.length).toBeGreaterThan(5));

  it.concurrent.each(examples)('$page, example $number', async ({ code }) => {
    const cwd = mkdtempSync(join(home, 'example-'));
    for (const name of datasets.filter((file) => code.includes(file))) symlinkSync(dataset(name), join(cwd, name));
    writeFileSync(join(cwd, 'example.mjs'), transformSync(code, { loader: 'ts' }).code);
    await expect(promisify(execFile)(process.execPath, ['example.mjs'], { cwd })).resolves.toBeDefined();
  });
});
