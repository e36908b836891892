import { type Input, inputRef } from '../input.js';
import type { TableRef } from '../table.js';
import { openParquet } from './scan.js';

export { encodeParquet, type ParquetWriteOptions } from './write.js';

/** A source that reads Parquet. */
export function parquetRef(input: Input): TableRef {
  return inputRef(input, openParquet);
}
