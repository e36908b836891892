import { showValue } from '../../../exec/values/kinds.js';
import type { Term } from '../../../planner/expr/term.js';
import { badArgument, checkString } from '../arguments.js';
import { Expr } from './core.js';

/** The ways to derive a column's name from the one that it would have. They suit expressions over many columns. */
export class ExprName<T> {
  private readonly term: Term;

  /** @internal */
  constructor(term: Term) {
    this.term = term;
  }

  /** The same values, with `prefix` before the name. */
  prefix(prefix: string): Expr<T> {
    checkString('name.prefix', 'the prefix', prefix);
    return this.renamed(`prefix(${showValue(prefix)})`, (name) => prefix + name);
  }

  /** The same values, with `suffix` after the name. */
  suffix(suffix: string): Expr<T> {
    checkString('name.suffix', 'the suffix', suffix);
    return this.renamed(`suffix(${showValue(suffix)})`, (name) => name + suffix);
  }

  /** The same values, under the name that `rename` returns. */
  map(rename: (name: string) => string): Expr<T> {
    if (typeof rename !== 'function') throw badArgument('name.map', 'the argument', 'a function', rename);
    return this.renamed('map(fn)', (name) => checkString('name.map', `the new name of '${name}'`, rename(name)));
  }

  private renamed(text: string, rename: (name: string) => string): Expr<T> {
    return new Expr({ kind: 'renamed', inputs: [this.term], rename, text });
  }
}

export class Naming<T> {
  /** Derives the name of the result from the one that it would have. */
  get name(): ExprName<T> {
    return new ExprName((this as unknown as Expr<T>).term);
  }
}
