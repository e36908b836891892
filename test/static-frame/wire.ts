/** Inputs and results as JSON. bridge.py is the other end. */
import { Frame, Index, Series } from '../../src/index.js';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** An input, with all that Python needs to make its own. */
export function encodeInput(value: unknown): Json {
  if (value instanceof Index) {
    return { $: 'index', labels: encodeInput(value.toArray()), dtypes: value.dtypes.map(String) };
  }
  if (value instanceof Series) {
    const [values, index] = [value.toArray(), value.index].map(encodeInput);
    return { $: 'series', values, index, dtype: String(value.dtype), name: value.name ?? null };
  }
  if (value instanceof Frame) {
    const [index, columnIndex] = [value.index, value.columnIndex].map(encodeInput);
    const columns = columnsOf(value).map((column) => ({
      values: encodeInput(column.toArray()),
      dtype: String(column.dtype),
    }));
    return { $: 'frame', columns, index, columnIndex, name: value.name ?? null };
  }
  if (value instanceof Date) return { $: 'moment', iso: value.toISOString().replace(/(T00:00:00\.000)?Z/, '') };
  if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'float', text: String(value) };
  return mapInside(value, encodeInput);
}

/** A result as labels and values alone. Dtypes and names differ by design, and StaticFrame's NaN is Lazuli's null. */
export function encodeResult(value: unknown): Json {
  if (value instanceof Series) return encodeResult({ index: value.index, values: value.toArray() });
  if (value instanceof Frame)
    return encodeResult({ index: value.index, columns: value.columnIndex, rows: value.toRows() });
  if (value instanceof Date) return value.toISOString();
  if (typeof value === 'number' && !Number.isFinite(value)) return Number.isNaN(value) ? null : String(value);
  return mapInside(value, encodeResult);
}

function columnsOf(frame: Frame): Series[] {
  return frame.columns.map((_, position) => frame.seriesAt(position));
}

function mapInside(value: unknown, encode: (item: unknown) => Json): Json {
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'object' || value === null) return (value ?? null) as Json;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, (item) => encode(item));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, encode(item)]));
}
