/** Whole files as frames. */
import type { Input } from '../../exec/formats/input.js';
import type { RunOptions } from '../../exec/runtime/options.js';
import { loadAsync } from '../../exec/runtime/query.js';
import type { Schema } from '../../planner/types/dtype.js';
import type { LazyFrame } from '../lazy/lazy-frame.js';
import { checkRunOptions, splitRunOptions } from '../lazy/run-options.js';
import { type FileRow, scan, scanArrow, scanCsv, scanParquet, type TextOptions } from '../lazy/scan.js';
import { frameOfResult } from './frame/core.js';
import type { Frame } from './frame/index.js';

async function load<Row>({ query }: LazyFrame<Row>, options: RunOptions | undefined): Promise<Frame<Row>> {
  return frameOfResult(await loadAsync(query, options));
}

/** All of a CSV, Parquet or Arrow file. To read only the columns and rows that a query needs, use `scan`. */
export async function read<Row = unknown, const S extends Schema = Schema>(
  source: Input,
  options?: TextOptions<S> & RunOptions,
): Promise<Frame<FileRow<Row, S>>> {
  const [run, text] = splitRunOptions<TextOptions<S>>('read', options);
  return load(scan<Row, S>(source, text), run);
}

/** All of a file of delimited text. To read only the columns and rows that a query needs, use `scanCsv`. */
export async function readCsv<Row = unknown, const S extends Schema = Schema>(
  source: Input,
  options?: TextOptions<S> & RunOptions,
): Promise<Frame<FileRow<Row, S>>> {
  const [run, text] = splitRunOptions<TextOptions<S>>('readCsv', options);
  return load(scanCsv<Row, S>(source, text), run);
}

/** All of a Parquet file. To read only the columns and rows that a query needs, use `scanParquet`. */
export async function readParquet<Row = unknown>(source: Input, options?: RunOptions): Promise<Frame<Row>> {
  return load(scanParquet<Row>(source), checkRunOptions('readParquet', options));
}

/** All of an Arrow IPC file or stream. To read only the columns and rows that a query needs, use `scanArrow`. */
export async function readArrow<Row = unknown>(source: Input, options?: RunOptions): Promise<Frame<Row>> {
  return load(scanArrow<Row>(source), checkRunOptions('readArrow', options));
}
