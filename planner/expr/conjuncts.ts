import { type ExprNode, isCall, literal } from './nodes.js';

/** The terms of an `AND`, from left to right. Their order matters: each guards those after it. */
export function conjunctsOf(predicate: ExprNode): ExprNode[] {
  return termsOf(predicate, 'and');
}

/** The terms of an `OR`, from left to right. */
export function disjunctsOf(predicate: ExprNode): ExprNode[] {
  return termsOf(predicate, 'or');
}

function termsOf(predicate: ExprNode, fn: 'and' | 'or'): ExprNode[] {
  if (!isCall(predicate, fn)) return [predicate];
  const terms: ExprNode[] = [];
  const seen = new Set<ExprNode>();
  const pending: ExprNode[] = [predicate];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (seen.has(next)) continue;
    seen.add(next);
    if (!isCall(next, fn)) terms.push(next);
    else for (const input of next.inputs.toReversed()) pending.push(input);
  }
  return terms;
}

/** The predicate that holds where all the terms do. */
export function conjunction(terms: readonly ExprNode[]): ExprNode {
  if (terms.length <= 1) return terms[0] ?? literal(true, 'bool');
  return { kind: 'call', fn: 'and', inputs: terms, options: {}, dtype: 'bool' };
}
