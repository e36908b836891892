import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';

/** Gives paths, each in a new folder, that last as long as the tests of the calling file. */
export function scratchPaths(): (name: string) => string {
  const home = mkdtempSync(join(tmpdir(), 'lazuli-collections-'));
  afterAll(() => rmSync(home, { recursive: true }));
  return (name) => join(mkdtempSync(join(home, 'case-')), name);
}

/** Asserts that a promise fails with an error of that class, whose message has all the parts. */
export async function expectRejection(
  promise: Promise<unknown>,
  type: new () => Error,
  ...parts: string[]
): Promise<void> {
  await expect(promise).rejects.toThrow(type);
  for (const part of parts) await expect(promise).rejects.toThrow(part);
}
