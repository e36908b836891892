/** How a frame's labels and its column names stand to each other. */
import { fromScalars } from '../../../exec/column/build.js';
import { toScalars } from '../../../exec/column/read.js';
import type { Level } from '../../../exec/labels/level.js';
import { isDate } from '../../../exec/values/kinds.js';
import { distinctNames } from '../../../planner/types/names.js';
import type { Boxed } from '../../../planner/types/scalar.js';
import { formatScalar } from '../../../planner/types/text.js';
import { showLabel } from '../errors.js';
import { type Index, trustedIndex } from '../index/core.js';

/** The labels of columns that have only names. */
export function indexOfNames(names: readonly string[]): Index<string> {
  return trustedIndex([{ dtype: 'string', column: fromScalars(names, 'string') }], false);
}

/** The text name of each column label, which expressions and files use. The parts of a hierarchical one are joined by `_`. */
export function namesOfLabels(index: Index): string[] {
  const levels = index.levels.map(textsOf);
  return distinctNames(levels[0].map((_, position) => levels.map((texts) => texts[position]).join('_')));
}

function textsOf({ column, dtype }: Level): string[] {
  return toScalars(column, dtype).map((scalar) => {
    if (scalar === null) return 'null';
    return dtype === 'object' ? textOfMixed((scalar as Boxed).boxed) : formatScalar(scalar, dtype);
  });
}

function textOfMixed(label: unknown): string {
  if (Array.isArray(label)) return label.map(textOfMixed).join('_');
  return isDate(label) ? showLabel(label) : String(label);
}

/** The names that the levels of a set index have as leading columns. One that is missing or taken is made up. */
export function levelNames(index: Index, columns: readonly string[]): string[] {
  const wanted = index.names.map((name, i) => name ?? (index.depth === 1 ? 'index' : `level_${i}`));
  return distinctNames([...columns, ...wanted]).slice(columns.length);
}
