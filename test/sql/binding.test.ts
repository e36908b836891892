import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LazuliError, LimitError, ParseError, SchemaError } from '../../planner/errors.js';
import { type ColumnId, literal, newField } from '../../planner/expr/nodes.js';
import { printExpr } from '../../planner/expr/print.js';
import { outputOf } from '../../planner/plan/fields.js';
import type { Plan } from '../../planner/plan/nodes.js';
import { bindSql, bindText, nameOfText } from '../../planner/sql/index.js';
import { Grammar } from '../../planner/sql/syntax/grammar/query.js';
import { parseQuery } from '../../planner/sql/syntax/parse.js';
import { postOrder } from '../../planner/tree.js';
import { category, type Dtype, decimal, formatDtype, list, map, struct, timestamp } from '../../planner/types/dtype.js';

const fields = [newField('delay', 'int64'), newField('origin', 'string'), newField('info', struct({ k: 'int64' }))];
const flights: Plan = { kind: 'empty', inputs: [], fields, oneRow: false };

function bind(text: string): Plan {
  return bindSql({ kind: 'sql', inputs: [], tableNames: ['flights'], text, params: new Map() }, [flights]);
}

function errorOf(text: string): Error {
  try {
    bind(text);
  } catch (error) {
    return error as Error;
  }
  throw new Error(`${text} was accepted.`);
}

test('the grammar is unambiguous', () => {
  expect(() => new Grammar(true)).not.toThrow();
});

test.each<[string, Dtype, unknown]>([
  ['7', 'int64', 7],
  ['1_000', 'int64', 1000],
  ['2.75', decimal(3, 2), 275],
  ['-0.05', decimal(3, 2), -5],
  ['1e3', 'float64', 1000],
  ['9007199254740991', 'int64', 2 ** 53 - 1],
  ['9007199254740993', 'bigint', 2n ** 53n + 1n],
  ['-9223372036854775808', 'bigint', -(2n ** 63n)],
  ['9223372036854775808', decimal(19, 0), 2n ** 63n],
  ['12345678901234567890.12', decimal(22, 2), 1234567890123456789012n],
  ["DATE '1970-01-03'", 'date', 2],
  ["TIME '00:00:01'", 'time', 1e9],
  ["TIMESTAMPTZ '1970-01-01 01:00:01+01'", timestamp('us', 'UTC'), 1e6],
  ["INTERVAL '1 day 00:00:01.5'", 'duration', 86_401.5e6],
  ['[-0.05]', list(decimal(3, 2)), [-5]],
  ["{'a': 1, b: 'x'}", struct({ a: 'int64', b: 'string' }), [1, 'x']],
  ["E'a\\n\\'b'", 'string', "a\n'b"],
  ["$q$it's$q$", 'string', "it's"],
  ['1::int8', 'int64', 1],
  ['1::"int8"', 'int8', 1],
  ['1::"bigint"', 'bigint', 1],
])('the literal %s has its dtype and value', (text, dtype, value) => {
  expect(bindText(text, [])).toEqual(literal(value as never, dtype));
});

test.each<Dtype>([
  'float32',
  'uint16',
  'duration',
  timestamp('ms', 'UTC'),
  list(decimal(9, 2)),
  map('string', 'bool'),
  struct({ a: 'date', 'b c': 'binary' }),
  category(['low', 'very high']),
])('a cast takes the dtype %j as Lazuli writes it', (dtype) => {
  expect(bindText(`NULL::${formatDtype(dtype)}`, []).dtype).toEqual(dtype);
});

test('a name matches exactly before it matches in another case', () => {
  const [lower, upper, other] = [newField('a', 'int64'), newField('A', 'int64'), newField('Other', 'int64')];
  const idOf = (text: string) => (bindText(text, [lower, upper, other]) as { id: ColumnId }).id;
  expect(['a', 'A', '"OTHER"'].map(idOf)).toEqual([lower.id, upper.id, other.id]);
});

test('an expression string is named by its alias, its column or its text', () => {
  expect(['a + 1 AS b', '"my col"', 'MAX(a)'].map(nameOfText)).toEqual(['b', 'my col', 'max(a)']);
});

