/** Text, counted in code points. Searching is in `search.ts`, and what only SQL has in `string-sql.ts`. */
import { isComparable } from '../types/traits.js';
import { flag, oneOf, text } from './options.js';
import type { Call, Operand, ScalarTable, Signature } from './row.js';

/** The most characters that padding or repeating may make of one value. */
export const LONGEST_STRING = 2 ** 26;

/** A function of text that never fails. */
export const ofText = { input: 'string', params: [], returns: 'string', nulls: 'propagate', canFail: false } as const;

const test = { ...ofText, returns: 'bool' } as const;
const matching = {
  ...test,
  params: ['string'] as [pattern: 'string'],
  options: { escape: text('', ['', '\\', 'a']) },
} as const;
const stripping = { ...ofText, params: ['string?'] as [characters: 'string?'] } as const;

export const padding = {
  ...ofText,
  params: ['integer', 'string?'] as [length: 'integer', fill: 'string?'],
  canFail: ({ inputs: [, length, fill] }: Call): boolean =>
    !(Number(length.value) <= LONGEST_STRING) || (fill !== undefined && !fill.value),
} as const;

export const strings = {
  /** Whether all of the value matches an SQL pattern, in which `%` is any text and `_` any one character. */
  like: { ...matching, sql: ['str_like'], operator: 'LIKE' },
  /** Like `like`, but ignoring case. */
  ilike: { ...matching, sql: ['str_ilike'], operator: 'ILIKE' },

  /** The number of code points. */
  lenChars: { ...ofText, sql: ['length', 'len', 'char_length', 'character_length'], returns: 'int64' },
  /** The number of bytes in UTF-8. */
  lenBytes: { ...ofText, sql: ['strlen'], returns: 'int64' },

  /** The text in upper case, which may be longer: `ß` gives `SS`. */
  toUppercase: { ...ofText, sql: ['str_to_uppercase'] },
  /** The text in lower case. */
  toLowercase: { ...ofText, sql: ['str_to_lowercase'] },
  /** Each run of letters with a capital first, and the rest in lower case. */
  toTitlecase: { ...ofText, sql: ['str_to_titlecase'] },
  /** The first character as a capital, and the rest in lower case. */
  capitalize: { ...ofText, sql: ['str_capitalize'] },
  /** Upper case as lower, and lower as upper. */
  swapCase: { ...ofText, sql: ['str_swap_case'] },

  /** Whether the text is not empty, and all letters. */
  isAlpha: { ...test, sql: ['str_is_alpha'] },
  /** Whether the text is not empty, and all letters or numerals. */
  isAlnum: { ...test, sql: ['str_is_alnum'] },
  /** Whether the text is not empty, and all decimal digits, of any script. */
  isDecimal: { ...test, sql: ['str_is_decimal'] },
  /** Like `isDecimal`, but digits such as `²` and `①` count too. */
  isDigit: { ...test, sql: ['str_is_digit'] },
  /** Like `isDigit`, but numerals such as `½` and `五` count too. */
  isNumeric: { ...test, sql: ['str_is_numeric'] },
  /** Whether the text is not empty, and all white space. */
  isSpace: { ...test, sql: ['str_is_space'] },
  /** Whether the text has letters with case, all of them lower. */
  isLower: { ...test, sql: ['str_is_lower'] },
  /** Whether the text has letters with case, all of them upper. */
  isUpper: { ...test, sql: ['str_is_upper'] },
  /** Whether the text has letters with case, and each run of them has one capital, at its start. */
  isTitle: { ...test, sql: ['str_is_title'] },

  /** The text without white space, or without any of `characters`, at both ends. */
  stripChars: { ...stripping, sql: ['str_strip_chars'] },
  /** Like `stripChars`, at the start only. */
  stripCharsStart: { ...stripping, sql: ['str_strip_chars_start'] },
  /** Like `stripChars`, at the end only. */
  stripCharsEnd: { ...stripping, sql: ['str_strip_chars_end'] },
  /** The text without `prefix`, if it starts with it. */
  stripPrefix: { ...ofText, sql: ['str_strip_prefix'], params: ['string'] as [prefix: 'string'] },
  /** The text without `suffix`, if it ends with it. */
  stripSuffix: { ...ofText, sql: ['str_strip_suffix'], params: ['string'] as [suffix: 'string'] },

  /** The text with spaces, or `fill`, before it to make up `length`. Longer text stays as it is. */
  padStart: { ...padding, sql: ['str_pad_start'] },
  /** The text with spaces, or `fill`, after it to make up `length`. Longer text stays as it is. */
  padEnd: { ...padding, sql: ['str_pad_end'] },
  /** The text with spaces, or `fill`, on both sides to make up `length`, divided as Python divides them. */
  center: { ...padding, sql: ['str_center'] },
  /** The text with zeros before it, but after any sign, to make up `length`. */
  zfill: { ...padding, sql: ['str_zfill'], params: ['integer'] as [length: 'integer'] },
  /** The text `count` times over. */
  repeat: { ...ofText, sql: ['repeat'], params: ['integer'] as [count: 'integer'], canFail: true },
  /** The text with the others after it. */
  append: { ...ofText, sql: ['str_append'], params: ['string'] as [other: 'string'], variadic: true },

  /** `length` characters from `offset`, or all the rest. Offsets count from 0, or from the end if negative. */
  slice: { ...ofText, sql: ['str_slice'], params: ['integer', 'integer?'] as [offset: 'integer', length: 'integer?'] },
  /** The first `n` characters, or all but the last `-n`. */
  head: { ...ofText, sql: ['left'], params: ['integer'] as [n: 'integer'] },
  /** The last `n` characters, or all but the first `-n`. */
  tail: { ...ofText, sql: ['right'], params: ['integer'] as [n: 'integer'] },
  /** The code points in reverse order. Polars keeps a letter and its combining marks together, as SQL's `reverse` does. */
  reverse: { ...ofText, sql: ['str_reverse'] },

  /** Each character of `from` replaced by the one at its place in `to`, or dropped if there is none. */
  translate: { ...ofText, sql: ['translate'], params: ['string', 'string'] as [from: 'string', to: 'string'] },
  /** The text in a Unicode normal form. */
  normalize: {
    ...ofText,
    sql: ['nfc_normalize'],
    options: { form: oneOf('NFC', 'NFD', 'NFKC', 'NFKD') },
    positional: ['form'],
  },
  /** The text without accents and other combining marks. */
  stripAccents: { ...ofText, sql: ['strip_accents'] },

  /** The text with each `{}`, `{0}` or `{:>8.2f}` replaced by a value. Decimals are written exactly, unlike in DuckDB. */
  format: {
    ...ofText,
    sql: ['format'],
    params: ['any?'] as [value: 'any?'],
    resolve: writableRule,
    variadic: true,
    canFail: true,
  },
  /** The integer that the text spells in `base`. Other text is an error, or null if `strict` is false. */
  toInteger: {
    ...ofText,
    sql: ['str_to_integer'],
    options: {
      base: {
        default: 10,
        expects: 'a whole number from 2 to 36',
        accepts: (value): value is number => Number.isInteger(value) && Number(value) >= 2 && Number(value) <= 36,
        samples: [2, 10, 16, 36] as readonly number[],
      },
      strict: flag(true),
    },
    returns: 'int64',
    nulls: 'extra',
    canFail: failsIfStrict,
  },
} as const satisfies ScalarTable;

export function failsIfStrict({ options }: Call): boolean {
  return options.strict === true;
}

/** What turns other values into text. */
export const formatting = {
  /** The value written into a template, as in `formatAs('${:,.2f}')`. */
  formatAs: {
    ...ofText,
    sql: ['format_as'],
    input: 'ordered',
    params: ['string'] as [template: 'string'],
    canFail: true,
  },
} as const satisfies ScalarTable;

/** Anything can be written as text but JavaScript objects. */
export function writableRule(operands: readonly Operand[]): Signature | undefined {
  return operands.every(({ dtype }) => isComparable(dtype)) ? { returns: 'string' } : undefined;
}
