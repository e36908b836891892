import type { Arbitrary } from 'fast-check';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { optional, resolveOptions } from '../../../planner/functions/options.js';
import type { Dtype, Schema } from '../../../planner/types/dtype.js';
import type { Frame } from '../../labelled/frame/index.js';
import type { Series } from '../../labelled/series/index.js';
import type { ValueOf } from '../../lazy/types/values.js';
import { arbitrary } from '../arbitrary.js';
import { drawFrame, type FrameDraft, frameCode, seriesCode, simplerFrames } from './draft.js';
import { DATA_OPTIONS, type DataOptions, type FramesOptions, shapeOf } from './options.js';

export interface SeriesArbitraryOptions<D extends Dtype = Dtype> extends DataOptions {
  /** The dtype of every series. By default it is drawn too. */
  readonly dtype?: D;
}

type NullUnless<Share> = [Share] extends [0] ? never : null;

type DrawnRow<S extends Schema, Share> = string extends keyof S
  ? unknown
  : { -readonly [Column in keyof S]: ValueOf<S[Column]> | NullUnless<Share> };

/**
 * A fast-check arbitrary of frames that lean toward trouble: nulls, NaN, extreme numbers, odd strings and names,
 * repeats, no rows at all, and every way of storing a column. One that fails a test prints as the code that makes it.
 *
 * @example fc.assert(fc.property(frames({ schema: { id: 'int64' } }), (frame) => frame.unique().height <= frame.height))
 */
export function frames<const S extends Schema = Schema, const Share extends number = number>(
  options?: FramesOptions<S> & { readonly nulls?: Share },
): Arbitrary<Frame<DrawnRow<S, Share>>>;
export function frames(options?: unknown): Arbitrary<Frame> {
  const shape = shapeOf('frames', options);
  return arbitrary<FrameDraft, Frame>('frames', {
    draw: (random) => drawFrame(random, shape),
    simpler: (draft) => simplerFrames(draft, shape),
    code: frameCode,
  });
}

/** A fast-check arbitrary of series, whose values are drawn as those of `frames` are. */
export function series<const D extends Dtype = never, const Share extends number = number>(
  options?: SeriesArbitraryOptions<D> & { readonly nulls?: Share },
): Arbitrary<Series<[D] extends [never] ? unknown : ValueOf<D> | NullUnless<Share>>>;
export function series(given?: unknown): Arbitrary<Series> {
  const { dtype, ...options } = resolveOptions({ ...DATA_OPTIONS, dtype: optional(dtypeOption) }, given, 'series');
  const shape = shapeOf('series', { ...options, maxColumns: 1, schema: dtype && { values: dtype } });
  return arbitrary<FrameDraft, Series>('series', {
    draw: (random) => drawFrame(random, shape),
    simpler: (draft) => simplerFrames(draft, shape),
    code: seriesCode,
  });
}
