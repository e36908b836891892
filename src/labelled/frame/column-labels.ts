/** A column's label may be any value. It also has a name, which is that label as text, for expressions and files. */
import { fromScalars } from '../../../exec/column/build.js';
import { concatLevels, type Level } from '../../../exec/labels/level.js';
import { isDate } from '../../../exec/values/kinds.js';
import { distinctNames } from '../../../planner/types/names.js';
import { showLabel } from '../errors.js';
import { type Index, trustedIndex } from '../index/core.js';

/** A label as text. The parts of a hierarchical one that are not null are joined by `separator`. */
export function nameOfLabel(label: unknown, separator = '_'): string {
  if (!Array.isArray(label)) return isDate(label) ? showLabel(label) : String(label);
  return label
    .filter((part) => part !== null)
    .map((part) => nameOfLabel(part, separator))
    .join(separator);
}

/** A name for each label, all of them different. */
export function namesOfLabels(labels: Index): string[] {
  const read = labels.reader({ int64: 'bigint', decimal: 'string' });
  return distinctNames(Array.from({ length: labels.length }, (_, position) => nameOfLabel(read(position))));
}

/** The labels of columns that have only names. */
export function labelsOfNames(names: readonly string[]): Index {
  return trustedIndex([textLevel(names)], false);
}

/**
 * The labels of the columns `names`, after a verb on a frame whose columns `before` had `labels`. A column that has kept
 * its name keeps its label, and a new one is labelled by its name, in the outer level of a hierarchy.
 */
export function labelsAfterVerb(before: readonly string[], labels: Index, names: readonly string[]): Index | undefined {
  const known = new Map(before.map((name, position) => [name, position]));
  const added = names.filter((name) => !known.has(name));
  if (added.length === names.length) return undefined;
  for (const name of added) known.set(name, known.size);
  const nulls: Level = { dtype: 'null', column: fromScalars(Array(added.length).fill(null), 'null') };
  const levels = labels.levels.map((level, depth) =>
    concatLevels([level, { ...(depth === 0 ? textLevel(added) : nulls), name: level.name }]),
  );
  return trustedIndex(levels, labels.allowsRepeats).picked(Int32Array.from(names, (name) => known.get(name)!));
}

function textLevel(names: readonly string[]): Level {
  return { dtype: 'string', column: fromScalars(names, 'string') };
}
