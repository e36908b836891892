/** Our own decoder, for flat columns in the common encodings. Unlike parquet-wasm, it keeps dictionary strings as codes. */
import { bytesOf, type IntArray, type TypedArray, typeOf } from '../../column/buffers.js';
import {
  type BytesColumn,
  bytesColumn,
  type Column,
  dictionaryColumn,
  floatColumn,
  intColumn,
  newDictionary,
} from '../../column/column.js';
import { concat } from '../../column/concat.js';
import { keep } from '../../column/keep.js';
import { countSet, type Mask } from '../../column/mask.js';
import { take } from '../../column/take.js';
import { pointerTo, scratch } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';
import type { CodecName } from '../codecs.js';
import { expectSound } from '../damage.js';
import { Deltas } from './deltas.js';
import { Bits, PlainValues, Runs } from './encodings.js';
import { Encoding, Physical } from './format.js';
import { toLogical } from './logical.js';
import { type Page, type PageReader, splitPrefixed } from './pages.js';
import type { Leaf } from './schema.js';

/** By Parquet's numbers, with null for no compression. */
export const FLAT_CODECS = new Map<number, CodecName | null>([
  [0, null],
  [1, 'snappy'],
  [2, 'gzip'],
  [4, 'brotli'],
  [6, 'zstd'],
  [7, 'lz4Block'],
]);

const ENCODINGS: readonly number[] = Object.values(Encoding);

export function suitsFlatCursor({ encodings }: PageReader): boolean {
  return encodings.every((encoding) => ENCODINGS.includes(encoding));
}

type Source = (count: number) => Column;

/** Gives a column chunk's rows in order. Its dictionary stays in the scratch memory that is current when it is made. */
export class FlatCursor {
  readonly #lookUp: ((codes: IntArray) => Column) | undefined;
  readonly #entries: number = 0;
  /** Of the present page: its rows that have not been read, which are null, and the values of the others. */
  #left = 0;
  #levels: Runs | Bits | undefined;
  #values: Source | undefined;

  constructor(
    private readonly pages: PageReader,
    private readonly leaf: Leaf,
  ) {
    const first = pages.next();
    if (!first.isDictionary) this.#start(first);
    else if (first.count > 0) {
      this.#entries = first.count;
      this.#lookUp = lookUpIn(this.#plain(first.values)(first.count));
    }
  }

  read(rows: number): Column {
    const parts: Column[] = [];
    for (let wanted = rows; wanted > 0; ) {
      while (this.#left === 0) this.#start(this.pages.next());
      const count = Math.min(wanted, this.#left);
      const valid = this.#levels && bytesOf(this.#levels.read(count));
      const present = valid ? countSet(valid) : count;
      const values = this.#values!(present);
      parts.push(present === count ? values : spread(values, valid!));
      this.#left -= count;
      wanted -= count;
    }
    return concat(parts);
  }

  #start(page: Page): void {
    expectSound(!page.isDictionary, 'it has a dictionary in the wrong place');
    const { levels } = page;
    this.#left = page.count;
    this.#levels =
      levels && (levels.encoding === Encoding.runs ? new Runs(levels.bytes, 1, 2) : oldLevels(levels.bytes));
    this.#values = this.#sourceOf(page);
  }

  #sourceOf({ encoding, values }: Page): Source {
    // A page of nulls may have no values, nor anything that would come before them.
    if (encoding === Encoding.plain || (values.length === 0 && !this.#lookUp)) return this.#plain(values);
    if (encoding === Encoding.runs && this.leaf.physical === Physical.boolean) {
      const runs = new Runs(splitPrefixed(values)[0], 1, 2);
      return (count) => toLogical(intColumn(runs.read(count)), this.leaf);
    }
    if (encoding === Encoding.deltas && [Physical.int32, Physical.int64].some((type) => type === this.leaf.physical)) {
      const deltas = new Deltas(values, this.leaf.physical === Physical.int64);
      return (count) => toLogical(deltas.read(count), this.leaf);
    }
    const coded = encoding === Encoding.runsDictionary || encoding === Encoding.plainDictionary;
    expectSound(coded, 'a page is in an encoding that does not suit its type');
    const lookUp = this.#lookUp;
    if (!lookUp) return this.#plain(values.subarray(0, 0));
    const codes = new Runs(values.subarray(1), values.at(0) ?? 0, this.#entries);
    return (count) => lookUp(codes.read(count));
  }

  #plain(bytes: Uint8Array): Source {
    const values = new PlainValues(bytes, this.leaf);
    return (count) => toLogical(values.read(count), this.leaf);
  }
}

function lookUpIn(entries: Column): (codes: IntArray) => Column {
  if (entries.kind !== 'bytes') return (codes) => take(entries, codes);
  const dictionary = newDictionary(keep(entries));
  return (codes) => dictionaryColumn(codes, dictionary);
}

/** The first writers packed levels with the highest bit of each byte first. */
function oldLevels(bytes: Uint8Array): Bits {
  bytes.forEach((byte, at) => {
    bytes[at] = 0;
    for (let bit = 0; bit < 8; bit++) bytes[at] |= ((byte >> bit) & 1) << (7 - bit);
  });
  return new Bits(bytes);
}

/** A page leaves its nulls out. This puts them back between the values. */
function spread(values: Column, valid: Mask): Column {
  const { length } = valid;
  const spreadArray = <A extends TypedArray>(array: A, perRow = 1): A => {
    const out = scratch(typeOf(array), length * perRow);
    wasm().spreadValues(array.BYTES_PER_ELEMENT * perRow, pointerTo(array), pointerTo(valid), length, out.byteOffset);
    return out;
  };
  switch (values.kind) {
    case 'int':
      return intColumn(spreadArray(values.values), values.valid ? spreadArray(values.valid) : valid);
    case 'float':
      return floatColumn(spreadArray(values.values), valid);
    case 'wide':
      return { kind: 'wide', length, valid, words: spreadArray(values.words, 2) };
    case 'dictionary':
      return dictionaryColumn(spreadArray(values.codes), values.dictionary, valid);
    default: {
      const { offsets, bytes } = values as BytesColumn;
      const out = scratch(Int32Array, length + 1);
      wasm().spreadOffsets(pointerTo(offsets), pointerTo(valid), length, out.byteOffset);
      return bytesColumn(out, bytes, valid);
    }
  }
}
