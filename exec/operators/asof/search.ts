/** Searching runs of ascending keys. Run `r` has the places from `starts[r]` up to `starts[r + 1]`. */
import type { Dtype } from '../../../planner/types/dtype.js';
import { bytesOf, type TypedArray, typeOf } from '../../column/buffers.js';
import { type BytesColumn, bytesColumn, type Column, type IntColumn, intColumn } from '../../column/column.js';
import { keyOf } from '../../column/keys.js';
import type { Mask } from '../../column/mask.js';
import { asInt64, splitMisses } from '../../column/numbers.js';
import { decode, gather } from '../../column/take.js';
import { textPointers } from '../../column/text.js';
import { pointerTo, scratch } from '../../kernels/scratch.js';
import type { Store } from '../../kernels/store.js';
import { wasm } from '../../kernels/wasm.js';

/** Keys that are ordered as some values are: integers of 64 bits, or bytes. */
export type SearchKeys = IntColumn | BytesColumn;

export function searchKeysOf(column: Column, dtype: Dtype): SearchKeys {
  const key = keyOf(column, dtype);
  return key.kind === 'int' ? intColumn(asInt64(key.values)) : decode(key);
}

function pointersTo(keys: SearchKeys): [keys: number, bytes: number] {
  return keys.kind === 'int' ? [pointerTo(keys.values), 0] : textPointers(keys);
}

/** The first place whose key is less than the one before it in its run, or -1. */
export function firstDescent(keys: SearchKeys, starts: Int32Array): number {
  return wasm().firstDescent(...pointersTo(keys), pointerTo(starts), starts.length - 1);
}

export interface Runs {
  readonly starts: Int32Array;
  /** The key at each place. */
  readonly keys: SearchKeys;
  /** The row that each place stands for. */
  readonly rows: Int32Array;
}

/** A row for each sought key, which may be any where none is `found`. */
export interface Matches {
  readonly found: Mask;
  readonly rows: Int32Array;
}

/** One thread's copy of some runs, where the kernels can reach it. */
export class RunSearcher {
  readonly #runs: Runs;
  readonly #hints: Int32Array;

  constructor({ starts, keys, rows }: Runs, store: Store) {
    const held = <A extends TypedArray>(array: A): A => {
      const copy = store.vector(typeOf(array)).extend(array.length).view();
      bytesOf(copy).set(bytesOf(array));
      return copy;
    };
    const heldKeys =
      keys.kind === 'int' ? intColumn(held(keys.values)) : bytesColumn(held(keys.offsets), held(keys.bytes));
    this.#runs = { starts: held(starts), keys: heldKeys, rows: held(rows) };
    this.#hints = held(starts);
  }

  /**
   * For each sought key, the row in its run that is the last before it or the first after it, where an equal one
   * counts if `exact`. A run of -1 has no rows.
   */
  find(sought: SearchKeys, runs: Int32Array, direction: 'backward' | 'forward', exact: boolean): Matches {
    const { starts, keys, rows } = this.#runs;
    const forward = direction === 'forward';
    const places = scratch(Int32Array, runs.length);
    const searched = [...pointersTo(keys), starts.byteOffset, this.#hints.byteOffset] as const;
    wasm().searchRuns(
      ...searched,
      ...pointersTo(sought),
      pointerTo(runs),
      runs.length,
      exact !== forward,
      forward,
      places.byteOffset,
    );
    const { found, rows: hits } = splitMisses(places);
    return { found, rows: gather(rows, hits) };
  }
}
