import { SchemaError } from '../../../planner/errors.js';
import { checkOptionNames, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { badArgument, checkInteger, splitOptions } from '../arguments.js';
import type { Expr } from '../expr/core.js';
import { selectorNodes } from '../expr/selectors.js';
import { conditionTerm } from '../selections.js';
import type { FrameKind, Frames, Tabular, WithAxis } from '../tabular.js';
import type { AllChecked, Argument, Choice, Choices } from '../types/names.js';
import type { Condition } from '../types/selections.js';

export interface UniqueOptions {
  /** The columns to compare, if they are not given as arguments. */
  readonly subset?: Choice<unknown>;
  /** Which of the rows that repeat each other stays: the first, which is the default, the last or none. */
  readonly keep?: 'first' | 'last' | 'none';
}

export const KEEP_OPTION = { keep: oneOf('first', 'last', 'none') };
const DEFAULT_ROWS = 5;

/** The verbs that keep some of the rows, in their order. */
export class RowVerbs<Row, Kind extends FrameKind> {
  /**
   * The rows for which every condition is true, and not false or null. A string is SQL.
   *
   * @example frame.filter('delay > 0', (c) => c.origin.eq('SFO'))
   */
  filter(...conditions: Argument<Condition<Row>>[]): Frames<Row>[Kind];
  filter(this: Tabular<Row, Kind>, ...conditions: unknown[]): unknown {
    return this.follow({ kind: 'filter', inputs: [this.query], predicate: conditionTerm('filter', conditions) });
  }

  /** The first `n` rows, 5 by default. A negative `n` leaves that many off the end. */
  head(n?: number): Frames<Row>[Kind];
  head(this: Tabular<Row, Kind>, n = DEFAULT_ROWS): unknown {
    return this.sliced(0, checkInteger('head', 'the number of rows', n));
  }

  /** The last `n` rows, 5 by default. A negative `n` leaves that many off the start. */
  tail(n?: number): Frames<Row>[Kind];
  tail(this: Tabular<Row, Kind>, n = DEFAULT_ROWS): unknown {
    return checkInteger('tail', 'the number of rows', n) === 0 ? this.sliced(0, 0) : this.sliced(-n, null);
  }

  /** Up to `length` rows, or else all, from position `offset` on. A negative offset counts from the end. */
  slice(offset: number, length?: number): Frames<Row>[Kind];
  slice(this: Tabular<Row, Kind>, offset: number, length?: number): unknown {
    checkInteger('slice', 'the offset', offset);
    if (length !== undefined && checkInteger('slice', 'the length', length) < 0) {
      throw badArgument('slice', 'the length', 'a number of rows from 0 up', length);
    }
    return this.sliced(offset, length ?? null);
  }

  /** With `{ axis: 'columns' }`, the columns of a `Frame` that do not repeat an earlier one. */
  unique(options: WithAxis<Pick<UniqueOptions, 'keep'>, Kind>): Frames<unknown>[Kind];
  /** The rows that do not repeat an earlier one in the named columns, or in all if none is named. Null equals null. */
  unique<const Given extends Choices<Row, UniqueOptions>>(
    ...namesAndOptions: AllChecked<Row, Given, Expr | RegExp | UniqueOptions | undefined>
  ): Frames<Row>[Kind];
  unique(this: Tabular<Row, Kind>, ...args: unknown[]): unknown {
    const [named, given] = splitOptions(args);
    const { subset: option, ...options } = checkOptionNames(['subset', 'keep'], given, 'unique');
    if (named.length > 0 && option !== undefined) {
      throw new SchemaError("unique: name the columns either as arguments or in the option 'subset', not both.");
    }
    const names = (option === undefined ? named : [option]).filter((name) => name !== undefined);
    const subset = names.length > 0 ? selectorNodes('unique', names) : null;
    return this.follow({
      kind: 'unique',
      inputs: [this.query],
      subset,
      ...resolveOptions(KEEP_OPTION, options, 'unique'),
    });
  }
}
