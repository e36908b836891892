import { boundsOf, isInteger } from '../../../planner/types/traits.js';
import type { Difference, Twins } from '../../support/twins/declare.js';
import { float32BesideDecimal, fullWidth } from '../../support/twins/differences.js';

const unsignedNegation: Difference = {
  reason: 'An unsigned integer becomes a negative one, where DuckDB wraps around.',
  when: ({ dtypes: [dtype] }) => isInteger(dtype) && boundsOf(dtype).min === 0n,
};

const operator = { differences: [fullWidth, float32BesideDecimal] };

export const twins: Twins = {
  add: operator,
  sub: operator,
  mul: operator,
  div: { differences: [float32BesideDecimal] },
  rem: { differences: [float32BesideDecimal] },
  neg: { differences: [fullWidth, unsignedNegation] },
  abs: { differences: [fullWidth] },
};
