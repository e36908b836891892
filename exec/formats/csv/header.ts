/** The names of the columns, and where the data starts. */
import { ParseError, SchemaError } from '../../../planner/errors.js';
import { distinctNames } from '../../../planner/types/names.js';
import { ENCODING_ADVICE } from '../encoding.js';
import { explained, placeOf } from './errors.js';
import type { CsvSettings } from './options.js';
import { endsEmpty } from './preamble.js';
import type { Dialect } from './records.js';
import { firstRow, type Row, unquoted } from './rows.js';

export interface Header {
  readonly names: readonly string[];
  /** The columns at either edge that have no name. If they have no values either, they are only stray delimiters. */
  readonly spare: readonly number[];
  readonly start: number;
}

type Naming = Pick<CsvSettings, 'columnNames' | 'naming'>;

/** Reads `depth` rows of names from `top`. `rows` are the first ones there, or none if nothing is to be guessed. */
export function readHeader(dialect: Dialect, top: number, depth: number, rows: readonly Row[], naming: Naming): Header {
  const levels = leadingLevels(dialect, top, Math.max(depth, 1));
  if (depth === 0 || levels.length === 0) {
    return {
      names: settledNames(
        (levels[0]?.fields ?? []).map(() => undefined),
        naming,
        dialect,
      ),
      spare: [],
      start: top,
    };
  }
  const below = rows.slice(depth);
  const ruled = below.length > 0 && isRule(below[0]);
  const given = fittedTo(below.slice(Number(ruled)), joinLevels(levels, dialect));
  const first = given.findIndex((name) => name !== undefined);
  const last = given.findLastIndex((name) => name !== undefined);
  return {
    names: settledNames(given, naming, dialect),
    spare:
      first < 0 || rows.length === 0
        ? []
        : [...given.keys()].filter((i) => (i < first || i > last) && i >= naming.columnNames.length),
    start: (ruled ? below[0] : levels.at(-1)!).end,
  };
}

function settledNames(
  own: readonly (string | undefined)[],
  { columnNames, naming }: Naming,
  { bytes }: Dialect,
): string[] {
  // An empty file has whatever columns it is said to have.
  if (own.length === 0) return distinctNames(columnNames);
  if (columnNames.length > own.length) {
    throw new SchemaError(`${columnNames.length} names are given for the ${own.length} columns of '${bytes.name}'.`);
  }
  const digits = String(own.length - 1).length;
  const standIn = (i: number): string =>
    naming === 'duckdb' ? `column${String(i).padStart(digits, '0')}` : `column_${i + 1}`;
  return distinctNames(own.map((name, i) => columnNames[i] ?? name ?? standIn(i)));
}

function leadingLevels(dialect: Dialect, top: number, depth: number): Row[] {
  const unnamed = { ...dialect, names: [] };
  const levels: Row[] = [];
  while (levels.length < depth) {
    const row = explained(unnamed, () => firstRow(dialect, levels.at(-1)?.end ?? top));
    if (!row) break;
    if (row.fields.some((field) => field.includes('\0'))) {
      const place = placeOf(unnamed, row.start);
      throw new ParseError(`${place}: the text has zero bytes, so it may not be CSV. ${ENCODING_ADVICE}`);
    }
    levels.push(row);
  }
  return levels;
}

/** The line under the header of a Markdown table. */
function isRule({ fields }: Row): boolean {
  const filled = fields.filter((field) => field !== '');
  return filled.length > 1 && filled.every((field) => /^ *:?-{3,}:? *$/.test(field));
}

/** Each column's names from the top down, joined by `_`. The name of a group covers the gaps after it. */
function joinLevels(levels: readonly Row[], dialect: Dialect): (string | undefined)[] {
  const width = Math.max(...levels.map(({ fields }) => fields.length));
  const nameIn = (field = ''): string | undefined => unquoted(field, dialect) ?? (field.trim() || undefined);
  let groups: (string | undefined)[] = [];
  return Array.from({ length: width }, (_, column) => {
    const own = levels.map(({ fields }) => nameIn(fields[column]));
    const first = own.findIndex((name) => name !== undefined);
    if (first < 0) return undefined;
    groups = own.map((name, level) => (level < first ? groups[level] : name));
    return groups.filter((name) => name !== undefined).join('_');
  });
}

/** Allows for a delimiter that ends the header but no row of data, or each of those but not the header. */
function fittedTo(data: readonly Row[], names: readonly (string | undefined)[]): readonly (string | undefined)[] {
  const width = data[0]?.fields.length;
  if (data.length === 0 || data.some(({ fields }) => fields.length === names.length)) return names;
  if (width === names.length - 1 && names.at(-1) === undefined) return names.slice(0, -1);
  return width === names.length + 1 && endsEmpty(data, width) ? [...names, undefined] : names;
}
