import type { Untyped } from '../../lazy/types/rows.js';
import type { DescribeOptions, ValueCountsOptions } from '../../lazy/verbs/summaries.js';
import { Frame } from '../frame/core.js';
import type { Series } from './core.js';

export class SeriesSummaries {
  /** The statistics that a frame's `describe` gives, in the columns `statistic` and `value`. */
  describe(this: Series, options?: DescribeOptions): Frame<Untyped> {
    return new Frame(this.alias('value').table).describe(options);
  }

  /** Each distinct value with its number of rows. The values have the name of the series, or else `value`. */
  valueCounts(this: Series, options?: ValueCountsOptions): Frame<Untyped> {
    const name = this.name ?? 'value';
    return new Frame(this.alias(name).table).valueCounts(name, options);
  }
}
