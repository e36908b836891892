/** The fields of one column of some records, before they are converted. All is in scratch memory. */
import { type BytesColumn, bytesColumn } from '../../column/column.js';
import { countSet, type Mask } from '../../column/mask.js';
import { textPointers } from '../../column/text.js';
import { encodeUtf8 } from '../../column/utf8.js';
import { scratch } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';
import type { Records } from './records.js';

export class Fields {
  readonly length: number;
  /** The address and length of each field's text, which leaves out its quotes. */
  readonly spans: BigInt64Array;
  /** At first, 0 only for the fields that are bare and empty. */
  readonly valid: Mask;
  readonly #quote: number;

  constructor({ text, index, width, length, quote, padded }: Records, column: number, trim: boolean) {
    this.length = length;
    this.spans = scratch(BigInt64Array, length);
    this.valid = scratch(Uint8Array, length);
    this.#quote = quote;
    wasm().spansOfColumn(
      text.byteOffset,
      index.byteOffset + column * 4,
      (width + 1) * 4,
      length,
      quote,
      Number(padded),
      Number(trim),
      this.spans.byteOffset,
      this.valid.byteOffset,
    );
  }

  /** Makes each field null that is one of the words. */
  clear(words: readonly string[]): void {
    const [offsets, bytes] = textPointers(encodeUtf8(words));
    wasm().clearWords(this.spans.byteOffset, this.length, offsets, bytes, words.length, this.valid.byteOffset);
  }

  /** `valid`, as a column has it. */
  validity(): Mask | null {
    return countSet(this.valid) === this.length ? null : this.valid;
  }

  /** The text of all the fields, or of some of their spans, with no nulls. */
  text(spans: BigInt64Array = this.spans): BytesColumn {
    const { length } = spans;
    const offsets = scratch(Int32Array, length + 1);
    const bytes = scratch(Uint8Array, wasm().totalSpanLength(spans.byteOffset, length));
    wasm().spansToText(spans.byteOffset, length, this.#quote, offsets.byteOffset, bytes.byteOffset);
    return bytesColumn(offsets, bytes.subarray(0, offsets[length]));
  }
}
