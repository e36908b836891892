/** `groupByDynamic` and `upsample`, which are made of groupings, explodes and joins. */
import { SchemaError } from '../errors.js';
import { columnOf, type Field, literal, newField } from '../expr/nodes.js';
import type { Term } from '../expr/term.js';
import type { Options } from '../functions/row.js';
import type { AggregateName, ScalarName } from '../functions/table.js';
import { readForwardStep, readStep } from '../functions/time/ranges.js';
import { filtered } from '../plan/build.js';
import { copyPlan } from '../plan/copy.js';
import type { Plan } from '../plan/nodes.js';
import type { DynamicGroupsQuery, UpsampleQuery } from '../plan/query.js';
import { type Dtype, itemOf, type ListDtype } from '../types/dtype.js';
import { distinctNames } from '../types/names.js';
import { isInteger, isMoment, zoneOf } from '../types/traits.js';
import { bindCall, describe } from './call.js';
import { bindGroupBy, bindSelect, bindWithColumns } from './columns.js';
import type { BindContext } from './context.js';
import { bindJoin } from './join.js';
import { Relation } from './relation.js';
import { checkDistinct } from './scope.js';
import { expandTerms } from './selectors.js';
import { nameOfTerm } from './term.js';

const named = (name: string): Term => ({ kind: 'name', inputs: [], name });
const as = (name: string, term: Term): Term => ({ kind: 'alias', inputs: [term], name });
const call = (fn: ScalarName, inputs: Term[], options: Options = {}): Term => ({ kind: 'call', fn, inputs, options });
const aggregate = (fn: AggregateName, input: Term): Term => ({ kind: 'aggregate', fn, inputs: [input], options: {} });
const leastOver = (term: Term, keys: readonly Term[]): Term => ({
  kind: 'over',
  inputs: [aggregate('min', term), ...keys],
  directions: [],
});

/** The column along which a verb works. Its steps are checked here, so that an error names the verb. */
function axisField(verb: string, input: Relation, column: string, check: (dtype: Dtype) => unknown): Field {
  const field = input.scope.get(column, verb);
  if (!isMoment(field.dtype) && !isInteger(field.dtype)) {
    throw new SchemaError(`${verb} needs dates, timestamps or integers, but got ${describe(columnOf(field))}.`);
  }
  try {
    check(field.dtype);
  } catch (error) {
    throw error instanceof SchemaError ? new SchemaError(`${verb}: ${error.message}`) : error;
  }
  return field;
}

/** A row for each item of the named lists, and none for a list that is empty or null. */
function exploded(input: Relation, name: string): Relation {
  const from = input.scope.get(name, 'explode');
  const columns = [{ field: newField(name, itemOf(from.dtype as ListDtype)), from }];
  return new Relation({ kind: 'explode', inputs: [input.toPlan()], columns, emptyAsNull: false, keepNulls: false });
}

export function bindDynamicGroups(input: Relation, query: DynamicGroupsQuery, context: BindContext): Plan {
  const { column, windows, label, includeBoundaries } = query;
  const { every, period = every, offset } = windows;
  const field = axisField('groupByDynamic', input, column, (dtype) => [
    readForwardStep(every, dtype),
    readForwardStep(period, dtype),
    offset && readStep(offset, dtype),
  ]);
  const keys = expandTerms(query.keys, input.scope, 'groupByDynamic');
  const keyNames = keys.map(nameOfTerm);
  const terms = expandTerms(query.terms, input.scope, 'agg', new Set([...keyNames, column]));
  const boundaryNames = includeBoundaries ? ['_lower_boundary', '_upper_boundary'] : [];
  const outputNames = [...keyNames, ...boundaryNames, column, ...terms.map(nameOfTerm)];
  checkDistinct(outputNames, 'agg');
  const taken = new Set([...input.scope.fields.map(({ name }) => name), ...outputNames]);
  const [start, first, rank] = distinctNames([...taken, 'window', 'first', 'rank']).slice(-3);

  const rows = input.pipe((plan) => filtered(plan, [bindCall('isNotNull', [columnOf(field)])]));
  const sole = soleWindow(field, windows);
  const starts = sole ?? call('windowStarts', [named(column), leastOver(named(column), keys)], { ...windows });
  const marked = bindWithColumns(rows, [as(start, starts)], context);
  const summaries = label === 'datapoint' ? [...terms, as(first, aggregate('min', named(column)))] : terms;
  const groups = bindGroupBy(sole ? marked : exploded(marked, start), [...keys, named(start)], summaries, context);

  const end = isInteger(field.dtype)
    ? call('add', [named(start), literal(readStep(period, field.dtype).nanoseconds, 'int64')])
    : call('dt.offsetBy', [named(start), literal(period, 'string')]);
  const bounds = new Map([
    ...boundaryNames.map((name, i) => [name, i === 0 ? named(start) : end] as const),
    [column, { left: named(start), right: end, datapoint: named(first) }[label]],
  ]);
  const outputs = outputNames.map((name) => as(name, bounds.get(name) ?? named(name)));
  return bindSelect(inOrder(groups, keyNames, start, rank, context), outputs, context);
}

