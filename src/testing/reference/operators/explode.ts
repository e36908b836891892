import { ComputeError } from '../../../../planner/errors.js';
import { outputOf } from '../../../../planner/plan/fields.js';
import type { ExplodePlan } from '../../../../planner/plan/nodes.js';
import type { Scalar } from '../../../../planner/types/scalar.js';
import type { Operator } from './operator.js';

export const explode: Operator<ExplodePlan> = (plan, [rows]) => {
  const {
    inputs: [input],
    columns,
    emptyAsNull,
    keepNulls,
    padded,
  } = plan;
  const isList = outputOf(input).map(({ id }) => columns.some(({ from }) => from.id === id));
  const itemsOf = (list: Scalar): readonly Scalar[] => {
    const items = (list ?? []) as Scalar[];
    return items.length === 0 && (list === null ? keepNulls : emptyAsNull) ? [null] : items;
  };
  return rows.flatMap((row) => {
    const lists = row.filter((_, i) => isList[i]);
    // A list that only stands for a row of null is not as long as one with an item.
    if (
      !padded &&
      new Set(lists.map((list) => `${(list as Scalar[] | null)?.length ?? 0} ${itemsOf(list).length}`)).size > 1
    ) {
      throw new ComputeError('explode: the lists of a row are not equally long.');
    }
    const longest = lists.map(itemsOf).reduce((a, b) => (b.length > a.length ? b : a));
    return longest.map((_, item) => row.map((value, i) => (isList[i] ? (itemsOf(value)[item] ?? null) : value)));
  });
};
