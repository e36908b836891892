import { type LevelKeys, levelOption } from '../../../planner/bind/levels.js';
import { SchemaError } from '../../../planner/errors.js';
import { flag, resolveOptions } from '../../../planner/functions/options.js';
import { checkNames, splitOptions } from '../arguments.js';
import type { FrameKind, Frames, Tabular } from '../tabular.js';
import type { AllChecked, AnyName, Argument, NamesIn } from '../types/names.js';
import type { Without } from '../types/rows.js';

export interface SetIndexOptions {
  /** False lets labels repeat. */
  readonly unique?: boolean;
  /** Whether the new levels go inside the labels that are set, and not in their place. */
  readonly append?: boolean;
}

export interface ResetIndexOptions {
  /** Whether the old labels are left out. */
  readonly drop?: boolean;
  /** The level to reset, or several, by name or position. The others stay labels, which may then repeat. */
  readonly level?: LevelKeys;
}

export const SET_INDEX_OPTIONS = { unique: flag(true), append: flag(false) };
export const RESET_INDEX_OPTIONS = { drop: flag(false), level: levelOption };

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
    const { unique, append } = resolveOptions(SET_INDEX_OPTIONS, options, 'setIndex');
    const labelling = { columns, names: columns, unique };
    return this.follow({
      kind: 'labels',
      inputs: [this.query],
      labelling,
      discard: true,
      leaving: append ? [] : undefined,
    });
  }

  /** The frame with the default labels. Those that were set become its first columns, or with `drop` are left out. */
  resetIndex(options: ResetIndexOptions & { readonly drop: true }): Frames<Row>[Kind];
  resetIndex(options?: ResetIndexOptions): Frames<unknown>[Kind];
  resetIndex(this: Tabular<Row, Kind>, options?: unknown): unknown {
    const { drop, level } = resolveOptions(RESET_INDEX_OPTIONS, options, 'resetIndex');
    const leaving = level === undefined ? undefined : [level].flat();
    return this.follow({ kind: 'labels', inputs: [this.query], labelling: null, discard: drop, leaving });
  }
}