test('a list of constants is one membership test', () => {
  expect(printExpr(bindText('delay IN (1, NULL, delay, 2)', fields))).toBe('delay IN (1, 2) OR NULL OR delay = delay');
});

test('a table that is named twice has columns of its own each time', () => {
  const scans = postOrder(bind('SELECT * FROM flights a, flights b, flights c')).filter(({ kind }) => kind === 'empty');
  expect(new Set(scans.flatMap((scan) => outputOf(scan).map(({ id }) => id))).size).toBe(9);
});

test('a repeated text is parsed once, until others have pushed it out', () => {
  const first = parseQuery('SELECT 1');
  expect(parseQuery('SELECT 1')).toBe(first);
  for (let i = 0; i < 30; i++) parseQuery(`SELECT ${i} -- ${'x'.repeat(10_000)}`);
  expect(parseQuery('SELECT 1')).not.toBe(first);
});

describe('bad SQL', () => {
  test('a syntax error gives the line and column, and a caret under the place', () => {
    const error = errorOf('SELECT delay\nFROM flights\n\tWHERE delay > > 3');
    expect(error).toBeInstanceOf(ParseError);
    expect(error.message.split('\n')).toEqual([
      "Syntax error at line 3, column 16. Expected an expression, but found '>'.",
      '  \tWHERE delay > > 3',
      '  \t              ^',
    ]);
  });

  test('a long line is cut around the place', () => {
    const [, line, caret] = errorOf(`SELECT ${'1 + '.repeat(500)}) ${'+ 1'.repeat(500)}`).message.split('\n');
    expect(line.length).toBeLessThan(130);
    expect(line[caret.indexOf('^')]).toBe(')');
  });

  test.each([
    ['', 'Expected SELECT, but found the end of the text'],
    ["SELECT 'open", 'column 8. This string is never closed'],
    ['SELECT "open', 'This quoted name is never closed'],
    ['SELECT 1 /* /* */', 'This comment is never closed'],
    ['SELECT `delay`', 'not backticks'],
    ['SELECT (1', "Expected ')', but found the end"],
    ['SELECT end FROM flights', 'If it is a name, write "end"'],
    ['SELECT 1 < 2 < 3', 'Comparisons do not chain'],
    ['SELECT 1 FROM flights a JOIN flights b', 'Expected ON or USING'],
    ["SELECT 1 ESCAPE '!'", 'ESCAPE must follow a LIKE pattern'],
    ['SELECT 1 x y', "column 12. Unexpected 'y'"],
    [`SELECT ${'('.repeat(100)}1 +${')'.repeat(100)}`, "column 111. Expected an expression, but found ')'"],
  ])('%s is a ParseError', (text, message) => {
    expect(errorOf(text)).toBeInstanceOf(ParseError);
    expect(errorOf(text).message).toContain(message);
  });

  test.each([
    ['SELECT sum(delay) OVER (ROWS 1 PRECEDING EXCLUDE TIES) FROM flights', 'EXCLUDE'],
    ['SELECT 1 FROM flights USING SAMPLE 3', 'sampling'],
    ['SELECT 1 LIMIT 10 PERCENT', 'LIMIT by percentage'],
    ["SELECT 'a'::UUID", 'the type UUID'],
    ['SELECT origin.lower() FROM flights', 'calls after a dot'],
    ['SELECT [x FOR x IN [1]]', 'list comprehensions'],
    ['SELECT list_transform([1], lambda x: x)', 'lambdas'],
    ['SELECT count(flights.*) FROM flights', '* inside an expression'],
    ['SELECT * FROM range(3) WITH ORDINALITY', 'WITH ORDINALITY'],
    ['SELECT 1; SELECT 2', 'several statements'],
    ['DROP TABLE flights', 'DROP statements'],
  ])('%s names what is missing', (text, construct) => {
    expect(errorOf(text)).toBeInstanceOf(ParseError);
    expect(errorOf(text).message.split('\n')[0].split('does not support')[1]).toContain(construct);
  });

  test.each([
    ['SELECT 1,\n  dealy FROM flights', "Unknown column 'dealy'. Did you mean 'delay'? See line 2, column 3"],
    ['SELECT f.orign FROM flights f', "Unknown column 'f.orign'. Did you mean 'origin'?"],
    ['SELECT delay AS total FROM flights ORDER BY totl', "Did you mean 'total'?"],
    ['SELECT 1 FROM flihgts', "Unknown table 'flihgts'. Did you mean 'flights'?"],
    ['SELECT flight.* FROM flights', "Unknown table 'flight'. Did you mean 'flights'?"],
    ['SELECT cuont(delay) FROM flights', "Unknown function 'cuont'. Did you mean 'count'?"],
    ['SELECT 1::INTEGR', "Unknown type 'INTEGR'. Did you mean 'INTEGER'?"],
    ['SELECT 1::DECIMAL(99)', 'the precision must be 1 to 38'],
    ['SELECT delay FROM flights a, flights b', 'ambiguous. Write a.delay or b.delay'],
    ['SELECT a.delay, b.delay FROM flights a, flights b ORDER BY delay', "'delay' is ambiguous"],
    ['SELECT b.delay FROM flights a SEMI JOIN flights b USING (delay)', "Unknown table 'b'"],
    ['SELECT origin, max(delay) FROM flights', "'origin' must be in GROUP BY or inside an aggregate"],
    ['SELECT 1 FROM flights WHERE max(delay) > 1', 'WHERE cannot contain an aggregate'],
    ['SELECT count(*) FROM flights GROUP BY 1', 'GROUP BY cannot contain an aggregate'],
    ['SELECT sum(max(delay)) FROM flights', 'Aggregates cannot be nested'],
    ['SELECT 1 FROM flights WHERE origin', "WHERE needs a condition, but got column 'origin'"],
    ['SELECT delay + origin FROM flights', "+ cannot take column 'delay' (int64) and column 'origin' (string)"],
    ['SELECT abs(DISTINCT 1)', 'DISTINCT is for aggregates'],
    ['SELECT sum(*) FROM flights', 'sum cannot take *'],
    ['SELECT stddev(1, dof := 0)', "Did you mean 'ddof'?"],
    ['SELECT var_pop(1, ddof := 1)', "'ddof' is already set"],
    ['SELECT 1 ORDER BY 2', 'ORDER BY 2 is out of range'],
    ["SELECT delay FROM flights ORDER BY 'delay'", 'ORDER BY a constant has no effect'],
    ['SELECT 1 LIMIT -1', 'LIMIT cannot be negative'],
    ['SELECT 1 UNION ALL SELECT 1, 2', '1 before it and 2 after'],
    ["SELECT 1 UNION ALL SELECT DATE '2020-01-01'", 'cannot put int64 and date'],
    ["SELECT [1, 'a']", "No dtype holds both 1 (int64) and 'a' (string)"],
    ['SELECT *', '* needs a FROM clause'],
    ['SELECT $size', 'No value was given for the parameter $size'],
  ])('%s is a SchemaError', (text, message) => {
    expect(errorOf(text)).toBeInstanceOf(SchemaError);
    expect(errorOf(text).message).toContain(message);
  });

  test('any text gives a plan or a LazuliError', () => {
    const queries = [
      "SELECT DISTINCT f . origin , sum ( DISTINCT delay ) FILTER ( WHERE delay IN ( 1 , NULL ) ) AS k FROM flights f LEFT JOIN ( SELECT * FROM flights ) g USING ( delay ) WHERE f . origin NOT LIKE 'a%' ESCAPE '!' GROUP BY 1 HAVING k > 1.5 ORDER BY 2 DESC NULLS FIRST LIMIT 3 OFFSET 1",
      "SELECT CASE delay WHEN 1 THEN [ 1 , 2 ] ELSE NULL END , { a : 1 } , MAP { 1 : 2 } , - 1e3 :: DECIMAL ( 9 , 2 ) , INTERVAL 1 DAY , DATE '2020-01-01' , NULL :: STRUCT ( a TIMESTAMP ( 3 ) ) [ ] FROM flights",
      "( SELECT delay BETWEEN 1 AND 2 IS NOT TRUE , cast_to ( 1 , to := 'int' ) FROM flights ) UNION ALL SELECT TRUE , count ( * ) ORDER BY 1 ;",
    ].map((query) => query.split(' '));
    const word = fc.oneof(fc.constantFrom(...queries.flat()), fc.string({ unit: 'binary', maxLength: 2 }));
    const edits = fc.array(fc.tuple(fc.nat(70), fc.nat(2), fc.array(word, { maxLength: 2 })), { maxLength: 3 });
    const texts = fc
      .tuple(fc.constantFrom(...queries), edits)
      .map(([words, changes]) =>
        changes.reduce((edited, [at, removed, added]) => edited.toSpliced(at, removed, ...added), words).join(' '),
      );
    fc.assert(
      fc.property(texts, (text) => {
        try {
          expect(outputOf(bind(text)).length).toBeGreaterThan(0);
        } catch (error) {
          if (!(error instanceof LazuliError)) throw error;
        }
      }),
      { numRuns: 1000 },
    );
  });
});

