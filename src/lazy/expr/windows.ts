import { SchemaError } from '../../../planner/errors.js';
import type { Term } from '../../../planner/expr/term.js';
import { checkOptionNames } from '../../../planner/functions/options.js';
import { splitOptions } from '../arguments.js';
import { keyTerms } from '../selections.js';
import { type SortOptions, sortTerms } from '../sort-terms.js';
import { callTerm } from '../terms.js';
import type { Computable, ComputableKind, Computed } from './computable.js';
import { Expr } from './core.js';
import type { Operand } from './signatures.js';

type Keys = string | Expr | readonly (string | Expr)[];

/** `descending` and `nullsLast` are as for `sort`. */
export interface OverOptions extends SortOptions {
  /** The order in which each partition's rows are seen. By default it is the one that they have. */
  readonly orderBy?: Keys;
}

export class Shifts<T, Kind extends ComputableKind> {
  /** The value `n` rows before, or after if `n` is negative. Where there is no such row it is `fillValue`, or null. */
  shift(n?: number, options?: { readonly fillValue?: Operand<'common', T, Kind> }): Computed<T | null>[Kind]['each'];
  shift(this: Computable<T, Kind>, n: unknown = 1, options?: unknown): unknown {
    const { fillValue } = checkOptionNames(['fillValue'], options, 'shift');
    return this.compute('shift', fillValue === undefined ? [n] : [n, fillValue], shifted);
  }

  /** The value less the one `n` rows before. Moments differ by a duration. */
  diff(n?: number): Computed<(T & bigint) | number | null>[Kind]['each'];
  diff(this: Computable<T, Kind>, n: unknown = 1): unknown {
    return this.compute('diff', [n], (inputs) => callTerm('sub', [inputs[0], shifted(inputs)]));
  }

  /** The change since `n` rows before, as a fraction of the value then. */
  pctChange(n?: number): Computed<number | null>[Kind]['each'];
  pctChange(this: Computable<T, Kind>, n: unknown = 1): unknown {
    return this.compute('pctChange', [n], (inputs) => {
      const earlier = shifted(inputs);
      return callTerm('div', [callTerm('sub', [inputs[0], earlier]), earlier]);
    });
  }
}

function shifted(inputs: readonly Term[]): Term {
  return { kind: 'window', fn: 'shift', inputs, options: {} };
}

export class Over<T> {
  /**
   * The expression computed within each partition: the rows with equal keys, which are names or expressions. An
   * aggregate gives its value to every row of its partition. The rows of the result keep their order.
   *
   * @example col('price').diff().over('symbol', { orderBy: 'time' })
   */
  over(...keysAndOptions: readonly Keys[] | readonly [...Keys[], OverOptions | undefined]): Expr<T>;
  over(this: Expr<T>, ...args: readonly unknown[]): unknown {
    const [keys, given] = splitOptions(args);
    const options = checkOptionNames(['orderBy', 'descending', 'nullsLast'], given, 'over');
    if (options.orderBy === undefined && (options.descending ?? options.nullsLast) !== undefined) {
      throw new SchemaError(
        "over: the options 'descending' and 'nullsLast' are for the keys in 'orderBy', but it has none.",
      );
    }
    const order = sortTerms('over', [options.orderBy ?? []], options);
    return new Expr({
      kind: 'over',
      inputs: [this.term, ...keyTerms('over', keys), ...order.map(({ term }) => term)],
      directions: order.map(({ descending, nullsFirst }) => ({ descending, nullsFirst })),
    });
  }
}
