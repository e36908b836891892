/**
 * Arrow's types and arrays as plain data. These have the shape of apache-arrow's classes, so one converter serves the
 * tables of any copy of that library and the IPC files that are read without it.
 */
import type { Bytes } from '../bytes.js';
import type { CodecName } from '../codecs.js';

/** The numbers of the Arrow format's `Type` union. apache-arrow adds `dictionary`. */
export const TypeId = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  binary: 4,
  utf8: 5,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  interval: 11,
  list: 12,
  struct: 13,
  union: 14,
  fixedSizeBinary: 15,
  fixedSizeList: 16,
  map: 17,
  duration: 18,
  largeBinary: 19,
  largeUtf8: 20,
  largeList: 21,
  runEndEncoded: 22,
  binaryView: 23,
  utf8View: 24,
  listView: 25,
  largeListView: 26,
} as const;

export const DateUnit = { day: 0, millisecond: 1 } as const;
export const IntervalUnit = { yearMonth: 0, dayTime: 1, monthDayNano: 2 } as const;

/** Each type has only the parameters that apply to it. */
export interface ArrowType {
  readonly typeId: number;
  readonly children?: readonly ArrowField[] | null;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  /** A decimal's digits, or for a float 0, 1 or 2: half, single or double. */
  readonly precision?: number;
  readonly scale?: number;
  /** A `DateUnit`, an `IntervalUnit`, or a position in `TIME_UNITS`. */
  readonly unit?: number;
  readonly timezone?: string | null;
  readonly byteWidth?: number;
  readonly listSize?: number;
  /** For a union, 0 if it is sparse and 1 if it is dense. */
  readonly mode?: number;
  /** A dictionary's id, the type of its codes and that of its values. */
  readonly id?: number;
  readonly indices?: ArrowType;
  readonly dictionary?: ArrowType;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly metadata: ReadonlyMap<string, string>;
}

/** A buffer that is still in its file, from which only the parts that are needed get read. */
export interface FileBuffer {
  readonly file: Bytes;
  readonly position: number;
  readonly byteLength: number;
  readonly codec: CodecName | null;
}

export type ArrowBuffer = ArrayBufferView | FileBuffer;

export interface ArrowData {
  readonly length: number;
  /** How many bits of each bitmap come before the first row. The other buffers start at it. */
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: ArrowBuffer;
  readonly valueOffsets?: ArrowBuffer;
  readonly values?: ArrowBuffer;
  /** The buffers that views point into. */
  readonly variadicBuffers?: readonly ArrowBuffer[];
  readonly children: readonly ArrowData[];
  readonly dictionary?: ArrowDictionary;
}

/** The values of a dictionary, in parts. */
export interface ArrowDictionary {
  readonly data: readonly ArrowData[];
}

/** The type of the values, whether or not they are encoded with a dictionary. */
export function valueTypeOf(type: ArrowType): ArrowType {
  return type.dictionary ?? type;
}

export function childrenOf(type: ArrowType): readonly ArrowField[] {
  return type.children ?? [];
}

export function isInt64({ typeId, bitWidth, isSigned }: ArrowType): boolean {
  return typeId === TypeId.int && bitWidth === 64 && isSigned === true;
}

const TYPE_NAMES = new Map<number, string>(Object.entries(TypeId).map(([name, id]) => [id, name]));

/** The type as errors show it. */
export function describeType(encoded: ArrowType): string {
  const type = valueTypeOf(encoded);
  const name = TYPE_NAMES.get(type.typeId) ?? `number ${type.typeId}`;
  if (type.typeId === TypeId.decimal) return `decimal(${type.precision}, ${type.scale})`;
  if (type.typeId === TypeId.interval) return `interval(${Object.keys(IntervalUnit)[type.unit!]})`;
  const children = childrenOf(type).map((child) => describeType(child.type));
  return children.length > 0 ? `${name}(${children.join(', ')})` : name;
}