describe('limits', () => {
  const nestings = [
    ['SELECT ', '(', '1', ')'],
    ['SELECT ', '1 + coalesce(1, ', '1', ')'],
    ['SELECT ', 'CASE WHEN true THEN ', '1', ' END'],
    ['SELECT ', 'CASE ', '1', ' WHEN 1 THEN 2 WHEN 2 THEN 1 END'],
    ['SELECT ', 'true IN (false, ', 'true', ')'],
    ['SELECT ', '[', '1', ']'],
    ['', '(', 'SELECT 1', ')'],
    ['', 'SELECT 1 FROM flights JOIN (', 'SELECT 1', ') ON true'],
  ];

  test.each(nestings)('%s%s nests 256 deep and no deeper', (start, open, middle, close) => {
    const nested = (levels: number) => start + open.repeat(levels) + middle + close.repeat(levels);
    expect(outputOf(bind(nested(256)))).toHaveLength(1);
    for (const levels of [257, 10_000]) {
      expect(errorOf(nested(levels))).toBeInstanceOf(LimitError);
      expect(errorOf(nested(levels)).message).toContain('256 levels');
    }
  });

  test('deep nesting keeps its meaning', () => {
    const text = `${'1 - ('.repeat(200)}1 - delay${')'.repeat(200)}`;
    expect(printExpr(bindText(text, fields))).toBe(text);
  });

  test('text may be 10 MB long and no longer', () => {
    expect(outputOf(bind(`SELECT '${'x'.repeat(9_999_000)}' AS s`))).toHaveLength(1);
    for (const filler of ['x'.repeat(10_000_000), 'é'.repeat(5_000_000)]) {
      expect(errorOf(`SELECT '${filler}'`)).toBeInstanceOf(LimitError);
      expect(errorOf(`SELECT '${filler}'`).message).toContain('10 MB');
    }
  });

  const many = (item: (i: number) => string, separator: string) =>
    Array.from({ length: 10_000 }, (_, i) => item(i)).join(separator);

  test.each([
    ['a sum', `SELECT ${many(() => 'delay', ' + ')} FROM flights`, 1],
    ['OR', `SELECT 1 FROM flights WHERE ${many((i) => `delay = ${i}`, ' OR ')}`, 1],
    ['NOT', `SELECT ${many(() => 'NOT', ' ')} true`, 1],
    ['IN', `SELECT delay IN (${many(String, ', ')}) FROM flights`, 1],
    ['CASE', `SELECT CASE delay ${many((i) => `WHEN ${i} THEN ${i}`, ' ')} END FROM flights`, 1],
    ['UNION ALL', many((i) => `SELECT ${i}`, ' UNION ALL '), 1],
    ['columns', `SELECT ${many((i) => `delay + ${i}`, ', ')} FROM flights`, 10_000],
  ])('10,000 terms: %s', (_, text, width) => {
    expect(outputOf(bind(text))).toHaveLength(width);
  });
});
