/**
 * One formula for each of many lanes, which are a frame's rows or its columns. The cells are laid end to end, each beside
 * the number of its lane. The formula is then one ordinary aggregate or window, however many lanes there are.
 */
import { intColumn } from '../../../exec/column/column.js';
import { pickRows } from '../../../exec/column/rows.js';
import { totalLength } from '../../../exec/column/slice.js';
import { memoryRef } from '../../../exec/formats/memory.js';
import { levelOf, partsOf } from '../../../exec/labels/level.js';
import { collectSync } from '../../../exec/runtime/query.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import type { Term } from '../../../planner/expr/term.js';
import type { Query } from '../../../planner/plan/query.js';
import { aliasTerm, isSummary, nameTerm } from '../../lazy/terms.js';
import { columnAt, type NamedParts, tableOf } from '../tables.js';

/** Makes an expression from the values of one column, or of one row. */
export type Formula = (values: Term) => Term;

/** A block of this many cells stays in the cache. */
export const BLOCK_CELLS = 1 << 17;

/** Shorter pieces of columns cost less to join than to run one by one. */
export const SHORT_PIECE = 4096;

/** A value for each lane if the formula is an aggregate, in the order in which they first come, or else for each cell. */
export function byLane(cells: NamedParts, lanes: Int32Array, formula: Formula): ColumnParts {
  const [values, key] = [nameTerm(cells.name), `${cells.name} lane`];
  const isScattered = totalLength(cells.parts) < cells.parts.length * SHORT_PIECE;
  const table = tableOf(
    [
      isScattered ? { ...partsOf(levelOf(cells)), name: cells.name } : cells,
      { dtype: 'int32', parts: [intColumn(lanes)], name: key },
    ],
    lanes.length,
  );
  const inputs = [{ kind: 'source', inputs: [], source: memoryRef(table) }] as const;
  const term = formula(values);
  const query: Query = isSummary(term)
    ? { kind: 'groupBy', inputs, keys: [nameTerm(key)], terms: [aliasTerm(term, cells.name)] }
    : { kind: 'select', inputs, terms: [{ kind: 'over', inputs: [term, nameTerm(key)], directions: [] }] };
  // One thread meets the lanes in order, and has nothing to merge.
  const result = collectSync(query, { threads: 1 });
  return columnAt(result, result.columns.length - 1);
}

/** A column cut into `count` equally long ones. */
export function divided({ dtype, parts }: ColumnParts, count: number): ColumnParts[] {
  const length = totalLength(parts) / count;
  return Array.from({ length: count }, (_, i) => ({
    dtype,
    parts: pickRows(parts, dtype, { start: i * length, end: (i + 1) * length }),
  }));
}
