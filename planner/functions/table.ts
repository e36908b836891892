/** The function table. A family of functions is a file of rows, and is listed here. */
import { aggregates } from './aggregate.js';
import { arithmetic } from './arithmetic.js';
import { comparison } from './comparison.js';
import { conversion } from './conversion.js';
import { logic } from './logic.js';
import type { AggregateRow, ScalarRow } from './row.js';
import { strings } from './string.js';

/** The functions that are methods of an expression itself. */
export const plain = { ...arithmetic, ...comparison, ...logic, ...conversion };

/** The functions under an accessor such as `.str`. Their names in plans start with it: `str.like`. */
export const accessors = { str: strings };

export type Accessors = typeof accessors;
type AccessorName = { [A in keyof Accessors]: `${A}.${keyof Accessors[A] & string}` }[keyof Accessors];

export type ScalarName = keyof typeof plain | AccessorName;
export type AggregateName = keyof typeof aggregates;

/** The rows of several accessors, each under its full name. */
export function prefixed<T>(tables: Readonly<Record<string, Readonly<Record<string, T>>>>): Record<string, T> {
  return Object.fromEntries(
    Object.entries(tables).flatMap(([prefix, table]) =>
      Object.entries(table).map(([name, row]) => [`${prefix}.${name}`, row]),
    ),
  );
}

export const scalarRows = { ...plain, ...prefixed<ScalarRow>(accessors) } as Readonly<Record<ScalarName, ScalarRow>>;
export const aggregateRows: Readonly<Record<AggregateName, AggregateRow>> = aggregates;
