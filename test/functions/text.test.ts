/** The expected values in the tables are what Python 3.11 and Polars 2 give. `twins.test.ts` compares with DuckDB. */
import fc from 'fast-check';
import { RE2JS } from 're2js';
import { describe, expect, test } from 'vitest';
import { readPlainPattern } from '../../planner/functions/pattern.js';
import {
  ComputeError,
  col,
  concatStr,
  type Expr,
  expr,
  Frame,
  format,
  LimitError,
  lit,
  SchemaError,
  Series,
} from '../../src/index.js';

const s = col('s').str;

function over(values: readonly (string | null)[], expression: Expr) {
  return Frame.fromColumns({ s: values }, { schema: { s: 'string' } })
    .select({ out: expression })
    .toColumns().out;
}

/** Alone, an ASCII value takes the shortcuts that a batch with other characters does not. */
function testTable(values: readonly (string | null)[], cases: readonly [Expr, unknown[]][]) {
  test.each(cases.map(([expression, expected]) => [String(expression), expression, expected] as const))(
    '%s',
    (_, expression, expected) => {
      expect(over(values, expression)).toEqual(expected);
      expect(values.map((value) => over([value], expression)[0])).toEqual(expected);
    },
  );
}

function expectFailure(run: () => unknown, kind: typeof SchemaError, message: string) {
  expect(run).toThrow(kind);
  expect(run).toThrow(message);
}

describe("case and classes, as Python's", () =>
  testTable(
    ['', "they're OK", 'ǆß ﬁn', 'ΟΔΟΣ ᾳ', 'Ab Cd', 'a1', '٣4', '²3', '½五', ' \t\u2003'],
    [
      [s.toUppercase(), ['', "THEY'RE OK", 'ǄSS FIN', 'ΟΔΟΣ ΑΙ', 'AB CD', 'A1', '٣4', '²3', '½五', ' \t\u2003']],
      [s.toLowercase(), ['', "they're ok", 'ǆß ﬁn', 'οδος ᾳ', 'ab cd', 'a1', '٣4', '²3', '½五', ' \t\u2003']],
      [s.toTitlecase(), ['', "They'Re Ok", 'ǅß Fin', 'Οδος ᾼ', 'Ab Cd', 'A1', '٣4', '²3', '½五', ' \t\u2003']],
      [s.capitalize(), ['', "They're ok", 'ǅß ﬁn', 'Οδος ᾳ', 'Ab cd', 'A1', '٣4', '²3', '½五', ' \t\u2003']],
      [s.swapCase(), ['', "THEY'RE ok", 'ǄSS FIN', 'οδος ΑΙ', 'aB cD', 'A1', '٣4', '²3', '½五', ' \t\u2003']],
      [s.isAlpha(), [false, false, false, false, false, false, false, false, false, false]],
      [s.isAlnum(), [false, false, false, false, false, true, true, true, true, false]],
      [s.isDecimal(), [false, false, false, false, false, false, true, false, false, false]],
      [s.isDigit(), [false, false, false, false, false, false, true, true, false, false]],
      [s.isNumeric(), [false, false, false, false, false, false, true, true, true, false]],
      [s.isSpace(), [false, false, false, false, false, false, false, false, false, true]],
      [s.isLower(), [false, false, true, false, false, true, false, false, false, false]],
      [s.isUpper(), [false, false, false, false, false, false, false, false, false, false]],
      [s.isTitle(), [false, false, false, false, true, false, false, false, false, false]],
    ],
  ));

