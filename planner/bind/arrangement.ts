/**
 * What `filter`, `sortBy` and `unique` mean on an expression. They compute nothing themselves: they become the FILTER,
 * ORDER BY and DISTINCT of the aggregate that follows.
 */
import { SchemaError } from '../errors.js';
import { canFail, variesByRow } from '../expr/facts.js';
import { ExprNumbering } from '../expr/identity.js';
import { type ExprNode, literal } from '../expr/nodes.js';
import type { ArrangeTerm, Term } from '../expr/term.js';
import type { WindowKey } from '../expr/window.js';
import { foldUp } from '../tree.js';
import { asPredicate, bindCall, checkComparable } from './call.js';

/** Which of the rows an expression has values for, and in what order. */
export interface Arrangement {
  readonly filter?: ExprNode;
  readonly orderBy?: readonly WindowKey[];
  readonly distinct?: boolean;
}

/** A bound term. It has no arrangement if it has all the rows as they come, or one value for them all. */
export interface Arranged {
  readonly expr: ExprNode;
  readonly arrangement?: Arrangement;
}

const arranged = new WeakMap<Term, boolean>();

/** Whether the term's values are not those of the rows as they come. */
export function isArranged(root: Term): boolean {
  const test = ({ kind }: Term, inputs: boolean[]): boolean =>
    kind === 'arrange' || (kind !== 'aggregate' && inputs.includes(true));
  return foldUp(root, test, arranged);
}

/** Binds a term whose operands may be arranged. `bind` gives its expression, for which only an aggregate needs the clauses. */
export function bindArranged(
  term: Term,
  operands: readonly Arranged[],
  bind: (args: readonly ExprNode[], clauses: Arrangement) => ExprNode,
): Arranged {
  const args = operands.map(({ expr }) => expr);
  const arrangement = sharedArrangement(operands);
  const expr = bind(args, arrangement ?? {});
  if (term.kind === 'arrange') return { expr, arrangement: rearranged(arrangement ?? {}, term, args) };
  if (!arrangement || term.kind === 'aggregate') return { expr };
  if (term.kind === 'alias' || term.kind === 'renamed') return { expr, arrangement };
  if (term.kind !== 'call') throw tooLate('A window function, or over(),', 'filter(), sortBy() or unique()');
  if (arrangement.distinct) throw tooLate(`${term.fn}()`, 'unique()');
  const { filter } = arrangement;
  // A row that was filtered out must not make the call fail.
  return {
    expr: filter && canFail(expr) ? bindCall('case', [filter, expr, literal(null, 'null')]) : expr,
    arrangement,
  };
}

function tooLate(step: string, earlier: string): SchemaError {
  return new SchemaError(`${step} cannot follow ${earlier} in one expression. Put it first, or aggregate in between.`);
}

function rearranged(
  before: Arrangement,
  { how, directions }: ArrangeTerm,
  [value, ...others]: ExprNode[],
): Arrangement {
  const narrowed = (condition: ExprNode): Arrangement => ({
    ...before,
    filter: before.filter ? bindCall('and', [before.filter, condition]) : condition,
  });
  switch (how) {
    case 'filter':
      return narrowed(asPredicate(others[0], 'filter'));
    case 'dropNulls':
      return narrowed(bindCall('isNotNull', [value]));
    case 'unique':
      checkComparable(value, 'unique');
      return { ...before, distinct: true };
    case 'sort':
    case 'sortBy': {
      const keys = (how === 'sort' ? [value] : others).map((expr, i) => ({ expr, ...directions[i] }));
      return { ...before, orderBy: [...keys, ...(before.orderBy ?? [])] };
    }
  }
}

/** Operands meet row by row. One that has all the rows can meet one that is only filtered. */
function sharedArrangement(operands: readonly Arranged[]): Arrangement | undefined {
  const shared = operands.find(({ arrangement }) => arrangement)?.arrangement;
  if (!shared) return undefined;
  const numbering = new ExprNumbering();
  const spell = ({ filter, orderBy = [], distinct }: Arrangement): string =>
    JSON.stringify([
      filter && numbering.numberOf(filter),
      orderBy.map((key) => ({ ...key, expr: numbering.numberOf(key.expr) })),
      distinct,
    ]);
  const fits = ({ expr, arrangement }: Arranged): boolean =>
    arrangement
      ? arrangement === shared || (!shared.distinct && spell(arrangement) === spell(shared))
      : !variesByRow(expr) || (!shared.orderBy && !shared.distinct);
  if (operands.every(fits)) return shared;
  throw new SchemaError(
    'Expressions that are filtered, sorted or made unique in different ways have no rows in common. ' +
      'Combine them first, and then use filter(), sortBy() or unique() on the result.',
  );
}
