import { isKind } from '../../../planner/types/dtype.js';
import type { Difference, Twins } from '../../support/twins/declare.js';
import { float32BesideDecimal } from '../../support/twins/differences.js';

const categoryOrder: Difference = {
  reason: "Text beside a category is ordered by the category's list, and must be on it. DuckDB compares both as text.",
  when: ({ dtypes }) => dtypes.includes('string') && dtypes.some((dtype) => isKind(dtype, 'category')),
};

const equality = { differences: [float32BesideDecimal] };
const order = { differences: [float32BesideDecimal, categoryOrder] };

export const twins: Twins = {
  eq: equality,
  ne: equality,
  eqMissing: equality,
  neMissing: equality,
  nullIf: equality,
  lt: order,
  le: order,
  gt: order,
  ge: order,
};
