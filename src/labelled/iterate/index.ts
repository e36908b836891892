/** The families of methods that give `Entries`. */
import { install } from '../../lazy/install.js';
import type { Fields } from '../../lazy/types/rows.js';
import { Frame } from '../frame/core.js';
import { Series } from '../series/core.js';
import { FrameGroups, SeriesGroups } from './groups.js';
import { FrameEntries, SeriesEntries } from './lines.js';
import { Windows } from './windows.js';

declare module '../frame/core.js' {
  interface Frame<Row>
    extends FrameEntries<Row>,
      FrameGroups<Row>,
      Windows<{ rows: Frame<Row>; columns: Frame }, Fields<Row>> {}
}
install(Frame, [FrameEntries, FrameGroups, Windows]);

declare module '../series/core.js' {
  interface Series<T> extends SeriesEntries<T>, SeriesGroups<T>, Windows<{ rows: Series<T> }, T> {}
}
install(Series, [SeriesEntries, SeriesGroups, Windows]);
