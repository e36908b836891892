import type { Direction } from '../../../planner/expr/nodes.js';
import type { ArrangeTerm, Term } from '../../../planner/expr/term.js';
import { checkOptionNames } from '../../../planner/functions/options.js';
import { type SortOptions, sortDirections } from '../sort-terms.js';
import { nameTerm, textTerm } from '../terms.js';
import type { Computable, ComputableKind, Computed } from './computable.js';
import { Expr } from './core.js';

/** Text names a column or spells a condition, and so is only for expressions. */
type Beside<Kind extends ComputableKind> = Computed<unknown>[Kind]['each'] | (Kind extends 'expr' ? string : never);

/**
 * The methods that change which values there are, or their order. An aggregate may follow; without one they give a
 * list in `agg`, and rows of their own in `select` and on a series.
 */
export class Arranging<T, Kind extends ComputableKind> {
  /**
   * The values in the rows where the condition is true.
   *
   * @example col('delay').filter(col('delay').gt(0)).mean()
   */
  filter(condition: Beside<Kind>): Computed<T>[Kind]['each'];
  filter(this: Computable<T, Kind>, condition: unknown): unknown {
    return this.compute('filter', [operandOf(condition, textTerm)], arranging('filter'));
  }

  /** The values that are not null. */
  dropNulls(): Computed<NonNullable<T>>[Kind]['each'];
  dropNulls(this: Computable<T, Kind>): unknown {
    return this.compute('dropNulls', [], arranging('dropNulls'));
  }

  /** Each value once, as first seen. Null counts as one. */
  unique(): Computed<T>[Kind]['each'];
  unique(this: Computable<T, Kind>): unknown {
    return this.compute('unique', [], arranging('unique'));
  }

  /** The values in ascending order, with nulls last. */
  sort(options?: SortOptions): Computed<T>[Kind]['each'];
  sort(this: Computable<T, Kind>, options?: unknown): unknown {
    return this.compute('sort', [], arranging('sort', directionsFor('sort', 1, options)));
  }

  /** The values in the order of one key or several. Rows that tie stay as they came. */
  sortBy(by: Beside<Kind> | readonly Beside<Kind>[], options?: SortOptions): Computed<T>[Kind]['each'];
  sortBy(this: Computable<T, Kind>, by: unknown, options?: unknown): unknown {
    const keys = [by].flat().map((key) => operandOf(key, nameTerm));
    return this.compute('sortBy', keys, arranging('sortBy', directionsFor('sortBy', keys.length, options)));
  }
}

function operandOf(given: unknown, read: (text: string) => Term): unknown {
  return typeof given === 'string' ? new Expr(read(given)) : given;
}

function directionsFor(method: string, keys: number, options: unknown): Direction[] {
  return sortDirections(method, keys, checkOptionNames(['descending', 'nullsLast'], options, method));
}

function arranging(how: ArrangeTerm['how'], directions: readonly Direction[] = []): (inputs: readonly Term[]) => Term {
  return (inputs) => ({ kind: 'arrange', how, inputs, directions });
}
