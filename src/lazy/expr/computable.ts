import type { Term } from '../../../planner/expr/term.js';
import type { Typed, valueType } from '../types/values.js';

/** For each class that has the expression methods, what they give for values of type `T`. Each adds its own entry. */
// biome-ignore lint/suspicious/noEmptyInterface: it is filled by declaration merging.
// biome-ignore lint/correctness/noUnusedVariables: the merged declarations use T.
export interface Computed<T> {}

export type ComputableKind = keyof Computed<unknown>;

/** Makes the term of a call from those of its receiver and then its operands. */
export type TermBuilder = (inputs: readonly Term[]) => Term;

/** What `Expr` and `Series` share: every expression method is defined once, here, for both. */
export abstract class Computable<T, Kind extends ComputableKind> implements Typed<T> {
  declare readonly [valueType]: T;

  /** @internal */
  abstract compute<Result = Computed<unknown>[Kind]['each']>(
    method: string,
    operands: readonly unknown[],
    build: TermBuilder,
  ): Result;

  /**
   * Like `compute`, for a function of two values that was given options. Only what has labels takes those.
   * @internal
   */
  computePair?(method: string, other: unknown, options: unknown, build: TermBuilder): unknown;
}
