import { describe, expect, test } from 'vitest';
import { bindCall } from '../../planner/bind/call.js';
import { columnOf, type ExprNode, literal, newField } from '../../planner/expr/nodes.js';
import { printExpr } from '../../planner/expr/print.js';
import { bindText } from '../../planner/sql/index.js';
import { category, type Dtype, decimal, duration, list, map, struct, timestamp } from '../../planner/types/dtype.js';
import type { Scalar } from '../../planner/types/scalar.js';
import { unlessRefused } from '../../src/testing/queries/refusal.js';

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
const named = ODD_NAMES.map((name) => newField(name, 'int64'));
const timeFields = (['duration', 'date', 'timestamp', timestamp('us', 'Asia/Kolkata'), 'int32'] as const).map(
  (dtype, i) => newField(`t${i}`, dtype),
);
const fields = [...named, ...timeFields, newField('x', 'float64'), newField('s', 'string'), newField('p', 'bool')];

function expectRoundTrip(expr: ExprNode): void {
  const text = printExpr(expr);
  expect(bindText(text, fields), text).toEqual(expr);
}

describe('printed text binds back to the same expression', () => {
  test('literals', () => literals.forEach(expectRoundTrip));

  test('a duration where an INTERVAL would follow the calendar, or merge with another', () => {
    const moment = literal(0, timestamp('us', 'Asia/Kolkata'));
    const step = literal(90_000_000_000, 'duration');
    expectRoundTrip(bindCall('timestampSeries', [moment, moment, step]));
    expectRoundTrip(bindCall('timeBucket', [step, moment]));
    const others = [step, moment, literal(0, 'date'), literal(null, 'timestamp'), literal(2, 'int64')];
    const operands = [...others, ...timeFields.map(columnOf)];
    const calls = (['add', 'sub', 'mul'] as const).flatMap((fn) =>
      operands.flatMap((other) =>
        [
          [step, other],
          [other, step],
        ].flatMap((args) => unlessRefused(() => bindCall(fn, args)) ?? []),
      ),
    );
    expect(calls.length).toBeGreaterThan(20);
    calls.forEach(expectRoundTrip);
  });

  test('odd names', () => {
    for (const field of named) expectRoundTrip(bindCall('sub', [columnOf(field), columnOf(field)]));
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
