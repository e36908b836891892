/** Whole files as frames. */
import './collect.js';
import type { Input } from '../../exec/formats/input.js';
import type { RunOptions } from '../../exec/runtime/options.js';
import type { Schema } from '../../planner/types/dtype.js';
import { splitRunOptions } from '../lazy/run-options.js';
import { type FileRow, scan, scanCsv, type TextOptions } from '../lazy/scan.js';
import type { Frame } from './frame/core.js';

/** All of a CSV, Parquet or Arrow file. To read only the columns and rows that a query needs, use `scan`. */
export async function read<Row = unknown, const S extends Schema = Schema>(
  source: Input,
  options?: TextOptions<S> & RunOptions,
): Promise<Frame<FileRow<Row, S>>> {
  const [run, text] = splitRunOptions<TextOptions<S>>('read', options);
  return scan<Row, S>(source, text).collect(run);
}

/** All of a file of delimited text. To read only the columns and rows that a query needs, use `scanCsv`. */
export async function readCsv<Row = unknown, const S extends Schema = Schema>(
  source: Input,
  options?: TextOptions<S> & RunOptions,
): Promise<Frame<FileRow<Row, S>>> {
  const [run, text] = splitRunOptions<TextOptions<S>>('readCsv', options);
  return scanCsv<Row, S>(source, text).collect(run);
}
