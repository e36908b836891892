/** Reading the schema of Arrow's IPC formats. The slot numbers are those of the format's Schema.fbs. */
import { checkNesting, expectSound } from '../damage.js';
import type { FlatTable } from './flatbuffer.js';
import { type ArrowField, type ArrowType, TypeId } from './types.js';

const SCHEMA = { endianness: 0, fields: 1, metadata: 2 };
const FIELD = { name: 0, typeId: 2, type: 3, dictionary: 4, children: 5, metadata: 6 };
const DICTIONARY = { id: 0, indices: 1 };
const INT32: ArrowType = { typeId: TypeId.int, bitWidth: 32, isSigned: true };

export function readFields(schema: FlatTable): ArrowField[] {
  if (schema.short(SCHEMA.endianness) !== 0) throw new Error('it is big-endian, which is not supported');
  // Fields that share their children could make a small schema endless.
  let allowance = schema.byteLength;

  const readField = (field: FlatTable, depth: number): ArrowField => {
    checkNesting(depth);
    expectSound(allowance-- > 0, 'its schema refers to itself');
    const typeId = field.byte(FIELD.typeId);
    const parameters = field.table(FIELD.type);
    const children = field.tables(FIELD.children).map((child) => readField(child, depth + 1));
    const type = { typeId, children, ...(parameters && readParameters(typeId, parameters)) };
    const encoding = field.table(FIELD.dictionary);
    return {
      name: field.text(FIELD.name),
      type: encoding ? dictionaryType(encoding, type) : type,
      metadata: metadataIn(field.tables(FIELD.metadata)),
    };
  };
  return schema.tables(SCHEMA.fields).map((field) => readField(field, 1));
}

export function readMetadata(schema: FlatTable): Map<string, string> {
  return metadataIn(schema.tables(SCHEMA.metadata));
}

function metadataIn(pairs: readonly FlatTable[]): Map<string, string> {
  return new Map(pairs.map((pair) => [pair.text(0), pair.text(1)]));
}

function dictionaryType(encoding: FlatTable, dictionary: ArrowType): ArrowType {
  const codes = encoding.table(DICTIONARY.indices);
  const indices = codes ? { typeId: TypeId.int, ...readParameters(TypeId.int, codes) } : INT32;
  return { typeId: TypeId.dictionary, id: encoding.long(DICTIONARY.id), indices, dictionary };
}

function readParameters(typeId: number, table: FlatTable): Partial<ArrowType> {
  switch (typeId) {
    case TypeId.int:
      return { bitWidth: checkedWidth([8, 16, 32, 64], table.int(0)), isSigned: table.byte(1) !== 0 };
    case TypeId.float:
      return { precision: table.short(0) };
    case TypeId.decimal:
      return {
        precision: table.int(0),
        scale: table.int(1),
        bitWidth: checkedWidth([32, 64, 128, 256], table.int(2, 128)),
      };
    case TypeId.date:
    case TypeId.duration:
      return { unit: table.short(0, 1) };
    case TypeId.time:
      return { unit: table.short(0, 1), bitWidth: checkedWidth([32, 64], table.int(1, 32)) };
    case TypeId.timestamp:
      return { unit: table.short(0), timezone: table.text(1) };
    case TypeId.interval:
      return { unit: table.short(0) };
    case TypeId.union:
      return { mode: table.short(0) };
    case TypeId.fixedSizeBinary:
      return { byteWidth: table.int(0) };
    case TypeId.fixedSizeList:
      return { listSize: table.int(0) };
    default:
      return {};
  }
}

function checkedWidth(widths: readonly number[], width: number): number {
  expectSound(widths.includes(width), `a type claims to be ${width} bits wide`);
  return width;
}
