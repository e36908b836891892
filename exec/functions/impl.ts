/** The forms in which a row of the function table can be implemented. */
import type { Call } from '../../planner/functions/row.js';
import type { Scalar } from '../../planner/types/scalar.js';
import type { Column } from '../column/column.js';
import type { Mask } from '../column/mask.js';
import type { Store } from '../kernels/store.js';

/**
 * A value at a time, on scalars. The caller handles constants and dictionaries, and nulls too unless the row says that
 * the function sees them.
 */
export type RowFunction = (...args: never[]) => Scalar;

/** The rows that a call covers. */
export interface Rows {
  readonly length: number;
  /** Where no argument is null, if the function propagates nulls. The other rows may give anything, but must not throw. */
  readonly valid: Mask | null;
}

/** A batch at a time. An argument has a value for each row, or just one that stands for all. */
export type VectorFunction = (args: readonly Column[], rows: Rows) => Column;

/** A quicker way to the same results for some calls. It gives `undefined` to decline a call, or later a batch. */
export type Shortcut = (call: Call) => ((args: readonly Column[], rows: Rows) => Column | undefined) | undefined;

export type Impl =
  | RowFunction
  | { readonly kind: 'perRow'; readonly prepare: (call: Call) => RowFunction; readonly shortcut?: Shortcut }
  | { readonly kind: 'vector'; readonly prepare: (call: Call, store: Store) => VectorFunction };

/** An implementation for each row of a table, so that a missing one fails to compile. */
export type Impls<Table> = { readonly [Name in keyof Table]: Impl };

/** For a function that depends on the call's dtypes, options or literals. `prepare` runs once in each thread. */
export function perRow(prepare: (call: Call) => RowFunction, shortcut?: Shortcut): Impl {
  return { kind: 'perRow', prepare, shortcut };
}

/** For a function that only has a kernel. What it takes from `store` is freed when the query ends. */
export function vector(prepare: (call: Call, store: Store) => VectorFunction): Impl {
  return { kind: 'vector', prepare };
}

/** For a function with a quicker way for whole batches, where neither depends on the call. */
export function withShortcut(definition: RowFunction, quick: NonNullable<ReturnType<Shortcut>>): Impl {
  return perRow(
    () => definition,
    () => quick,
  );
}
