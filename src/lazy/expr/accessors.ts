/** The methods of accessors whose static types, or whose arguments, a row of the function table cannot give. */
import type { Term } from '../../../planner/expr/term.js';
import { checkOptionNames } from '../../../planner/functions/options.js';
import type { Options } from '../../../planner/functions/row.js';
import type { ScalarName } from '../../../planner/functions/table.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { badArgument, checkString } from '../arguments.js';
import type { NullOf, Present, ValueOf } from '../types/values.js';
import type { ComputableKind, Computed } from './computable.js';
import type { Accessing } from './derived.js';

function call({ receiver }: Accessing, fn: ScalarName, operands: readonly unknown[], options: Options = {}): unknown {
  return receiver.compute(fn, operands, (inputs): Term => ({ kind: 'call', fn, inputs, options }));
}

export class StringMethods<T, Kind extends ComputableKind> {
  /**
   * JSON text as a value of `dtype`, with all the digits of its numbers. Missing fields are null, and extra ones are
   * dropped. Text that is not JSON or does not fit is a `ComputeError`, or null under `{ strict: false }`.
   */
  jsonDecode<const D extends Dtype>(
    dtype: D,
    options?: { readonly strict?: boolean },
  ): Computed<ValueOf<D> | null>[Kind]['each'];
  jsonDecode(this: Accessing, dtype: Dtype, given?: unknown): unknown {
    return call(this, 'str.jsonDecode', [], { ...checkOptionNames(['strict'], given, 'str.jsonDecode'), dtype });
  }

  /** The text with every match, or the first `n`, replaced by what `fn` returns for it. It runs on the calling thread. */
  replaceWith(
    pattern: string | RegExp,
    fn: (match: string, ...groups: (string | undefined)[]) => string,
    options?: { readonly literal?: boolean; readonly n?: number },
  ): Computed<string | NullOf<T>>[Kind]['each'];
  replaceWith(this: Accessing, pattern: unknown, callback: unknown, given?: unknown): unknown {
    const fn = 'str.replaceWith';
    if (typeof callback !== 'function') throw badArgument(fn, 'the second argument', 'a function', callback);
    const options = { ...checkOptionNames(['literal', 'n'], given, fn), callback };
    if (pattern instanceof RegExp) return call(this, fn, [pattern.source], { ...options, regExp: pattern });
    return call(this, fn, [pattern], options);
  }
}

type FieldName<T> = unknown extends T ? string : keyof Present<T> & string;
type FieldValue<T, Name> = unknown extends T ? unknown : Present<T>[Name & keyof Present<T>] | NullOf<T>;
type Renamed<T, Renames> = unknown extends T
  ? unknown
  :
      | { [Name in keyof Present<T> as Name extends keyof Renames ? Renames[Name] & string : Name]: Present<T>[Name] }
      | NullOf<T>;

export class StructMethods<T, Kind extends ComputableKind> {
  /** The field of that name, which is also the name of the result. */
  field<Name extends FieldName<T>>(name: Name): Computed<FieldValue<T, Name>>[Kind]['each'];
  field(this: Accessing, name: unknown): unknown {
    return call(this, 'struct.field', [checkString('struct.field', 'the name', name)]);
  }

  /** The struct with some fields under new names: `{ old: 'new' }`. */
  renameFields<const Renames extends { readonly [Name in FieldName<T>]?: string }>(
    renames: Renames,
  ): Computed<Renamed<T, Renames>>[Kind]['each'];
  /** The struct with new names for all its fields, in order. */
  renameFields<const Names extends readonly string[]>(
    names: Names,
  ): Computed<Record<Names[number], FieldValue<Present<T>, FieldName<T>>> | NullOf<T>>[Kind]['each'];
  renameFields(this: Accessing, renames: unknown): unknown {
    const fn = 'struct.renameFields';
    if (typeof renames !== 'object' || renames === null)
      throw badArgument(fn, 'the names', 'an array or an object', renames);
    return call(
      this,
      fn,
      [],
      Array.isArray(renames) ? { names: [...renames] } : { names: Object.values(renames), old: Object.keys(renames) },
    );
  }
}

/** The hand-written methods of each accessor that has any. */
export interface HandWritten<T, Kind extends ComputableKind> {
  str: StringMethods<T, Kind>;
  struct: StructMethods<T, Kind>;
}

export const handWritten = { str: StringMethods, struct: StructMethods };
