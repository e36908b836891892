/** The families of methods for statistics, missing values and duplicates. */
import { install } from '../../lazy/install.js';
import { Frame } from '../frame/core.js';
import { Series } from '../series/core.js';
import { installAlongMethods } from './derived.js';
import { FrameDuplicates, FrameUnique, SeriesDuplicates } from './duplicates.js';
import { FrameFinding, SeriesFinding } from './finding.js';
import { SeriesGaps } from './gaps.js';
import { SeriesHistogram } from './histogram.js';
import { FrameMatrices } from './matrices.js';
import { FrameDropNulls, FrameMissing } from './missing.js';
import { SeriesArranging, SeriesRows } from './series-rows.js';
import type { FrameStatistics } from './signatures.js';

declare module '../frame/core.js' {
  interface Frame<Row>
    extends FrameStatistics<Row>,
      FrameFinding,
      FrameMatrices,
      FrameMissing<Row>,
      FrameDuplicates<Row> {}
}
installAlongMethods();
install(Frame, [FrameFinding, FrameMatrices, FrameMissing, FrameDropNulls, FrameDuplicates, FrameUnique]);

declare module '../series/core.js' {
  interface Series<T> extends SeriesRows<T>, SeriesFinding, SeriesDuplicates<T>, SeriesHistogram, SeriesGaps<T> {
    readonly unique: SeriesRows<T>['unique'];
  }
}
install(Series, [SeriesRows, SeriesArranging, SeriesFinding, SeriesDuplicates, SeriesHistogram, SeriesGaps]);
