import type { ArrowWriteOptions } from '../../../exec/formats/arrow/index.js';
import type { CompressionOptions } from '../../../exec/formats/compression.js';
import type { CsvWriteOptions } from '../../../exec/formats/csv/index.js';
import type { Hdf5WriteOptions } from '../../../exec/formats/hdf5/write.js';
import type { JsonWriteOptions } from '../../../exec/formats/json/write.js';
import type { NpyWriteOptions } from '../../../exec/formats/numpy/write.js';
import type { ParquetWriteOptions } from '../../../exec/formats/parquet/index.js';
import type { SqliteWriteOptions } from '../../../exec/formats/sqlite/write.js';
import type { XlsxWriteOptions } from '../../../exec/formats/xlsx/write.js';
import type { Writer } from '../../lazy/sinks.js';

/** The ways to write a frame, which `installWriters` makes. */
export interface FrameWriters {
  /** Writes the frame as a CSV file, or with no path gives its bytes. */
  readonly writeCsv: Writer<CsvWriteOptions & CompressionOptions>;
  /** Writes the frame as a JSON file, or with no path gives its bytes. */
  readonly writeJson: Writer<JsonWriteOptions & CompressionOptions>;
  /** Writes the frame as a Parquet file, or with no path gives its bytes. */
  readonly writeParquet: Writer<ParquetWriteOptions>;
  /** Writes the frame as an Arrow IPC file, or with no path gives its bytes. */
  readonly writeArrow: Writer<ArrowWriteOptions>;
  /** Writes the frame as a workbook of one sheet, or with no path gives its bytes. */
  readonly writeXlsx: Writer<XlsxWriteOptions>;
  /** Writes the frame as a new SQLite database of one table, or with no path gives its bytes. */
  readonly writeSqlite: Writer<SqliteWriteOptions>;
  /** Writes the frame as an HDF5 file of one group, or with no path gives its bytes. */
  readonly writeHdf5: Writer<Hdf5WriteOptions>;
  /** Writes the frame as MessagePack, or with no path gives its bytes. */
  readonly writeMsgpack: Writer<object>;
  /** Writes the frame as one NumPy array of records, or a folder with an array for each column. */
  readonly writeNpy: Writer<NpyWriteOptions>;
  /** Writes the frame as an NPZ archive with an array for each column, or with no path gives its bytes. */
  readonly writeNpz: Writer<object>;
}
