/**
 * Labels in queries. To the plan they are ordinary columns, so they get pushdown like any other. The binder only
 * remembers which those are, carries them past `select`, and keeps them out of selectors.
 */

import { SchemaError } from '../errors.js';
import { newField } from '../expr/nodes.js';
import { filtered, project } from '../plan/build.js';
import { type Plan, passOn } from '../plan/nodes.js';
import type { LabelsQuery, LocQuery, Query } from '../plan/query.js';
import type { Labelling } from '../plan/source.js';
import { findLevels } from './levels.js';
import { Relation } from './relation.js';
import { checkDistinct, type Scope } from './scope.js';

/** The steps that change or pick the rows that they are given. The others make new rows, with fresh labels. */
const KEEPING: readonly Query['kind'][] = [
  'filter',
  'select',
  'withColumns',
  'drop',
  'rename',
  'sort',
  'slice',
  'unique',
  'dropNulls',
  'reverse',
  'sample',
  'explode',
  'unnest',
  'rowIndex',
  'loc',
];

export function bindLabels(input: Relation, query: LabelsQuery): Relation {
  const { scope } = input;
  const verb = query.labelling ? 'setIndex' : 'resetIndex';
  const labelling = withStaying(verb, scope.labelling, query);
  const columns = labelling?.columns ?? [];
  checkDistinct(columns, verb, 'Name it once.');
  const labels = columns.map((name) => scope.get(name, verb));
  const rest = (query.discard ? scope.data : scope.fields).filter((field) => !labels.includes(field));
  const relation = new Relation(project(input.toPlan(), [...labels, ...rest].map(passOn)));
  relation.scope.labelling = labelling;
  return relation;
}

export function bindLoc(input: Relation, { rows, columns }: LocQuery): Plan {
  const { labelling, heading, labels, data } = input.scope;
  const names = columns?.(
    data.map(({ name }) => name),
    heading,
  );
  if (names) checkDistinct(names, 'loc', 'Ask for it once.');
  const kept = [...labels, ...(names?.map((name) => input.scope.get(name, 'loc')) ?? data)];
  let plan = input.toPlan();
  if (rows) {
    // The default labels are the rows' numbers.
    const keys = labelling ? labels : [newField('index', 'int64')];
    if (!labelling) plan = { kind: 'rowIndex', inputs: [plan], field: keys[0], offset: 0 };
    const { filter, picker } = rows(keys, labelling?.unique ?? false);
    if (filter) plan = filtered(plan, [filter]);
    if (picker) plan = { kind: 'pick', inputs: [plan], keys, picker };
  }
  return project(plan, kept.map(passOn));
}

/** The old levels that are not leaving, and then the new ones. With fewer levels than before, labels may repeat. */
function withStaying(
  verb: string,
  old: Labelling | undefined,
  { labelling, leaving }: LabelsQuery,
): Labelling | undefined {
  if (!leaving) return labelling ?? undefined;
  const gone = leaving.length > 0 ? findLevels(verb, old?.names ?? [undefined], leaving) : [];
  const stays = (_: unknown, position: number): boolean => !gone.includes(position);
  const columns = [...(old?.columns.filter(stays) ?? []), ...(labelling?.columns ?? [])];
  const names = [...(old?.names.filter(stays) ?? []), ...(labelling?.names ?? [])];
  if (columns.length === 0) return undefined;
  return { columns, names, unique: labelling?.unique ?? (gone.length === 0 && old?.unique === true) };
}

/** The labels of a step's rows, given those of its input. */
export function labellingAfter(step: Query, before: Labelling, scope: Scope): Labelling | undefined {
  if (!KEEPING.includes(step.kind)) return undefined;
  if (step.kind === 'rename') {
    const columns = before.columns.map((name) => step.names.get(name) ?? name);
    const names = before.names.map((name, i) => step.names.get(before.columns[i]) ?? name);
    return { ...before, columns, names };
  }
  const lost = before.columns.find((name) => !scope.has(name));
  if (lost !== undefined && step.kind === 'drop') {
    throw new SchemaError(`drop: '${lost}' is the index, not a column. Use resetIndex({ drop: true }).`);
  }
  const repeats = step.kind === 'explode' || (step.kind === 'sample' && step.sampling.withReplacement);
  return lost === undefined ? { ...before, unique: before.unique && !repeats } : undefined;
}
