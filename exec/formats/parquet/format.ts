/** The parts of parquet.thrift that are used here. Thrift knows fields by number, so each has its name beside it. */
import type { Struct } from './thrift.js';

export const Physical = {
  boolean: 0,
  int32: 1,
  int64: 2,
  int96: 3,
  float: 4,
  double: 5,
  bytes: 6,
  fixedBytes: 7,
} as const;

export const INT96_BYTES = 12;

export const Repetition = { required: 0, optional: 1, repeated: 2 } as const;

export const Encoding = { plain: 0, plainDictionary: 2, runs: 3, bitPacked: 4, deltas: 5, runsDictionary: 8 } as const;

export const PageType = { data: 0, dictionary: 2, dataV2: 3 } as const;

export interface FileMetaData extends Struct {
  readonly field_1: number; // version
  readonly field_2: readonly SchemaElement[]; // schema
  readonly field_3: bigint; // num_rows
  readonly field_4: readonly RowGroup[]; // row_groups
  readonly field_5?: readonly KeyValue[]; // key_value_metadata
  readonly field_6?: Uint8Array; // created_by
  readonly field_7?: readonly Struct[]; // column_orders
}

export interface KeyValue extends Struct {
  readonly field_1: Uint8Array; // key
  readonly field_2?: Uint8Array; // value
}

export interface SchemaElement extends Struct {
  readonly field_1?: number; // type
  readonly field_2?: number; // type_length
  readonly field_3?: number; // repetition_type
  readonly field_4: Uint8Array; // name
  readonly field_5?: number; // num_children
  readonly field_6?: number; // converted_type
  readonly field_7?: number; // scale
  readonly field_8?: number; // precision
  readonly field_10?: Readonly<Record<`field_${number}`, Struct>>; // logicalType
}

export interface RowGroup extends Struct {
  readonly field_1: readonly ColumnChunk[]; // columns
  readonly field_2: bigint; // total_byte_size
  readonly field_3: bigint; // num_rows
}

export interface ColumnChunk extends Struct {
  readonly field_1?: Uint8Array; // file_path
  readonly field_2?: bigint; // file_offset
  readonly field_3?: ColumnMetaData; // meta_data
  readonly field_8?: Struct; // crypto_metadata
}

export interface ColumnMetaData extends Struct {
  readonly field_1: number; // type
  readonly field_2: readonly number[]; // encodings
  readonly field_3: readonly Uint8Array[]; // path_in_schema
  readonly field_4: number; // codec
  readonly field_5: bigint; // num_values
  readonly field_6: bigint; // total_uncompressed_size
  readonly field_7: bigint; // total_compressed_size
  readonly field_9: bigint; // data_page_offset
  readonly field_11?: bigint; // dictionary_page_offset
  readonly field_12?: Statistics; // statistics
}

export interface Statistics extends Struct {
  readonly field_1?: Uint8Array; // max, in the old order
  readonly field_2?: Uint8Array; // min, in the old order
  readonly field_3?: bigint; // null_count
  readonly field_5?: Uint8Array; // max_value
  readonly field_6?: Uint8Array; // min_value
  readonly field_9?: bigint; // nan_count
}

export interface PageHeader extends Struct {
  readonly field_1: number; // type
  readonly field_2: number; // uncompressed_page_size
  readonly field_3: number; // compressed_page_size
  readonly field_5?: DataPageHeader; // data_page_header
  readonly field_7?: DictionaryPageHeader; // dictionary_page_header
  readonly field_8?: DataPageHeaderV2; // data_page_header_v2
}

interface DictionaryPageHeader extends Struct {
  readonly field_1: number; // num_values
  readonly field_2: number; // encoding
}

interface DataPageHeader extends DictionaryPageHeader {
  readonly field_3: number; // definition_level_encoding
}

interface DataPageHeaderV2 extends Struct {
  readonly field_1: number; // num_values
  readonly field_4: number; // encoding
  readonly field_5: number; // definition_levels_byte_length
  readonly field_6: number; // repetition_levels_byte_length
  readonly field_7?: boolean; // is_compressed
}
