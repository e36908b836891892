/** From the values of a column to their text, as spans. A kernel spells the plain ones, and `formatScalar` the rest. */
import { type Dtype, kindOf } from '../../../planner/types/dtype.js';
import { formatScalar } from '../../../planner/types/text.js';
import { isExact, scaleOf, UNIT_DIGITS, unitOf, zoneOf } from '../../../planner/types/traits.js';
import type { BytesColumn, Column, TextColumn } from '../../column/column.js';
import { asFloat64, asInt64 } from '../../column/numbers.js';
import { valueGetter } from '../../column/read.js';
import { decode } from '../../column/take.js';
import { textPointers } from '../../column/text.js';
import { encodeUtf8 } from '../../column/utf8.js';
import { pointerTo, scratch } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';

type FormatKernel = (values: number, valid: number, length: number, out: number, spans: number) => void;

/** More than any kernel writes for one value. */
const MOST_VALUE_BYTES = 40;
const MOST_KERNEL_SCALE = 18;

/** Fills `spans`, which is in scratch memory, with the address and length of each row's text. A null's is empty. */
export function formatColumn(column: Column, dtype: Dtype, spans: BigInt64Array): void {
  const { length } = column;
  if (dtype === 'string') {
    fillSpans(decode(column as TextColumn), spans);
    return;
  }
  const valid = pointerTo(column.valid);
  const kernel = formatKernelFor(dtype);
  if (kernel && (column.kind === 'int' || column.kind === 'float')) {
    const values = column.kind === 'int' ? asInt64(column.values) : asFloat64(column.values);
    const out = scratch(Uint8Array, length * MOST_VALUE_BYTES);
    kernel(pointerTo(values), valid, length, out.byteOffset, spans.byteOffset);
  } else wasm().fillBytes(spans.byteOffset, 0, spans.byteLength);

  const left = scratch(Int32Array, length);
  const count = wasm().emptySpans(spans.byteOffset, valid, length, left.byteOffset);
  if (count === 0) return;
  const valueAt = valueGetter(column, dtype);
  const texts = Array.from(left.subarray(0, count), (row) => formatScalar(valueAt(row), dtype));
  const leftSpans = scratch(BigInt64Array, count);
  fillSpans(encodeUtf8(texts), leftSpans);
  wasm().scatterSpans(leftSpans.byteOffset, left.byteOffset, count, spans.byteOffset);
}

function fillSpans(column: BytesColumn, spans: BigInt64Array): void {
  wasm().spansOfText(...textPointers(column), pointerTo(column.valid), column.length, spans.byteOffset);
}

function formatKernelFor(dtype: Dtype): FormatKernel | undefined {
  const kernels = wasm();
  if (dtype === 'bool') return kernels.formatBooleans;
  if (dtype === 'float64') return kernels.formatFloats;
  if (dtype === 'date') return kernels.formatDates;
  if (isExact(dtype) && scaleOf(dtype) <= MOST_KERNEL_SCALE) {
    return (values, valid, n, out, spans) => kernels.formatExact(values, valid, n, scaleOf(dtype), out, spans);
  }
  const zone = zoneOf(dtype);
  if (kindOf(dtype) !== 'timestamp' || (zone !== null && zone !== 'UTC')) return undefined;
  return (values, valid, n, out, spans) =>
    kernels.formatTimestamps(values, valid, n, UNIT_DIGITS[unitOf(dtype)], Number(zone !== null), out, spans);
}
