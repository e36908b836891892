/** Each store reads back what it saved. */
import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import type { DtypeKind } from '../../planner/types/dtype.js';
import { Bus, type Frame, type SaveOptions } from '../../src/index.js';
import { assertFrameEqual, frames } from '../../src/testing/index.js';
import { EXACT } from '../support/printed.js';
import { property } from './runner.js';

interface Store {
  readonly file: string;
  readonly options?: SaveOptions;
  /** The kinds of dtype that it cannot hold, besides `'object'`. */
  readonly exclude?: readonly DtypeKind[];
  readonly runs?: number;
}

const NESTED = ['list', 'struct', 'map'] as const;

const STORES: readonly Store[] = [
  { file: 'store.zip' },
  { file: 'store.arrow.zip' },
  { file: 'store.csv.zip', exclude: NESTED },
  { file: 'store.tsv.zip', exclude: NESTED },
  { file: 'store.sqlite', exclude: NESTED },
  { file: 'store.xlsx', exclude: [...NESTED, 'binary'] },
  { file: 'store.h5', exclude: NESTED },
  { file: 'folder', options: { format: 'arrow' } },
];

const AWKWARD = ['', '..', '../up', 'a/b', 'a', 'A', 'CON', 'sqlite_master', 'History', '_lazuli', '__proto__', '1'];

const label = fc.oneof(
  fc.constantFrom(...AWKWARD, `'[x]:*?"`, 'é'.repeat(300), 'é'.repeat(301), 1, 1.5, true, new Date(0)),
  fc.string({ unit: 'grapheme', maxLength: 5 }),
);

/** The ways to label an axis of `length`. */
const LABELLINGS: readonly ((length: number) => unknown[] | undefined)[] = [
  () => undefined,
  (length) => Array.from({ length }, (_, i) => `r${i}`),
  (length) => Array.from({ length }, (_, i) => new Date(i * 86_400_000)),
  (length) => Array.from({ length }, (_, i) => [i % 2 ? 'odd' : 'even', i]),
  (length) => Array.from({ length }, (_, i) => (i % 2 ? String(i - 1) : i)),
];

function labelledFrames(exclude: readonly DtypeKind[]): fc.Arbitrary<Frame> {
  const labelling = fc.constantFrom(...LABELLINGS);
  const name = fc.option(fc.string(), { nil: undefined });
  return fc
    .tuple(frames({ exclude: ['object', ...exclude] }), labelling, labelling, name, fc.nat(9))
    .map(([drawn, rows, columns, name, luck]) => {
      const frame = luck === 9 ? drawn.iloc(undefined, []) : drawn;
      const [index, columnIndex] = [rows(frame.height), columns(frame.width)];
      const byRow = index ? frame.relabel(index) : frame;
      const byBoth = columnIndex ? byRow.relabel(columnIndex, { axis: 'columns' }) : byRow;
      return name === undefined ? byBoth : byBoth.alias(name);
    });
}

export const stores = STORES.map(({ file, options, exclude = [], runs = 20 }) =>
  property({
    name: `The store ${file} reads back what it saved`,
    runs,
    given: fc.record({
      pairs: fc.uniqueArray(fc.tuple(label, labelledFrames(exclude)), { maxLength: 4, selector: ([key]) => key }),
      name: fc.option(fc.string(), { nil: undefined }),
    }),
    async check({ pairs, name }) {
      const folder = await mkdtemp(join(tmpdir(), 'lazuli-store-'));
      try {
        const path = join(folder, file);
        await Bus.from(pairs, { name }).save(path, options);
        const bus = await Bus.open(path, { maxPersist: 1 });
        assert.deepEqual([bus.name, bus.labels, bus.loaded], [name, pairs.map(([key]) => key), []]);
        await bus.save(path, options);
        for (const [key, saved] of pairs) {
          const frame = await bus.at(key);
          assertFrameEqual(frame, saved, EXACT);
          assert.ok(frame.equals(saved, { checkDtypes: true, checkNames: true }));
        }
      } finally {
        await rm(folder, { recursive: true });
      }
    },
  }),
);
