import type { Nullable } from '../../lazy/types/rows.js';
import type { Literal } from '../../lazy/types/values.js';
import { type Container, linesOf, type OnAxis } from '../axes.js';
import { placedColumns } from '../frame/aligning.js';
import { assemble, type Frame } from '../frame/core.js';
import { reindexing } from '../index/align.js';
import { asIndex, type IndexLike } from '../index/from.js';
import type { Axis } from '../index/select.js';
import { fillOf } from '../pairing.js';
import type { Series } from '../series/core.js';
import { frameOf, like } from './containers.js';

export interface ReindexOptions<A> extends OnAxis<A> {
  /** The value for labels that are new. By default it is null. A null that was there stays. */
  readonly fillValue?: Literal;
}

export class SeriesReindexing<T> {
  /** The values for other labels, in their order. A label that this series lacks gets null, or `fillValue`. */
  reindex(labels: IndexLike, options?: ReindexOptions<'rows'>): Series<T | null>;
  reindex(this: Series, labels: unknown, options?: unknown): Container {
    return reindexed(this, labels, options);
  }
}

export class FrameReindexing<Row> {
  /** The rows for other labels, in their order. A label that this frame lacks gets a row of nulls, or of `fillValue`. */
  reindex(
    labels: IndexLike,
    options?: ReindexOptions<'rows'>,
  ): Frame<[Row] extends [infer Known] ? Nullable<Known> : never>;
  /** The same for the labels of either axis. */
  reindex(labels: IndexLike, options: ReindexOptions<Axis>): Frame;
  reindex(this: Frame, labels: unknown, options?: unknown): Container {
    return reindexed(this, labels, options);
  }
}

function reindexed(container: Container, given: unknown, options: unknown): Container {
  const [{ axis, labels }, { fillValue }] = linesOf('reindex', container, options, ['fillValue']);
  const wanted = asIndex('reindex', given, labels);
  const frame = frameOf(container);
  const { index, columnIndex, name } = frame;
  const grid = axis === 'rows' ? { index: wanted, columnIndex } : { index, columnIndex: wanted };
  const placement = { rows: null, columns: null, [axis]: reindexing(labels, wanted) };
  const columns = placedColumns('reindex', frame, placement, { ...grid, fill: fillOf('reindex', fillValue) });
  return like(container, assemble(columns, { ...grid, name }));
}
