/** Expressions as fluent calls build them, before names are bound. */
import type { Options } from '../functions/row.js';
import type { AggregateName, ScalarName } from '../functions/table.js';
import type { LiteralNode } from './nodes.js';

export type Term =
  | LiteralNode
  | Readonly<
      | { kind: 'name'; inputs: readonly []; name: string }
      | { kind: 'alias'; inputs: readonly [Term]; name: string }
      | { kind: 'call'; inputs: readonly Term[]; fn: ScalarName; options: Options }
      | { kind: 'aggregate'; inputs: readonly Term[]; fn: AggregateName; options: Options }
      /** An expression string, which is SQL. */
      | { kind: 'text'; inputs: readonly []; text: string }
    >;
