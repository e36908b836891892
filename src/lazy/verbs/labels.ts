import { SchemaError } from '../../../planner/errors.js';
import { flag, resolveOptions } from '../../../planner/functions/options.js';
import { checkNames, splitOptions } from '../arguments.js';
import type { FrameKind, Frames, Tabular } from '../tabular.js';
import type { AllChecked, AnyName, Argument, NamesIn } from '../types/names.js';
import type { Without } from '../types/rows.js';

export interface SetIndexOptions {
  /** False lets labels repeat. */
  readonly unique?: boolean;
}

type Names<Row> = readonly Argument<AnyName<Row>>[];

/** The verbs that move columns to the labels and back. */
export class LabelVerbs<Row, Kind extends FrameKind> {
  /**
   * The frame with the named columns as its labels, in place of those it had. Several make a hierarchy. Expressions can
   * still name them, and files and SQL see them as leading columns.
   */
  setIndex<const Given extends Names<Row> | readonly [...Names<Row>, SetIndexOptions | undefined]>(
    ...namesAndOptions: AllChecked<Row, Given, SetIndexOptions | undefined>
  ): Frames<
    Without<Row, NamesIn<Exclude<Given[number], SetIndexOptions | undefined> | (Given[number] & string)>>
  >[Kind];
  setIndex(this: Tabular<Row, Kind>, ...args: unknown[]): unknown {
    const [named, options] = splitOptions(args);
    const columns = checkNames('setIndex', named);
    if (columns.length === 0)
      throw new SchemaError('setIndex needs the name of a column. To remove the labels, use resetIndex().');
    const labelling = { columns, names: columns, ...resolveOptions({ unique: flag(true) }, options, 'setIndex') };
    return this.follow({ kind: 'labels', inputs: [this.query], labelling, discard: true });
  }

  /** The frame with the default labels. Those that were set become its first columns, or with `drop` are left out. */
  resetIndex(options: { readonly drop: true }): Frames<Row>[Kind];
  resetIndex(options?: { readonly drop?: boolean }): Frames<unknown>[Kind];
  resetIndex(this: Tabular<Row, Kind>, options?: unknown): unknown {
    const { drop } = resolveOptions({ drop: flag(false) }, options, 'resetIndex');
    return this.follow({ kind: 'labels', inputs: [this.query], labelling: null, discard: drop });
  }
}
