/** Whether two results are the same. */
import type { Comparison } from './comparison.js';
import type { Json } from './wire.js';

export type Outcome = { readonly result: Json } | { readonly error: string };

export function agree(ours: Outcome, theirs: Outcome, { anyOrder = [], mayFail = false }: Comparison): boolean {
  if ('error' in ours || 'error' in theirs) return mayFail && 'error' in ours && 'error' in theirs;
  return same(inOrder(ours.result, anyOrder), inOrder(theirs.result, anyOrder));
}

function same(a: Json, b: Json): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a));
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const entries = Object.entries(a);
  return (
    Array.isArray(a) === Array.isArray(b) &&
    entries.length === Object.keys(b).length &&
    entries.every(([key, item]) => same(item, (b as Record<string, Json>)[key]))
  );
}

/** A series, a frame or a list of labels, sorted along the axes. */
function inOrder(result: Json, axes: readonly string[]): Json {
  if (axes.length === 0 || result === null) return result;
  if (Array.isArray(result)) return byLabel(result, result);
  let { index, values = [], columns = [], rows = [] } = result as Record<string, Json[]>;
  if (index === undefined) return result;
  if (axes.includes('rows')) [index, values, rows] = [index, values, rows].map((items) => byLabel(items, index));
  if (axes.includes('columns')) [columns, ...rows] = [columns, ...rows].map((row) => byLabel(row as Json[], columns));
  return { index, values, columns, rows };
}

function byLabel(items: readonly Json[], labels: readonly Json[]): Json[] {
  const keys = labels.map((label) => JSON.stringify(label));
  return [...items.keys()].sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b])).map((i) => items[i]);
}
