/** DuckDB's text functions, where they differ from the methods. Their positions count from 1. */
import { type Dtype, isKind, list } from '../types/dtype.js';
import { commonDtype } from './coercion.js';
import type { Operand, ScalarTable, Signature } from './row.js';
import { ofText, padding, writableRule } from './string.js';

function allAs(operands: readonly Operand[], dtype: Dtype): Signature {
  return { args: operands.map(() => dtype), returns: dtype };
}

function textRule(operands: readonly Operand[]): Signature | undefined {
  return writableRule(operands) && allAs(operands, 'string');
}

/** Lists join into a list, and anything else into text. */
function concatRule(operands: readonly Operand[]): Signature | undefined {
  if (!operands.some(({ dtype }) => isKind(dtype, 'list'))) return textRule(operands);
  const common = commonDtype(operands);
  return common && allAs(operands, common);
}

function chainRule(operands: readonly Operand[]): Signature | undefined {
  const present = operands.filter(({ dtype }) => dtype !== 'null');
  const isBinary = present.length > 0 && present.every(({ dtype }) => dtype === 'binary');
  return isBinary ? allAs(operands, 'binary') : concatRule(operands);
}

const inSql = { ...ofText, method: false } as const;
const trimming = { ...inSql, params: ['string?'] as [characters: 'string?'] } as const;
const fitting = {
  ...padding,
  method: false,
  params: ['integer', 'string'] as [length: 'integer', fill: 'string'],
} as const;
const joining = { ...inSql, input: 'any', params: ['any?'] as [other: 'any?'], variadic: true } as const;

export const sqlStrings = {
  /** Each character in upper case, if that is one character. */
  upper: { ...inSql, sql: ['upper', 'ucase'] },
  /** Each character in lower case. */
  lower: { ...inSql, sql: ['lower', 'lcase'] },
  /** The text without spaces, or without any of `characters`, at both ends. Tabs and line breaks stay. */
  trim: { ...trimming, sql: ['trim'] },
  /** Like `trim`, at the start only. */
  ltrim: { ...trimming, sql: ['ltrim'] },
  /** Like `trim`, at the end only. */
  rtrim: { ...trimming, sql: ['rtrim'] },
  /** The text cut to `length`, or with `fill` before it to make that up. */
  lpad: { ...fitting, sql: ['lpad'] },
  /** The text cut to `length`, or with `fill` after it to make that up. */
  rpad: { ...fitting, sql: ['rpad'] },
  /** `length` characters from `start`, or all the rest. A negative length takes those before it. */
  substring: {
    ...inSql,
    sql: ['substring', 'substr'],
    params: ['integer', 'integer?'] as [start: 'integer', length: 'integer?'],
  },
  /** `text[first:last]`, with both ends. Negative positions count from the end. */
  between: { ...inSql, sql: ['array_slice'], params: ['integer', 'integer'] as [first: 'integer', last: 'integer'] },
  /** `text[position]`, which is empty if there is no such character. */
  character: { ...inSql, sql: ['array_extract'], params: ['integer'] as [position: 'integer'] },
  /** The characters in reverse order, each with its combining marks. */
  reverseGraphemes: { ...inSql, sql: ['reverse'] },
  /** Whether `part` stands in the text. */
  includes: { ...inSql, sql: ['contains'], params: ['string'] as [part: 'string'], returns: 'bool' },
  /** Where `part` first stands, or 0. `POSITION(part IN text)` means this too. */
  position: {
    ...inSql,
    sql: ['strpos', 'instr'],
    params: ['string'] as [part: 'string'],
    returns: 'int64',
  },
  /** The text with every `from` replaced by `to`. */
  substitute: { ...inSql, sql: ['replace'], params: ['string', 'string'] as [from: 'string', to: 'string'] },
  /** The parts between separators. An empty separator gives the characters, and a null one the whole text. */
  parts: {
    ...inSql,
    sql: ['string_split', 'str_split', 'string_to_array', 'split'],
    params: ['string'] as [separator: 'string'],
    returns: list('string'),
    nulls: 'custom',
  },
  /** One of the parts between separators, or empty text. */
  part: { ...inSql, sql: ['split_part'], params: ['string', 'integer'] as [separator: 'string', position: 'integer'] },
  /** Text, binary values or lists, end to end. It is null if any is. */
  chain: { ...joining, sql: ['concat_strict'], operator: '||', params: ['any'] as [other: 'any'], resolve: chainRule },
  /** The values that are not null, as text, end to end. Lists give a list. */
  concat: { ...joining, sql: ['concat'], resolve: concatRule, nulls: 'never' },
  /** The values that are not null, as text, with the first argument between them. */
  concatWith: { ...joining, sql: ['concat_ws'], params: ['any'] as [value: 'any'], resolve: textRule, nulls: 'custom' },
  /** The first code point, or 0 for empty text. */
  ascii: { ...inSql, sql: ['ascii'], returns: 'int64' },
  /** The first code point, or -1 for empty text. */
  unicode: { ...inSql, sql: ['unicode', 'ord'], returns: 'int64' },
  /** The character with this code point. */
  chr: { ...inSql, sql: ['chr'], input: 'integer', canFail: true },
  /** The text with each `%s`, `%5d` or `%.2f` replaced by a value. */
  printf: { ...joining, sql: ['printf'], input: 'string', resolve: writableRule, canFail: true },
} as const satisfies ScalarTable;
