/** Expressions as fluent calls build them, before names are bound. */
import type { Options } from '../functions/row.js';
import type { AggregateName, ScalarName, WindowName } from '../functions/table.js';
import type { Direction, LiteralNode } from './nodes.js';
import type { SelectorNode } from './selector.js';

/** Leaves out or reorders the values of its first input. The others are a condition, or a key for each of `directions`. */
export interface ArrangeTerm {
  readonly kind: 'arrange';
  readonly inputs: readonly Term[];
  readonly how: 'filter' | 'dropNulls' | 'unique' | 'sort' | 'sortBy';
  readonly directions: readonly Direction[];
}

export type Term =
  | LiteralNode
  | ArrangeTerm
  | Readonly<
      | { kind: 'name'; inputs: readonly []; name: string }
      | { kind: 'alias'; inputs: readonly [Term]; name: string }
      /** An alias that is made from the input's own name. `text` is the call that made it. */
      | { kind: 'renamed'; inputs: readonly [Term]; rename: (name: string) => string; text: string }
      /** Each of some columns. A verb that takes many terms expands it before they are bound. */
      | { kind: 'selector'; inputs: readonly []; selector: SelectorNode }
      /** What `build` makes of the `parts`, once each selector among them has become all its columns. */
      | { kind: 'gathered'; inputs: readonly []; parts: readonly Term[]; build: (parts: readonly Term[]) => Term }
      | { kind: 'call'; inputs: readonly Term[]; fn: ScalarName; options: Options }
      | { kind: 'aggregate'; inputs: readonly Term[]; fn: AggregateName; options: Options }
      | { kind: 'window'; inputs: readonly Term[]; fn: WindowName; options: Options }
      /** The operand, then the partition keys, then a key for each of `directions`. */
      | { kind: 'over'; inputs: readonly Term[]; directions: readonly Direction[] }
      /** An expression string, which is SQL. */
      | { kind: 'text'; inputs: readonly []; text: string }
    >;