describe("string methods, as Python's", () =>
  testTable(
    ['', 'aaa', '-7', '😀a,é,a', ' x  y z '],
    [
      [s.lenChars(), [0, 3, 2, 6, 8]],
      [s.center(6, '*'), ['******', '*aaa**', '**-7**', '😀a,é,a', ' x  y z ']],
      [s.center(7), ['       ', '  aaa  ', '   -7  ', ' 😀a,é,a', ' x  y z ']],
      [s.padEnd(4, '😀'), ['😀😀😀😀', 'aaa😀', '-7😀😀', '😀a,é,a', ' x  y z ']],
      [s.padStart(7), ['       ', '    aaa', '     -7', ' 😀a,é,a', ' x  y z ']],
      [s.zfill(4), ['0000', '0aaa', '-007', '😀a,é,a', ' x  y z ']],
      [s.stripChars(), ['', 'aaa', '-7', '😀a,é,a', 'x  y z']],
      [s.stripCharsStart('😀a'), ['', '', '-7', ',é,a', ' x  y z ']],
      [s.stripCharsEnd(', a'), ['', '', '-7', '😀a,é', ' x  y z']],
      [s.reverse(), ['', 'aaa', '7-', 'a,é,a😀', ' z y  x ']],
      [s.head(2), ['', 'aa', '-7', '😀a', ' x']],
      [s.startsWith('a', { start: 1 }), [false, true, false, true, false]],
      [s.endsWith(',', { end: -1 }), [false, false, false, true, false]],
      [s.startsWithAny(['-', '😀']), [false, false, true, true, false]],
      [s.endsWithAny(['7', 'z'], { end: 7 }), [false, false, true, false, true]],
      [s.find('a', { start: 2 }), [null, 2, null, 5, null]],
      [s.find('aa', { last: true }), [null, 1, null, null, null]],
      [s.find('a', { last: true, start: -5, end: -1 }), [null, 1, null, 1, null]],
      [s.countMatches('a', { start: 1, end: 5 }), [0, 2, 0, 1, 0]],
      [
        s.partition(','),
        [
          { before: '', separator: '', after: '' },
          { before: 'aaa', separator: '', after: '' },
          { before: '-7', separator: '', after: '' },
          { before: '😀a', separator: ',', after: 'é,a' },
          { before: ' x  y z ', separator: '', after: '' },
        ],
      ],
      [
        s.partition(',', { last: true }),
        [
          { before: '', separator: '', after: '' },
          { before: '', separator: '', after: 'aaa' },
          { before: '', separator: '', after: '-7' },
          { before: '😀a,é', separator: ',', after: 'a' },
          { before: '', separator: '', after: ' x  y z ' },
        ],
      ],
      [s.replace('a', '$0', { literal: true, n: 2 }), ['', '$0$0a', '-7', '😀$0,é,$0', ' x  y z ']],
      [s.replaceAll('', '.', { literal: true }), ['.', '.a.a.a.', '.-.7.', '.😀.a.,.é.,.a.', '. .x. . .y. .z. .']],
      [s.split(), [[], ['aaa'], ['-7'], ['😀a,é,a'], ['x', 'y', 'z']]],
      [s.split({ limit: 1 }), [[], ['aaa'], ['-7'], ['😀a,é,a'], ['x', 'y z ']]],
      [s.split({ limit: 1, fromEnd: true }), [[], ['aaa'], ['-7'], ['😀a,é,a'], [' x  y', 'z']]],
      [s.split(',', { limit: 1 }), [[''], ['aaa'], ['-7'], ['😀a', 'é,a'], [' x  y z ']]],
      [s.split('aa', { fromEnd: true }), [[''], ['a', ''], ['-7'], ['😀a,é,a'], [' x  y z ']]],
      [
        s.toBytes('latin1', { errors: 'replace' }).bin.encode('hex'),
        ['', '616161', '2d37', '3f612ce92c61', '2078202079207a20'],
      ],
      [s.toBytes('ascii', { errors: 'ignore' }).bin.toText(), ['', 'aaa', '-7', 'a,,a', ' x  y z ']],
      [s.head(2).str.toBytes('utf-16be').bin.encode('hex'), ['', '00610061', '002d0037', 'd83dde000061', '00200078']],
      [s.toBytes().bin.toText('windows-1252'), ['', 'aaa', '-7', 'ðŸ˜€a,Ã©,a', ' x  y z ']],
      [s.toBytes().bin.slice(1).bin.toText({ errors: 'ignore' }), ['', 'aa', '7', 'a,é,a', 'x  y z ']],
    ],
  ));

describe("regular expressions, as Python's", () =>
  testTable(
    ['', 'a1 b22', '7é8', 'x9'],
    [
      [s.contains('\\d', { start: 2, end: 5 }), [false, true, true, false]],
      [s.contains('(?i)A|X', { anchor: 'start' }), [false, true, false, true]],
      [s.contains('x|x\\d', { anchor: 'both' }), [false, false, false, true]],
      [s.contains(/\d(?= )/g), [false, true, false, false]],
      [
        s.split('(\\d)+', { literal: false, groups: true, limit: 1 }),
        [[''], ['a', '1', ' b22'], ['', '7', 'é8'], ['x', '9', '']],
      ],
      [s.split(/\d+/), [[''], ['a', ' b', ''], ['', 'é', ''], ['x', '']]],
      [s.extractAll('\\d+', { start: 2 }), [[], ['22'], ['8'], []]],
      [s.extractAll('([a-z])\\d', 1), [[], ['a', 'b'], [], ['x']]],
      [
        s.extractGroups('(?P<letter>[a-z])(?<digits>\\d+)', { all: true }),
        [
          [],
          [
            { letter: 'a', digits: '1' },
            { letter: 'b', digits: '22' },
          ],
          [],
          [{ letter: 'x', digits: '9' }],
        ],
      ],
      [s.replaceAll(/(\d)\1/, '<$1>'), ['', 'a1 b<2>', '7é8', 'x9']],
      [s.replaceWith('(\\d)\\d*', (all, first) => `${all.length}:${first}`), ['', 'a1:1 b2:2', '1:7é1:8', 'x1:9']],
      [s.countMatches('\\d+'), [0, 2, 2, 1]],
    ],
  ));

