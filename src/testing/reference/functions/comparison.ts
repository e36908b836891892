import type { Call } from '../../../../planner/functions/row.js';
import { type Dtype, itemOf, type ListDtype } from '../../../../planner/types/dtype.js';
import { compareScalars, type Int, type Scalar } from '../../../../planner/types/scalar.js';
import { scaleOf } from '../../../../planner/types/traits.js';
import type { Definition } from './definition.js';

/** Integers and decimals may differ in scale. All else has been cast to one dtype. Null equals only null. */
function compare(a: Scalar, aDtype: Dtype, b: Scalar, bDtype: Dtype): number {
  if (a === null || b === null || scaleOf(aDtype) === scaleOf(bDtype)) return compareScalars(a, b);
  const scaledBy = (value: Scalar, other: Dtype): bigint => BigInt(value as Int) * 10n ** BigInt(scaleOf(other));
  return compareScalars(scaledBy(a, bDtype), scaledBy(b, aDtype));
}

function orderOf([a, b]: readonly Scalar[], { inputs }: Call): number {
  return compare(a, inputs[0].dtype, b, inputs[1].dtype);
}

export const comparison = {
  eq: (args, call) => orderOf(args, call) === 0,
  ne: (args, call) => orderOf(args, call) !== 0,
  lt: (args, call) => orderOf(args, call) < 0,
  le: (args, call) => orderOf(args, call) <= 0,
  gt: (args, call) => orderOf(args, call) > 0,
  ge: (args, call) => orderOf(args, call) >= 0,
  eqMissing: (args, call) => orderOf(args, call) === 0,
  neMissing: (args, call) => orderOf(args, call) !== 0,
  nullIf: (args, call) => (orderOf(args, call) === 0 ? null : args[0]),
  isIn([value, items], { inputs: [input, list] }) {
    const item = itemOf(list.dtype as ListDtype);
    return (items as Scalar[]).some((other) => compare(value, input.dtype, other, item) === 0);
  },
} satisfies Record<string, Definition>;
