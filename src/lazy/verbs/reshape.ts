import { SchemaError } from '../../../planner/errors.js';
import { flag, resolveOptions } from '../../../planner/functions/options.js';
import { checkNames, splitOptions } from '../arguments.js';
import type { FrameKind, Frames, Tabular } from '../tabular.js';
import type { AllChecked, AnyName, Argument, NamesIn } from '../types/names.js';
import type { Exploded } from '../types/reshaping.js';

export interface ExplodeOptions {
  /** Whether an empty list gives a row with a null. By default it gives no row. */
  readonly emptyAsNull?: boolean;
  /** Whether a null list gives a row with a null. It does by default. */
  readonly keepNulls?: boolean;
}

type Names<Row> = readonly Argument<AnyName<Row>>[];

const EXPLODE_OPTIONS = { emptyAsNull: flag(false), keepNulls: flag(true) };

/** The verbs that move values between rows and columns. */
export class ReshapeVerbs<Row, Kind extends FrameKind> {
  /**
   * A row for each item of the named lists, which must be equally long in each row. The other columns are repeated.
   *
   * @example frame.explode('tags')
   */
  explode<const Given extends Names<Row> | readonly [...Names<Row>, ExplodeOptions | undefined]>(
    ...namesAndOptions: AllChecked<Row, Given, ExplodeOptions | undefined>
  ): Frames<Exploded<Row, NamesIn<Given[number]>>>[Kind];
  explode(this: Tabular<Row, Kind>, ...args: unknown[]): unknown {
    const [named, options] = splitOptions(args);
    const names = checkNames('explode', named);
    if (names.length === 0) throw new SchemaError('explode needs the name of a column of lists.');
    return this.follow({
      kind: 'explode',
      inputs: [this.query],
      names,
      ...resolveOptions(EXPLODE_OPTIONS, options, 'explode'),
    });
  }
}