describe("string methods, as Polars'", () =>
  testTable(
    ['hello', '', '-1f', 'é😀lo', null],
    [
      [s.slice(-7, 4), ['he', '', '', 'é', null]],
      [s.slice(1), ['ello', '', '1f', '😀lo', null]],
      [s.tail(-1), ['ello', '', '1f', '😀lo', null]],
      [s.lenBytes(), [5, 0, 3, 8, null]],
      [s.stripPrefix('é'), ['hello', '', '-1f', '😀lo', null]],
      [s.stripSuffix('lo'), ['hel', '', '-1f', 'é😀', null]],
      [s.containsAny(['😀', '1']), [false, false, true, true, null]],
      [s.split(''), [['h', 'e', 'l', 'l', 'o'], [], ['-', '1', 'f'], ['é', '😀', 'l', 'o'], null]],
      [s.split('l', { inclusive: true }), [['hel', 'l', 'o'], [], ['-1f'], ['é😀l', 'o'], null]],
      [s.replaceAll('l*', '-'), ['-h-e-o-', '-', '---1-f-', '-é-😀-o-', null]],
      [s.replace('(l)', '$1a $1 $$'), ['he l $lo', '', '-1f', 'é😀 l $o', null]],
      [s.extract('(.)o'), ['l', null, null, 'l', null]],
      [s.extractAll('l+|$'), [['ll', ''], [''], [''], ['l', ''], null]],
      [
        s.extractGroups('(l)(?P<x>o)?'),
        [{ '1': 'l', x: null }, { '1': null, x: null }, { '1': null, x: null }, { '1': 'l', x: 'o' }, null],
      ],
      [s.encode('base64'), ['aGVsbG8=', '', 'LTFm', 'w6nwn5iAbG8=', null]],
      [s.toInteger({ base: 16, strict: false }), [null, null, -31, null, null]],
      [s.normalize('NFD').str.lenChars(), [5, 0, 3, 5, null]],
    ],
  ));

test.each([
  ['{:.0f}', ['0', '3', '-1234568', '0']],
  ['{:,.2f}', ['0.50', '2.67', '-1,234,567.89', '0.00']],
  ['{:+012.3f}', ['+0000000.500', '+0000002.675', '-1234567.891', '+0000000.000']],
  ['{:.2e}', ['5.00e-01', '2.67e+00', '-1.23e+06', '1.00e-05']],
  ['{:g}', ['0.5', '2.675', '-1.23457e+06', '1e-05']],
  ['{:.1%}', ['50.0%', '267.5%', '-123456789.1%', '0.0%']],
  ['{:_^14.4G}', ['_____0.5______', '____2.675_____', '__-1.235E+06__', '____1E-05_____']],
])("the template %s, as Python's", (template, expected) => {
  expect(Series.from([0.5, 2.675, -1234567.891, 1e-5]).formatAs(template).toArray()).toEqual(expected);
});

test('joins and formats columns, under the name of the first', () => {
  const frame = Frame.fromColumns({ a: ['x', null], n: [1, 2] });
  expect(frame.select(concatStr(['a', 'n'], { separator: '-' })).toColumns()).toEqual({ a: ['x-1', null] });
  expect(frame.select(concatStr(['a', lit('!'), 'n'], { ignoreNulls: true })).toColumns()).toEqual({
    a: ['x!1', '!2'],
  });
  expect(frame.select(format('{:03d}/{}', 'n', col('a'))).toColumns()).toEqual({ n: ['001/x', null] });
  expect(over(['a'], expr(Array(10_000).fill('s').join(' || ')))).toEqual(['a'.repeat(10_000)]);
});

