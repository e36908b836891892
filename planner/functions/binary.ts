/** Binary values, and the ways between them and text. */
import { flag, oneOf } from './options.js';
import type { Call, Option, ScalarTable } from './row.js';
import { failsIfStrict, ofText } from './string.js';

const charset: Option<string> = {
  default: 'utf-8',
  expects: "the name of an encoding, such as 'utf-8', 'utf-16le' or 'latin1'",
  accepts: (value): value is string => {
    try {
      return typeof value === 'string' && Boolean(new TextDecoder(value));
    } catch {
      return false;
    }
  },
  samples: ['utf-8', 'utf-16le', 'ascii', 'latin1', 'windows-1252'],
};

const transcoding = {
  options: { encoding: charset, errors: oneOf('strict', 'replace', 'ignore') },
  positional: ['encoding'],
} as const;
const asDigits = { options: { encoding: oneOf('hex', 'base64') }, positional: ['encoding'] } as const;
const ofBytes = { ...ofText, input: 'binary' } as const;
const test = { ...ofBytes, params: ['binary'] as [part: 'binary'], returns: 'bool' } as const;

/** The functions of text. */
export const encodings = {
  /** The MD5 digest of the UTF-8 bytes, in hexadecimal. */
  md5: { ...ofText, sql: ['md5'] },
  /** The SHA-1 digest of the UTF-8 bytes, in hexadecimal. */
  sha1: { ...ofText, sql: ['sha1'] },
  /** The SHA-256 digest of the UTF-8 bytes, in hexadecimal. */
  sha256: { ...ofText, sql: ['sha256'] },
  /** The UTF-8 bytes, written in `'hex'` or `'base64'`. */
  encode: { ...ofText, ...asDigits, sql: ['str_encode'] },
  /** The bytes that `'hex'` or `'base64'` text stands for. Other text is an error, or null if `strict` is false. */
  decode: {
    ...ofText,
    ...asDigits,
    sql: ['str_decode'],
    presets: { from_base64: { encoding: 'base64' } },
    options: { ...asDigits.options, strict: flag(true) },
    returns: 'binary',
    nulls: 'extra',
    canFail: failsIfStrict,
  },
  /** The text as bytes in UTF-8, UTF-16 or an encoding of single bytes. `errors` is for characters that it lacks. */
  toBytes: {
    ...ofText,
    ...transcoding,
    sql: ['encode'],
    returns: 'binary',
    canFail: ({ options }: Call) => options.encoding !== 'utf-8',
  },
  /** The text with all but ASCII letters, digits and `-._~` written as `%` escapes. */
  urlEncode: { ...ofText, sql: ['url_encode'] },
  /** The text with its `%` escapes read. */
  urlDecode: { ...ofText, sql: ['url_decode'], canFail: true },
  /** The UTF-8 bytes in hexadecimal, in upper case. */
  hex: { ...ofText, sql: ['hex', 'to_hex'], method: false },
  /** The integer in hexadecimal, in upper case. A negative one is its 64-bit two's complement. */
  hexOfInteger: { ...ofText, sql: ['hex', 'to_hex'], method: false, input: 'integer' },
  /** The bytes that hexadecimal text stands for. An odd first digit is a byte by itself. */
  unhex: { ...ofText, sql: ['unhex', 'from_hex'], method: false, returns: 'binary', canFail: true },
} as const satisfies ScalarTable;

export const binaries = {
  /** The number of bytes. */
  size: { ...ofBytes, sql: ['octet_length'], returns: 'int64' },
  /** Whether the bytes start with `part`. */
  startsWith: { ...test, sql: ['bin_starts_with'] },
  /** Whether the bytes end with `part`. */
  endsWith: { ...test, sql: ['bin_ends_with'] },
  /** Whether `part` stands among the bytes. */
  contains: { ...test, sql: ['bin_contains'] },
  /** `length` bytes from `offset`, or all the rest. Offsets count from 0, or from the end if negative. */
  slice: {
    ...ofBytes,
    sql: ['bin_slice'],
    params: ['integer', 'integer?'] as [offset: 'integer', length: 'integer?'],
    returns: 'binary',
  },
  /** The bytes written in `'hex'` or `'base64'`. */
  encode: {
    ...ofBytes,
    ...asDigits,
    sql: ['bin_encode'],
    presets: { to_base64: { encoding: 'base64' }, base64: { encoding: 'base64' } },
  },
  /** The text that the bytes stand for, in any encoding that `TextDecoder` knows. `errors` is for those that are not valid. */
  toText: { ...ofBytes, ...transcoding, sql: ['decode'], canFail: ({ options }: Call) => options.errors === 'strict' },
  /** The MD5 digest, in hexadecimal. */
  md5: { ...ofBytes, sql: ['md5'] },
  /** The SHA-1 digest, in hexadecimal. */
  sha1: { ...ofBytes, sql: ['sha1'] },
  /** The SHA-256 digest, in hexadecimal. */
  sha256: { ...ofBytes, sql: ['sha256'] },
  /** The bytes in hexadecimal, in upper case. */
  hex: { ...ofBytes, sql: ['hex', 'to_hex'], method: false },
} as const satisfies ScalarTable;