/** The start of a row's window, if it is in just one and that does not depend on where its series begins. */
function soleWindow({ name, dtype }: Field, windows: DynamicGroupsQuery['windows']): Term | undefined {
  const { every, period, offset, closed, startBy } = windows;
  if (period !== undefined || offset !== undefined || closed !== 'left' || startBy !== 'window') return undefined;
  const { nanoseconds } = readStep(every, dtype);
  if (isInteger(dtype)) return call('sub', [named(name), call('mod', [named(name), literal(nanoseconds, 'int64')])]);
  // Windows of a fixed length go on evenly when a zone's clock changes.
  const followsClock = nanoseconds === 0 || (zoneOf(dtype) ?? 'UTC') === 'UTC';
  return followsClock ? call('dt.truncate', [named(name)], { every }) : undefined;
}

/** The windows of each key in turn, as the keys were first seen, and in the order of time. */
function inOrder(
  groups: Plan,
  keyNames: readonly string[],
  start: string,
  rank: string,
  context: BindContext,
): Relation {
  let relation = new Relation(groups);
  if (keyNames.length > 0) {
    const numbered = new Relation({ kind: 'rowIndex', inputs: [groups], field: newField(rank, 'int64'), offset: 0 });
    relation = bindWithColumns(numbered, [leastOver(named(rank), keyNames.map(named))], context);
  }
  const keys = (keyNames.length > 0 ? [rank, start] : [start]).map((name) => ({
    expr: columnOf(relation.scope.get(name, 'groupByDynamic')),
    descending: false,
    nullsFirst: false,
  }));
  return relation.pipe((plan) => ({ kind: 'sort', inputs: [plan], keys, limit: null }));
}

/** Joins the rows to the evenly spaced values from each group's least to its greatest. */
export function bindUpsample(input: Relation, { column, every, keys }: UpsampleQuery, context: BindContext): Plan {
  axisField('upsample', input, column, (dtype) => readForwardStep(every, dtype));
  for (const key of keys) input.scope.get(key, 'upsample');
  checkDistinct([...keys, column], 'upsample', "Name each key once, and leave the column itself out of 'groupBy'.");
  const outputs = input.scope.fields.map(({ name }) => named(name));

  const source = new Relation(copyPlan(input.toPlan()));
  const span = [call('spaced', [aggregate('min', named(column)), aggregate('max', named(column))], { every })];
  const spans =
    keys.length > 0 ? bindGroupBy(source, keys.map(named), span, context) : bindSelect(source, span, context);
  const on = [...keys, column].map(named);
  const join = {
    how: 'left',
    leftOn: on,
    rightOn: on,
    where: null,
    suffix: '',
    coalesce: true,
    nullsEqual: true,
  } as const;
  return bindSelect(
    new Relation(bindJoin(join, exploded(new Relation(spans), column), input, context)),
    outputs,
    context,
  );
}
