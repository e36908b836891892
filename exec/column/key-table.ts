import type { Dtype } from '../../planner/types/dtype.js';
import type { Bounds } from '../../planner/types/traits.js';
import { pointerTo, scratch } from '../kernels/scratch.js';
import type { Store, Vector } from '../kernels/store.js';
import { wasm } from '../kernels/wasm.js';
import { type Column, intColumn } from './column.js';
import { KeyLayout, type KeyPart } from './key-layout.js';
import { keyOf } from './keys.js';
import type { Mask } from './mask.js';
import { rangeOf } from './numbers.js';
import { HashSlots } from './pool.js';
import { TextCoder } from './text-coder.js';

/** Reduces one key column to integers. Strings become their ids in a pool. */
class KeyEncoder {
  #coder: TextCoder | undefined;

  constructor(
    private readonly dtype: Dtype,
    private readonly store: Store,
  ) {}

  /** An unknown string is added to the pool if `adding`, and otherwise gets -1. */
  encode(column: Column, adding: boolean): KeyPart {
    const key = keyOf(column, this.dtype);
    if (key.kind === 'int') return { column: key, range: rangeOf(key) };

    this.#coder ??= new TextCoder(this.store);
    const ids = this.#coder.idsOf(key, adding);
    const range: Bounds = { min: adding ? 0n : -1n, max: BigInt(Math.max(0, this.#coder.size - 1)) };
    return { column: intColumn(ids, key.valid), range };
  }
}

// A slot for every possible key beats hashing while the slots fit in the cache, or are not mostly empty.
const CACHED_SLOTS = 1 << 20;
const SLOTS_PER_KEY = 8;
const MOST_SLOTS = 1 << 27;

/**
 * Gives distinct keys ids from 0 up, in the order in which it first sees them. Null is a key like any other.
 * It serves grouping, joining and set membership. All calls to `add` must come before the first to `find`.
 */
export class KeyTable {
  size = 0;
  readonly #encoders: KeyEncoder[];
  /** The packed keys, by id. */
  readonly #stored: Vector<BigInt64Array>;
  readonly #direct: Vector<Int32Array>;
  readonly #hashed: HashSlots;
  #layout: KeyLayout;
  #isDirect = false;
  #rowsSeen = 0;

  /** `expected` is how many distinct keys are likely, if that is known. */
  constructor(
    dtypes: readonly Dtype[],
    store: Store,
    private readonly expected = 0,
  ) {
    this.#encoders = dtypes.map((dtype) => new KeyEncoder(dtype, store));
    this.#layout = KeyLayout.empty(dtypes.length);
    this.#stored = store.vector(BigInt64Array).extend(0);
    this.#direct = store.vector(Int32Array, 0xff);
    this.#hashed = new HashSlots(store);
  }

  /** Each row's id, or -1 if it is not `eligible`; and the rows whose keys are new, in the order of their ids. */
  add(
    columns: readonly Column[],
    length: number,
    eligible: Mask | null = null,
  ): { ids: Int32Array; fresh: Int32Array } {
    const parts = columns.map((column, i) => this.#encoders[i].encode(column, true));
    this.#rowsSeen += length;
    const layout = this.#layout.covering(parts);
    const direct = this.#suitsDirect(layout);
    if (layout !== this.#layout || direct !== this.#isDirect) this.#rebuild(layout, direct);

    const before = this.size;
    const fresh = scratch(Int32Array, length);
    const ids = this.#lookUp(parts, length, eligible, fresh);
    return { ids, fresh: fresh.subarray(0, this.size - before) };
  }

  /** Each row's id, or -1 if its key is unknown or it is not `eligible`. */
  find(columns: readonly Column[], length: number, eligible: Mask | null = null): Int32Array {
    const parts = columns.map((column, i) => this.#encoders[i].encode(column, false));
    return this.#lookUp(parts, length, this.#layout.fitting(parts, eligible), null);
  }

  #suitsDirect({ bits }: KeyLayout): boolean {
    const affordable = Math.min(CACHED_SLOTS, 256 + this.#rowsSeen * SLOTS_PER_KEY * 4);
    return 2 ** bits <= Math.min(MOST_SLOTS, Math.max(affordable, Math.max(this.size, this.expected) * SLOTS_PER_KEY));
  }

  /** Puts the keys into a new table, where they get the ids they had. */
  #rebuild(layout: KeyLayout, direct: boolean): void {
    const { size } = this;
    const parts = size > 0 && this.#layout.unpack(this.#stored.pointer, size);
    this.#layout = layout;
    this.#isDirect = direct;
    this.size = 0;
    if (direct) this.#direct.reset(2 ** layout.bits);
    else this.#hashed.clear();
    if (parts) this.#lookUp(parts, size, null, scratch(Int32Array, size));
  }

  #lookUp(parts: readonly KeyPart[], length: number, eligible: Mask | null, fresh: Int32Array | null): Int32Array {
    const { stride } = this.#layout;
    const hashed = this.#hashed;
    if (fresh) {
      this.#stored.extend((this.size + length) * stride);
      if (!this.#isDirect) hashed.reserve(this.size + length);
    }
    const ids = scratch(Int32Array, length);
    const results = [this.#stored.pointer, this.size, pointerTo(fresh), ids.byteOffset] as const;
    const keys = (this.#isDirect ? this.#layout.packSmall(parts, length) : this.#layout.pack(parts, length)).byteOffset;
    this.size = this.#isDirect
      ? wasm().lookUpDirect(keys, pointerTo(eligible), length, this.#direct.pointer, ...results)
      : wasm().lookUpHashed(keys, stride, pointerTo(eligible), length, hashed.pointer, hashed.mask, ...results);
    return ids;
  }
}
