/** Selecting columns by dtype or by name. */

import { showValue } from '../../../exec/values/kinds.js';
import type { SelectorNode } from '../../../planner/expr/selector.js';
import {
  checkDtype,
  type Dtype,
  type DtypeKind,
  formatDtype,
  kindOf,
  type NamedDtype,
  sameDtype,
} from '../../../planner/types/dtype.js';
import { isFloat, isInteger, isNested, isNumeric, isTemporal } from '../../../planner/types/traits.js';
import { badArgument, checkNames, checkString } from '../arguments.js';
import type { Argument } from '../types/names.js';
import { Expr } from './core.js';

/** Columns, given by name, by a pattern that their names match, or by a selector. */
type Choice = Argument<string, RegExp | Expr>;

/**
 * A set of columns. Verbs take it where they take names, and an expression that is built on it stands for one
 * expression for each column. Make one with `selectors`, or with `col` and a pattern or several names.
 */
export class Selector extends Expr {
  private readonly columns: SelectorNode;

  /** @internal */
  constructor(columns: SelectorNode) {
    super({ kind: 'selector', inputs: [], selector: columns });
    this.columns = columns;
  }

  /** These columns and the others, in the frame's order. */
  union(...others: Choice[]): Selector {
    return this.combined('union', others);
  }

  /** Those of these columns that are among each of the others. */
  intersection(...others: Choice[]): Selector {
    return this.combined('intersection', others);
  }

  /** These columns without the others, which need not exist. */
  exclude(...others: Choice[]): Selector {
    return this.combined('exclude', others);
  }

  /** All the other columns. */
  complement(): Selector {
    return all().exclude(this);
  }

  private combined(kind: 'union' | 'intersection' | 'exclude', others: readonly Choice[]): Selector {
    const nodeOf = (choice: Choice): SelectorNode => {
      const inputs = selectorNodes(kind, [choice], kind === 'union');
      return inputs.length === 1 ? inputs[0] : { kind: 'union', inputs };
    };
    return new Selector({ kind, inputs: [this.columns, ...others.map(nodeOf)] });
  }
}

/** The arguments of a verb that chooses columns: names, patterns, selectors, and arrays of those. */
export function selectorNodes(verb: string, args: readonly unknown[], required = true): SelectorNode[] {
  return args.flat().map((arg): SelectorNode => {
    if (typeof arg === 'string') return { kind: 'names', inputs: [], names: [arg], required };
    const term = arg instanceof RegExp ? matches(arg).term : arg instanceof Expr ? arg.term : undefined;
    if (term?.kind === 'selector') return term.selector;
    if (term?.kind === 'name') return { kind: 'names', inputs: [], names: [term.name], required };
    throw badArgument(verb, 'a column', 'a name or a selector', arg);
  });
}

/** The columns that pass a test. `text` is how the selector is shown. */
export function columnsWhere(text: string, test: (column: NamedDtype) => boolean): Selector {
  return new Selector({ kind: 'where', inputs: [], test, text });
}

function ofDtypes(method: string, test: (dtype: Dtype) => boolean): Selector {
  return columnsWhere(`selectors.${method}()`, ({ dtype }) => test(dtype));
}

function ofKind(method: string, kind: DtypeKind): Selector {
  return ofDtypes(method, (dtype) => kindOf(dtype) === kind);
}

function withPart(method: 'startsWith' | 'endsWith' | 'contains', given: readonly unknown[]): Selector {
  const parts = given.flat().map((part) => checkString(`selectors.${method}`, 'each argument', part));
  const has = method === 'contains' ? 'includes' : method;
  const text = `selectors.${method}(${parts.map(showValue).join(', ')})`;
  return columnsWhere(text, ({ name }) => parts.some((part) => name[has](part)));
}

function all(): Selector {
  return ofDtypes('all', () => true);
}

function matches(pattern: RegExp): Selector {
  if (!(pattern instanceof RegExp)) throw badArgument('selectors.matches', 'the pattern', 'a RegExp', pattern);
  // Unlike `test`, `search` keeps no state in a global pattern.
  return columnsWhere(`col(${pattern})`, ({ name }) => name.search(pattern) !== -1);
}

/**
 * The ways to select columns by dtype or by name. Each gives them in the frame's order, unless it says otherwise.
 *
 * @example frame.groupBy('origin').agg(selectors.numeric().mean().name.suffix('_mean'))
 */
export const selectors = Object.freeze({
  /** Every column. */
  all,
  /** Every column but those given, which need not exist. */
  exclude: (...columns: Choice[]): Selector => all().exclude(...columns),

  /** Integers, floats and decimals. */
  numeric: (): Selector => ofDtypes('numeric', isNumeric),
  /** Integers of any width. */
  integer: (): Selector => ofDtypes('integer', isInteger),
  /** Floats of either width. */
  float: (): Selector => ofDtypes('float', isFloat),
  /** Decimals of any precision and scale. */
  decimal: (): Selector => ofKind('decimal', 'decimal'),
  /** Booleans. */
  boolean: (): Selector => ofKind('boolean', 'bool'),
  /** Strings, but not categories. */
  string: (): Selector => ofKind('string', 'string'),
  /** Categories. */
  category: (): Selector => ofKind('category', 'category'),
  /** Dates, times, timestamps and durations. */
  temporal: (): Selector => ofDtypes('temporal', isTemporal),
  /** Timestamps of any unit and zone. */
  timestamp: (): Selector => ofKind('timestamp', 'timestamp'),
  /** Durations of any unit. */
  duration: (): Selector => ofKind('duration', 'duration'),
  /** Lists of any dtype. */
  list: (): Selector => ofKind('list', 'list'),
  /** Structs with any fields. */
  struct: (): Selector => ofKind('struct', 'struct'),
  /** Lists, structs and maps. */
  nested: (): Selector => ofDtypes('nested', isNested),
  /** The columns of exactly these dtypes. */
  byDtype(...dtypes: Argument<Dtype>[]): Selector {
    const wanted = dtypes.flat().map(checkDtype);
    const text = `selectors.byDtype(${wanted.map(formatDtype).join(', ')})`;
    return columnsWhere(text, ({ dtype }) => wanted.some((each) => sameDtype(each, dtype)));
  },

  /** The named columns, in the order given. Each must exist. */
  byName: (...names: Argument<string>[]): Selector =>
    new Selector({ kind: 'names', inputs: [], names: checkNames('selectors.byName', names), required: true }),
  /** The columns in whose names the pattern finds a match. */
  matches,
  /** The columns whose names start with any of the prefixes. */
  startsWith: (...prefixes: Argument<string>[]): Selector => withPart('startsWith', prefixes),
  /** The columns whose names end with any of the suffixes. */
  endsWith: (...suffixes: Argument<string>[]): Selector => withPart('endsWith', suffixes),
  /** The columns whose names contain any of the parts. */
  contains: (...parts: Argument<string>[]): Selector => withPart('contains', parts),
});
