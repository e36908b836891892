import { expect, it } from 'vitest';
import {
  col,
  concatStr,
  decimal,
  type Expr,
  Frame,
  listOf,
  SchemaError,
  selectors as s,
  structOf,
  when,
} from '../../src/index.js';
import { expectError } from '../surface/errors.js';

const frame = Frame.fromColumns(
  {
    k: ['a', 'a', 'b'],
    x1: [1, 3, 3],
    x2: [0.5, 0.25, 2],
    d: [1, 2, 3],
    at: [new Date(0), null, null],
    ok: [true, false, true],
  },
  { schema: { d: decimal(4, 1) } },
);

it.each<[Expr, string]>([
  [col('*'), 'k x1 x2 d at ok'],
  [col(/^x/g), 'x1 x2'],
  [col('x2', 'k'), 'x2 k'],
  [col(['d']), 'd'],
  [col('*').exclude('k', 'absent', /\d/), 'd at ok'],
  [s.exclude(s.numeric()), 'k at ok'],
  [s.numeric(), 'x1 x2 d'],
  [s.integer().union(s.decimal(), s.boolean()), 'x1 d ok'],
  [s.float().union('k'), 'k x2'],
  [s.numeric().intersection(s.endsWith('2', 'k')), 'x2'],
  [s.numeric().intersection(['d', 'x1', 'absent']), 'x1 d'],
  [s.string().union(s.temporal()).complement(), 'x1 x2 d ok'],
  [s.timestamp(), 'at'],
  [s.byDtype('bool', decimal(4, 1), decimal(5, 1)), 'd ok'],
  [s.startsWith('x', 'o'), 'x1 x2 ok'],
  [s.contains('k'), 'k ok'],
  [s.nested(), ''],
  [s.numeric().name.prefix('p_').add(1).name.suffix('_s'), 'p_x1_s p_x2_s p_d_s'],
  [col(/x/).name.map((name) => name.toUpperCase()), 'X1 X2'],
])('%s gives the columns %s', (selector, names) => {
  expect(frame.select(selector).columns.join(' ')).toBe(names);
});

it('expands through expressions, pairing selectors column by column', () => {
  const xs = col('x1', 'x2');
  expect(frame.select(xs.max()).toRows()).toEqual([[3, 2]]);
  expect(frame.select(xs.sub(col('x2', 'x1'))).toRows()[0]).toEqual([0.5, -0.5]);
  expect(
    frame
      .withColumns(when(xs.gt(1)).then(xs).otherwise(0))
      .select(xs)
      .toColumns(),
  ).toEqual({ x1: [0, 3, 3], x2: [0, 0, 2] });
});

it('gives all its columns to a function of many values', () => {
  const text = concatStr([s.string(), col(/x/)], { separator: '-' });
  const row = frame.select(text, listOf([col(/x/).mul(2)]), { both: structOf([col('k', 'ok')]) }).toRecords()[0];
  expect(row).toEqual({ k: 'a-1-0.5', x1: [2, 1], both: { k: 'a', ok: true } });
  expect(frame.filter(text.eq('b-3-2.0')).height).toBe(1);
  expectError(() => frame.select(listOf([s.list()])), SchemaError, 'there is nothing to combine');
});

it('passes over the keys in agg, unless it names them', () => {
  const groups = frame.drop('d').groupBy(s.integer());
  expect(groups.agg(s.numeric().sum()).toRecords()).toEqual([
    { x1: 1, x2: 0.5 },
    { x1: 3, x2: 2.25 },
  ]);
  expect(groups.agg(col('x1', 'x2').sum().name.suffix('s')).columns).toEqual(['x1', 'x1s', 'x2s']);
});

it('stands wherever names do', () => {
  expect(frame.drop(s.numeric(), /k/, col('at')).columns).toEqual([]);
  expect(frame.sort(col(/x/), { descending: true }).toColumns().x2).toEqual([2, 0.25, 0.5]);
  expect(frame.unique(s.string(), { keep: 'last' }).toColumns().x2).toEqual([0.25, 2]);
  expect(frame.join(frame, { on: col(/x/), how: 'semi' }).height).toBe(3);
  expect(frame.filter(s.boolean()).height).toBe(2);
});

it('guesses the dtype of a map for each column apart', () => {
  expect(frame.select(col('k', 'x1').map((value) => [value])).toRows()[0]).toEqual([['a'], [1]]);
});

it("takes col('*') for a column of that name, if there is one", () => {
  const starred = Frame.fromColumns({ '*': [1], b: [2] });
  expect(starred.select(starred.columns.map(col)).toRows()).toEqual([[1, 2]]);
});

it('expands over 10,000 columns', () => {
  const wide = Frame.fromColumns(new Map(Array.from({ length: 10_000 }, (_, i) => [`c${i}`, [i, null]])));
  expect(wide.dropNulls().select(col('*').add(1)).toRows()[0].at(-1)).toBe(10_000);
});

it('prints as the calls that make it', () => {
  expect(String(s.numeric().exclude('a').mean().name.suffix('_m'))).toBe(
    "selectors.numeric().exclude(col('a')).mean().name.suffix('_m')",
  );
});

it.each<[string, () => unknown]>([
  ["select: there is no column 'y'", () => frame.select(col('x1', 'y'))],
  ['one matches 3 columns and another 2', () => frame.select(s.numeric().add(col(/x/)))],
  ['filter: a selector here must match one column, but matches 3', () => frame.filter(s.numeric().gt(0))],
  ["two columns would be named 'n'", () => frame.select(s.numeric().alias('n'))],
  ['groupBy needs a key, but its selectors match no column', () => frame.groupBy(s.list()).len()],
  ['unique: its selectors match no column', () => frame.unique(s.list())],
  ['drop: a column must be a name or a selector', () => frame.drop(s.numeric().abs())],
  ['the pattern must be a RegExp', () => s.matches('x' as never)],
  ["the new name of 'k' must be a string", () => frame.select(col('k').name.map(() => 1 as never))],
])('says: %s', (message, run) => expectError(run, SchemaError, message));
