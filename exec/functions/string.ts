import type { strings } from '../../planner/functions/string.js';
import { type Impls, vector } from './impl.js';
import { prepareLike } from './like.js';

export const stringImpls: Impls<typeof strings> = {
  like: vector((call) => prepareLike(call, false)),
  ilike: vector((call) => prepareLike(call, true)),
};
