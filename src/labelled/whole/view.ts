/** What the three containers have in common, so that a method on the whole of one is written once. */
import type { Result } from '../../../exec/column/result.js';
import { partsOf } from '../../../exec/labels/level.js';
import { Frame } from '../frame/core.js';
import type { Index } from '../index/core.js';
import { Series } from '../series/core.js';
import { tableOf } from '../tables.js';

export type Container = Frame | Series | Index;

export interface View {
  readonly kind: 'Frame' | 'Series' | 'Index';
  /** Its values. Those of an index are its levels. */
  readonly table: Result;
  /** The labels of each axis, the rows' first. */
  readonly axes: readonly Index[];
  readonly names: readonly (string | undefined)[];
}

export function viewOf(container: Container): View {
  if (container instanceof Frame) {
    const { table, index, columnIndex, name } = container;
    return { kind: 'Frame', table, axes: [index, columnIndex], names: [name] };
  }
  if (container instanceof Series) {
    return { kind: 'Series', table: container.table, axes: [container.index], names: [container.name] };
  }
  const levels = container.levels.map((level) => ({ ...partsOf(level), name: level.name ?? '' }));
  return { kind: 'Index', table: tableOf(levels, container.length), axes: [], names: container.names };
}
