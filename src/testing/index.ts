/** `lazuli-frame/testing`: assertions, generated data and a reference for tests. Only the generators need fast-check. */
import '../index.js';

export {
  AssertionError,
  assertFrameEqual,
  assertSeriesEqual,
  type FrameEqualOptions,
  type SeriesEqualOptions,
} from './assert.js';
export { frames, type SeriesArbitraryOptions, series } from './data/arbitraries.js';
export { type Layout, withLayout } from './data/layout.js';
export type { DataOptions, FramesOptions } from './data/options.js';
export { type QueriesOptions, queries } from './queries/index.js';
export { reference } from './reference/index.js';
