/** Turns the subqueries of expressions into joins on the rows that the expressions read. */
import { bindAggregate, bindCall } from '../bind/call.js';
import { conjunction } from '../expr/conjuncts.js';
import { canFail, columnsIn, hasSubquery } from '../expr/facts.js';
import {
  type AggregateNode,
  type ColumnId,
  columnOf,
  type ExprNode,
  isCall,
  literal,
  newField,
  type SubqueryNode,
} from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { filtered, project } from '../plan/build.js';
import { definitionsOf } from '../plan/expressions.js';
import { outputOf } from '../plan/fields.js';
import { type AggregatePlan, type JoinPlan, type Plan, passOn } from '../plan/nodes.js';
import { rewriteUp } from '../tree.js';
import { type Flat, joinOnBindings, provides, type Valued, valued } from './bindings.js';
import { flatten } from './flatten.js';
import { reliesOnCorrelation } from './guards.js';
import { type Copier, OuterRows } from './outer-rows.js';
import { type Peeled, peel } from './peel.js';
import type { Subquery } from './subquery.js';
import { isTotal, joinTotals } from './totals.js';

type Quantified = Subquery & { readonly form: 'any' };

const [TRUE, FALSE, UNKNOWN] = [true, false, null].map((value) => literal(value, 'bool'));

export class Joiner {
  /** The rows so far. They have the input's columns, and more. */
  plan: Plan;
  readonly #input: Plan;
  readonly #copier: Copier;
  #isFiltered = false;
  readonly #joined = new Map<ExprNode, ExprNode>();

  constructor(input: Plan, copier: Copier) {
    this.plan = input;
    this.#input = input;
    this.#copier = copier;
  }

