/** DuckDB as the oracle: rows go in and come out as the JavaScript values that `Frame.toRows()` gives. */
import {
  type DuckDBConnection,
  DuckDBInstance,
  type DuckDBIntervalValue,
  type DuckDBMapType,
  type DuckDBMapValue,
  DuckDBTypeId,
  type DuckDBValue,
  type DuckDBValueConverter,
  JSDuckDBValueConverter,
} from '@duckdb/node-api';
import { expect } from 'vitest';
import { spellType } from '../../planner/sql/spelling/type-names.js';
import { quoteString } from '../../planner/sql/spelling/words.js';
import { type Dtype, fieldsOf, isKind, kindOf, type Schema } from '../../planner/types/dtype.js';
import { toInt } from '../../planner/types/scalar.js';
import { zoneOf } from '../../planner/types/traits.js';
import type { Frame } from '../../src/index.js';
import { rowsOf } from '../../src/testing/rows.js';
import { type Exact, fromDuckDb, toDuckDb } from './exact.js';

export type Rows = readonly (readonly unknown[])[];

export interface Answer<Value = unknown> {
  /** With `_1` and so on added to repeats. */
  readonly columns: string[];
  readonly rows: Value[][];
}

/** An empty database in memory, whose time zone is UTC. */
export class DuckDb {
  readonly #instance: DuckDBInstance;
  readonly #connection: DuckDBConnection;

  private constructor(instance: DuckDBInstance, connection: DuckDBConnection) {
    this.#instance = instance;
    this.#connection = connection;
  }

  static async open(): Promise<DuckDb> {
    const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
    const db = new DuckDb(instance, await instance.connect());
    await db.run("SET TimeZone = 'UTC'");
    return db;
  }

  async run(statement: string): Promise<void> {
    await this.#connection.run(statement);
  }

  /** Makes or replaces a table. */
  async loadRows(name: string, schema: Schema, rows: Rows): Promise<void> {
    const dtypes = Object.values(schema);
    const columns = Object.entries(schema).map(([column, dtype]) => `${quoted(column)} ${typeOf(dtype)}`);
    await this.run(`CREATE OR REPLACE TABLE ${quoted(name)} (${columns})`);
    const tuples = rows.map((row) => `(${dtypes.map((dtype, i) => literalOf(row[i], dtype))})`);
    if (tuples.length > 0) await this.run(`INSERT INTO ${quoted(name)} VALUES ${tuples}`);
  }

  /** Makes or replaces a table with a frame's exact values, but for times and durations, which keep microseconds. */
  async loadFrame(name: string, { table, schema }: Frame): Promise<void> {
    await this.loadRows(name, schema, []);
    const appender = await this.#connection.createAppender(name);
    const types = table.columns.map((_, i) => appender.columnType(i));
    for (const row of rowsOf(table)) {
      row.forEach((value, i) => {
        if (value === null) appender.appendNull();
        else appender.appendValue(toDuckDb(value, table.columns[i].dtype), types[i]);
      });
      appender.endRow();
    }
    appender.closeSync();
  }

  /** Makes or replaces a view of a CSV or Parquet file. */
  async loadFile(name: string, path: string): Promise<void> {
    await this.run(`CREATE OR REPLACE VIEW ${quoted(name)} AS FROM ${quoteString(path)}`);
  }

  /** Integers come as numbers while they are safe, and as bigints beyond. */
  async query(text: string, params?: DuckDBValue[] | Record<string, DuckDBValue>): Promise<Answer> {
    const result = await this.#connection.runAndReadAll(text, params);
    return { columns: result.columnNames().map(withSuffixOnRepeats()), rows: result.convertRows(toJs) };
  }

  async rows(text: string): Promise<unknown[][]> {
    return (await this.query(text)).rows;
  }

  /** The values are as `exactValue` gives a frame's, so that no digit of a decimal or a timestamp is lost. */
  async exactQuery(text: string): Promise<Answer<Exact>> {
    const result = await this.#connection.runAndReadAll(text);
    const rows = result.getRows().map((row) => row.map(fromDuckDb));
    return { columns: result.columnNames().map(withSuffixOnRepeats()), rows };
  }

  async exactRows(text: string): Promise<Exact[][]> {
    return (await this.exactQuery(text)).rows;
  }

  close(): void {
    this.#connection.closeSync();
    this.#instance.closeSync();
  }
}

