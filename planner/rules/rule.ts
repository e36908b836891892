/** What a rule is. Each returns what it was given to decline, and must be safe whichever other rules run. */
import type { CallNode, ExprNode, LiteralNode } from '../expr/nodes.js';
import type { Plan } from '../plan/nodes.js';

/** What the optimizer needs from outside the planner. */
export interface OptimizerContext {
  /** The value of an expression that reads no column, or `undefined` if computing it fails. */
  evaluate(expr: ExprNode): LiteralNode | undefined;
  /** A plan that reads fewer rows than this runs in less time than it takes to estimate. */
  readonly negligibleRows?: number;
}

/** Rewrites a call whose arguments are already as simple as they get. */
export type ExpressionRule = (call: CallNode, context: OptimizerContext) => ExprNode;

/** Rewrites a plan into one with the same columns and rows. */
export type PlanRule = (plan: Plan, context: OptimizerContext) => Plan;

export type Named<Rule> = readonly [name: string, rule: Rule];

/** The rules by how the driver runs them. Within each list, earlier ones are tried first. */
export interface RuleSet {
  /** Tried on every call. */
  readonly expression: readonly Named<ExpressionRule>[];
  /** Tried on every node, once no rule applies below it. */
  readonly node: readonly Named<PlanRule>[];
  /** Node rules that move a filter or a limit one step down. */
  readonly pushdown: readonly Named<PlanRule>[];
  /** Given the root, since what they may do to a node depends on those above it. */
  readonly whole: readonly Named<PlanRule>[];
  /** Given the root once, when filters have been pushed down and no column has yet been pruned. */
  readonly early?: readonly Named<PlanRule>[];
  /** Given the root once, when the others have settled, so that estimates are of the plan that will run. */
  readonly costed?: readonly Named<PlanRule>[];
}
