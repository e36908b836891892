/** Making dictionaries, and doing work once for each of their values. */
import { withScratch } from '../kernels/scratch.js';
import { Store } from '../kernels/store.js';
import { allocate, widthFor } from './buffers.js';
import {
  type BytesColumn,
  type Dictionary,
  type DictionaryColumn,
  dictionaryColumn,
  newDictionary,
  type TextColumn,
} from './column.js';
import { keep, keepArray } from './keep.js';
import { resize } from './numbers.js';
import { StringPool } from './pool.js';
import { slice, totalLength } from './slice.js';
import { gather } from './take.js';

const STEP_ROWS = 8192;
/** Strings are worth encoding when each stands in this many rows on average. */
export const WORTHWHILE_REPEATS = 4;

/**
 * The chunks of a column as codes into one dictionary, if their values repeat enough to make that worth it, and
 * otherwise as they are. The result outlives the batch.
 */
export function encodeIfRepeating(parts: readonly TextColumn[]): TextColumn[] {
  const store = new Store();
  try {
    const pool = new StringPool(store);
    const most = Math.floor(totalLength(parts) / WORTHWHILE_REPEATS);
    const allIds: Int32Array[] = [];
    for (const part of parts) {
      const ids = idsIn(pool, part, most);
      if (!ids) break;
      allIds.push(ids);
    }
    const size = pool.strings.length;
    if (size === 0 || allIds.length < parts.length) return parts.map((part) => withScratch(() => keep(part)));

    const dictionary = withScratch(() => newDictionary(keep(pool.strings.view())));
    const width = widthFor(0, size - 1);
    return parts.map(({ valid }, i) =>
      withScratch(() => keep(dictionaryColumn(resize(allIds[i], width), dictionary, valid))),
    );
  } finally {
    store.free();
  }
}

/** Adds a column's strings to the pool, but gives up once it has more than `most`. */
function idsIn(pool: StringPool, column: TextColumn, most: number): Int32Array | undefined {
  if (column.kind === 'dictionary') {
    const entries = idsIn(pool, column.dictionary.values, most);
    return entries && withScratch(() => keepArray(gather(entries, column.codes)));
  }
  const ids = allocate(Int32Array, column.length);
  for (let start = 0; start < column.length; start += STEP_ROWS) {
    const step: BytesColumn = slice(column, start, Math.min(column.length, start + STEP_ROWS));
    withScratch(() => ids.set(pool.idsOf(step, true), start));
    if (pool.strings.length > most) return undefined;
  }
  return ids;
}

const MOST_REMEMBERED = 256;

/**
 * Remembers a result for each dictionary. Working through a whole dictionary is a waste if few of its values are used,
 * so it waits until the rows that it has seen would have cost about as much.
 */
export class DictionaryMemo<T> {
  readonly #entries = new Map<number, { rows: number; result?: T }>();

  /** `undefined` means that the caller should spell out these rows and work on them. */
  get({ dictionary, length }: DictionaryColumn, compute: (dictionary: Dictionary) => T): T | undefined {
    let entry = this.#entries.get(dictionary.id);
    if (!entry) {
      if (this.#entries.size === MOST_REMEMBERED) this.#entries.delete(this.#entries.keys().next().value!);
      entry = { rows: 0 };
      this.#entries.set(dictionary.id, entry);
    }
    entry.rows += length;
    if (entry.rows * 4 >= dictionary.values.length) entry.result ??= compute(dictionary);
    return entry.result;
  }
}
