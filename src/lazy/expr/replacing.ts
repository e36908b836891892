import { isPlainObject } from '../../../exec/values/kinds.js';
import { literalOf } from '../../../exec/values/literal.js';
import type { Term } from '../../../planner/expr/term.js';
import { checkOptionNames } from '../../../planner/functions/options.js';
import { badArgument } from '../arguments.js';
import { callTerm } from '../terms.js';
import type { NullOf, OperandValue, Widened } from '../types/values.js';
import type { Computable, ComputableKind, Computed } from './computable.js';

/** New values by old ones. The keys of an object may spell numbers or dates. */
export type Replacements<New> = ReadonlyMap<unknown, New> | Readonly<Record<string, New>>;

export class Replacing<T, Kind extends ComputableKind> {
  /**
   * The values, with each that is a key of `mapping` replaced. The rest stay.
   *
   * @example col('state').replace({ NY: 'New York', CA: 'California' })
   */
  replace<New>(mapping: Replacements<New>): Computed<T | Extract<New, null>>[Kind]['each'];
  replace(this: Computable<T, Kind>, mapping: unknown): unknown {
    const lists = listsOf(mapping, 'replace');
    return this.compute('replace', [], ([input]) => callTerm('replace', [input, ...lists, input]));
  }

  /**
   * What `mapping` has for each value, which may be of another dtype. A value that it lacks gives `default`. Without
   * that, null stays null and any other is a `ComputeError`.
   */
  replaceStrict<New, Default = never>(
    mapping: Replacements<New>,
    options?: { readonly default?: Default },
  ): Computed<Widened<New> | OperandValue<Default> | NullOf<T>>[Kind]['each'];
  replaceStrict(this: Computable<T, Kind>, mapping: unknown, options?: unknown): unknown {
    const lists = listsOf(mapping, 'replaceStrict');
    const fallback = checkOptionNames(['default'], options, 'replaceStrict').default;
    return this.compute('replaceStrict', fallback === undefined ? [] : [fallback], ([input, ...rest]) =>
      callTerm('replace', [input, ...lists, ...rest]),
    );
  }
}

/** The old values and the new ones. */
function listsOf(mapping: unknown, method: string): Term[] {
  if (mapping instanceof Map)
    return [[...mapping.keys()], [...mapping.values()]].map((list) => literalOf(list, method));
  if (isPlainObject(mapping)) return listsOf(new Map(Object.entries(mapping)), method);
  throw badArgument(method, 'the mapping', 'an object or a Map', mapping);
}
