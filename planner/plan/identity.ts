import { ExprNumbering } from '../expr/identity.js';
import { type ColumnId, type ExprNode, type Field, literal } from '../expr/nodes.js';
import { rewriteUp } from '../tree.js';
import { mapExpressions } from './expressions.js';
import { outputOf } from './fields.js';
import type { Plan } from './nodes.js';

/** The kinds whose rows follow from their inputs and their settings alone. */
const REPEATABLE: readonly Plan['kind'][] = [
  'scan',
  'empty',
  'counter',
  'filter',
  'project',
  'aggregate',
  'window',
  'join',
  'asofJoin',
  'sort',
  'slice',
  'concat',
  'rowIndex',
  'explode',
  'unpivot',
  'sample',
  'mapBatches',
  'recursive',
];

/** The kinds whose rows depend on what their columns are called. */
const READ_NAMES: readonly Plan['kind'][] = ['unpivot', 'mapBatches'];

const BY_REFERENCE = ['source', 'callback'];

/** Numbers nodes, given with inputs first, so that two get one number only if they differ in nothing but their columns' ids and names. */
export function numberPlans(nodes: readonly Plan[]): Map<Plan, number> {
  const numbers = new Map<Plan, number>();
  const byKey = new Map<unknown, number>();
  const exprs = new ExprNumbering();
  const numberOf = (key: unknown): number => byKey.get(key) ?? byKey.set(key, byKey.size).size - 1;

  const keyOf = (plan: Plan): string => {
    // The copies of a recursive query have one loop, and so the same step.
    if (plan.kind === 'recursive') return `loop ${numberOf(plan.loop)} from ${numbers.get(plan.inputs[0])}`;
    const visible = plan.kind === 'scan' ? plan.columns : plan.inputs.flatMap(outputOf);
    const positions = new Map(visible.map(({ id }, position) => [id, position as ColumnId]));
    const done = new Map<ExprNode, ExprNode>();
    const byPosition = (node: ExprNode): ExprNode =>
      node.kind === 'column' ? { ...node, id: positions.get(node.id)! } : node;
    const numbered = mapExpressions(plan, (expr) =>
      literal(exprs.numberOf(rewriteUp(expr, byPosition, done)), 'int64'),
    );
    const settings = { ...numbered, inputs: plan.inputs.map((input) => numbers.get(input)) };
    return JSON.stringify(settings, (name, value) => {
      if (BY_REFERENCE.includes(name)) return numberOf(value);
      if (isField(value)) {
        const { id, name: own, ...rest } = value;
        return [positions.get(id), READ_NAMES.includes(plan.kind) && own, rest];
      }
      return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? `${value}` : value;
    });
  };
  for (const plan of nodes) numbers.set(plan, numberOf(REPEATABLE.includes(plan.kind) ? keyOf(plan) : plan));
  return numbers;
}

function isField(value: unknown): value is Field {
  return typeof value === 'object' && value !== null && 'id' in value;
}
