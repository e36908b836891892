/** `UNION`, `INTERSECT` and `EXCEPT`, as concatenations, groupings and semi or anti joins. */
import { checkComparable } from '../../bind/call.js';
import { bindWindows } from '../../bind/windows.js';
import { columnOf, type ExprNode, literal, newField } from '../../expr/nodes.js';
import { project } from '../../plan/build.js';
import { outputOf } from '../../plan/fields.js';
import { type Plan, passOn } from '../../plan/nodes.js';
import { type Dtype, formatDtype, type NamedDtype, sameDtype } from '../../types/dtype.js';
import { sqlCast } from '../spelling/cast.js';
import type { SetStep } from '../syntax/ast.js';
import { atPlace, schemaError } from '../syntax/place.js';
import { rowNumber } from './distinct.js';
import { unite } from './implicit-casts.js';
import { NameIndex } from './name-index.js';

/** `operands` has a plan for what comes first, and then one for each step. Columns take their names from the first. */
export function bindSetOperations(steps: readonly SetStep[], operands: readonly Plan[], text: string): Plan {
  let [result] = operands;
  for (let start = 0, end = 1; start < steps.length; start = end++) {
    const step = steps[start];
    while (end < steps.length && isSameUnion(step, steps[end])) end++;
    const given = [result, ...operands.slice(start + 1, end + 1)];
    const inputs = aligned(step.byName ? matchedByName(given) : given, steps.slice(start, end), text);
    result = atPlace(text, step.at, () => combined(step, inputs));
  }
  return result;
}

/** A run of such unions is one concatenation, however long it is. */
function isSameUnion(a: SetStep, b: SetStep): boolean {
  return a.operator === 'UNION' && b.operator === 'UNION' && a.all === b.all && a.byName === b.byName;
}

function spell({ operator, all }: SetStep): string {
  return all ? `${operator} ALL` : operator;
}

function combined(step: SetStep, inputs: readonly Plan[]): Plan {
  const { operator, all } = step;
  if (operator === 'UNION' && all) return concatenated(inputs);
  for (const field of outputOf(inputs[0])) checkComparable(columnOf(field), spell(step));
  if (operator === 'UNION') return withoutRepeats(concatenated(inputs));

  // With ALL, a row's nth copy on the left is matched by its nth on the right.
  const [left, right] = inputs.map((plan): { plan: Plan; exprs: ExprNode[] } => {
    const exprs = outputOf(plan).map(columnOf);
    return all ? bindWindows(plan, [...exprs, rowNumber(exprs, [])]) : { plan, exprs };
  });
  const kept: Plan = {
    kind: 'join',
    inputs: [left.plan, right.plan],
    how: operator === 'INTERSECT' ? 'semi' : 'anti',
    keys: left.exprs.map((key, i) => ({ left: key, right: right.exprs[i], nullsEqual: true })),
    condition: null,
    ordered: false,
  };
  return all ? project(kept, outputOf(inputs[0]).map(passOn)) : withoutRepeats(kept);
}

function concatenated(inputs: readonly Plan[]): Plan {
  const columns = outputOf(inputs[0]).map(({ name, dtype }, i) => ({
    field: newField(name, dtype),
    from: inputs.map((input) => outputOf(input)[i]),
  }));
  return { kind: 'concat', inputs, columns };
}

function withoutRepeats(input: Plan): Plan {
  const keys = outputOf(input).map((field) => ({ field: newField(field.name, field.dtype), expr: columnOf(field) }));
  return { kind: 'aggregate', inputs: [input], keys, aggregates: [], ordered: false };
}

/** Gives each input all the columns that any has, in one order. */
function matchedByName(inputs: readonly Plan[]): Plan[] {
  const names = new Map<string, string>();
  for (const { name } of inputs.flatMap(outputOf))
    if (!names.has(name.toLowerCase())) names.set(name.toLowerCase(), name);
  return inputs.map((input) => {
    const own = new NameIndex(outputOf(input));
    const columns = [...names.values()].map((name) => {
      const [field] = own.find(name);
      const expr = field ? columnOf(field) : literal(null, 'null');
      return { field: newField(name, expr.dtype), expr };
    });
    return project(input, columns);
  });
}

/** Gives the columns at each position one dtype. */
function aligned(inputs: readonly Plan[], steps: readonly SetStep[], text: string): Plan[] {
  const first = outputOf(inputs[0]);
  const dtypes = first.map((field) => field.dtype);
  for (const [i, step] of steps.entries()) {
    const fields = outputOf(inputs[i + 1]);
    checkWidths(step, first, fields, text);
    for (const [position, { dtype }] of fields.entries()) {
      const united = unite(dtypes[position], dtype);
      if (!united) {
        const both = `${formatDtype(dtypes[position])} and ${formatDtype(dtype)}`;
        throw schemaError(
          text,
          step.at,
          `${spell(step)} cannot put ${both} in the column '${first[position].name}'. Cast one to suit the other.`,
        );
      }
      dtypes[position] = united;
    }
  }
  return inputs.map((input) => withDtypes(input, dtypes));
}

export function checkWidths(
  step: SetStep,
  before: readonly NamedDtype[],
  after: readonly NamedDtype[],
  text: string,
): void {
  if (before.length === after.length) return;
  const counts = `${before.length} before it and ${after.length} after`;
  throw schemaError(text, step.at, `${spell(step)} needs the same number of columns on each side, but has ${counts}.`);
}

export function withDtypes(plan: Plan, dtypes: readonly Dtype[]): Plan {
  const fields = outputOf(plan);
  if (fields.every(({ dtype }, i) => sameDtype(dtype, dtypes[i]))) return plan;
  const columns = fields.map((field, i) =>
    sameDtype(field.dtype, dtypes[i])
      ? passOn(field)
      : { field: newField(field.name, dtypes[i]), expr: sqlCast(columnOf(field), dtypes[i], true) },
  );
  return project(plan, columns);
}
