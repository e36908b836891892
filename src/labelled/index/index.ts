/** `Index`, `IndexHierarchy` and their families of methods. */
import { install } from '../../lazy/install.js';
import { Index, IndexHierarchy } from './core.js';
import * as constructors from './from.js';
import * as hierarchies from './hierarchies.js';
import { IndexLevels } from './levels.js';
import { IndexOrder } from './order.js';
import { IndexRelabelling } from './relabel.js';
import { IndexValues } from './values.js';

declare module './core.js' {
  interface Index<L> extends IndexValues<L>, IndexLevels<L>, IndexRelabelling<L>, IndexOrder<L> {}
  namespace Index {
    const from: typeof constructors.from;
  }
  namespace IndexHierarchy {
    const fromTuples: typeof hierarchies.fromTuples;
    const fromProduct: typeof hierarchies.fromProduct;
    const fromTree: typeof hierarchies.fromTree;
  }
}
install(Index, [IndexValues, IndexLevels, IndexRelabelling, IndexOrder]);
Object.assign(Index, { from: constructors.from });
Object.assign(IndexHierarchy, {
  fromTuples: hierarchies.fromTuples,
  fromProduct: hierarchies.fromProduct,
  fromTree: hierarchies.fromTree,
});

export { Index, IndexHierarchy };