  /** The expression without its subqueries, to be read from `plan` afterwards. */
  readonly lower = (expr: ExprNode): ExprNode =>
    hasSubquery(expr)
      ? rewriteUp(expr, (node) => (node.kind === 'subquery' ? this.#joinSubquery(node) : node), this.#joined)
      : expr;

  /** Keeps the rows where the condition is true. One that only asks for a match is a semi or an anti join. */
  keep(condition: ExprNode): void {
    let [test, negated] = [condition, false];
    while (isCall(test, 'not')) [test, negated] = [test.inputs[0], !negated];
    if (test.kind !== 'subquery' || !asksForMatch(test.body as Subquery)) {
      this.#filter(this.lower(condition));
      return;
    }
    const subquery = test.body as Subquery;
    const outer = this.#outerRows(subquery, test.inputs.map(this.lower));
    this.#filterByMatch(negated ? 'anti' : 'semi', this.#matches(subquery), outer);
    if (negated && subquery.form === 'any') this.#filter(bindCall('not', [this.#withoutMatch(subquery, outer)]));
  }

  #filter(condition: ExprNode): void {
    this.plan = filtered(this.plan, [condition]);
    this.#isFiltered = true;
  }

  #joinSubquery({ body, inputs }: SubqueryNode): ExprNode {
    const subquery = body as Subquery;
    const outer = this.#outerRows(subquery, inputs);
    if (subquery.form !== 'any') {
      return subquery.form === 'scalar' ? this.#scalar(subquery, outer) : this.#mark(this.#matches(subquery), outer);
    }
    if (!asksForMatch(subquery)) return this.#byExtremes(subquery, outer);
    return bindCall('or', [this.#mark(this.#matches(subquery), outer), this.#withoutMatch(subquery, outer)]);
  }

  #outerRows({ plan, parameters }: Subquery, args: readonly ExprNode[]): OuterRows {
    const isGuard = reliesOnCorrelation(plan);
    // The input has all the values that `plan` has, and copying it does not copy the subqueries before this one.
    const suffices = !(isGuard && this.#isFiltered) && !args.some(canFail) && provides(this.#input, columnsIn(args));
    const values = new Map(parameters.map(({ id }, i) => [id, args[i]]));
    return new OuterRows(suffices ? this.#input : this.plan, values, this.#copier, isGuard);
  }

  #left(outer: OuterRows): Valued {
    return { plan: this.plan, values: outer.args };
  }

  /** A copy of the subquery, since its node may stand in several places. */
  #peeled({ plan, form }: Subquery): Peeled {
    return peel(this.#copier.copy(plan), form);
  }

  /** The rows that make the subquery true. */
  #matches(subquery: Subquery): Peeled {
    const peeled = this.#peeled(subquery);
    return { ...peeled, conditions: [...peeled.conditions, ...comparisons(subquery, peeled)] };
  }

  #filterByMatch(how: 'semi' | 'anti', { core, conditions }: Peeled, outer: OuterRows): void {
    const join = joinOnBindings(how, this.#left(outer), flatten(core, outer), conditions);
    const takesAnyRow = join.keys.length === 0 && !join.condition;
    this.plan = takesAnyRow ? { ...join, inputs: [this.plan, firstRow(join.inputs[1])] } : join;
    this.#isFiltered = true;
  }

  /** Whether each row has a match: a left join to one marked row for each key that has any. */
  #mark({ core, conditions }: Peeled, outer: OuterRows): ExprNode {
    const flat = flatten(core, outer);
    const direct = joinOnBindings('left', this.#left(outer), flat, conditions);
    const join = direct.condition
      ? joinOnBindings('left', this.#left(outer), matchedValues(flat, conditions, outer))
      : withDistinctKeys(direct);
    const mark = { field: newField('matched', 'bool'), expr: TRUE };
    const [left, right] = join.inputs;
    this.plan = { ...join, inputs: [left, project(right, [...outputOf(right).map(passOn), mark])] };
    return bindCall('isNotNull', [columnOf(mark.field)]);
  }

  /** The value of `= ANY` where nothing matches: null if a null leaves some comparison open, and otherwise false. */
  #withoutMatch(subquery: Quantified, outer: OuterRows): ExprNode {
    if (subquery.subjects.length > 1) return bindCall('and', [this.#hasOpenRow(subquery, outer), UNKNOWN]);
    const peeled = this.#peeled(subquery);
    const [rows, present] = this.#totals(peeled, countsOf(peeled), outer);
    const isOpen = bindCall('case', [
      bindCall('isNull', [outer.args.get(subquery.subjects[0].id)!]),
      bindCall('gt', [rows, literal(0, 'int64')]),
      bindCall('gt', [rows, present]),
    ]);
    return bindCall('and', [isOpen, UNKNOWN]);
  }

  /** Whether nulls are all that keep some row from matching. No key finds those, so only rows with a null are paired. */
  #hasOpenRow(subquery: Quantified, outer: OuterRows): ExprNode {
    const marks = (['inner', 'outer'] as const).map((side) => {
      const peeled = this.#peeled(subquery);
      const nulls = (side === 'inner' ? peeled.values : subquery.subjects).map((value) => bindCall('isNull', [value]));
      const isOpen = bindCall('isNull', [conjunction(comparisons(subquery, peeled))]);
      return this.#mark({ ...peeled, conditions: [...peeled.conditions, bindCall('or', nulls), isOpen] }, outer);
    });
    return bindCall('or', marks);
  }

  /** A value is less than some other if it is less than the greatest, and so on. */
  #byExtremes(subquery: Quantified, outer: OuterRows): ExprNode {
    const { comparison, subjects } = subquery;
    const peeled = this.#peeled(subquery);
    const fns =
      comparison === 'ne' ? (['min', 'max'] as const) : ([comparison.startsWith('l') ? 'max' : 'min'] as const);
    const aggregates = [...countsOf(peeled), ...fns.map((fn) => bindAggregate(fn, peeled.values))];
    const [rows, present, ...extremes] = this.#totals(peeled, aggregates, outer);
    const tests = extremes.map((extreme) => bindCall(comparison, [outer.args.get(subjects[0].id)!, extreme]));
    const ofNulls = bindCall('and', [bindCall('gt', [rows, present]), UNKNOWN]);
    return bindCall('case', [bindCall('gt', [rows, literal(0, 'int64')]), bindCall('or', [...tests, ofNulls]), FALSE]);
  }

  #scalar(subquery: Subquery, outer: OuterRows): ExprNode {
    const peeled = this.#peeled(subquery);
    const { core, conditions, values } = peeled;
    if (!isTotal(core) && !(core.kind === 'empty' && core.oneRow)) {
      const aggregates = [bindAggregate('first', values), bindAggregate('len', [])];
      return bindCall('onlyValue', this.#totals(peeled, aggregates, outer));
    }
    const columns = isTotal(core) ? this.#joinTotals(core.inputs[0], core.aggregates, outer) : [];
    const [value] = values;
    const kept = conditions.reduceRight(
      (inner, test) => bindCall('case', [test, inner, literal(null, value.dtype)]),
      value,
    );
    return this.lower(substitution(new Map([...outer.args, ...columns]))(kept));
  }

  /** Each aggregate over the subquery's rows for each outer row. */
  #totals({ core, conditions }: Peeled, exprs: readonly AggregateNode[], outer: OuterRows): ExprNode[] {
    const aggregates = exprs.map((expr) => ({ field: newField(expr.fn, expr.dtype), expr }));
    return [...this.#joinTotals(filtered(core, conditions), aggregates, outer).values()];
  }

  #joinTotals(rows: Plan, aggregates: AggregatePlan['aggregates'], outer: OuterRows): Map<ColumnId, ExprNode> {
    const input = outer.binding(flatten(rows, outer), outer.readBy(aggregates.map(({ expr }) => expr)));
    const { plan, columns } = joinTotals(this.#left(outer), input, aggregates);
    this.plan = plan;
    return definitionsOf(columns);
  }
}

function asksForMatch(subquery: Subquery): boolean {
  return subquery.form === 'any' ? subquery.comparison === 'eq' : subquery.form === 'exists';
}

function comparisons(subquery: Subquery, { values }: Peeled): ExprNode[] {
  if (subquery.form !== 'any') return [];
  return subquery.subjects.map((subject, i) => bindCall(subquery.comparison, [subject, values[i]]));
}

/** How many rows there are, and how many of them are not null. */
function countsOf({ values }: Peeled): AggregateNode[] {
  return [bindAggregate('len', []), bindAggregate('count', values)];
}

function firstRow(input: Plan): Plan {
  return { kind: 'slice', inputs: [input], offset: 0, length: 1 };
}

/** The values of the parameters for which some row meets the conditions, each once. */
function matchedValues(flat: Flat, conditions: readonly ExprNode[], outer: OuterRows): Flat {
  const domain = outer.domain([...flat.bindings.keys(), ...outer.readBy(conditions)]);
  return { ...domain, plan: joinOnBindings('semi', valued(domain), flat, conditions) };
}

/** The join with a right side that has only its keys, and each of them once. */
function withDistinctKeys(join: JoinPlan): JoinPlan {
  const [left, right] = join.inputs;
  const keys = join.keys.map(({ right: expr }) => ({
    field: newField(expr.kind === 'column' ? expr.name : 'key', expr.dtype),
    expr,
  }));
  const distinct: Plan =
    keys.length > 0 ? { kind: 'aggregate', inputs: [right], keys, aggregates: [], ordered: false } : firstRow(right);
  return {
    ...join,
    inputs: [left, distinct],
    keys: join.keys.map((key, i) => ({ ...key, right: columnOf(keys[i].field) })),
  };
}
