/** `Series` and its families of methods. Those of expressions come with `Computable`. */
import '../index/index.js';
import { install } from '../../lazy/install.js';
import { Series } from './core.js';
import * as constructors from './from.js';
import * as fromLabels from './from-labels.js';
import { SeriesPairs } from './pairs.js';
import { SeriesSelecting } from './selecting.js';
import { SeriesSorted } from './sorted.js';
import { SeriesSummaries } from './summaries.js';
import { SeriesValues } from './values.js';

declare module './core.js' {
  interface Series<T> extends SeriesValues<T>, SeriesSelecting<T>, SeriesSummaries {}
  interface Series<T> extends SeriesSorted<T> {}
  namespace Series {
    const fromPairs: typeof fromLabels.fromPairs;
    const fromValue: typeof fromLabels.fromValue;
    const from: typeof constructors.from;
  }
}
install(Series, [SeriesPairs, SeriesValues, SeriesSelecting, SeriesSummaries]);
Object.assign(Series, { from: constructors.from });
install(Series, [SeriesSorted]);
Object.assign(Series, fromLabels);

export { Series };
