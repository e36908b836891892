/**
 * Rids a correlated plan of its parameters, after Neumann and Kemper's "Unnesting Arbitrary Queries".
 *
 * The step that first reads a parameter gets a column for it: one that a filter equates with it, or else one from a join
 * to the values that it takes. The steps above carry that column along, and keep its values apart.
 */
import { bindCall } from '../bind/call.js';
import { bindWindowCall } from '../bind/window-call.js';
import { SchemaError } from '../errors.js';
import { conjunctsOf } from '../expr/conjuncts.js';
import { canFail, hasSubquery } from '../expr/facts.js';
import { type ColumnId, columnOf, type ExprNode, isCall, literal, newField } from '../expr/nodes.js';
import { substitution } from '../expr/substitute.js';
import { partsOfWindow, WHOLE_PARTITION, windowOf } from '../expr/window.js';
import { filtered, project } from '../plan/build.js';
import { expressionsOf, mapExpressions } from '../plan/expressions.js';
import { outputOf } from '../plan/fields.js';
import { type ConcatPlan, type Plan, passOn, type SlicePlan } from '../plan/nodes.js';
import { foldUp, withInputs } from '../tree.js';
import { sameDtype } from '../types/dtype.js';
import { isInteger } from '../types/traits.js';
import {
  type Binding,
  bindingKeys,
  boundFields,
  type Flat,
  groupedByBindings,
  joinOnBindings,
  renewed,
  valued,
} from './bindings.js';
import { needsGuard } from './guards.js';
import { CorrelatedLoops } from './loops.js';
import type { OuterRows } from './outer-rows.js';
import { parametersIn } from './subquery.js';
import { isTotal, joinTotals } from './totals.js';

export function flatten(root: Plan, outer: OuterRows): Flat {
  const loops = new CorrelatedLoops(root, outer);
  return foldUp<Plan, Flat>(root, (plan, inputs) => {
    if (plan.kind === 'lastRound') return loops.lastRound(plan);
    if (plan.kind === 'recursive') return loops.recursive(plan, inputs);
    const read = outer.readBy(expressionsOf(plan));
    const parameters = [...new Set([...inputs.flatMap(({ bindings }) => [...bindings.keys()]), ...read])];
    if (parameters.length === 0) return { plan, bindings: new Map() };
    if (plan.kind === 'filter') return flatFilter(inputs[0], conjunctsOf(plan.predicate), outer);
    if (plan.kind === 'join' && plan.how !== 'full') return flatJoin(plan, inputs, parameters, outer);
    return flatStep(
      plan,
      inputs.map((input) => outer.binding(input, parameters)),
      outer,
    );
  });
}

/** A step whose inputs all have the same bindings, which include those that it reads. */
function flatStep(plan: Plan, inputs: readonly Flat[], outer: OuterRows): Flat {
  const [input] = inputs;
  const { bindings } = input;
  const step = mapExpressions(
    withInputs(
      plan,
      inputs.map((each) => each.plan),
    ),
    substitution(valued(input).values),
  );
  if (isTotal(step)) {
    const domain = outer.domain(bindings.keys());
    const totals = joinTotals(valued(domain), input, step.aggregates);
    return { ...domain, plan: project(totals.plan, [...totals.columns, ...boundFields(domain).map(passOn)]) };
  }
  switch (step.kind) {
    case 'sort':
    case 'explode':
      return { plan: step, bindings };
    case 'project':
      return { plan: project(input.plan, [...step.columns, ...boundFields(input).map(passOn)]), bindings };
    case 'aggregate':
      return groupedByBindings(input, step);
    case 'window': {
      const windows = step.windows.map(({ field, expr }) => {
        const parts = partsOfWindow(expr);
        const partitionBy = [...boundFields(input).map(columnOf), ...parts.partitionBy];
        return { field, expr: windowOf({ ...parts, partitionBy }) };
      });
      return { plan: { ...step, windows }, bindings };
    }
    case 'slice':
      return flatSlice(step, input);
    case 'concat':
      return flatConcat(step, inputs);
    case 'join':
    case 'asofJoin':
      return flatPairing(plan as Pairing, inputs);
    default:
      throw new SchemaError(`A subquery cannot read the outer query's columns under a step of kind ${step.kind}.`);
  }
}

/** A condition that makes a column stand for a parameter. */
interface Equation {
  readonly id: ColumnId;
  readonly expr: ExprNode;
  readonly nullable: boolean;
}

function equationIn(conjunct: ExprNode): Equation | undefined {
  if ((!isCall(conjunct, 'eq') && !isCall(conjunct, 'eqMissing')) || hasSubquery(conjunct)) return undefined;
  const [parameter, expr] = conjunct.inputs[0].kind === 'outer' ? conjunct.inputs : conjunct.inputs.toReversed();
  if (parameter.kind !== 'outer' || canFail(expr) || parametersIn([expr]).length > 0) return undefined;
  const { id, dtype } = parameter;
  const nullable = conjunct.fn === 'eqMissing';
  if (sameDtype(expr.dtype, dtype)) return { id, expr, nullable };
  // An integer that does not fit becomes null, and so equals no value of the parameter.
  if (nullable || !isInteger(expr.dtype) || !isInteger(dtype)) return undefined;
  return { id, expr: bindCall('cast', [expr], { to: dtype, strict: false }), nullable };
}

