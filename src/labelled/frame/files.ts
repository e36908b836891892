import type { ArrowWriteOptions } from '../../../exec/formats/arrow/index.js';
import type { CsvWriteOptions } from '../../../exec/formats/csv/index.js';
import type { ParquetWriteOptions } from '../../../exec/formats/parquet/index.js';
import type { Writer } from '../../lazy/sinks.js';

/** The ways to write a frame, which `installWriters` makes. */
export interface FrameWriters {
  /** Writes the frame as a CSV file, or with no path gives its bytes. */
  readonly writeCsv: Writer<CsvWriteOptions>;
  /** Writes the frame as a Parquet file, or with no path gives its bytes. */
  readonly writeParquet: Writer<ParquetWriteOptions>;
  /** Writes the frame as an Arrow IPC file, or with no path gives its bytes. */
  readonly writeArrow: Writer<ArrowWriteOptions>;
}
