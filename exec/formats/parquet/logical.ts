/** From a leaf's physical values to a column of its dtype. Both decoders and the statistics come through here. */
import type { TimeUnit } from '../../../planner/types/dtype.js';
import { SECONDS_PER_DAY, UNIT_DIGITS, unitOf } from '../../../planner/types/traits.js';
import { type BytesColumn, bytesColumn, type Column, type IntColumn, intColumn } from '../../column/column.js';
import { narrow, resize } from '../../column/numbers.js';
import { textPointers, usedBytes } from '../../column/text.js';
import { scratch } from '../../kernels/scratch.js';
import { wasm } from '../../kernels/wasm.js';
import { expectSound } from '../damage.js';
import {
  asUnsigned,
  checked,
  divided,
  fromHalfFloats,
  fromStoredBytes,
  multiplied,
  narrowWide,
  nullColumn,
  strides,
} from '../stored.js';
import { Physical } from './format.js';
import type { Leaf } from './schema.js';

/** `stored` has integers as signed ones of any width, and values of a fixed size as bytes. */
export function toLogical(stored: Column, leaf: Leaf): Column {
  if (leaf.dtype === 'null') return nullColumn(stored.length);
  if (stored.kind === 'bytes') return fromBytes(stored, leaf);
  return stored.kind === 'int' ? fromInts(stored, leaf) : stored;
}

function fromInts(stored: IntColumn, { physical, annotation, dtype }: Leaf): Column {
  switch (annotation.kind) {
    case 'integer': {
      const width = physical === Physical.int32 ? 4 : 8;
      if (annotation.bits < width * 8) return checked(narrow(stored), dtype);
      return annotation.signed ? narrow(stored) : asUnsigned(intColumn(resize(stored.values, width), stored.valid));
    }
    case 'time':
      return checked(inUnit(stored, annotation.unit, unitOf(dtype)), dtype);
    case 'timestamp':
      return inUnit(stored, annotation.unit, unitOf(dtype));
    default:
      return narrow(stored);
  }
}

function inUnit(counts: IntColumn, from: TimeUnit, to: TimeUnit): IntColumn {
  const digits = BigInt(UNIT_DIGITS[to] - UNIT_DIGITS[from]);
  if (digits === 0n) return narrow(counts);
  return digits > 0n ? multiplied(counts, 10n ** digits) : divided(counts, 10n ** -digits);
}

function fromBytes(stored: BytesColumn, { physical, annotation, dtype }: Leaf): Column {
  const { length, valid } = stored;
  if (physical === Physical.int96) {
    const moments = scratch(BigInt64Array, length);
    wasm().fromInt96(...textPointers(stored), length, moments.byteOffset);
    return intColumn(moments, valid);
  }
  switch (annotation.kind) {
    case 'decimal': {
      const words = scratch(BigInt64Array, length * 2);
      expectSound(wasm().fromBigEndian(...textPointers(stored), length, words.byteOffset), 'a decimal is too large');
      return narrowWide({ kind: 'wide', length, valid, words });
    }
    case 'float16':
      return fromHalfFloats(usedBytes(stored), valid);
    case 'uuid':
      return fromUuids(stored);
    case 'interval':
      return fromIntervals(stored);
    default:
      return fromStoredBytes(stored, dtype);
  }
}

const HEX_DIGITS = new TextEncoder().encode('0123456789abcdef');
const UUID_LENGTH = 36;
/** Where the two digits of each byte go. Hyphens stand in the gaps. */
const UUID_PLACES = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];

function fromUuids({ offsets, bytes, length, valid }: BytesColumn): BytesColumn {
  const text = scratch(Uint8Array, length * UUID_LENGTH).fill('-'.charCodeAt(0));
  for (let row = 0; row < length; row++) {
    for (let i = 0; i < UUID_PLACES.length; i++) {
      const byte = bytes[offsets[row] + i];
      text[row * UUID_LENGTH + UUID_PLACES[i]] = HEX_DIGITS[byte >> 4];
      text[row * UUID_LENGTH + UUID_PLACES[i] + 1] = HEX_DIGITS[byte & 15];
    }
  }
  return bytesColumn(strides(length, UUID_LENGTH), text, valid);
}

/** An interval is a number of months, of days and of milliseconds. */
function fromIntervals({ offsets, bytes, length, valid }: BytesColumn): IntColumn {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const out = scratch(BigInt64Array, length);
  for (let row = 0; row < length; row++) {
    const [months, days, milliseconds] = [0, 4, 8].map((at) => view.getUint32(offsets[row] + at, true));
    if (months !== 0 && valid?.[row] !== 0) throw new Error('it has an interval of months, which no duration can hold');
    out[row] = BigInt(days) * BigInt(SECONDS_PER_DAY * 1000) + BigInt(milliseconds);
  }
  return narrow(intColumn(out, valid));
}
