import type { CsvWriteOptions } from '../../../exec/formats/csv/index.js';
import type { Writer } from '../../lazy/sinks.js';

/** The ways to write a frame, which `installWriters` makes. */
export interface FrameWriters {
  /** Writes the frame as a CSV file, or with no path gives its bytes. */
  readonly writeCsv: Writer<CsvWriteOptions>;
}