function flatFilter(input: Flat, conjuncts: readonly ExprNode[], outer: OuterRows): Flat {
  const bindings = new Map(input.bindings);
  const columns = outputOf(input.plan).map(passOn);
  const [plain, correlated]: ExprNode[][] = [[], []];
  for (const conjunct of conjuncts) {
    const equation = outer.isGuard ? undefined : equationIn(conjunct);
    if (equation && outer.args.has(equation.id) && !bindings.has(equation.id)) {
      const { id, expr, nullable } = equation;
      const field = newField(expr.kind === 'column' ? expr.name : 'key', expr.dtype);
      bindings.set(id, { field, nullable });
      columns.push({ field, expr });
      if (!nullable) plain.push(bindCall('isNotNull', [expr]));
    } else {
      const waits = outer.readBy([conjunct]).length > 0 || (correlated.length > 0 && needsGuard(conjunct));
      (waits ? correlated : plain).push(conjunct);
    }
  }
  const rows = filtered(input.plan, plain);
  const flat = { plan: bindings.size > input.bindings.size ? project(rows, columns) : rows, bindings };
  const read = outer.readBy(correlated);
  if (read.some((id) => !bindings.has(id))) return outer.binding(flat, read, correlated);
  return { plan: filtered(flat.plan, correlated.map(substitution(valued(flat).values))), bindings };
}

type Pairing = Plan & { readonly kind: 'join' | 'asofJoin' };

function flatJoin(
  join: Plan & { readonly kind: 'join' },
  [left, right]: readonly Flat[],
  parameters: readonly ColumnId[],
  outer: OuterRows,
): Flat {
  const isCorrelated = ({ left, right }: (typeof join.keys)[number]): boolean => outer.readBy([left, right]).length > 0;
  const conditions = [
    ...join.keys
      .filter(isCorrelated)
      .map((key) => bindCall(key.nullsEqual ? 'eqMissing' : 'eq', [key.left, key.right])),
    ...(join.condition ? conjunctsOf(join.condition) : []),
  ];
  const paired = (a: Flat, b: Flat, tested: readonly ExprNode[]): Plan => {
    const plan = joinOnBindings(join.how, valued(a), b, tested);
    return { ...plan, keys: [...join.keys.filter((key) => !isCorrelated(key)), ...plan.keys], ordered: join.ordered };
  };
  if (join.how === 'inner') {
    const bindings = new Map([...right.bindings, ...left.bindings]);
    return flatFilter({ plan: paired(left, right, []), bindings }, conditions, outer);
  }
  // The side whose unmatched rows count must have its rows once for each outer row.
  const kept = outer.binding(join.how === 'right' ? right : left, parameters);
  const plan = join.how === 'right' ? paired(left, kept, conditions) : paired(kept, right, conditions);
  return { plan, bindings: kept.bindings };
}

/** A full or an as-of join. */
function flatPairing(join: Pairing, [left, right]: readonly Flat[]): Flat {
  const [onLeft, onRight] = [left, right].map((side) => substitution(valued(side).values));
  const resolved = <Key extends { left: ExprNode; right: ExprNode }>(key: Key): Key => ({
    ...key,
    left: onLeft(key.left),
    right: onRight(key.right),
  });
  const keys = [...join.keys.map(resolved), ...bindingKeys(valued(left), right)];
  const inputs = [left.plan, right.plan] as const;
  if (join.kind === 'asofJoin') return { ...left, plan: { ...join, inputs, keys, on: resolved(join.on) } };

  const plan: Plan = { ...join, inputs, keys, condition: join.condition && onLeft(join.condition) };
  const bindings = united([left, right]);
  const merged = [...bindings].map(([id, { field }]) => ({
    field,
    expr: bindCall(
      'fillNull',
      [left, right].map((side) => columnOf(side.bindings.get(id)!.field)),
    ),
  }));
  return { plan: project(plan, [...outputOf(join).map(passOn), ...merged]), bindings };
}

function flatConcat(concat: ConcatPlan, inputs: readonly Flat[]): Flat {
  const bindings = united(inputs);
  const added = [...bindings].map(([id, { field }]) => ({
    field,
    from: inputs.map((input) => input.bindings.get(id)!.field),
  }));
  return { plan: { ...concat, columns: [...concat.columns, ...added] }, bindings };
}

/** New columns for the bindings of rows that may come from any of the inputs. */
function united(inputs: readonly Flat[]): Map<ColumnId, Binding> {
  return new Map(
    [...renewed(inputs[0].bindings)].map(([id, { field }]) => [
      id,
      { field, nullable: inputs.some((input) => input.bindings.get(id)!.nullable) },
    ]),
  );
}

/** A limit for each outer row is a filter on the rows' numbers. */
function flatSlice({ offset, length }: SlicePlan, input: Flat): Flat {
  const sort = input.plan.kind === 'sort' ? input.plan : undefined;
  const expr = windowOf({
    call: bindWindowCall('rowNumber', [], {}),
    frame: WHOLE_PARTITION,
    partitionBy: boundFields(input).map(columnOf),
    orderBy: sort?.keys ?? [],
  });
  const field = newField('row_number', expr.dtype);
  const bound = (fn: 'gt' | 'le', count: number): ExprNode =>
    bindCall(fn, [columnOf(field), literal(Math.min(count, Number.MAX_SAFE_INTEGER), 'int64')]);
  const rows = filtered({ kind: 'window', inputs: [sort?.inputs[0] ?? input.plan], windows: [{ field, expr }] }, [
    ...(offset > 0 ? [bound('gt', offset)] : []),
    ...(length === null ? [] : [bound('le', offset + length)]),
  ]);
  return { ...input, plan: sort && length !== 1 ? withInputs<Plan>(sort, [rows]) : rows };
}
