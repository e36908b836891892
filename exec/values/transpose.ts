/** Records and rows to the values of each column. */
import { SchemaError } from '../../planner/errors.js';
import { Collector } from './collector.js';
import { isList, isMap, showValue } from './kinds.js';

/** Columns come in the order in which their keys are first seen. */
export function columnsOfRecords(records: readonly unknown[], method: string): Map<string, Collector> {
  const columns = new Map<string, Collector>();
  // Most records have the same keys as the one before, which saves looking each up.
  const lastKeys: string[] = [];
  const lastColumns: Collector[] = [];
  for (let row = 0; row < records.length; row++) {
    const record = records[row] as Record<string, unknown>;
    if (typeof record !== 'object' || record === null || Array.isArray(record)) throw notARecord(method, row, record);
    let position = 0;
    for (const key in record) {
      if (position === lastKeys.length || lastKeys[position] !== key) {
        if (!columns.has(key)) columns.set(key, new Collector(records.length));
        lastKeys[position] = key;
        lastColumns[position] = columns.get(key)!;
      }
      lastColumns[position++].put(row, record[key]);
    }
    if (position === 0 && Symbol.toStringTag in record) throw notARecord(method, row, record);
  }
  return columns;
}

function notARecord(method: string, row: number, record: unknown): SchemaError {
  const advice = Array.isArray(record)
    ? ' Use fromRows() for arrays.'
    : isMap(record)
      ? ' Use Object.fromEntries().'
      : '';
  return new SchemaError(`${method}: row ${row} is ${showValue(record)}, not an object of values by name.${advice}`);
}

export function columnsOfRows(rows: readonly unknown[], width: number, method: string): Collector[] {
  const columns = Array.from({ length: width }, () => new Collector(rows.length));
  for (let row = 0; row < rows.length; row++) {
    const values = rows[row];
    if (!isList(values)) {
      throw new SchemaError(
        `${method}: row ${row} is ${showValue(values)}, not an array. Use fromRecords() for objects.`,
      );
    }
    if (values.length !== width) {
      throw new SchemaError(
        `${method}: row ${row} has length ${values.length}, but the frame has width ${width}. Fill any gaps with null.`,
      );
    }
    for (let i = 0; i < width; i++) columns[i].put(row, values[i]);
  }
  return columns;
}
