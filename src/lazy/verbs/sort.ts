import { SchemaError } from '../../../planner/errors.js';
import { checkOptionNames } from '../../../planner/functions/options.js';
import { badArgument, splitOptions } from '../arguments.js';
import { keyTerms } from '../selections.js';
import type { FrameKind, Frames, Tabular } from '../tabular.js';
import type { AllChecked, AnyName, Argument } from '../types/names.js';
import type { ComputedKey } from '../types/selections.js';

/** Each option is one value for all the keys, or an array with one for each. */
export interface SortOptions {
  /** Whether the greatest values come first. They do not by default. */
  readonly descending?: boolean | readonly boolean[];
  /** Whether nulls come last, in either direction. They do by default. */
  readonly nullsLast?: boolean | readonly boolean[];
}

type Keys<Row> = readonly Argument<AnyName<Row>, ComputedKey<Row>>[];

export class SortVerb<Row, Kind extends FrameKind> {
  /**
   * The rows in the order of the keys, which are names or expressions. Ties keep their order, and strings sort by
   * code point.
   *
   * @example frame.sort('origin', 'delay', { descending: [false, true] })
   */
  sort<const Given extends Keys<Row> | readonly [...Keys<Row>, SortOptions | undefined]>(
    ...keysAndOptions: AllChecked<Row, Given, ComputedKey<Row> | SortOptions | undefined>
  ): Frames<Row>[Kind];
  sort(this: Tabular<Row, Kind>, ...args: unknown[]): unknown {
    const [by, given] = splitOptions(args);
    const options = checkOptionNames(['descending', 'nullsLast'], given, 'sort');
    const terms = keyTerms('sort', by);
    if (terms.length === 0) throw new SchemaError('sort needs a column or an expression to sort by.');
    const descending = forEachKey('descending', options.descending ?? false, terms.length);
    const nullsLast = forEachKey('nullsLast', options.nullsLast ?? true, terms.length);
    const keys = terms.map((term, i) => ({ term, descending: descending[i], nullsFirst: !nullsLast[i] }));
    return this.follow({ kind: 'sort', inputs: [this.query], keys });
  }

  /** The rows from last to first. */
  reverse(): Frames<Row>[Kind];
  reverse(this: Tabular<Row, Kind>): unknown {
    return this.follow({ kind: 'reverse', inputs: [this.query] });
  }
}

function forEachKey(name: string, option: unknown, keys: number): boolean[] {
  const flags: unknown[] = Array.isArray(option) ? [...option] : new Array(keys).fill(option);
  if (flags.length !== keys) {
    throw new SchemaError(
      `sort: the option '${name}' has length ${flags.length}, but must have one value for each key, which is ${keys}.`,
    );
  }
  return flags.map((flag) => {
    if (typeof flag === 'boolean') return flag;
    throw badArgument('sort', `the option '${name}'`, 'true or false, or an array of those', flag);
  });
}
