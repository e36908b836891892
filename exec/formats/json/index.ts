/** JSON, as one document or as a record on each line. */
import type { Bytes } from '../bytes.js';
import { decompressed } from '../compression.js';
import { checkSchemaNames } from '../csv/index.js';
import { asUtf8 } from '../encoding.js';
import { type Input, inputRef } from '../input.js';
import type { Table, TableRef } from '../table.js';
import { openColumns } from './columns.js';
import { findTable } from './layout.js';
import { type JsonOptions, type JsonSettings, jsonSettings } from './options.js';
import { openRecords } from './records.js';

/** A source that reads `input` as JSON. The options are checked at once. */
export function jsonRef(input: Input, options?: JsonOptions): TableRef {
  const settings = jsonSettings(options);
  const ref = inputRef(input, async (bytes) => openJson(await decompressed(bytes), settings));
  return {
    ...ref,
    open: async (opening) => checkSchemaNames(await ref.open({ ...opening, schema: settings.schema }), settings),
  };
}

export function openJson(stored: Bytes, settings: JsonSettings): Table {
  const { bytes, start } = asUtf8(stored, settings.encoding);
  const found = findTable(bytes, start, settings);
  const file = { bytes, settings, warned: new Set<string>() };
  return found.kind === 'records' ? openRecords(file, found) : openColumns(file, found);
}
