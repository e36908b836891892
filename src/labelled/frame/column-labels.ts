/** A column's label may be any value. It also has a name, which is that label as text, for expressions and files. */
import { type ColumnLabels, labelsOfColumns, textLevel } from '../../../exec/labels/heading.js';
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

/** The labels of the columns `names`, after a verb on a frame whose columns `before` had `labels`. */
export function labelsAfterVerb(before: readonly string[], labels: Index, names: readonly string[]): Index | undefined {
  return columnIndexOf(labelsOfColumns(columnLabelsOf(before, labels), names));
}

/** The labels of columns as the engine holds them. */
export function columnLabelsOf(names: readonly string[], index: Index): ColumnLabels {
  return { names, levels: index.levels, unique: !index.allowsRepeats };
}

export function columnIndexOf(labels: ColumnLabels | undefined): Index | undefined {
  return labels && trustedIndex(labels.levels, !labels.unique);
}
