import { expect } from 'vitest';

/** Asserts that `run` throws an error of that class, whose message has all the parts. */
export function expectError(run: () => unknown, type: new () => Error, ...parts: string[]): void {
  expect(run).toThrow(type);
  for (const part of parts) expect(run).toThrow(part);
}
