import {
  column,
  constants,
  counts,
  type Difference,
  failed,
  generated,
  type Twins,
  texts,
} from '../../support/twins/declare.js';

const PROSE = [
  '',
  ' ',
  'a',
  'baac',
  ' a b\t',
  'a,b,,c',
  'Straße',
  'ΟΔΟΣ',
  'İı',
  'ᾳᾀᾲŉǆ',
  'e\u0301😀x',
  '\u00a0é\u2003',
  'a\nb',
  '12-345',
];
const prose = [...column('string', PROSE), ...generated('string')];
const parts = texts('', 'a', ',', 'ab ', 'é', '😀');
const positions = counts(-9, -2, -1, 0, 1, 2, 3, 9);
const patterns = texts(
  '',
  'a',
  'a*',
  '^a',
  '(a)|b',
  '(\\d+)-(\\d+)',
  '\\s',
  '.$',
  '(?i)straße',
  '\\pL+',
  '(a|b)+',
  '[^a]',
  '\\b',
);
const sought = { args: [prose, parts] };
const sliced = { args: [prose, positions, positions] };
const matched = { args: [prose, patterns] };
const changed = { args: [prose] };
const writable = generated('string', 'int64', 'bool', 'date', 'float64');

const JSON_TEXTS = [
  ...['null', '1', '-1', '2.50', '1e2', '"a\\u00e9"', 'true', '[]', '{}', '[1,]', 'NaN', '', '{', '01', '"\\ud800"'],
  ...['123456789012345678901234567890', '[1, [2, "x"], null]', '{"a": {"b": [1, {"a": 2}]}, "c": null, "a.b": 3}'],
];
const documents = column('string', JSON_TEXTS);
const paths = [
  ...texts('$', 'a', '$.a', '$.a.b[1].a', '$[1][0]', '$[#-1]', '/a/b/0', '$."a.b"', '$.c', 'zz'),
  ...constants("'$[*]'", "'$.*'", "'$..a'", '0', '2'),
];
const atPath = { args: [documents, paths] };

const lenient: Difference = {
  reason: 'Any value can be written with `%s`, and an integer with `%f`, where DuckDB fails.',
  when: ({ ours, theirs }) => failed(theirs) && !failed(ours),
};
const floats = column('float64', [0, 0.5, 2.5, -1.005, 1234567.891, 1e-7, 1e21, 999999.5]);
const integers = column('int64', [0, 7, -255, 1234567]);

export const twins: Twins = {
  'str.upper': changed,
  'str.lower': changed,
  'str.stripAccents': changed,
  'str.reverseGraphemes': changed,
  'str.escapeRegex': changed,
  'str.trim': sought,
  'str.ltrim': sought,
  'str.rtrim': sought,
  'str.includes': sought,
  'str.position': sought,
  'str.startsWith': sought,
  'str.endsWith': sought,
  'str.parts': sought,
  'str.part': { args: [prose, parts, positions] },
  'str.substitute': { args: [prose, parts, parts] },
  'str.translate': { args: [prose, parts, parts] },
  'str.lpad': { args: [prose, positions, parts] },
  'str.rpad': { args: [prose, positions, parts] },
  'str.substring': sliced,
  'str.between': sliced,
  'str.character': sliced,
  'str.head': sliced,
  'str.tail': sliced,
  'str.chr': { args: [counts(-1, 0, 65, 233, 0xd800, 0x1f600, 0x110000)] },
  'str.concat': { args: [writable, writable] },
  'str.concatWith': { args: [parts, writable] },
  'str.chain': { args: [writable, writable] },
  'str.format': {
    args: [
      constants(
        "'{}'",
        "'{0}{{{0}}}'",
        "'{:>8}|'",
        "'{:*^9}'",
        "'{:+08.2f}'",
        "'{:,.1f}'",
        "'{:.3e}'",
        "'{:g}'",
        "'{:#x}'",
        "'{'",
      ),
      [...floats, ...integers],
    ],
    differences: [lenient],
  },
  'str.printf': {
    args: [
      constants("'%d%%'", "'%-6d|'", "'%05d'", "'%,d'", "'%8.2f'", "'%e'", "'%g'", "'%s'"),
      [...floats, ...integers, ...prose],
    ],
    differences: [lenient],
  },

  'str.regexpMatches': matched,
  'str.regexpFullMatch': matched,
  'str.regexpExtract': matched,
  'str.regexpExtractAll': {
    ...matched,
    differences: [
      {
        reason: 'An empty match is listed once, where DuckDB may list it again.',
        when: ({ ours, theirs }) =>
          Array.isArray(ours) &&
          Array.isArray(theirs) &&
          theirs.length > ours.length &&
          theirs.every((match) => match === ''),
      },
    ],
  },
  'str.regexpSplit': matched,
  'str.regexpReplace': { args: [prose, patterns, texts('', '-', '[\\0]', '\\1\\\\$1')] },

  'str.decode': { args: [texts('', 'YQ==', 'YWI=', 'YWJj', 'YQ', 'Y=Q=', '!!!!')] },
  'str.unhex': { args: [texts('', 'f', '00fF', 'zz')] },
  'str.urlEncode': { args: [[...texts("a b~*!'()é/+"), ...prose]] },
  'str.urlDecode': { args: [texts('a+b', '%C3%a9', '%2x%', '%ff')] },

  'str.jsonValid': atPath,
  'str.jsonMinify': atPath,
  'str.jsonExtract': atPath,
  'str.jsonExtractString': atPath,
  'str.jsonExists': atPath,
  'str.jsonType': atPath,
  'str.jsonKeys': atPath,
  'str.jsonArrayLength': atPath,
};
