/** The process that holds the series and prints the bytes that they take. Its arguments are a `Holder` and their length. */
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import type * as Lazuli from '../../src/index.js';
import { type Holder, SERIES } from './suite.js';

/** The built package, as users get it. */
const { DictOfSeries, Series }: typeof Lazuli = await import(new URL('../../dist/index.js', import.meta.url).href);

const [holder, length] = [process.argv[2] as Holder, Number(process.argv[3])];

/** The series take turns, so that no two share a label. Each value is a half. */
function build(rows: number): Lazuli.DictOfSeries<number> | Lazuli.Frame {
  const members = Array.from({ length: SERIES }, (_, position) => {
    const index = new Int32Array(rows).map((_, row) => row * SERIES + position);
    return [`s${position}`, Series.from(new Float64Array(rows).fill(0.5), { index })] as const;
  });
  const dict = DictOfSeries.from(members);
  return holder === 'dict' ? dict : dict.toFrame();
}

/** Buffers are freed some time after the collection that finds them. */
async function residentBytes(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.();
    await setTimeout(20);
  }
  return process.memoryUsage.rss();
}

build(2);
const before = await residentBytes();
const held = build(length);
const resident = (await residentBytes()) - before;
assert.deepEqual(held.sum().toArray(), Array(SERIES).fill(length / 2));
console.log(JSON.stringify({ resident, own: held.estimatedSize() }));
