/** Searching text. A pattern is a regular expression in RE2's syntax, unless it is `literal` or a JavaScript `RegExp`. */
import { SchemaError } from '../errors.js';
import { list, struct, structOf } from '../types/dtype.js';
import { supertype } from '../types/supertype.js';
import { callbackOption } from './conversion.js';
import { count, flag, oneOf, optional } from './options.js';
import { groupNames, readPlainPattern } from './pattern.js';
import type { Call, Operand, Option, Options, ScalarTable, Signature } from './row.js';
import { ofText } from './string.js';

/** Set by a method that is given a `RegExp`. SQL cannot spell one, so no text gets to a backtracking engine this way. */
const regExp = optional<RegExp>({ expects: 'a RegExp', accepts: (value) => value instanceof RegExp, samples: [] });

const offset = optional<number>({
  expects: 'a whole number',
  accepts: (value): value is number => Number.isSafeInteger(value),
  samples: [-2, 0, 1, 3],
});

/** The part of the text to search, as for JavaScript's `slice`. */
const window = { start: offset, end: offset };
const syntax = { literal: flag(false), regExp };

/** DuckDB's letters: `i` ignores case and `c` heeds it, `l` is literal, `s` lets `.` match a line break. */
function flags(more = ''): Option<string> {
  const letters = `cilmnps${more}`;
  return {
    default: '',
    expects: `made of the letters '${letters}'`,
    accepts: (value): value is string => typeof value === 'string' && [...value].every((it) => letters.includes(it)),
    samples: ['', 'i', 's', 'l', ...more],
  };
}

function patternMayBeInvalid({ inputs: [, pattern], options }: Call): boolean {
  if (!pattern || options.literal || options.regExp) return false;
  return typeof pattern.value !== 'string' || !readPlainPattern(pattern.value);
}

function anyOfRule([, parts]: readonly Operand[]): Signature | undefined {
  const texts = list('string');
  return supertype(parts.dtype, texts) && { args: ['string', texts], returns: 'bool' };
}

function groupsRule([, { value }]: readonly Operand[], { all }: Options): Signature {
  const names = typeof value === 'string' ? groupNames(value) : [];
  if (names.length === 0 || new Set(names).size < names.length) {
    throw new SchemaError(
      "extractGroups needs a constant pattern with distinct groups, such as '(?<year>\\d+)-(\\d+)'.",
    );
  }
  const groups = structOf(names.map((name) => ({ name, dtype: 'string' })));
  return { returns: all ? list(groups) : groups };
}

const test = { ...ofText, returns: 'bool', options: window } as const;
const testOfAny = { ...test, resolve: anyOfRule } as const;
const search = { ...ofText, params: ['string'] as [pattern: 'string'], canFail: patternMayBeInvalid } as const;
const replacing = { ...search, params: ['string', 'string'] as [pattern: 'string', replacement: 'string'] } as const;
const inSql = { ...search, method: false, options: { flags: flags() }, positional: ['flags'] } as const;
const groupInSql = { ...inSql, options: { group: count(0), flags: flags() }, positional: ['group', 'flags'] } as const;

