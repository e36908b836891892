/** Checks of the arguments that many methods take. */
import { isPlainObject, showValue } from '../../exec/values/kinds.js';
import { SchemaError } from '../../planner/errors.js';

/** `what` names the argument, and `expected` completes "It must be ...". */
export function badArgument(method: string, what: string, expected: string, value: unknown): SchemaError {
  return new SchemaError(`${method}: ${what} must be ${expected}, not ${showValue(value)}.`);
}

export function checkString(method: string, what: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw badArgument(method, what, 'a string', value);
}

export function checkInteger(method: string, what: string, value: unknown): number {
  if (Number.isSafeInteger(value)) return value as number;
  throw badArgument(method, what, 'a whole number', value);
}

/** Names of columns, given one by one or in arrays. */
export function checkNames(method: string, names: readonly unknown[]): string[] {
  return names.flat().map((name) => checkString(method, 'the name of a column', name));
}

/** The items of an array or any other iterable but a string, which is more likely a mistake than a list of letters. */
export function checkItems(method: string, what: string, items: unknown): readonly unknown[] {
  if (Array.isArray(items)) return items;
  if (typeof items === 'object' && items !== null && Symbol.iterator in items) return [...(items as Iterable<unknown>)];
  throw badArgument(method, what, 'an array or another iterable', items);
}

/** Any number of arguments, apart from the options that may follow them. */
export function splitOptions(
  args: readonly unknown[],
): [args: readonly unknown[], options: Record<string, unknown> | undefined] {
  const last = args.at(-1);
  return last === undefined || isPlainObject(last) ? [args.slice(0, -1), last] : [args, undefined];
}

/** Each part of some arrays, all of which must have just the `parts`, as an array of its own. */
export function checkTuples(method: string, parts: readonly string[], given: unknown): unknown[][] {
  const tuples = checkItems(method, 'the items', given);
  const misfit = tuples.findIndex((tuple) => !Array.isArray(tuple) || tuple.length !== parts.length);
  if (misfit >= 0) throw badArgument(method, `item ${misfit}`, `[${parts.join(', ')}]`, tuples[misfit]);
  return parts.map((_, i) => tuples.map((tuple) => (tuple as unknown[])[i]));
}
