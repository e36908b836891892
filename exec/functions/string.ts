import type { strings } from '../../planner/functions/string.js';
import type { Impls } from './impl.js';
import { like } from './like.js';

export const stringImpls: Impls<typeof strings> = {
  like: like(false),
  ilike: like(true),
};
