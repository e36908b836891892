/** A set index as the leading columns of a table, which is how the engine sees it, and back. */
import type { Result } from '../../../exec/column/result.js';
import { totalLength } from '../../../exec/column/slice.js';
import { type Level, levelOf, partsOf } from '../../../exec/labels/level.js';
import type { Labelling } from '../../../planner/plan/source.js';
import { distinctNames } from '../../../planner/types/names.js';
import { checkedIndex, type Index, trustedIndex } from '../index/core.js';
import { columnAt, positionOf, tableOf } from '../tables.js';

/** The table after the levels of its index. A level whose name is missing or taken is given one. */
export function withLabels(table: Result, index: Index): Result {
  if (index.isDefault) return table;
  const columns = table.columns.map((_, position) => columnAt(table, position));
  const wanted = index.names.map((name, i) => name ?? (index.depth === 1 ? 'index' : `level_${i}`));
  const names = distinctNames([...columns.map(({ name }) => name), ...wanted]).slice(columns.length);
  const levels = index.levels.map((level, i) => ({ ...partsOf(level), name: names[i] }));
  const labelling: Labelling = { columns: names, names: index.names, unique: !index.allowsRepeats };
  return { ...tableOf([...levels, ...columns], index.length), labelling };
}

export function withoutLabels(result: Result): { table: Result; index?: Index } {
  const { labelling, columns, chunks } = result;
  if (!labelling) return { table: result.heading ? { columns, chunks } : result };
  const positions = labelling.columns.map((name) => positionOf(result, name)!);
  const levels = positions.map((position, i) => levelOf(columnAt(result, position), labelling.names[i]));
  const data = [...columns.keys()].filter((position) => !positions.includes(position));
  return {
    table: tableOf(
      data.map((position) => columnAt(result, position)),
      totalLength(chunks),
    ),
    index: indexOf(levels, labelling),
  };
}

function indexOf(levels: readonly Level[], { unique, origin }: Labelling): Index {
  if (origin === undefined || !unique) return checkedIndex('setIndex', levels, unique);
  const advice = 'Its metadata says that they are unique. Scan it and call resetIndex() to read them as columns.';
  trustedIndex(levels, true).requireUnique(`Reading ${origin}`, advice);
  return trustedIndex(levels, false);
}
