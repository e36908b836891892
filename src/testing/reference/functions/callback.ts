import { checkGuess } from '../../../../exec/functions/callback.js';
import { CallbackRetype } from '../../../../exec/runtime/retype.js';
import { exporterFor } from '../../../../exec/values/export.js';
import { importerFor } from '../../../../exec/values/import.js';
import { inferDtype } from '../../../../exec/values/infer.js';
import { ComputeError, messageOf } from '../../../../planner/errors.js';
import type { Definition } from './definition.js';

export const callbacks = {
  map([value], call) {
    const callback = call.options.callback as (value: unknown) => unknown;
    const handOut = exporterFor(call.inputs[0].dtype, {});
    try {
      const result = callback(handOut ? handOut(value) : value);
      if (call.options.basis !== 'declared')
        checkGuess(
          call,
          inferDtype([result], () => 'the result'),
        );
      return importerFor(call.dtype)(result);
    } catch (cause) {
      throw cause instanceof CallbackRetype ? cause : new ComputeError(`map: ${messageOf(cause)}`, { cause });
    }
  },
} satisfies Record<string, Definition>;
