import { isPlainObject } from '../../../exec/values/kinds.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { flag, optional, resolveOptions } from '../../../planner/functions/options.js';
import { checkDtype, type Dtype } from '../../../planner/types/dtype.js';
import { badArgument } from '../arguments.js';
import type { NullOf, Present, Stored, ValueOf } from '../types/values.js';
import type { Computable, ComputableKind, Computed } from './computable.js';

const CAST_OPTIONS = { strict: flag(true) };
const MAP_OPTIONS = { dtype: optional(dtypeOption) };

export class Conversions<T, Kind extends ComputableKind> {
  /**
   * The values in another dtype. One that does not fit is a `ComputeError`, or null under `{ strict: false }`.
   * A fraction is dropped on the way to an integer.
   */
  cast<const D extends Dtype, Strict extends boolean = true>(
    dtype: D,
    options?: { readonly strict?: Strict },
  ): Computed<ValueOf<D> | (false extends Strict ? null : NullOf<T>)>[Kind]['each'];
  cast(this: Computable<T, Kind>, dtype: Dtype, given?: unknown): unknown {
    const options = { to: checkDtype(dtype), ...resolveOptions(CAST_OPTIONS, given, 'cast') };
    return this.compute('cast', [], (inputs) => ({ kind: 'call', fn: 'cast', inputs, options }));
  }

  /**
   * What a JavaScript function returns for each value. It runs on the calling thread, and is not called for null.
   * Give the `dtype` of its results if they are of another kind than its arguments: it is otherwise taken to be theirs
   * until the function shows it is not, and the query then starts again.
   */
  map<Result, Value = Present<T>, const D extends Dtype = never>(
    fn: (value: [T] extends [infer Known] ? (unknown extends Known ? Value : Present<Known>) : never) => Result,
    options?: D | { readonly dtype?: D },
  ): Computed<
    ([D] extends [never] ? Stored<Result> : ValueOf<D> | Extract<Stored<Result>, null>) | NullOf<T>
  >[Kind]['each'];
  map(this: Computable<T, Kind>, fn: unknown, given?: unknown): unknown {
    if (typeof fn !== 'function') throw badArgument('map', 'the first argument', 'a function', fn);
    // Guesses at a dtype are kept by callback, and one function may be mapped over columns of different dtypes.
    const callback = (value: unknown): unknown => fn(value);
    const isDtype = typeof given === 'string' || (isPlainObject(given) && 'kind' in given);
    const options = { callback, ...resolveOptions(MAP_OPTIONS, isDtype ? { dtype: given } : given, 'map') };
    return this.compute('map', [], (inputs) => ({ kind: 'call', fn: 'map', inputs, options }));
  }
}
