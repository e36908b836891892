import { isDeepStrictEqual } from 'node:util';
import { kindOf, list } from '../../../planner/types/dtype.js';
import { containsDtype, isFloat } from '../../../planner/types/traits.js';
import { generated, type Twins } from '../../support/twins/declare.js';
import { notFinite } from '../../support/twins/differences.js';

const SPELT_AS_IN_FILES = ['timestamp', 'duration', 'decimal'];

export const twins: Twins = {
  jsonEncode: {
    differences: [
      {
        reason:
          'Floats, decimals, timestamps and durations are spelt as in JSON files: NaN is null, and times are ISO text.',
        when: ({ dtypes: [dtype] }) =>
          containsDtype(dtype, (part) => isFloat(part) || SPELT_AS_IN_FILES.includes(kindOf(part))),
      },
    ],
  },
  'list.median': { args: [generated(list('int32'), list('float64'))] },
  'list.var': { differences: [notFinite] },
  'list.std': { differences: [notFinite] },
  'list.distinct': {
    differences: [
      {
        reason: 'The items come as first seen, where DuckDB promises no order.',
        when: ({ ours, theirs }) =>
          Array.isArray(ours) &&
          Array.isArray(theirs) &&
          isDeepStrictEqual(ours.map(String).sort(), theirs.map(String).sort()),
      },
    ],
  },
};
