import type { Callback } from '../functions/conversion.js';
import type { SourceRef } from '../plan/query.js';
import type { Source } from '../plan/source.js';
import type { Dtype } from '../types/dtype.js';

/** What binding needs from outside the planner. */
export interface BindContext {
  /** The opened form of a source in the query. */
  sourceOf(ref: SourceRef): Source;
  /** The dtype that a `map` callback with no declared dtype has been seen to return, if it has run. */
  dtypeOfCallback(callback: Callback): Dtype | undefined;
}
