/**
 * What a family of functions can say about its twins in DuckDB. Each file in `test/functions/twins/` exports `twins`,
 * keyed like the function table. A row that is not listed is still compared, on values of every dtype that it accepts.
 */
import { readdirSync } from 'node:fs';
import type { AggregateName, ScalarName } from '../../../planner/functions/table.js';
import { spellString } from '../../../planner/sql/spelling/words.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Exact } from '../exact.js';

export type Twins = Readonly<Partial<Record<ScalarName | AggregateName, Twin>>>;

export interface Twin {
  /** What to try for each argument, in SQL's order. Arrays can be joined: `[...texts('a'), ...generated('binary')]`. */
  readonly args?: readonly (readonly Source[] | undefined)[];
  readonly differences?: readonly Difference[];
  /** How far apart floats may be, as a fraction. By default 1e-9, or 1e-5 where there is a float32. */
  readonly tolerance?: number;
}

/** A way in which Lazuli means to differ. */
export interface Difference {
  /** A sentence for the function reference. */
  readonly reason: string;
  /** Whether a disagreement is of this kind. */
  readonly when: (disagreement: Disagreement) => boolean;
}

export interface Disagreement {
  /** The SQL name or operator. */
  readonly name: string;
  /** Those of the arguments. */
  readonly dtypes: readonly Dtype[];
  /** For an aggregate, each argument is an array of the group's values. */
  readonly args: readonly Exact[];
  readonly ours: Outcome;
  readonly theirs: Outcome;
}

export type Outcome = Exact | Error;

export function failed(outcome: Outcome): outcome is Error {
  return outcome instanceof Error;
}

/** A column, of the given values or of generated ones, or a constant. */
export type Source = { readonly dtype: Dtype; readonly values?: readonly unknown[] } | { readonly sql: string };

/** A column of each dtype, with generated values. */
export function generated(...dtypes: Dtype[]): Source[] {
  return dtypes.map((dtype) => ({ dtype }));
}

/** A column of nulls and these values, which are written as for `Frame.fromColumns`. It holds up to about 60. */
export function column(dtype: Dtype, values: readonly unknown[]): Source[] {
  return [{ dtype, values }];
}

/** Constants as SQL writes them, such as `INTERVAL 2 DAY`. Each is a call of its own. */
export function constants(...spelt: string[]): Source[] {
  return spelt.map((sql) => ({ sql }));
}

/** Strings, in a column if the function takes one there, and each as a constant. */
export function texts(...values: string[]): Source[] {
  return [...column('string', values), ...constants(...values.map(spellString))];
}

/** Integers, in a column if the function takes one there, and each as a constant. */
export function counts(...values: number[]): Source[] {
  return [...column('int32', values), ...constants(...values.map(String))];
}

/** What all the families declare, by the function's name in the table. */
export async function loadTwins(): Promise<Map<string, Twin>> {
  const folder = new URL('../../functions/twins/', import.meta.url);
  const families: { twins: Twins }[] = await Promise.all(
    readdirSync(folder).map((file) => import(new URL(file, folder).href)),
  );
  return new Map(families.flatMap(({ twins }) => Object.entries(twins)));
}
