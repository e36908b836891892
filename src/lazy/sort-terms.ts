import { SchemaError } from '../../planner/errors.js';
import type { Direction } from '../../planner/expr/nodes.js';
import type { Options } from '../../planner/functions/row.js';
import type { SortTerm } from '../../planner/plan/query.js';
import { badArgument } from './arguments.js';
import { keyTerms } from './selections.js';

/** Each option is one value for all the keys, or an array with one for each. */
export interface SortOptions {
  /** Whether the greatest values come first. They do not by default. */
  readonly descending?: boolean | readonly boolean[];
  /** Whether nulls come last, in either direction. They do by default. */
  readonly nullsLast?: boolean | readonly boolean[];
}

/** The keys that `method` was given to sort by, each with its direction. */
export function sortTerms(method: string, keys: readonly unknown[], options: Options): SortTerm[] {
  const terms = keyTerms(method, keys);
  return sortDirections(method, terms.length, options).map((direction, i) => ({ term: terms[i], ...direction }));
}

/** The direction of each of so many keys. */
export function sortDirections(method: string, keys: number, options: Options): Direction[] {
  const descending = forEachKey(method, 'descending', options.descending ?? false, keys);
  const nullsLast = forEachKey(method, 'nullsLast', options.nullsLast ?? true, keys);
  return descending.map((flag, i) => ({ descending: flag, nullsFirst: !nullsLast[i] }));
}

function forEachKey(method: string, name: string, option: unknown, keys: number): boolean[] {
  const flags: unknown[] = Array.isArray(option) ? [...option] : new Array(keys).fill(option);
  if (flags.length !== keys) {
    throw new SchemaError(
      `${method}: the option '${name}' has length ${flags.length}, but must have one value for each key, which is ${keys}.`,
    );
  }
  return flags.map((flag) => {
    if (typeof flag === 'boolean') return flag;
    throw badArgument(method, `the option '${name}'`, 'true or false, or an array of those', flag);
  });
}
