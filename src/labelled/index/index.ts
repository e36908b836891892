/** `Index`, `IndexHierarchy` and their families of methods. */
import { install } from '../../lazy/install.js';
import { Index, IndexHierarchy } from './core.js';
import * as constructors from './from.js';
import { IndexValues } from './values.js';

declare module './core.js' {
  interface Index<L> extends IndexValues<L> {}
  namespace Index {
    const from: typeof constructors.from;
  }
  namespace IndexHierarchy {
    const fromTuples: typeof constructors.fromTuples;
  }
}
install(Index, [IndexValues]);
Object.assign(Index, { from: constructors.from });
Object.assign(IndexHierarchy, { fromTuples: constructors.fromTuples });

export { Index, IndexHierarchy };
