import type { Dtype } from '../../../planner/types/dtype.js';
import { ChunkBuilder } from '../../column/builder.js';
import { type Column, type IntColumn, intColumn } from '../../column/column.js';
import { KeyTable } from '../../column/key-table.js';
import { restrict } from '../../column/mask.js';
import { asInt32, splitMisses } from '../../column/numbers.js';
import { gather, nullColumn, take } from '../../column/take.js';
import { scratch } from '../../kernels/scratch.js';
import type { Store, Vector } from '../../kernels/store.js';
import type { Fold, FoldInput } from './fold.js';

/** The commonest value of each group that is not null, or the first seen of those that tie. */
export class Mode implements Fold {
  /** Numbers each pair of a group and a value, as first seen. */
  readonly #table: KeyTable;
  readonly #pairs: ChunkBuilder;
  readonly #counts: Vector<Float64Array>;

  constructor(
    private readonly dtype: Dtype,
    store: Store,
  ) {
    this.#table = new KeyTable(['int32', dtype], store);
    this.#pairs = new ChunkBuilder(store);
    this.#counts = store.vector(Float64Array);
  }

  add({ groups, args: [values] }: FoldInput): void {
    const { ids, fresh } = this.#table.add([intColumn(groups), values], groups.length);
    if (fresh.length > 0) {
      this.#pairs.append({ length: fresh.length, columns: [intColumn(gather(groups, fresh)), take(values, fresh)] });
    }
    const counts = this.#counts.extend(this.#table.size).view();
    for (let row = 0; row < ids.length; row++) counts[ids[row]]++;
  }

  state(groupCount: number): Column {
    if (this.#pairs.length === 0) return nullColumn(this.dtype, groupCount);
    const [groupColumn, values] = this.#pairs.view().columns;
    const [groups, counts] = [asInt32((groupColumn as IntColumn).values), this.#counts.view()];
    const leaders = scratch(Int32Array, groupCount).fill(-1);
    for (let pair = 0; pair < groups.length; pair++) {
      const leader = leaders[groups[pair]];
      if (values.valid?.[pair] !== 0 && (leader < 0 || counts[pair] > counts[leader])) leaders[groups[pair]] = pair;
    }
    const { found, rows } = splitMisses(leaders);
    return restrict(take(values, rows), found);
  }
}
