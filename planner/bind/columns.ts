/** The verbs that compute columns from terms. */

import { SchemaError } from '../errors.js';
import { hasAggregate, variesByRow } from '../expr/facts.js';
import { type ExprNode, newField } from '../expr/nodes.js';
import type { Term } from '../expr/term.js';
import { noRows, oneRow, project } from '../plan/build.js';
import { outputOf } from '../plan/fields.js';
import { type Computed, type Plan, passOn } from '../plan/nodes.js';
import { itemOf, type ListDtype } from '../types/dtype.js';
import { bindAggregation } from './aggregation.js';
import { isArranged } from './arrangement.js';
import { bindAggregate } from './call.js';
import type { BindContext } from './context.js';
import { ALL_ROWS, insideAggregates, within } from './over.js';
import type { Relation } from './relation.js';
import { checkDistinct } from './scope.js';
import { expandTerms } from './selectors.js';
import { bindBroadcastTerms, bindTerms, nameOfTerm } from './term.js';
import { bindWindows, projectWindows } from './windows.js';

export function bindSelect(input: Relation, given: readonly Term[], context: BindContext): Plan {
  const terms = expandTerms(given, input.scope, 'select');
  if (terms.length === 0) return noRows([]);
  const exprs = bindTerms(terms.map(listedIfArranged), { verb: 'select', scope: input.scope, context });
  const names = terms.map(nameOfTerm);
  checkDistinct(names, 'select');
  const arranged = terms.some(isArranged);
  if (!arranged && exprs.some(variesByRow)) {
    // A term that has the name of a label takes its place.
    const columns = [...input.scope.labels.map(passOn), ...named(names, exprs.map(within(ALL_ROWS)))];
    return projectWindows(input.toPlan(), [...new Map(columns.map((column) => [column.field.name, column])).values()]);
  }
  // The rows are new ones, with none of the old labels.
  input.scope.labelling = undefined;
  if (arranged) return selectArranged(input.toPlan(), terms, names, exprs);
  return exprs.some(hasAggregate)
    ? aggregated(input.toPlan(), [], names, exprs)
    : project(oneRow(), named(names, exprs));
}

function listedIfArranged(term: Term): Term {
  return isArranged(term) ? { kind: 'aggregate', fn: 'implode', inputs: [term], options: {} } : term;
}

/** Terms that are filtered, sorted or made unique are gathered into lists, whose items become the rows. */
function selectArranged(
  input: Plan,
  terms: readonly Term[],
  names: readonly string[],
  exprs: readonly ExprNode[],
): Plan {
  const whole = exprs.findIndex(variesByRow);
  if (whole >= 0) {
    throw new SchemaError(
      `select: '${names[whole]}' has a value for each row, but '${names[terms.findIndex(isArranged)]}' is filtered, ` +
        'sorted or made unique. Use that verb on the frame instead.',
    );
  }
  const lists = aggregated(input, [], names, exprs);
  const columns = outputOf(lists)
    .filter((_, i) => isArranged(terms[i]))
    .map((from) => ({ field: newField(from.name, itemOf(from.dtype as ListDtype)), from }));
  return { kind: 'explode', inputs: [lists], columns, emptyAsNull: false, keepNulls: false };
}

export function bindWithColumns(input: Relation, given: readonly Term[], context: BindContext): Relation {
  const terms = expandTerms(given, input.scope, 'withColumns');
  const exprs = bindBroadcastTerms(terms, { verb: 'withColumns', scope: input.scope, context });
  const names = terms.map(nameOfTerm);
  checkDistinct(names, 'withColumns');
  return input.assign(named(names, exprs));
}

export function bindGroupBy(
  input: Relation,
  givenKeys: readonly Term[],
  given: readonly Term[],
  context: BindContext,
): Plan {
  const { scope } = input;
  const keyTerms = expandTerms(givenKeys, scope, 'groupBy');
  if (keyTerms.length === 0) throw new SchemaError('groupBy needs a key, but its selectors match no column.');
  // As in Polars, a selector of aggregates passes over the keys.
  const terms = expandTerms(given, scope, 'agg', new Set(keyTerms.map(nameOfTerm)));
  const keys = bindBroadcastTerms(keyTerms, { verb: 'groupBy', scope, context }).map((expr, i) => ({
    field: newField(nameOfTerm(keyTerms[i]), expr.dtype),
    expr,
  }));
  // As in Polars, values that are not aggregated become a list. Text is SQL, in which they are a mistake.
  const exprs = bindTerms(terms.map(listedIfArranged), { verb: 'agg', scope, context }).map((expr, i) =>
    variesByRow(expr) && !isText(terms[i]) ? bindAggregate('implode', [expr]) : expr,
  );
  const names = terms.map(nameOfTerm);
  checkDistinct([...keys.map(({ field }) => field.name), ...names], 'agg');
  return aggregated(input.toPlan(), keys, names, exprs);
}

function isText(term: Term): boolean {
  return (term.kind === 'alias' ? term.inputs[0] : term).kind === 'text';
}

/** The keys, and then the expressions under their names, for each group. */
function aggregated(
  input: Plan,
  givenKeys: readonly Computed[],
  names: readonly string[],
  given: readonly ExprNode[],
): Plan {
  const keyExprs = givenKeys.map(({ expr }) => expr);
  const windowed = bindWindows(input, [...keyExprs, ...given.map(insideAggregates(keyExprs))]);
  const keys = givenKeys.map(({ field }, i) => ({ field, expr: windowed.exprs[i] }));
  const exprs = windowed.exprs.slice(keys.length);
  const nameByExpr = new Map(exprs.map((expr, i) => [expr, names[i]]));
  const { plan, exprs: lifted } = bindAggregation(windowed.plan, exprs, {
    keys,
    ordered: true,
    ungrouped: (column, position) =>
      new SchemaError(
        outputOf(input).some(({ id }) => id === column.id)
          ? `agg: the column '${column.name}' is neither a key nor inside an aggregate. ` +
              'Group by it, or aggregate it, as with first() or sum().'
          : `agg: the window function in '${names[position]}' has a value for each row. ` +
              'Aggregate it, as with last() or mean(), or use it in withColumns() with over().',
      ),
    nameOf: (aggregate) => nameByExpr.get(aggregate),
  });
  const columns = [...keys.map(({ field }) => passOn(field)), ...named(names, lifted)];
  const output = outputOf(plan);
  const isOutput = columns.length === output.length && columns.every(({ field }, i) => field.id === output[i].id);
  return isOutput ? plan : project(plan, columns);
}

/** A column that keeps its name keeps its id. */
function named(names: readonly string[], exprs: readonly ExprNode[]): Computed[] {
  return exprs.map((expr, i) => {
    const [name, dtype] = [names[i], expr.dtype];
    const keepsName = expr.kind === 'column' && expr.name === name;
    return { field: keepsName ? { id: expr.id, name, dtype } : newField(name, dtype), expr };
  });
}
