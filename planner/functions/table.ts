/** The function table. A family of functions is a file of rows, and is listed here. */
import { aggregates, stringAggregates } from './aggregate.js';
import { arithmetic } from './arithmetic.js';
import { binaries, encodings } from './binary.js';
import { comparison } from './comparison.js';
import { conversion } from './conversion.js';
import { integers } from './integer.js';
import { jsonReaders, jsonWriters } from './json.js';
import { lists } from './list.js';
import { sqlLists } from './list-sql.js';
import { logic } from './logic.js';
import { mapping } from './mapping.js';
import { math } from './math.js';
import { rounding } from './rounding.js';
import type { AggregateRow, ScalarRow, WindowRow } from './row.js';
import { searches } from './search.js';
import { statistics } from './statistics.js';
import { formatting, strings } from './string.js';
import { sqlStrings } from './string-sql.js';
import { structs } from './struct.js';
import { dt, sqlTime } from './time/table.js';
import { timeParsing } from './time/text.js';
import { windows } from './window.js';

/** The functions that are methods of an expression itself. A spread's own type would lose their comments. */
export const plain: typeof arithmetic &
  typeof rounding &
  typeof math &
  typeof integers &
  typeof mapping &
  typeof formatting &
  typeof jsonWriters &
  typeof comparison &
  typeof logic &
  typeof conversion &
  typeof sqlTime = {
  ...arithmetic,
  ...rounding,
  ...math,
  ...integers,
  ...mapping,
  ...formatting,
  ...jsonWriters,
  ...comparison,
  ...logic,
  ...conversion,
  ...sqlTime,
};

const str: typeof strings &
  typeof searches &
  typeof encodings &
  typeof jsonReaders &
  typeof timeParsing &
  typeof sqlStrings = {
  ...strings,
  ...searches,
  ...encodings,
  ...jsonReaders,
  ...timeParsing,
  ...sqlStrings,
};
const list: typeof lists & typeof sqlLists = { ...lists, ...sqlLists };

/** The functions under an accessor such as `.str`. Their names in plans start with it: `str.like`. */
export const accessors = { str, dt, bin: binaries, list, struct: structs };

/** The aggregates that are methods of an expression itself, and those under an accessor. */
export const plainAggregates: typeof aggregates & typeof statistics = { ...aggregates, ...statistics };
export const accessorAggregates = { str: stringAggregates };

export type Accessors = typeof accessors;
type Prefixed<Tables> = { [A in keyof Tables & string]: `${A}.${keyof Tables[A] & string}` }[keyof Tables & string];
type AccessorName = Prefixed<Accessors>;

export type ScalarName = keyof typeof plain | AccessorName;
export type AggregateName = keyof typeof plainAggregates | Prefixed<typeof accessorAggregates>;
export type WindowName = keyof typeof windows;

/** What each accessor has for its functions, under their full names. */
export function prefixed<T>(tables: Record<keyof Accessors, Readonly<Record<string, T>>>): Record<AccessorName, T> {
  const entries = Object.entries(tables).flatMap(([prefix, table]) =>
    Object.entries(table).map(([name, entry]) => [`${prefix}.${name}`, entry]),
  );
  return Object.fromEntries(entries);
}

export const scalarRows: Readonly<Record<ScalarName, ScalarRow>> = { ...plain, ...prefixed<ScalarRow>(accessors) };
export const aggregateRows: Readonly<Record<AggregateName, AggregateRow>> = {
  ...plainAggregates,
  'str.join': stringAggregates.join,
};
export const windowRows: Readonly<Record<WindowName, WindowRow>> = windows;
