import type { FoldMaker } from './fold.js';
import { heldFolds } from './held.js';
import { Mode } from './mode.js';
import { momentFolds } from './moments.js';
import { pickFolds } from './picks.js';
import { reduceFolds } from './reduce.js';
import { totalFolds } from './totals.js';

export const folds = {
  ...totalFolds,
  ...momentFolds,
  ...pickFolds,
  ...reduceFolds,
  ...heldFolds,
  mode: ([dtype], store) => new Mode(dtype, store),
} satisfies Record<string, FoldMaker>;

export type FoldName = keyof typeof folds;
