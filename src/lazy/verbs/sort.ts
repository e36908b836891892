import { SchemaError } from '../../../planner/errors.js';
import { checkOptionNames } from '../../../planner/functions/options.js';
import { splitOptions } from '../arguments.js';
import { type SortOptions, sortTerms } from '../sort-terms.js';
import type { FrameKind, Frames, Tabular } from '../tabular.js';
import type { AllChecked, AnyName, Argument } from '../types/names.js';
import type { ComputedKey } from '../types/selections.js';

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
    if (by.flat().length === 0) throw new SchemaError('sort needs a column or an expression to sort by.');
    const keys = sortTerms('sort', by, options);
    return this.follow({ kind: 'sort', inputs: [this.query], keys });
  }

  /** The rows from last to first. */
  reverse(): Frames<Row>[Kind];
  reverse(this: Tabular<Row, Kind>): unknown {
    return this.follow({ kind: 'reverse', inputs: [this.query] });
  }
}
