/** A quilt equals the concatenation of its parts, by every way of reading it. */
import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { all, Bus, concat, type Frame, LabelError, levels, Quilt, slice } from '../../src/index.js';
import { assertFrameEqual, frames } from '../../src/testing/index.js';
import { EXACT } from '../support/printed.js';
import { property } from './runner.js';

const ROW_LABELS = {
  default: undefined,
  text: (row: number) => `r${row}`,
  tuples: (row: number) => [row % 3, `r${row}`],
  mixed: (row: number) => (row < 3 ? row : `r${row}`),
};

const PART_LABELS = {
  text: (part: number) => `p${part}`,
  dates: (part: number) => new Date(Date.UTC(2024, 5 - part)),
  mixed: (part: number) => (part % 2 ? `p${part}` : part),
};

const keyOf = <T extends object>(table: T) => fc.constantFrom(...(Object.keys(table) as (keyof T)[]));

const cases = fc.record({
  frame: frames({ exclude: ['object'], minRows: 1, maxRows: 12, maxColumns: 5 }),
  axis: fc.constantFrom('rows', 'columns'),
  cuts: fc.array(fc.nat(12), { maxLength: 3 }),
  rowLabels: keyOf(ROW_LABELS),
  partLabels: keyOf(PART_LABELS),
  retainLabels: fc.boolean(),
  home: fc.constantFrom('memory', 'queries', 'a store'),
  rows: fc.uniqueArray(fc.nat(11)),
  columns: fc.uniqueArray(fc.nat(4)),
  windows: fc.record({
    size: fc.integer({ min: 1, max: 5 }),
    step: fc.integer({ min: 1, max: 4 }),
    partial: fc.boolean(),
    labelShift: fc.integer({ min: -2, max: 2 }),
    axis: fc.constantFrom('rows', 'columns'),
  }),
});

type Case = typeof cases extends fc.Arbitrary<infer T> ? T : never;

/** Each part is labelled by itself, so that their labels may differ in dtype. */
function partsOf({ frame, axis, cuts, rowLabels, partLabels }: Case): Map<unknown, Frame> {
  const length = axis === 'rows' ? frame.height : frame.width;
  const edges = [0, ...cuts.map((cut) => Math.min(cut, length)).sort((a, b) => a - b), length];
  const label = ROW_LABELS[rowLabels];
  return new Map(
    edges.slice(1).map((end, i) => {
      const [lines, first] = [slice(edges[i], end), axis === 'rows' ? edges[i] : 0];
      const part = axis === 'rows' ? frame.iloc(lines) : frame.iloc(all, lines);
      const labels = label && Array.from({ length: part.height }, (_, row) => label(first + row));
      return [PART_LABELS[partLabels](i), labels ? part.relabel(labels) : part];
    }),
  );
}

async function busOf(parts: Map<unknown, Frame>, home: Case['home'], path: string): Promise<Bus> {
  if (home === 'memory') return Bus.from(parts);
  const options = { maxPersist: 1 };
  if (home === 'queries') return Bus.from(new Map([...parts].map(([label, part]) => [label, part.lazy()])), options);
  await Bus.from(parts).save(path, { format: 'arrow' });
  return Bus.open(path, options);
}

async function listed<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

async function selectsAlike(quilt: Quilt, whole: Frame, selector: unknown): Promise<void> {
  let expected: Frame;
  try {
    expected = whole.loc(selector);
  } catch (error) {
    assert.ok(error instanceof LabelError);
    return assert.rejects(quilt.loc(selector), error);
  }
  assertFrameEqual(await quilt.loc(selector), expected, EXACT);
  if (!whole.index.isDefault) assertFrameEqual(await quilt.lazy().loc(selector).collect(), expected, EXACT);
}

async function readsAlike(quilt: Quilt, whole: Frame, given: Case): Promise<void> {
  const rows = given.rows.filter((row) => row < whole.height);
  const columns = given.columns.filter((column) => column < whole.width);
  assert.deepEqual([quilt.shape, quilt.schema], [whole.shape, whole.schema]);
  assertFrameEqual(await quilt.lazy().collect(), whole, EXACT);
  const last = whole.columns.at(-1)!;
  const bare = await quilt.lazy().resetIndex({ drop: true }).select(last).collect();
  assertFrameEqual(bare, whole.resetIndex({ drop: true }).select(last), EXACT);
  assertFrameEqual(await quilt.iloc(rows, columns), whole.iloc(rows, columns), EXACT);
  assertFrameEqual(await quilt.iloc(all, columns), whole.iloc(all, columns), EXACT);

  const labels = whole.index.picked(Int32Array.from(rows)).toArray();
  const [outer, inner] = [labels[0], labels[1]].map((label, i) => (Array.isArray(label) ? label[i] : label));
  for (const selector of [labels, outer]) await selectsAlike(quilt, whole, selector);
  if (whole.index.depth > 1) await selectsAlike(quilt, whole, levels(outer, inner));

  const [windows, expected] = [await listed(quilt.windows(given.windows)), [...whole.windows(given.windows)]];
  assert.deepEqual(
    windows.map(([label]) => label),
    expected.map(([label]) => label),
  );
  for (const [i, [, window]] of windows.entries()) assertFrameEqual(window, expected[i][1], EXACT);
  const exact = { int64: 'bigint', temporal: 'iso' } as const;
  assert.deepEqual(await listed(quilt.rowEntries(exact)), [...whole.rowEntries(exact)]);
  assertFrameEqual(await quilt.toFrame(), whole, EXACT);
  assert.ok((await quilt.index()).equals(whole.index));
}

export const quilt = property({
  name: 'A quilt equals the concatenation of its parts',
  runs: 80,
  given: cases,
  covers: ['memory', 'queries', 'a store'].flatMap((home) => [`rows in ${home}`, `columns in ${home}`]),
  async check(given, saw) {
    const { axis, retainLabels, home } = given;
    const parts = partsOf(given);
    const whole = concat(retainLabels ? parts : [...parts.values()], { axis });
    const folder = await mkdtemp(join(tmpdir(), 'lazuli-quilt-'));
    try {
      const bus = await busOf(parts, home, folder);
      await readsAlike(await Quilt.from(bus, { axis, retainLabels }), whole, given);
      assert.ok(home === 'memory' || bus.loaded.length <= 1);
    } finally {
      await rm(folder, { recursive: true });
    }
    saw(`${axis} in ${home}`);
  },
});
