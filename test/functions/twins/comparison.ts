import type { Twins } from '../../support/twins/declare.js';
import { categoryOrder, float32BesideDecimal, textAsBytes, textAsTime } from '../../support/twins/differences.js';

const equality = { differences: [float32BesideDecimal, textAsTime, textAsBytes] };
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
  greatest: order,
  least: order,
};
