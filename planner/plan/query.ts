/** Queries as fluent calls build them, before sources are opened and names are bound. */
import type { LiteralNode } from '../expr/nodes.js';
import type { Term } from '../expr/term.js';
import type { Direction, JoinKind } from './nodes.js';

/** Something to scan that may not be open yet. Only the executor looks inside. */
export interface SourceRef {
  readonly kind: 'sourceRef';
}

export interface SortTerm extends Direction {
  readonly term: Term;
}

export interface JoinQuery {
  readonly kind: 'join';
  readonly inputs: readonly [left: Query, right: Query];
  readonly how: JoinKind;
  readonly leftOn: readonly Term[];
  readonly rightOn: readonly Term[];
  /** A further condition on each pair, in the names that the joined columns have. */
  readonly where: Term | null;
  /** What is added to the name of a right column that a left one has too. */
  readonly suffix: string;
  /** Whether the two columns of a key become one. Null leaves it to the kind of join. */
  readonly coalesce: boolean | null;
  readonly nullsEqual: boolean;
}

export interface SqlQuery {
  readonly kind: 'sql';
  /** The tables that the text may name, in the order of `tableNames`. */
  readonly inputs: readonly Query[];
  readonly tableNames: readonly string[];
  readonly text: string;
  /** Bound values by name. Those given by position are named from `'1'` up. */
  readonly params: ReadonlyMap<string, LiteralNode>;
}

export interface ExplodeQuery {
  readonly kind: 'explode';
  readonly inputs: readonly [Query];
  readonly names: readonly string[];
  readonly emptyAsNull: boolean;
  readonly keepNulls: boolean;
}

export type Query =
  | JoinQuery
  | SqlQuery
  | ExplodeQuery
  | Readonly<
      | { kind: 'source'; inputs: readonly []; source: SourceRef }
      | { kind: 'filter'; inputs: readonly [Query]; predicate: Term }
      | { kind: 'select'; inputs: readonly [Query]; terms: readonly Term[] }
      | { kind: 'withColumns'; inputs: readonly [Query]; terms: readonly Term[] }
      | { kind: 'drop'; inputs: readonly [Query]; names: readonly string[] }
      | { kind: 'rename'; inputs: readonly [Query]; names: ReadonlyMap<string, string> }
      | { kind: 'groupBy'; inputs: readonly [Query]; keys: readonly Term[]; terms: readonly Term[] }
      | { kind: 'sort'; inputs: readonly [Query]; keys: readonly SortTerm[] }
      /** `offset` and `length` mean what they do in a `SlicePlan`. */
      | { kind: 'slice'; inputs: readonly [Query]; offset: number; length: number | null }
      /** A null `subset` is all columns. */
      | { kind: 'unique'; inputs: readonly [Query]; subset: readonly string[] | null; keep: 'first' | 'last' | 'none' }
      /** Columns match by name. `diagonal` fills those that an input lacks with null. */
      | { kind: 'concat'; inputs: readonly Query[]; how: 'vertical' | 'diagonal' }
      | { kind: 'rowIndex'; inputs: readonly [Query]; name: string; offset: number }
    >;
