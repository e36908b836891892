/** The methods on the whole of a frame, a series or an index. */
import { install } from '../../lazy/install.js';
import { Frame } from '../frame/core.js';
import { Index } from '../index/core.js';
import { Series } from '../series/core.js';
import { Comparing } from './comparing.js';
import { Showing } from './showing.js';
import { Chunked, FrameStorage, Measuring, SeriesStorage } from './storage.js';

interface Whole extends Showing, Comparing, Measuring {}

declare module '../frame/core.js' {
  interface Frame<Row> extends Whole, Chunked, FrameStorage<Row> {}
}
declare module '../series/core.js' {
  interface Series<T> extends Whole, Chunked, SeriesStorage<T> {}
}
declare module '../index/core.js' {
  interface Index<L> extends Whole {}
}
const whole = [Showing, Comparing, Measuring];
install(Frame, [...whole, Chunked, FrameStorage]);
install(Series, [...whole, Chunked, SeriesStorage]);
install(Index, whole);
