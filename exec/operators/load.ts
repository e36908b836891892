/**
 * Collecting a table that is to be queried many times. Each text column whose values repeat becomes codes into one
 * dictionary, so that it is smaller and no later query hashes its strings.
 *
 * Every thread codes its own rows. Its dictionaries are complete only at the end, so its chunks refer to stand-ins, and
 * a last chunk without rows brings the real ones. `withSharedDictionaries` puts them together.
 */

import { widthFor } from '../column/buffers.js';
import { ChunkBuilder } from '../column/builder.js';
import {
  bytesColumn,
  type Chunk,
  type Column,
  type Dictionary,
  type DictionaryColumn,
  dictionaryColumn,
  newDictionary,
  type TextColumn,
} from '../column/column.js';
import { WORTHWHILE_REPEATS } from '../column/dictionary.js';
import { keep, keepArray } from '../column/keep.js';
import { countSet } from '../column/mask.js';
import { resize } from '../column/numbers.js';
import { StringPool } from '../column/pool.js';
import { gather } from '../column/take.js';
import { TextCoder } from '../column/text-coder.js';
import { withScratch } from '../kernels/scratch.js';
import { type Store, withStore } from '../kernels/store.js';
import { isFull } from './collect.js';
import type { OperatorContext, Sink } from './operator.js';

export interface LoadSpec {
  readonly kind: 'load';
  /** How many rows make a chunk. */
  readonly rows: number;
  readonly expectedRows: number;
}

/** Fewer values than this, or than a share of all, say too little about the rest. */
const TELLING_VALUES = 4096;
const TELLING_SHARE = 1 / 8;
const MOST_VALUES = 1 << 20;
const MOST_BYTES = 64 << 20;
const NO_VALUES = bytesColumn(new Int32Array(1), new Uint8Array(0));

/** Codes one thread's rows of a text column, until it sees that they do not repeat enough. */
class ColumnCoder {
  readonly #standIn = newDictionary(NO_VALUES);
  readonly #coder: TextCoder;
  #valuesSeen = 0;
  #givenUp = false;

  constructor(
    private readonly expectedRows: number,
    store: Store,
  ) {
    this.#coder = new TextCoder(store);
  }

  encode(column: TextColumn): TextColumn {
    if (this.#givenUp) return column;
    const ids = this.#coder.idsOf(column, true);
    const { size } = this.#coder;
    if (size === 0) return column;
    this.#valuesSeen += column.valid ? countSet(column.valid) : column.length;
    this.#givenUp = !this.#looksWorthwhile();
    return this.#givenUp ? column : dictionaryColumn(resize(ids, widthFor(0, size - 1)), this.#standIn, column.valid);
  }

  /** A column without rows, whose dictionary is the one that the stand-in was for. */
  finish(): DictionaryColumn {
    return dictionaryColumn(new Int8Array(0), { id: this.#standIn.id, values: keep(this.#coder.pool.strings.view()) });
  }

  #looksWorthwhile(): boolean {
    const { size, pool } = this.#coder;
    if (size > MOST_VALUES || pool.strings.byteLength > MOST_BYTES) return false;
    if (this.#valuesSeen < Math.min(TELLING_VALUES, this.expectedRows * TELLING_SHARE)) return true;
    // Among n draws from d values there are about n^2 / 2d repeats, so a few early repeats foretell many.
    const likelySize = this.#valuesSeen ** 2 / (2 * Math.max(0, this.#valuesSeen - size));
    return size * WORTHWHILE_REPEATS <= this.#valuesSeen || likelySize * WORTHWHILE_REPEATS <= this.expectedRows;
  }
}

export function loadSink({ rows, expectedRows }: LoadSpec, { store }: OperatorContext): Sink {
  const builder = new ChunkBuilder(store);
  const coders: (ColumnCoder | undefined)[] = [];
  let wereCoded: readonly boolean[] = [];
  const encode = (column: Column, i: number): Column => {
    if (column.kind !== 'bytes' && column.kind !== 'dictionary') return column;
    coders[i] ??= new ColumnCoder(expectedRows, store);
    return coders[i].encode(column);
  };
  return {
    push(batch) {
      const { length, columns } = batch.toChunk();
      const encoded = columns.map(encode);
      const areCoded = encoded.map((column, i) => column !== columns[i]);
      // Rows that are coded cannot share a chunk with rows that are not, while their values are still to come.
      const changes = areCoded.some((coded, i) => coded !== wereCoded[i]);
      const earlier = changes || isFull(builder, rows) ? builder.flush() : undefined;
      wereCoded = areCoded;
      builder.append({ length, columns: encoded });
      return earlier;
    },
    endMorsel: () => builder.flush(),
    finish: () => ({ length: 0, columns: coders.flatMap((coder) => coder?.finish() ?? []) }),
  };
}

/** The table in the output of `loadSink`, with one dictionary for all the coded rows of a column. */
export function withSharedDictionaries(output: readonly Chunk[]): Chunk[] {
  const finals = output.filter(({ length }) => length === 0).flatMap(({ columns }) => columns as DictionaryColumn[]);
  const real = new Map(finals.map(({ dictionary }) => [dictionary.id, dictionary]));
  const chunks = output.filter(({ length }) => length > 0);
  const shared = chunks[0]?.columns.map((_, i) =>
    sharing(
      chunks.map(({ columns }) => columns[i]),
      real,
    ),
  );
  return chunks.map(({ length }, chunk) => ({ length, columns: shared.map((parts) => parts[chunk]) }));
}

function sharing(parts: readonly Column[], real: ReadonlyMap<number, Dictionary>): readonly Column[] {
  const isCoded = (part: Column): part is DictionaryColumn =>
    part.kind === 'dictionary' && real.has(part.dictionary.id);
  const [first, ...others] = new Set(parts.filter(isCoded).map(({ dictionary }) => real.get(dictionary.id)!));
  if (!first) return parts;
  if (others.length === 0) return parts.map((part) => (isCoded(part) ? { ...part, dictionary: first } : part));

  return withStore((store) => {
    const pool = new StringPool(store);
    pool.idsOf(first.values, true);
    const newCodes = new Map(others.map(({ id, values }) => [id, pool.idsOf(values, true)]));
    const dictionary = newDictionary(keep(pool.strings.view()));
    const width = widthFor(0, dictionary.values.length - 1);
    return parts.map((part) => {
      if (!isCoded(part)) return part;
      const entries = newCodes.get(part.dictionary.id);
      const codes = entries ? withScratch(() => keepArray(resize(gather(entries, part.codes), width))) : part.codes;
      return dictionaryColumn(codes, dictionary, part.valid);
    });
  });
}
