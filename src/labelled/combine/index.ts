/** The families of methods that change some of a container's cells, or bring several containers together by label. */
import { install } from '../../lazy/install.js';
import { Frame } from '../frame/core.js';
import type { Axis, LabelSelector, PositionSelector } from '../index/select.js';
import { Series } from '../series/core.js';
import { FrameAssigning, SeriesAssigning } from './assigning.js';
import { Dropping, Leading } from './dropping.js';
import { Inserting } from './inserting.js';
import { FrameJoining } from './joining.js';
import { FrameMatrix, SeriesMatrix } from './matrix.js';
import { FrameUpdating, overlayFrames, overlaySeries, SeriesUpdating } from './overlay.js';
import { FrameReindexing, SeriesReindexing } from './reindexing.js';

declare module '../frame/core.js' {
  interface Frame<Row>
    extends FrameAssigning<Row>,
      FrameJoining,
      FrameMatrix,
      FrameReindexing<Row>,
      FrameUpdating<Row>,
      Inserting<Frame | Series, Axis, Frame>,
      Dropping<{
        same: Frame<Row>;
        narrowed: Frame;
        booleans: Frame<Record<string, boolean>>;
        labels: [columns?: LabelSelector];
        positions: [columns?: PositionSelector];
      }> {}
  namespace Frame {
    const overlay: typeof overlayFrames;
  }
}
install(Frame, [FrameAssigning, FrameJoining, FrameMatrix, FrameReindexing, FrameUpdating, Inserting, Dropping]);
Object.assign(Frame, { overlay: overlayFrames });

declare module '../series/core.js' {
  interface Series<T>
    extends SeriesAssigning<T>,
      SeriesMatrix,
      SeriesReindexing<T>,
      SeriesUpdating<T>,
      Leading<T>,
      Inserting<Series<T>, 'rows', Series<T>>,
      Dropping<{ same: Series<T>; narrowed: Series<T>; booleans: Series<boolean>; labels: []; positions: [] }> {}
  namespace Series {
    const overlay: typeof overlaySeries;
  }
}
install(Series, [SeriesAssigning, SeriesMatrix, SeriesReindexing, SeriesUpdating, Leading, Inserting, Dropping]);
Object.assign(Series, { overlay: overlaySeries });
