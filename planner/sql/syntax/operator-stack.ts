import { isTest } from '../spelling/precedence.js';
import type { Expression } from './ast.js';
import { syntaxError } from './place.js';

/** Makes an operator's node from its operands. */
export type Build = (inputs: Expression[]) => Expression;

interface Pending {
  readonly operator?: string;
  readonly precedence: number;
  readonly build: Build;
  arity: number;
}

/**
 * Arranges operands and operators, given from left to right, into a tree by precedence. With this the grammar needs no
 * rule for each level, and a long chain of operators costs no recursion.
 */
export class OperatorStack {
  readonly #operands: Expression[] = [];
  readonly #pending: Pending[] = [];
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  operand(expression: Expression): void {
    this.#operands.push(expression);
  }

  prefix(precedence: number, build: Build): void {
    this.#pending.push({ precedence, build, arity: 1 });
  }

  infix(operator: string, precedence: number, at: number, build: Build): void {
    this.#finishLeftOperand(precedence, at);
    this.#pending.push({ operator, precedence, build, arity: 2 });
  }

  postfix(precedence: number, at: number, build: Build): void {
    this.operand(build([this.takeLeftOperand(precedence, at)]));
  }

  /** Removes what an operator of this precedence would apply to, if it came next. */
  takeLeftOperand(precedence: number, at: number): Expression {
    this.#finishLeftOperand(precedence, at);
    return this.#operands.pop()!;
  }

  /** Gives the next operand to an unfinished `operator`, as in `a AND b AND c`. Returns whether there is one. */
  extend(operator: string, precedence: number): boolean {
    this.#reduce(precedence + 1);
    const top = this.#pending.at(-1);
    if (top?.operator !== operator) return false;
    top.arity++;
    return true;
  }

  finish(): Expression {
    this.#reduce(0);
    return this.#operands[0];
  }

  #finishLeftOperand(precedence: number, at: number): void {
    this.#reduce(precedence + 1);
    if (isTest(precedence) && this.#pending.at(-1)?.precedence === precedence) {
      throw syntaxError(this.#text, at, 'Comparisons do not chain. Join them with AND, or add parentheses.');
    }
    this.#reduce(precedence);
  }

  #reduce(least: number): void {
    while (this.#pending.length > 0 && this.#pending.at(-1)!.precedence >= least) {
      const { build, arity } = this.#pending.pop()!;
      this.#operands.push(build(this.#operands.splice(-arity)));
    }
  }
}
