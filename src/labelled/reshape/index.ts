/** The families of methods that change labels, or move values between the rows and the columns. */
import { install } from '../../lazy/install.js';
import { Frame } from '../frame/core.js';
import { Series } from '../series/core.js';
import { FrameHeaders } from './headers.js';
import { FramePivot } from './pivot.js';
import { Relabelling } from './relabelling.js';
import { SeriesReshaping } from './series.js';
import { FrameShift, Rolling } from './sliding.js';
import { FrameStacking } from './stacking.js';
import { FrameTranspose } from './transpose.js';

declare module '../frame/core.js' {
  interface Frame<Row>
    extends FramePivot,
      FrameStacking<Row>,
      FrameTranspose,
      FrameHeaders,
      FrameShift<Row>,
      Rolling<{ rows: Frame<Row>; columns: Frame }>,
      Relabelling<{ rows: Frame<Row>; columns: Frame }> {}
}
install(Frame, [FramePivot, FrameStacking, FrameTranspose, FrameHeaders, FrameShift, Rolling, Relabelling]);

declare module '../series/core.js' {
  interface Series<T> extends SeriesReshaping<T>, Rolling<{ rows: Series<T> }>, Relabelling<{ rows: Series<T> }> {}
}
install(Series, [SeriesReshaping, Rolling, Relabelling]);
