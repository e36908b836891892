import type { Rows } from '../../../exec/column/rows.js';
import type { Frame } from '../../labelled/frame/core.js';
import type { Index } from '../../labelled/index/core.js';
import type { Axis, LabelSelector } from '../../labelled/index/select.js';
import type { Seams } from './seams.js';

/** Parts that are joined along one axis: all that differs between a quilt of rows and one of columns. */
export interface Fabric {
  readonly axis: Axis;
  readonly seams: Seams;
  readonly height: number;
  /** The whole with no rows, which has its dtypes and the labels of its columns. */
  readonly blank: Frame;
  index(): Promise<Index>;
  /** The rows that `find` picks from the labels, of which only those that `selector` can match need be read. */
  locate(selector: LabelSelector, find: (labels: Index) => Rows): Promise<Rows>;
  select(rows: Rows, columns: Int32Array): Promise<Frame>;
}

export interface Joining {
  /** The labels of the parts, if they are retained. */
  readonly outer: Index | undefined;
  readonly unique: boolean;
}

/** How many of the columns that a scan of the frame gives are the labels of its rows. */
export function depthInScan({ index }: Frame): number {
  return index.isDefault ? 0 : index.depth;
}