test('LIKE on bytes agrees with a regular expression, with patterns from a column', () => {
  const words = (units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
  const pairs = fc.sample(fc.tuple(words(['a', 'B', 'é', '😀', '%']), words(['a', 'b', 'é', '%', '_', '!%'])), {
    seed: 1,
    numRuns: 3000,
  });
  for (const rows of [pairs, pairs.filter((pair) => !/[é😀]/u.test(pair.join()))]) {
    const matches = (flags: string) =>
      rows.map(([text, pattern]) =>
        new RegExp(`^${pattern.replace(/!%|%|_/g, (it) => ({ '%': '.*', _: '.' })[it] ?? '%')}$`, flags).test(text),
      );
    const frame = Frame.fromRows(rows, { columns: ['s', 'p'] });
    const found = frame.select({ like: "s LIKE p ESCAPE '!'", ilike: "s ILIKE p ESCAPE '!'" }).toColumns();
    expect(found).toEqual({ like: matches('u'), ilike: matches('ui') });
  }
});

describe('patterns given as text', () => {
  test('that are taken for plain are valid, and mean the same to both engines', () => {
    const unit = fc.constantFrom(
      ...'ab😀.*+?|()^$-[]{}',
      '(?:',
      '{2}',
      '\\d',
      '\\s',
      '\\W',
      '\\b',
      '\\.',
      '[^a]',
      '[a-z-]',
      '[\\]1]',
    );
    const patterns = fc.sample(fc.string({ unit, maxLength: 6 }), { seed: 1, numRuns: 4000 });
    const plain = patterns.flatMap((pattern) =>
      [readPlainPattern(pattern) ?? []].flat().map((it) => ({ ...it, pattern })),
    );
    expect(plain.length).toBeGreaterThan(1000);
    for (const { pattern, source, harmlessUpTo } of plain) {
      const [linear, native] = [RE2JS.compile(pattern), new RegExp(source, 'u')];
      for (const text of harmlessUpTo < 0 ? [] : ['', 'aab-1', '😀\r\n b.', '\v]a\n']) {
        const matcher = linear.matcher(text);
        const groups = matcher.find()
          ? Array.from({ length: matcher.groupCount() + 1 }, (_, i) => matcher.group(i))
          : [];
        expect(
          Array.from(native.exec(text) ?? [], (group) => group ?? null),
          pattern,
        ).toEqual(groups);
      }
    }
  });

  test.each(['(a+)+$', '(a|aa)*$', 'a*a*a*a*a*a*a*$', `${'a?'.repeat(40)}${'a'.repeat(40)}$`, '(.*a){20}$'])(
    'cannot hang: %s',
    (pattern) => {
      const texts = [40, 20_000].map((length) => `${'a'.repeat(length)}!`);
      expect(over(texts, s.contains(pattern, { anchor: 'both' }))).toEqual([false, false]);
      expect(over(texts, s.replace(`${pattern}x`, ''))).toEqual(texts);
    },
  );

  test("never reach JavaScript's engine through SQL", () => {
    expectFailure(() => over(['a'], expr("str_contains(s, 'a', regExp := '(a+)+$')")), SchemaError, 'must be a RegExp');
  });
});

test('RegExps that differ only in their flags are not taken for one', () => {
  const frame = Frame.fromColumns({ s: ['A'] });
  expect(frame.select({ a: s.contains(/a/), b: s.contains(/a/i) }).toRows()).toEqual([[false, true]]);
});

test.each([
  [s.contains('(?=a)'), ComputeError, "'(?=a)' is not a regular expression in RE2's syntax"],
  [s.find('z', { required: true }), ComputeError, "nothing in 'é' matches"],
  [s.decode('hex'), ComputeError, "'é' is not valid hex"],
  [s.toBytes('ascii'), ComputeError, "'é' is not valid in ascii"],
  [s.toBytes('latin1').bin.toText(), ComputeError, '\\xE9 is not valid utf-8'],
  [s.toBytes('klingon'), SchemaError, 'the name of an encoding'],
  [s.toInteger(), ComputeError, "'é' is not an int64 in base 10"],
  [s.padStart(3, ''), ComputeError, 'cannot be padded with empty text'],
  [s.repeat(2 ** 40), LimitError, 'the limit is 67108864'],
  [s.padEnd(2 ** 40), LimitError, 'the limit is 67108864'],
  [s.repeat(1e5).str.replaceAll('é', s.repeat(1e5)), LimitError, 'longer string or list than JavaScript can hold'],
  [format('{} {}', 's'), ComputeError, 'needs at least 2 values, but has 1'],
  [format('{:99999999999}', 's'), LimitError, 'the limit is 67108864'],
  [s.extractGroups('a'), SchemaError, 'needs a constant pattern with distinct groups'],
  [s.replaceWith('é', () => 1 as never), ComputeError, 'must return a string'],
  [expr('length(1)'), SchemaError, 'It takes length(string) or length(list)'],
  [expr("regexp_matches(s, 'a', 'g')"), SchemaError, "made of the letters 'cilmnps'"],
] as const)('%s fails clearly', (expression, kind, message) => {
  expectFailure(() => over(['é'], expression), kind, message);
});
