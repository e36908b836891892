/** Splits expressions that contain aggregates into an aggregate node and what is computed from its output. */
import { SchemaError } from '../errors.js';
import { hasWindow } from '../expr/facts.js';
import { ExprNumbering } from '../expr/identity.js';
import { type AggregateNode, type ColumnNode, columnOf, type ExprNode, newField } from '../expr/nodes.js';
import type { AggregatePlan, Computed, Plan } from '../plan/nodes.js';
import { foldUp, withInputs } from '../tree.js';
import { checkComparable } from './call.js';

export interface Grouping {
  /** What to group by, over the input, each with a new field. */
  readonly keys: readonly Computed[];
  /** Whether groups must come as first seen. */
  readonly ordered: boolean;
  /** The error for a column that is neither a key nor inside an aggregate. `position` is that of its expression. */
  ungrouped(column: ColumnNode, position: number): Error;
  /** What to call an aggregate's column, if not after its function. */
  nameOf?(aggregate: AggregateNode): string | undefined;
}

export interface Aggregation {
  readonly plan: AggregatePlan;
  /** The expressions, in the same order, reading `plan`. */
  readonly exprs: ExprNode[];
}

/** A part of an expression, as it reads after grouping. */
interface Lifted {
  readonly expr: ExprNode;
  /** A column in it that grouping has taken away. */
  readonly stray?: ColumnNode;
  /** An aggregate that it contained. */
  readonly aggregate?: AggregateNode;
}

/** Groups `input`, computing each distinct aggregate in `exprs` once. */
export function bindAggregation(input: Plan, exprs: readonly ExprNode[], grouping: Grouping): Aggregation {
  const { keys, ordered } = grouping;
  const numbering = new ExprNumbering();
  const aggregates: Computed<AggregateNode>[] = [];
  const outputs = new Map<number, ColumnNode>();
  for (const { field, expr } of keys.toReversed()) {
    checkComparable(expr, 'Grouping');
    outputs.set(numbering.numberOf(expr), columnOf(field));
  }

  const outputFor = (aggregate: AggregateNode): ColumnNode => {
    const number = numbering.numberOf(aggregate);
    if (!outputs.has(number)) {
      const field = newField(grouping.nameOf?.(aggregate) ?? aggregate.fn, aggregate.dtype);
      aggregates.push({ field, expr: aggregate });
      outputs.set(number, columnOf(field));
    }
    return outputs.get(number)!;
  };

  const lift = (node: ExprNode, parts: Lifted[]): Lifted => {
    const aggregate = parts.find((part) => part.aggregate)?.aggregate;
    if (node.kind === 'literal') return { expr: node };
    if (node.kind === 'aggregate') {
      if (aggregate) throw nested(aggregate, node);
      if (hasWindow(node))
        throw new SchemaError('An aggregate cannot contain a window function. Compute the window in a subquery.');
      return { expr: outputFor(node), aggregate: node };
    }
    const key = outputs.get(numbering.numberOf(node));
    if (key) return { expr: key };
    const stray = node.kind === 'column' ? node : parts.find((part) => part.stray)?.stray;
    const inputs = parts.map((part) => part.expr);
    return { expr: withInputs<ExprNode>(node, inputs), stray, aggregate };
  };

  const lifted = exprs.map((original, position) => {
    const { expr, stray } = foldUp(original, lift);
    if (stray) throw grouping.ungrouped(stray, position);
    return expr;
  });
  return { plan: { kind: 'aggregate', inputs: [input], keys, aggregates, ordered }, exprs: lifted };
}

function nested(inner: AggregateNode, outer: AggregateNode): SchemaError {
  const [inside, outside] = [inner, outer].map(({ fn }) => (fn === 'sumOrNull' ? 'sum' : fn));
  return new SchemaError(
    `Aggregates cannot be nested, but ${inside} stands inside ${outside}. Aggregate in two steps instead.`,
  );
}
