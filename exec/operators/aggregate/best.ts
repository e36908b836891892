import type { Dtype } from '../../../planner/types/dtype.js';
import { ChunkBuilder } from '../../column/builder.js';
import type { BytesColumn, Column, IntColumn, TextColumn } from '../../column/column.js';
import { keep } from '../../column/keep.js';
import { hasTextKeys, keyOf } from '../../column/keys.js';
import { restrict, rowsWhere } from '../../column/mask.js';
import { asInt64, splitMisses } from '../../column/numbers.js';
import { TextVector } from '../../column/pool.js';
import { decode, gather, take } from '../../column/take.js';
import { textPointers } from '../../column/text.js';
import { pointerTo, scratch } from '../../kernels/scratch.js';
import type { Store, Vector } from '../../kernels/store.js';
import { wasm } from '../../kernels/wasm.js';
import type { Grouped } from './fold.js';

const SPARE_VALUES = 4096;

/** Keeps, for each group, the value that came with the least or the greatest key. Null keys take no part. */
export class Best {
  /** Every value that has led a group, and for each group where its present leader is among them, or -1. */
  readonly #kept: ChunkBuilder;
  readonly #slots: Vector<Int32Array>;
  readonly #leaders: Vector<Int32Array>;
  /** Integer keys are held by group, and text keys beside the kept values. */
  readonly #bests: Vector<BigInt64Array>;
  readonly #texts: TextVector | null;

  constructor(
    private readonly keyDtype: Dtype,
    private readonly greatest: boolean,
    store: Store,
  ) {
    this.#kept = new ChunkBuilder(store);
    this.#slots = store.vector(Int32Array, 0xff);
    this.#leaders = store.vector(Int32Array, 0xff);
    this.#bests = store.vector(BigInt64Array, 0xff);
    this.#texts = hasTextKeys(keyDtype) ? new TextVector(store) : null;
  }

  offer(keys: Column, values: Column, { groups, groupCount }: Grouped): void {
    const key = keyOf(keys, this.keyDtype);
    const out = scratch(Int32Array, groups.length);
    const shared = [
      this.#slots.extend(groupCount).pointer,
      this.#leaders.extend(groupCount).pointer,
      out.byteOffset,
    ] as const;
    const valid = pointerTo(key.valid);
    let rows: Int32Array;
    if (this.#texts) {
      const text = decode(key as TextColumn);
      const kept = [this.greatest ? -1 : 1, this.#texts.offsets.pointer, this.#texts.bytes.pointer] as const;
      rows = out.subarray(
        0,
        wasm().improveByText(groups.byteOffset, ...textPointers(text), valid, key.length, ...kept, ...shared),
      );
      this.#texts.append(take(text, rows));
    } else {
      const words = pointerTo(asInt64((key as IntColumn).values));
      const bests = [this.greatest ? -1n : 0n, this.#bests.extend(groupCount).pointer] as const;
      rows = out.subarray(0, wasm().improveByWord(groups.byteOffset, words, valid, key.length, ...bests, ...shared));
    }
    if (rows.length === 0) return;
    this.#assign(gather(groups, rows), take(values, rows));
    if (this.#kept.length > groupCount * 4 + SPARE_VALUES) this.#dropLosers(groupCount);
  }

  /** Each group's value, or `undefined` if no group has one. */
  values(groupCount: number): Column | undefined {
    if (this.#kept.length === 0) return undefined;
    const { found, rows } = splitMisses(this.#slots.extend(groupCount).view(groupCount));
    return restrict(take(this.#kept.view().columns[0], rows), found);
  }

  #assign(groups: Int32Array, values: Column): void {
    wasm().scatterSequence(groups.byteOffset, groups.length, this.#kept.length, this.#slots.pointer);
    this.#kept.append({ length: values.length, columns: [values] });
  }

  #dropLosers(groupCount: number): void {
    const { found, rows } = splitMisses(this.#slots.view(groupCount));
    const groups = rowsWhere(found);
    const live = gather(rows, groups);
    const values = keep(take(this.#kept.view().columns[0], live));
    this.#kept.clear();
    this.#assign(groups, values);
    if (!this.#texts) return;
    const texts: BytesColumn = take(this.#texts.view(), live);
    this.#texts.length = 0;
    this.#texts.append(texts);
  }
}
