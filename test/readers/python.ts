/** Other programs read what Lazuli writes, and write what it must read. Each format has a test file here. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Frame } from '../../src/index.js';

export const sample = Frame.fromColumns(
  { id: [1n, 2n ** 62n + 1n], text: ['=1+1', 'é 🦜'], x: [0.5, null], day: ['2024-02-29', null] },
  { schema: { day: 'date' } },
);

export function scratchFile(name: string) {
  const folder = mkdtempSync(join(tmpdir(), 'lazuli-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

/** Runs `code`, in which the file is `path`, and gives what it prints. */
export function python(path: string, code: string) {
  const script = `import sys\npath = sys.argv[1]\n${code.replace(/^ {4}/gm, '')}`;
  return execFileSync(process.env.READERS_PYTHON!, ['-X', 'utf8', '-c', script, path], { encoding: 'utf8' }).trim();
}
