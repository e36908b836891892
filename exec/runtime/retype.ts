import { ComputeError } from '../../planner/errors.js';
import type { Callback } from '../../planner/functions/conversion.js';
import type { Dtype } from '../../planner/types/dtype.js';

/**
 * A callback with no declared dtype returned values that its guessed dtype cannot hold. The query starts again with
 * `dtype` if it can; if it has given out rows already, the user sees `message`.
 */
export class CallbackRetype extends ComputeError {
  constructor(
    message: string,
    readonly callback: Callback,
    readonly dtype: Dtype,
  ) {
    super(message);
  }
}
