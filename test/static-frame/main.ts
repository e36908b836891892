/** Compares Lazuli with StaticFrame on generated data. Takes the names of families, `--cases N` and `--seed TEXT`. */
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { seededSource } from '../support/seeded.js';
import { agree, type Outcome } from './agree.js';
import type { Comparison } from './comparison.js';
import { Draw } from './draw.js';
import { askStaticFrame } from './python.js';
import { encodeInput, encodeResult } from './wire.js';

const { values: flags, positionals } = parseArgs({
  options: { cases: { type: 'string', default: '25' }, seed: { type: 'string', default: '' } },
  allowPositionals: true,
});
const folder = new URL('./families/', import.meta.url);
const families = positionals.length > 0 ? positionals : readdirSync(folder).map((file) => file.replace(/\.ts$/, ''));

const cases = [];
for (const family of families) {
  const comparisons: Record<string, Comparison> = await import(new URL(`${family}.ts`, folder).href);
  for (const [name, comparison] of Object.entries(comparisons)) {
    const title = `${family}: ${name}`;
    const draw = new Draw(seededSource(title + flags.seed));
    for (let i = 0; i < Number(flags.cases); i++) cases.push({ title, comparison, given: comparison.given(draw) });
  }
}

const answers = askStaticFrame(
  cases.map(({ comparison, given }) => ({ code: comparison.staticFrame, given: encodeInput(given) })),
);
const differing = new Set<string>();
const answered = new Set<string>();
for (const [i, { title, comparison, given }] of cases.entries()) {
  const ours = await outcomeOf(() => comparison.lazuli(given));
  if ('result' in ours) answered.add(title);
  if (differing.has(title) || agree(ours, answers[i], comparison)) continue;
  differing.add(title);
  const shown = { given: encodeResult(given), Lazuli: ours, StaticFrame: answers[i] };
  console.error(`${title} differs`);
  for (const [what, json] of Object.entries(shown)) console.error(`  ${what.padEnd(12)}${JSON.stringify(json)}`);
}

const titles = new Set(cases.map(({ title }) => title));
for (const title of titles) {
  if (answered.has(title) || differing.has(title)) continue;
  differing.add(title);
  console.error(`${title} compares nothing: each of its cases is an error`);
}
console.log(`${titles.size - differing.size} of ${titles.size} comparisons agree, over ${cases.length} cases.`);
process.exitCode = differing.size > 0 ? 1 : 0;

async function outcomeOf(run: () => unknown): Promise<Outcome> {
  try {
    return { result: encodeResult(await run()) };
  } catch (error) {
    return { error: String(error) };
  }
}
