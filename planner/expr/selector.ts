/** Sets of columns that are described, and not listed. They become names once the columns are known. */
import type { NamedDtype } from '../types/dtype.js';

export type SelectorNode = Readonly<
  /** The named columns, in that order. Under `required`, each must exist. */
  | { kind: 'names'; inputs: readonly []; names: readonly string[]; required: boolean }
  /** The columns that pass a test. `text` is the call that made it. */
  | { kind: 'where'; inputs: readonly []; test: (column: NamedDtype) => boolean; text: string }
  /** `col('*')`: all the columns, unless one has that very name. */
  | { kind: 'star'; inputs: readonly [] }
  /** `exclude` is the first input without the others. */
  | { kind: 'union' | 'intersection' | 'exclude'; inputs: readonly SelectorNode[] }
>;
