/** What a leaf's stored values stand for, from its logical type or else from the older converted type. */
import { type Dtype, duration, kindOf, type TimeUnit, timestamp } from '../../../planner/types/dtype.js';
import { decimalDtype, dtypeOf, integerDtype } from '../arrow/dtypes.js';
import { markedDtype } from '../arrow/marks.js';
import { type ArrowField, valueTypeOf } from '../arrow/types.js';
import { Physical, type SchemaElement } from './format.js';
import type { Struct } from './thrift.js';

export type Annotation = Readonly<
  | { kind: 'none' | 'string' | 'list' | 'map' | 'date' | 'null' | 'uuid' | 'float16' | 'interval' }
  | { kind: 'integer'; bits: number; signed: boolean }
  | { kind: 'decimal'; precision: number; scale: number }
  | { kind: 'time' | 'timestamp'; unit: TimeUnit; utc: boolean }
>;

/** The logical types without parameters, by their field numbers. Enums and JSON are strings. */
const LOGICAL = {
  1: 'string',
  2: 'map',
  3: 'list',
  4: 'string',
  6: 'date',
  11: 'null',
  12: 'string',
  14: 'uuid',
  15: 'float16',
} as const;

const CONVERTED_DECIMAL = 5;
const CONVERTED = new Map<number | undefined, Annotation>([
  [0, { kind: 'string' }],
  [1, { kind: 'map' }],
  [2, { kind: 'map' }],
  [3, { kind: 'list' }],
  [4, { kind: 'string' }],
  [6, { kind: 'date' }],
  [7, { kind: 'time', unit: 'ms', utc: false }],
  [8, { kind: 'time', unit: 'us', utc: false }],
  [9, { kind: 'timestamp', unit: 'ms', utc: false }],
  [10, { kind: 'timestamp', unit: 'us', utc: false }],
  ...[8, 16, 32, 64].flatMap((bits, i): [number, Annotation][] => [
    [11 + i, { kind: 'integer', bits, signed: false }],
    [15 + i, { kind: 'integer', bits, signed: true }],
  ]),
  [19, { kind: 'string' }],
  [21, { kind: 'interval' }],
]);

/** An annotation that is not known is passed over, as the format asks. */
export function annotationOf(element: SchemaElement): Annotation {
  const { field_6: converted, field_7: scale = 0, field_8: precision = 0, field_10: logical = {} } = element;
  const { field_5: decimal, field_7: time, field_8: moment, field_10: integer } = logical;
  if (decimal) return { kind: 'decimal', scale: Number(decimal.field_1), precision: Number(decimal.field_2) };
  if (integer) return { kind: 'integer', bits: Number(integer.field_1), signed: integer.field_2 === true };
  const clock = time ?? moment;
  const unit = clock && (['ms', 'us', 'ns'] as const).find((_, i) => (clock.field_2 as Struct)[`field_${i + 1}`]);
  if (unit) return { kind: time ? 'time' : 'timestamp', unit, utc: clock.field_1 === true };
  const plain = Object.entries(LOGICAL).find(([id]) => `field_${id}` in logical);
  if (plain) return { kind: plain[1] };
  if (converted === CONVERTED_DECIMAL) return { kind: 'decimal', precision, scale };
  return CONVERTED.get(converted) ?? { kind: 'none' };
}

/** By physical type. */
const UNANNOTATED: readonly Dtype[] = ['bool', 'int32', 'int64', 'timestamp', 'float32', 'float64', 'binary', 'binary'];

/**
 * The dtype of a leaf, or `undefined` if it has none or its annotation does not suit its type. `hint` is its field in
 * the Arrow schema that the writer may have left, which knows of time zones, of durations and of our own marks.
 */
export function leafDtype(
  physical: number,
  size: number,
  annotation: Annotation,
  hint: ArrowField | undefined,
): Dtype | undefined {
  const stored = annotatedDtype(physical, size, annotation);
  const hinted = hint && dtypeOf(hint);
  if (!stored || !hinted) return stored;
  const counted = kindOf(hinted) === 'duration' || kindOf(hinted) === 'timestamp';
  if (counted && stored === 'int64') return hinted;
  const zone = valueTypeOf(hint.type).timezone;
  const zoned = zone && annotation.kind === 'timestamp' && annotation.utc;
  return markedDtype(zoned ? timestamp(annotation.unit, zone) : stored, hint);
}

function annotatedDtype(physical: number, size: number, annotation: Annotation): Dtype | undefined {
  const whole = physical === Physical.int32 || physical === Physical.int64;
  const bytes = physical === Physical.bytes || physical === Physical.fixedBytes;
  const fixed = (wanted: number): boolean => physical === Physical.fixedBytes && size === wanted;
  switch (annotation.kind) {
    case 'none':
      return UNANNOTATED[physical];
    case 'null':
      return 'null';
    case 'string':
      return bytes ? 'string' : undefined;
    case 'integer':
      return whole ? integerDtype(annotation.bits, annotation.signed) : undefined;
    case 'decimal':
      return whole || bytes ? decimalDtype(annotation.precision, annotation.scale) : undefined;
    case 'date':
      return physical === Physical.int32 ? 'date' : undefined;
    case 'time':
      return whole ? 'time' : undefined;
    case 'timestamp':
      return physical === Physical.int64 ? timestamp(annotation.unit, annotation.utc ? 'UTC' : null) : undefined;
    case 'uuid':
      return fixed(16) ? 'string' : undefined;
    case 'float16':
      return fixed(2) ? 'float32' : undefined;
    case 'interval':
      return fixed(12) ? duration('ms') : undefined;
    default:
      return undefined;
  }
}

const PHYSICAL_NAMES = Object.keys(Physical);

/** A leaf's type as errors show it. */
export function describeLeaf(physical: number, annotation: Annotation): string {
  if (annotation.kind === 'decimal') return `decimal(${annotation.precision}, ${annotation.scale})`;
  const stored = PHYSICAL_NAMES[physical] ?? `number ${physical}`;
  return annotation.kind === 'none' ? stored : `${annotation.kind} stored as ${stored}`;
}