/** Asserts that the rows are the same, in any order unless `ordered`. Floats may differ in their last digits. */
export function expectSameRows(actual: Rows, expected: Rows, { ordered = false } = {}): void {
  const [ours, theirs] = [actual, expected].map((rows) => (ordered ? rows : sortedRows(rows)));
  const snapped = ours.map((row, i) => row.map((value, j) => (isClose(value, theirs[i]?.[j]) ? theirs[i][j] : value)));
  expect(snapped).toEqual(theirs);
}

function isClose(a: unknown, b: unknown): boolean {
  if (typeof a !== 'number' || typeof b !== 'number') return false;
  if (a === b || !Number.isFinite(a - b) || (Number.isSafeInteger(a) && Number.isSafeInteger(b))) return a === b;
  return Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
}

function sortedRows(rows: Rows): Rows {
  const blur = (_: string, value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isSafeInteger(value)) return String(Number(value.toPrecision(8)));
    return typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;
  };
  const keyed = rows.map((row) => ({ row, key: JSON.stringify(row, blur) }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ row }) => row);
}

function withSuffixOnRepeats(): (name: string) => string {
  const seen = new Map<string, number>();
  return (name) => {
    const count = seen.get(name) ?? 0;
    seen.set(name, count + 1);
    return count === 0 ? name : `${name}_${count}`;
  };
}

const toJs: DuckDBValueConverter<unknown> = (value, type) => {
  if (value === null) return null;
  if (typeof value === 'bigint') return toInt(value);
  switch (type.typeId) {
    case DuckDBTypeId.DECIMAL:
      return Number(String(value));
    case DuckDBTypeId.TIME:
    case DuckDBTypeId.TIME_NS:
      return String(value);
    case DuckDBTypeId.BLOB:
      return Uint8Array.from((value as { bytes: Uint8Array }).bytes);
    case DuckDBTypeId.INTERVAL: {
      const { months, days, micros } = value as DuckDBIntervalValue;
      return (months * 30 + days) * 86_400_000 + Number(micros) / 1000;
    }
    case DuckDBTypeId.MAP: {
      const { keyType, valueType } = type as DuckDBMapType;
      const { entries } = value as DuckDBMapValue;
      return new Map(entries.map((entry) => [toJs(entry.key, keyType, toJs), toJs(entry.value, valueType, toJs)]));
    }
    default:
      return (JSDuckDBValueConverter as DuckDBValueConverter<unknown>)(value, type, toJs);
  }
};

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

function typeOf(dtype: Dtype): string {
  if (isKind(dtype, 'list')) return `${typeOf(dtype.item)}[]`;
  if (isKind(dtype, 'map')) return `MAP(${typeOf(dtype.key)}, ${typeOf(dtype.value)})`;
  if (isKind(dtype, 'struct')) return `STRUCT(${fieldsOf(dtype).map((f) => `${quoted(f.name)} ${typeOf(f.dtype)}`)})`;
  if (kindOf(dtype) === 'duration') return 'INTERVAL';
  return zoneOf(dtype) === null ? spellType(dtype) : 'TIMESTAMPTZ';
}

function literalOf(value: unknown, dtype: Dtype): string {
  return `CAST(${untypedLiteralOf(value, dtype)} AS ${typeOf(dtype)})`;
}

function untypedLiteralOf(value: unknown, dtype: Dtype): string {
  if (value === null || value === undefined) return 'NULL';
  if (isKind(dtype, 'list')) return `[${(value as unknown[]).map((item) => literalOf(item, dtype.item))}]`;
  if (isKind(dtype, 'map')) {
    const entries = [...(value as Map<unknown, unknown>)];
    return `MAP {${entries.map(([key, item]) => `${literalOf(key, dtype.key)}: ${literalOf(item, dtype.value)}`)}}`;
  }
  if (isKind(dtype, 'struct')) {
    const record = value as Record<string, unknown>;
    return `{${fieldsOf(dtype).map((field) => `${quoted(field.name)}: ${literalOf(record[field.name], field.dtype)}`)}}`;
  }
  if (value instanceof Uint8Array) return `unhex('${Buffer.from(value).toString('hex')}')`;
  if (value instanceof Date) return `epoch_ms(${value.getTime()})`;
  if (kindOf(dtype) === 'duration') return `to_microseconds(${Math.round(Number(value) * 1000)})`;
  return quoteString(Object.is(value, -0) ? '-0.0' : String(value));
}
