import { describe, expect, test } from 'vitest';
import type { Port } from './entry.js';
import { loadSections } from './sections.js';

const sections = await loadSections();

describe.each(sections)('$title', ({ entries }) => {
  test.each(entries.filter((entry): entry is Port => 'run' in entry))('$call', async ({ call, run, gives }) => {
    for (const [name] of call.matchAll(/\w+(?=\()/g)) expect(run.toString()).toMatch(new RegExp(`\\b${name}\\b`));
    expect(await run()).toEqual(gives);
  });
});
