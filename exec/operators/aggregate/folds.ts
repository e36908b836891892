import { bestFolds } from './best.js';
import type { FoldMaker } from './fold.js';
import { totalFolds } from './totals.js';

export const folds = { ...totalFolds, ...bestFolds } satisfies Record<string, FoldMaker>;

export type FoldName = keyof typeof folds;
