/** Splits expressions that contain windows into window nodes and what is computed from their output. */
import { forEachRead, hasWindow } from '../expr/facts.js';
import { ExprNumbering } from '../expr/identity.js';
import { type ColumnId, type ColumnNode, columnOf, type ExprNode, newField, type WindowNode } from '../expr/nodes.js';
import { partsOfWindow } from '../expr/window.js';
import { project } from '../plan/build.js';
import { outputOf } from '../plan/fields.js';
import { type Computed, type Plan, passOn } from '../plan/nodes.js';
import { foldUp, withInputs } from '../tree.js';

export interface Windowed {
  /** The input's columns, and then those of the windows. */
  readonly plan: Plan;
  /** The expressions, in the same order, reading `plan`. */
  readonly exprs: ExprNode[];
}

/** A part of an expression without its windows, and how deeply those were nested. */
interface Lifted {
  readonly expr: ExprNode;
  readonly level: number;
}

type Step = Computed<WindowNode>[];

/** Computes each distinct window in `exprs` once. Those that divide and order the rows alike share a node. */
export function bindWindows(input: Plan, exprs: readonly ExprNode[]): Windowed {
  if (!exprs.some(hasWindow)) return { plan: input, exprs: [...exprs] };
  const numbering = new ExprNumbering();
  const outputs = new Map<number, ColumnNode>();
  const levels: Map<string, Step>[] = [];

  const outputFor = (window: WindowNode, level: number): ColumnNode => {
    const number = numbering.numberOf(window);
    if (!outputs.has(number)) {
      const field = newField(window.call.fn, window.dtype);
      const keys = spellKeys(window, numbering);
      levels[level] ??= new Map();
      if (!levels[level].has(keys)) levels[level].set(keys, []);
      levels[level].get(keys)!.push({ field, expr: window });
      outputs.set(number, columnOf(field));
    }
    return outputs.get(number)!;
  };
  const lift = (node: ExprNode, parts: Lifted[]): Lifted => {
    const level = parts.reduce((deepest, part) => Math.max(deepest, part.level), 0);
    const expr = withInputs<ExprNode>(
      node,
      parts.map((part) => part.expr),
    );
    return expr.kind === 'window' ? { expr: outputFor(expr, level), level: level + 1 } : { expr, level };
  };

  const done = new Map<ExprNode, Lifted>();
  const lifted = exprs.map((expr) => foldUp(expr, lift, done).expr);
  const steps = levels.flatMap((level) => [...level.values()]);
  return { plan: stacked(input, steps, lifted), exprs: lifted };
}

/** A projection whose columns may contain windows. */
export function projectWindows(input: Plan, columns: readonly Computed[]): Plan {
  const { plan, exprs } = bindWindows(
    input,
    columns.map(({ expr }) => expr),
  );
  return project(plan, plan === input ? columns : columns.map(({ field }, i) => ({ field, expr: exprs[i] })));
}

/** Adds a step that leaves the columns as they are, and whose expressions may contain windows. */
export function stepOverWindows(
  input: Plan,
  given: readonly ExprNode[],
  step: (input: Plan, exprs: readonly ExprNode[]) => Plan,
): Plan {
  const { plan, exprs } = bindWindows(input, given);
  return plan === input ? step(plan, exprs) : project(step(plan, exprs), outputOf(input).map(passOn));
}

function spellKeys(window: WindowNode, numbering: ExprNumbering): string {
  const { partitionBy, orderBy } = partsOfWindow(window);
  const order = orderBy.map(({ expr, descending, nullsFirst }) => [numbering.numberOf(expr), descending, nullsFirst]);
  return `${partitionBy.map((key) => numbering.numberOf(key))} by ${order}`;
}

/** A node for each step. A window's column is dropped after its last use, or a long chain would take quadratic space. */
function stacked(input: Plan, steps: readonly Step[], results: readonly ExprNode[]): Plan {
  const made = new Set(steps.flat().map(({ field }) => field.id));
  const lastUses = new Map<ColumnId, number>();
  const readers = [...steps.map((step) => step.map(({ expr }) => expr)), results];
  for (const [i, exprs] of readers.entries()) forEachRead(exprs, (id) => lastUses.set(id, i));

  return steps.reduce<Plan>((below, windows, i) => {
    const fields = outputOf(below);
    const live = fields.filter(({ id }) => !made.has(id) || lastUses.get(id)! >= i);
    return {
      kind: 'window',
      inputs: [live.length < fields.length ? project(below, live.map(passOn)) : below],
      windows,
    };
  }, input);
}
