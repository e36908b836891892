import { type LiteralNode, literal } from '../../planner/expr/nodes.js';
import type { Dtype } from '../../planner/types/dtype.js';
import type { Scalar } from '../../planner/types/scalar.js';
import { importerFor } from './import.js';
import { inferDtype } from './infer.js';
import { located } from './misfit.js';

/**
 * A JavaScript value as a constant, in `dtype` or else in the one that a column of it would take. `place` starts the
 * message of an error, as `lit` or `sql: parameter 2` would.
 */
export function literalOf(value: unknown, place: string, dtype: Dtype = inferDtype([value], () => place)): LiteralNode {
  try {
    return literal(detached(importerFor(dtype)(value)), dtype);
  } catch (thrown) {
    throw located(thrown, place);
  }
}

/** The scalar with copies of its bytes, since the caller may change them before the query runs. */
function detached(scalar: Scalar): Scalar {
  if (Array.isArray(scalar)) return scalar.map(detached);
  return ArrayBuffer.isView(scalar) ? new Uint8Array(scalar) : scalar;
}
