import { decodeUtf8 } from '../../column/utf8.js';
import { expectSound } from '../damage.js';

/**
 * A table of a FlatBuffer, whose fields are asked for by their position in its declaration. This is all that reading
 * Arrow's metadata takes, and it spares every reader and worker the import of apache-arrow. A wrong offset throws.
 */
export class FlatTable {
  private constructor(
    private readonly view: DataView,
    private readonly at: number,
  ) {}

  static root(bytes: Uint8Array): FlatTable {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return new FlatTable(view, view.getUint32(0, true));
  }

  /** The size of the whole buffer. */
  get byteLength(): number {
    return this.view.byteLength;
  }

  byte(slot: number): number {
    const at = this.#find(slot);
    return at ? this.view.getUint8(at) : 0;
  }

  short(slot: number, fallback = 0): number {
    const at = this.#find(slot);
    return at ? this.view.getInt16(at, true) : fallback;
  }

  int(slot: number, fallback = 0): number {
    const at = this.#find(slot);
    return at ? this.view.getInt32(at, true) : fallback;
  }

  long(slot: number): number {
    const at = this.#find(slot);
    return at ? this.#longAt(at) : 0;
  }

  text(slot: number): string {
    const { start, length } = this.#vector(slot, 1);
    return decodeUtf8(new Uint8Array(this.view.buffer, this.view.byteOffset + start, length));
  }

  table(slot: number): FlatTable | undefined {
    const at = this.#find(slot);
    return at ? new FlatTable(this.view, this.#follow(at)) : undefined;
  }

  tables(slot: number): FlatTable[] {
    const { start, length } = this.#vector(slot, 4);
    return Array.from({ length }, (_, i) => new FlatTable(this.view, this.#follow(start + i * 4)));
  }

  /** A vector of structs of `words` 64-bit integers each, laid end to end. */
  longs(slot: number, words: number): number[] {
    const { start, length } = this.#vector(slot, words * 8);
    return Array.from({ length: length * words }, (_, i) => this.#longAt(start + i * 8));
  }

  /** Where a field is, or 0 if it was left out. */
  #find(slot: number): number {
    const slots = this.at - this.view.getInt32(this.at, true);
    const entry = 4 + slot * 2;
    const offset = entry < this.view.getUint16(slots, true) ? this.view.getUint16(slots + entry, true) : 0;
    return offset === 0 ? 0 : this.at + offset;
  }

  #follow(at: number): number {
    return at + this.view.getUint32(at, true);
  }

  #longAt(at: number): number {
    return this.view.getInt32(at + 4, true) * 2 ** 32 + this.view.getUint32(at, true);
  }

  #vector(slot: number, width: number): { start: number; length: number } {
    const at = this.#find(slot);
    if (!at) return { start: 0, length: 0 };
    const start = this.#follow(at) + 4;
    const length = this.view.getUint32(start - 4, true);
    expectSound(start + length * width <= this.view.byteLength, 'its metadata is cut short');
    return { start, length };
  }
}
