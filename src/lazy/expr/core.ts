import { literalOf } from '../../../exec/values/literal.js';
import { SchemaError } from '../../../planner/errors.js';
import type { Term } from '../../../planner/expr/term.js';
import { INSPECT } from '../../display/inspect.js';
import { showTerm } from '../../display/query.js';
import { checkString } from '../arguments.js';
import { aliasTerm } from '../terms.js';
import { Computable, type TermBuilder } from './computable.js';

declare module './computable.js' {
  interface Computed<T> {
    expr: { each: Expr<T>; all: Expr<T> };
  }
}

export declare const aliasName: unique symbol;

/** An expression whose name the compiler knows. */
export interface Aliased<Name extends string> {
  readonly [aliasName]: Name;
}

/**
 * A recipe for a column of `T`s, which a frame's verbs compute. Start one with `col`, `lit`, `when`, `len` or `expr`.
 * An operand may be another expression or a JavaScript value: a string is then text, not the name of a column.
 */
export class Expr<out T = unknown> extends Computable<T, 'expr'> {
  private recipe: Term | (() => Term);

  /** @internal */
  constructor(recipe: Term | (() => Term)) {
    super();
    this.recipe = recipe;
  }

  /** @internal */
  get term(): Term {
    if (typeof this.recipe === 'function') this.recipe = this.recipe();
    return this.recipe;
  }

  /** The same values under another name. Without one, a column is named after the leftmost column in it. */
  alias<Name extends string>(name: Name): Expr<T> & Aliased<Name> {
    return new Expr(aliasTerm(this.term, checkString('alias', 'the name', name))) as Expr<T> & Aliased<Name>;
  }

  /** @internal */
  compute<Result>(method: string, operands: readonly unknown[], build: TermBuilder): Result {
    return new Expr(build([this.term, ...operands.map((operand) => operandTerm(operand, method))])) as Result;
  }

  /** The expression as the calls that make it. */
  override toString(): string {
    return showTerm(this.term);
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return this.toString();
    throw new SchemaError(
      `JavaScript's operators do not work on the expression ${this.toString()}. Use its methods: add(), gt(), and() ...`,
    );
  }
}

/** The term of an expression, or else of a constant. */
export function operandTerm(operand: unknown, method: string): Term {
  if (operand instanceof Expr) return operand.term;
  if (operand instanceof Computable) {
    throw new SchemaError(`${method}: a Series cannot be part of an expression. Make it a column of the frame first.`);
  }
  return literalOf(operand, method);
}
