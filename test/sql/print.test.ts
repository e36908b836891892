import { describe, expect, test } from 'vitest';
import { bindAggregate, bindCall } from '../../planner/bind/call.js';
import { SchemaError } from '../../planner/errors.js';
import { columnOf, type ExprNode, literal, newField } from '../../planner/expr/nodes.js';
import { printExpr } from '../../planner/expr/print.js';
import type { FunctionRow, Options } from '../../planner/functions/row.js';
import { type AggregateName, aggregateRows, type ScalarName, scalarRows } from '../../planner/functions/table.js';
import { bindText } from '../../planner/sql/index.js';
import { category, type Dtype, decimal, duration, list, map, struct, timestamp } from '../../planner/types/dtype.js';
import type { Scalar } from '../../planner/types/scalar.js';

const SAMPLES: [Dtype, ...Scalar[]][] = [
  ['null'],
  ['bool', true, false],
  ['int8', -128, 5],
  ['int32', 7],
  ['int64', -3, 0, -(2n ** 63n)],
  ['bigint', 1, 2n ** 63n - 1n],
  ['uint64', 2, 2n ** 64n - 1n],
  ['float32', Math.fround(0.1), -Infinity],
  ['float64', 2.5, -0, Number.NaN, 1e300, -1e-7, 100],
  [decimal(3, 2), 275, -5],
  [decimal(2, 2), 5],
  [decimal(38, 0), 1, 10n ** 38n - 1n],
  [decimal(38, 38), -(10n ** 37n)],
  ['string', '', "it's\n\\x41", '7'],
  ['binary', Uint8Array.of(0, 39, 92, 255)],
  ['date', 18_000, -800_000],
  ['time', 1],
  ['timestamp', -1],
  [timestamp('ns'), 1_700_000_000_123_456_789n],
  [timestamp('us', 'UTC'), 0],
  [timestamp('s', 'Asia/Kolkata'), 86_400],
  ['duration', -90_000_001],
  [duration('ms'), 0],
  [category(['low', "hi'gh"]), 1],
  [list('int8'), [], [null], [1, null, -2]],
  [list('float64'), [1, 2.5]],
  [list('string'), ['a']],
  [list(list(decimal(4, 1))), [[], null, [15]]],
  [struct({ 'a b': 'int32', from: list('date') }), [1, [3]], [null, null]],
  [map('string', 'float32'), [], [['k', null]]],
];

const literals = SAMPLES.flatMap(([dtype, ...values]) => [null, ...values].map((value) => literal(value, dtype)));
const ODD_NAMES = [
  'a',
  'A',
  'select',
  'two words',
  'qu"ote',
  '',
  '1st',
  'é',
  '__proto__',
  'interval',
  'escape',
  'map',
  'e',
];
const typed = SAMPLES.map(([dtype], i) => newField(`c${i}`, dtype));
const named = ODD_NAMES.map((name) => newField(name, 'int64'));
const fields = [...typed, ...named, newField('x', 'float64'), newField('s', 'string'), newField('p', 'bool')];
const operands = [...literals, ...typed.map(columnOf)];

function expectRoundTrip(expr: ExprNode): void {
  const text = printExpr(expr);
  expect(bindText(text, fields), text).toEqual(expr);
}

/** The defaults, and each sample of each option. Options without a default take each of their samples in turn. */
function optionsOf(row: FunctionRow): Options[] {
  let all: Options[] = [{}];
  for (const [name, option] of Object.entries(row.options ?? {})) {
    all = all.flatMap((options) => option.samples.map((sample) => ({ ...options, [name]: sample })));
  }
  return all;
}

/** For a row that few pairs suit: a number, or a constant list, for each parameter. */
function plainArguments({ input, params }: FunctionRow): ExprNode[] {
  return [input, ...params].map((param) => (param === 'list' ? literal([1, 2], list('int8')) : literal(1, 'int8')));
}

/** Checks the calls that bind, and returns how many did. Each pair of operands is not needed, so a stride picks some. */
function checkCalls(row: FunctionRow, bind: (args: ExprNode[], options: Options) => ExprNode): number {
  const pairs = operands.flatMap((a, i) =>
    operands.filter((b, j) => a.dtype === b.dtype || (i + j) % 29 === 0).map((b) => [a, b]),
  );
  const argLists = row.input === 'none' ? [[]] : row.params.length === 0 ? operands.map((operand) => [operand]) : pairs;
  if (row.params.length > 0) argLists.push(plainArguments(row));
  let bound = 0;
  for (const args of argLists) {
    for (const options of optionsOf(row)) {
      let expr: ExprNode;
      try {
        expr = bind(row.params.length === 2 && args.length === 2 ? [columnOf(typed[1]), ...args] : args, options);
      } catch (error) {
        if (error instanceof SchemaError) continue;
        throw error;
      }
      expectRoundTrip(expr);
      bound++;
    }
  }
  return bound;
}

describe('printed text binds back to the same expression', () => {
  test('literals', () => literals.forEach(expectRoundTrip));

  test('odd names', () => {
    for (const field of named) expectRoundTrip(bindCall('sub', [columnOf(field), columnOf(field)]));
  });

  test.each(Object.entries(scalarRows).filter(([, row]) => !row.opaque))('%s', (fn, row) => {
    expect(checkCalls(row, (args, options) => bindCall(fn as ScalarName, args, options))).toBeGreaterThan(0);
  });

  test.each(Object.entries(aggregateRows))('%s', (fn, row) => {
    for (const clauses of [{}, { distinct: row.input !== 'none', filter: columnOf(typed[1]) }]) {
      const bind = (args: ExprNode[], options: Options) => bindAggregate(fn as AggregateName, args, options, clauses);
      expect(checkCalls(row, bind)).toBeGreaterThan(0);
    }
  });
});

test.each([
  'a - (A - 1) - 2',
  '(a + 1) * -A',
  '-(-a) - -1',
  '-(a * 2)',
  'x > 2.5 AND (p OR NOT p)',
  '(p AND p) AND p',
  'NOT a = 1',
  '(NOT p) = p',
  '(a = 1) IS NULL',
  'a + 1 IS DISTINCT FROM A',
  'a NOT IN (1, 2)',
  'is_in(a, [1, NULL])',
  "s NOT ILIKE 'a!%' ESCAPE '!'",
  "CASE WHEN p THEN 'y' END",
  'coalesce(x, 0.0)',
  'TRY_CAST(x AS INTEGER)',
  "cast_to(x, to := 'INTEGER')",
  'var_pop(x) + var_samp(DISTINCT x, ddof := 2)',
  'count(*) FILTER (WHERE p)',
  "DATE '2024-02-29'",
  '"select" + "two words"',
])('prints %s as it is', (text) => {
  expect(printExpr(bindText(text, fields))).toBe(text);
});

test('names columns as asked', () => {
  expect(printExpr(bindText('a + 1', fields), ({ name }) => `left ${name}`)).toBe('"left a" + 1');
});

test('prints a chain of 10,000 terms', () => {
  const text = Array(10_000).fill('a').join(' + ');
  expect(printExpr(bindText(text, fields))).toBe(text);
});
