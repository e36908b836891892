/** The families of methods that move values between the rows and the columns. */
import { install } from '../../lazy/install.js';
import { Frame } from '../frame/core.js';
import { FramePivot } from './pivot.js';
import { FrameTranspose } from './transpose.js';

declare module '../frame/core.js' {
  interface Frame<Row> extends FramePivot<Row>, FrameTranspose {}
}
install(Frame, [FramePivot, FrameTranspose]);