export const searches = {
  /** Whether the text starts with `prefix`. */
  startsWith: { ...test, sql: ['starts_with', 'prefix'], operator: '^@', params: ['string'] as [prefix: 'string'] },
  /** Whether the text ends with `suffix`. */
  endsWith: { ...test, sql: ['ends_with', 'suffix'], params: ['string'] as [suffix: 'string'] },
  /** Whether the text starts with any of `prefixes`. */
  startsWithAny: { ...testOfAny, sql: ['str_starts_with_any'], params: ['list'] as [prefixes: 'list'] },
  /** Whether the text ends with any of `suffixes`. */
  endsWithAny: { ...testOfAny, sql: ['str_ends_with_any'], params: ['list'] as [suffixes: 'list'] },
  /** Whether any of `parts`, which are literal, stands in the text. */
  containsAny: { ...testOfAny, sql: ['str_contains_any'], params: ['list'] as [parts: 'list'] },
  /** Whether the pattern matches: anywhere, or with `anchor` at the `'start'` or from end to end (`'both'`). */
  contains: {
    ...search,
    sql: ['str_contains'],
    options: { ...syntax, ...window, anchor: oneOf('none', 'start', 'both') },
    returns: 'bool',
  },
  /** The offset of the first or `last` match, in code points, where Polars counts bytes. None is null, or an error if `required`. */
  find: {
    ...search,
    sql: ['str_find'],
    options: { ...syntax, ...window, last: flag(false), required: flag(false) },
    returns: 'int64',
    nulls: 'extra',
    canFail: (call) => call.options.required === true || patternMayBeInvalid(call),
  },
  /** The number of matches that do not overlap. */
  countMatches: { ...search, sql: ['str_count_matches'], options: { ...syntax, ...window }, returns: 'int64' },
  /** A group of the first match, or null. It is group 1 unless told; 0 is the whole match. */
  extract: {
    ...search,
    sql: ['str_extract'],
    options: { regExp, ...window, group: count(1) },
    positional: ['group'],
    nulls: 'extra',
  },
  /** Every match, or a `group` of each. */
  extractAll: {
    ...search,
    sql: ['str_extract_all'],
    options: { regExp, ...window, group: count(0) },
    positional: ['group'],
    returns: list('string'),
  },
  /** The groups of the first match as a struct, by name or number; or with `all`, a list of those of every match. */
  extractGroups: {
    ...search,
    sql: ['str_extract_groups'],
    options: { regExp, ...window, all: flag(false) },
    returns: 'computed',
    resolve: groupsRule,
  },
  /** The text with the first `n` matches replaced. Unless `literal`, `$1` and `${name}` stand for groups, and `$$` for `$`. */
  replace: { ...replacing, sql: ['str_replace'], options: { ...syntax, n: count(1) } },
  /** Like `replace`, for every match. */
  replaceAll: { ...replacing, sql: ['str_replace_all'], options: syntax },
  /** The text with every match, or the first `n`, replaced by what a JavaScript function returns for it. */
  replaceWith: {
    ...search,
    sql: ['str_replace_with'],
    method: false,
    options: { ...syntax, n: optional(count(undefined)), callback: callbackOption },
    canFail: true,
    opaque: true,
  },
  /**
   * The parts between separators, or the words if none is given. It cuts at most `limit` times, `fromEnd` if asked.
   * `inclusive` leaves each separator on its part, and `groups` lists a pattern's groups between the parts.
   */
  split: {
    ...search,
    sql: ['str_split_by'],
    params: ['string?'] as [separator: 'string?'],
    options: {
      literal: flag(true),
      regExp,
      limit: optional(count(undefined)),
      fromEnd: flag(false),
      inclusive: flag(false),
      groups: flag(false),
    },
    returns: list('string'),
  },
  /** What is `before` the first or `last` separator, the `separator` itself, and what is `after` it. */
  partition: {
    ...ofText,
    sql: ['str_partition'],
    params: ['string'] as [separator: 'string'],
    options: { last: flag(false) },
    returns: struct({ before: 'string', separator: 'string', after: 'string' }),
  },
  /** A pattern that matches just this text. */
  escapeRegex: { ...ofText, sql: ['regexp_escape'] },

  /** Whether the pattern matches anywhere. */
  regexpMatches: { ...inSql, sql: ['regexp_matches'], returns: 'bool' },
  /** Whether the pattern matches all of the text. `~` and `SIMILAR TO` mean this too. */
  regexpFullMatch: { ...inSql, sql: ['regexp_full_match'], operator: '~', returns: 'bool' },
  /** The first match or a group of it, or empty text. */
  regexpExtract: { ...groupInSql, sql: ['regexp_extract'] },
  /** Every match, or a group of each. */
  regexpExtractAll: {
    ...groupInSql,
    sql: ['regexp_extract_all'],
    returns: list('string'),
    canFail: (call) => call.options.group !== 0 || patternMayBeInvalid(call),
  },
  /** The text with the first match replaced, or with the flag `g` every one. `\1` stands for a group. */
  regexpReplace: { ...inSql, sql: ['regexp_replace'], params: replacing.params, options: { flags: flags('g') } },
  /** The parts between matches. */
  regexpSplit: {
    ...inSql,
    sql: ['regexp_split_to_array', 'string_split_regex', 'str_split_regex'],
    returns: list('string'),
    nulls: 'custom',
  },
} as const satisfies ScalarTable;
