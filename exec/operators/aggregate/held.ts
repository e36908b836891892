/** The folds that must hold their rows until they have them all. */
import type { Direction } from '../../../planner/plan/nodes.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { bucketRows } from '../../column/buckets.js';
import { ChunkBuilder } from '../../column/builder.js';
import { type Column, type IntColumn, intColumn, listColumn } from '../../column/column.js';
import { rowsWhere } from '../../column/mask.js';
import { asInt32, longSequence, zeros } from '../../column/numbers.js';
import { Ordering } from '../../column/order.js';
import { nullColumn, take } from '../../column/take.js';
import type { Store } from '../../kernels/store.js';
import { type Fold, type FoldInput, type FoldMaker, subset } from './fold.js';

/** A fold that passes its rows on to `inner` in the order of some keys, which follow the arguments. Ties stay in order. */
export function sorting(inner: Fold, keys: readonly (Direction & { readonly dtype: Dtype })[], store: Store): Fold {
  const held = new ChunkBuilder(store);
  return {
    add: ({ groups, args }) => held.append({ length: groups.length, columns: [intColumn(groups), ...args] }),
    state(groupCount) {
      if (held.length === 0) return inner.state(groupCount);
      const [groups, ...args] = held.view().columns;
      const ordering = new Ordering(groups.length);
      for (const [i, key] of args.splice(-keys.length).entries()) ordering.refine(key, keys[i].dtype, keys[i]);
      inner.add({
        groups: asInt32(take(groups as IntColumn, ordering.rows).values),
        groupCount,
        args: args.map((arg) => take(arg, ordering.rows)),
        positions: () => intColumn(longSequence(groups.length, 0)),
      });
      held.clear();
      return inner.state(groupCount);
    },
  };
}

/** Its state is a list of each group's values, in order. */
function listing(withNulls: boolean): FoldMaker {
  return ([dtype], store): Fold => {
    const values = new ChunkBuilder(store);
    /** Left empty while there is only one group. */
    const groups = new ChunkBuilder(store);
    const hold = ({ groups: ids, groupCount, args: [column] }: FoldInput): void => {
      if (groupCount > 1) {
        const skipped = values.length - groups.length;
        if (skipped > 0) groups.append({ length: skipped, columns: [intColumn(zeros(skipped))] });
        groups.append({ length: ids.length, columns: [intColumn(ids)] });
      }
      values.append({ length: ids.length, columns: [column] });
    };
    return {
      add(input) {
        const { valid } = input.args[0];
        const kept = withNulls || valid === null ? input : subset(input, rowsWhere(valid));
        if (kept.groups.length > 0) hold(kept);
      },
      state(groupCount): Column {
        const items = values.view().columns[0] ?? nullColumn(dtype, 0);
        if (groups.length === 0) return listColumn(zeros(groupCount + 1).fill(values.length, 1), items);
        const { starts, rows } = bucketRows(asInt32((groups.view().columns[0] as IntColumn).values), groupCount);
        return listColumn(starts, take(items, rows));
      },
    };
  };
}

export const heldFolds = { items: listing(true), values: listing(false) };
