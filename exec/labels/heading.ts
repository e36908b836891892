/** A frame's name and the labels of its columns, which a query hands on from its first source to its result. */
import type { HeadingRef } from '../../planner/plan/source.js';
import { fromScalars } from '../column/build.js';
import { concatLevels, type Level, pickLabels } from './level.js';

export interface Heading extends HeadingRef {
  readonly name: string | undefined;
  /** Left out where the labels are just the names. */
  readonly columns: ColumnLabels | undefined;
}

/** What a heading holds. A table that has none has no name, and columns that are labelled by their names. */
export function headingOf(ref: HeadingRef | undefined): Heading {
  return (ref as Heading | undefined) ?? { kind: 'heading', name: undefined, columns: undefined };
}

/** A label for each of the columns `names`. */
export interface ColumnLabels {
  readonly names: readonly string[];
  readonly levels: readonly Level[];
  readonly unique: boolean;
}

/**
 * The labels of the columns `names`, after verbs on a frame whose columns were as `before`. A column that has kept its
 * name keeps its label, and a new one is labelled by its name, in the outer level of a hierarchy.
 */
export function labelsOfColumns(before: ColumnLabels | undefined, names: readonly string[]): ColumnLabels | undefined {
  if (!before) return undefined;
  const known = new Map(before.names.map((name, position) => [name, position]));
  const added = names.filter((name) => !known.has(name));
  if (added.length === names.length && before.names.length + names.length > 0) return undefined;
  for (const name of added) known.set(name, known.size);
  const positions = Int32Array.from(names, (name) => known.get(name)!);
  const nulls: Level = { dtype: 'null', column: fromScalars(Array(added.length).fill(null), 'null') };
  const levels = before.levels.map((level, depth) => {
    const extended = concatLevels([level, { ...(depth === 0 ? textLevel(added) : nulls), name: level.name }]);
    return pickLabels(extended, positions);
  });
  return { names, levels, unique: before.unique };
}

export function textLevel(texts: readonly (string | null)[]): Level {
  return { dtype: 'string', column: fromScalars(texts, 'string') };
}
