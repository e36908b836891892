/** Stands for any labels, or none, in `labelsOrder`; for any extent in `shape`; and for any argument in `guard`. */
export const rest: unique symbol = Symbol('Require.rest');

/** Items that were given one by one, or in one array. */
export function listed(args: readonly unknown[]): readonly unknown[] {
  return args.length === 1 && Array.isArray(args[0]) ? [...args[0]] : args;
}
