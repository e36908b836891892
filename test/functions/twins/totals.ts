import { type Difference, failed, type Twins } from '../../support/twins/declare.js';
import { notFinite } from '../../support/twins/differences.js';

const sumOverflows: Difference = {
  reason: 'A sum of integers that does not fit in 64 bits is an error. DuckDB sums in 128.',
  when: ({ ours, theirs }) => failed(ours) && typeof theirs === 'bigint' && BigInt.asIntN(64, theirs) !== theirs,
};

export const twins: Twins = {
  sumOrNull: { differences: [sumOverflows] },
  var: { differences: [notFinite] },
  std: { differences: [notFinite] },
};
