/** `when(...).then(...).otherwise(...)`. */
import { literal } from '../../../planner/expr/nodes.js';
import type { Term } from '../../../planner/expr/term.js';
import { badArgument } from '../arguments.js';
import { callTerm, textTerm } from '../terms.js';
import type { Literal, OperandValue } from '../types/values.js';
import { Expr, operandTerm } from './core.js';

/** A condition that still needs its result. `T` is the type of the results so far. */
export interface When<T = never> {
  /** The result where the condition holds. A string is text: use `col` for a column. */
  then<Result extends Expr | Literal>(
    result: Result,
  ): Expr<T | OperandValue<Result> | null> & Then<T | OperandValue<Result>>;
}

/** The ways to go on from `then`. Left as it is, the expression is null where no condition holds. */
export interface Then<T> {
  /** A further condition, for the rows that meet none so far. */
  when(condition: Expr | string): When<T>;
  /** The result where no condition holds. */
  otherwise<Result extends Expr | Literal>(result: Result): Expr<T | OperandValue<Result>>;
}

/** Starts a choice between results. Each row takes that of the first condition that is true; a string is SQL. */
export function when(condition: Expr | string): When {
  return pending(undefined, condition);
}

/** Branches are linked from the last to the first, so that adding one takes constant time. */
interface Branch {
  readonly condition: Term;
  readonly result: Term;
  readonly earlier: Branch | undefined;
}

function pending<T>(earlier: Branch | undefined, given: unknown): When<T> {
  if (typeof given !== 'string' && !(given instanceof Expr)) {
    throw badArgument('when', 'the condition', 'an expression or SQL text', given);
  }
  const condition = typeof given === 'string' ? textTerm(given) : given.term;
  return {
    // biome-ignore lint/suspicious/noThenProperty: this is the name in Polars and SQL, and a When is never awaited.
    then: (result) => new Branches({ condition, result: operandTerm(result, 'then'), earlier }),
  } as When<T>;
}

class Branches extends Expr {
  constructor(private readonly branch: Branch) {
    super(() => caseTerm(branch, literal(null, 'null')));
  }

  when(condition: unknown): When<unknown> {
    return pending(this.branch, condition);
  }

  otherwise(result: unknown): Expr {
    return new Expr(caseTerm(this.branch, operandTerm(result, 'otherwise')));
  }
}

function caseTerm(last: Branch, otherwise: Term): Term {
  const inputs = [otherwise];
  for (let branch: Branch | undefined = last; branch; branch = branch.earlier)
    inputs.push(branch.result, branch.condition);
  return callTerm('case', inputs.reverse());
}
