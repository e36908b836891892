/** `Index`, `IndexHierarchy` and their families of methods. */
import type { Computable } from '../../lazy/expr/computable.js';
import { install } from '../../lazy/install.js';
import { IndexComputing, installExpressionMethods } from './computing.js';
import { IndexHierarchy as HierarchyClass, Index } from './core.js';
import { fromDelimited } from './delimited.js';
import * as constructors from './from.js';
import { fromProduct, fromTree, fromTuples } from './hierarchies.js';
import { IndexJoining } from './join.js';
import { IndexLevels } from './levels.js';
import { IndexOrder } from './order.js';
import { IndexRelabelling } from './relabel.js';
import { IndexRepeats } from './repeats.js';
import { IndexSearching } from './searching.js';
import { IndexSelecting } from './selecting.js';
import { IndexSets } from './sets.js';
import { IndexValues } from './values.js';

interface Families<L>
  extends IndexValues<L>,
    IndexSearching<L>,
    IndexSelecting<L>,
    IndexRepeats<L>,
    IndexOrder<L>,
    IndexSets<L>,
    IndexJoining<L>,
    IndexLevels<L>,
    IndexRelabelling<L>,
    IndexComputing<L> {}

declare module './core.js' {
  interface Index<L>
    extends Families<L>,
      Omit<Computable<L, 'index'>, keyof Families<unknown> | 'isUnique' | 'compute' | 'computePair'> {}
  namespace Index {
    const from: typeof constructors.from;
  }
}
install(Index, [
  IndexValues,
  IndexSearching,
  IndexSelecting,
  IndexRepeats,
  IndexOrder,
  IndexSets,
  IndexJoining,
  IndexLevels,
  IndexRelabelling,
  IndexComputing,
]);
installExpressionMethods();
Object.assign(Index, { from: constructors.from });

/** An index of several levels, whose labels are arrays with an item for each. Make one with `fromTuples` or its kin. */
export const IndexHierarchy = Object.assign(HierarchyClass, { fromTuples, fromProduct, fromTree, fromDelimited });
// An alias, since the compiler would not see that a subclass with other labels is an `Index`.
export type IndexHierarchy<L extends readonly unknown[] = readonly unknown[]> = Index<L>;

export { Index };
