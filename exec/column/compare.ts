/** Comparing two columns of one dtype, either of which may be a constant. */
import type { Dtype } from '../../planner/types/dtype.js';
import { scratch } from '../kernels/scratch.js';
import { wasm } from '../kernels/wasm.js';
import { operand } from './arithmetic.js';
import type { BytesColumn, Column, TextColumn } from './column.js';
import { keyOf } from './keys.js';
import type { Mask } from './mask.js';
import { asFloat64, resize } from './numbers.js';
import { decode } from './take.js';
import { textPointers } from './text.js';

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** Each comparison as `=` or `<`, which is all that the kernels have. */
const FORMS: Readonly<Record<Comparison, { less: number; swap: boolean; negate: number }>> = {
  eq: { less: 0, swap: false, negate: 0 },
  ne: { less: 0, swap: false, negate: 1 },
  lt: { less: 1, swap: false, negate: 0 },
  ge: { less: 1, swap: false, negate: 1 },
  gt: { less: 1, swap: true, negate: 0 },
  le: { less: 1, swap: true, negate: 1 },
};

/** Where the comparison holds. It is anything where either side is null. */
export function compare(comparison: Comparison, left: Column, right: Column, dtype: Dtype): Mask {
  const { less, swap, negate } = FORMS[comparison];
  const [a, b] = swap ? [right, left] : [left, right];
  const out = scratch(Uint8Array, Math.max(a.length, b.length));
  const result = [out.length, negate, out.byteOffset] as const;
  if (a.kind === 'int' && b.kind === 'int') {
    const width = Math.max(a.values.BYTES_PER_ELEMENT, b.values.BYTES_PER_ELEMENT);
    wasm().compareNumbers(
      width,
      less,
      ...operand(resize(a.values, width)),
      ...operand(resize(b.values, width)),
      ...result,
    );
  } else if (a.kind === 'float' && b.kind === 'float') {
    wasm().compareNumbers(0, less, ...operand(asFloat64(a.values)), ...operand(asFloat64(b.values)), ...result);
  } else {
    const asText = (column: Column): BytesColumn => decode(keyOf(column, dtype) as TextColumn);
    wasm().compareText(less, ...textOperand(asText(a)), ...textOperand(asText(b)), ...result);
  }
  return out;
}

/** A column for a kernel, with the step that holds a constant at its one row. */
export function textOperand(column: BytesColumn): [offsets: number, bytes: number, step: number] {
  return [...textPointers(column), column.length === 1 ? 0 : -1];
}
