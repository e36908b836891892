import { describe, expect, test } from 'vitest';
import { joinKeys, splitJoinCondition } from '../../planner/bind/join-keys.js';
import { SchemaError } from '../../planner/errors.js';
import { columnOf, literal, newField } from '../../planner/expr/nodes.js';
import { printExpr } from '../../planner/expr/print.js';
import type { Term } from '../../planner/expr/term.js';
import { expressionsOf } from '../../planner/plan/expressions.js';
import { outputOf } from '../../planner/plan/fields.js';
import type { AggregatePlan, JoinPlan } from '../../planner/plan/nodes.js';
import { bindText } from '../../planner/sql/index.js';
import { postOrder } from '../../planner/tree.js';
import { category, type Dtype, decimal, formatDtype, timestamp } from '../../planner/types/dtype.js';
import { type Builder, call, name, repeated, table, text } from './queries.js';

const t = table('t', { k: 'string', a: 'int64', x: 'float64', p: 'bool' });
const u = table('u', { a: 'int64', k: 'string', b: 'int32' });
const one = literal(1, 'int64');

describe('names', () => {
  test('a term without an alias is named after its leftmost part', () => {
    const len: Term = { kind: 'aggregate', fn: 'len', inputs: [], options: {} };
    const when = call('case', [name('p'), name('k'), literal(null, 'null')]);
    expect(t.select([call('add', [name('x'), name('a')]), when, one]).names()).toEqual(['x', 'k', 'literal']);
    expect(t.select([len]).names()).toEqual(['len']);
  });

  test('withColumns replaces in place, and its terms see the old columns', () => {
    const query = t.withColumns({ a: 'k', n: 'a' });
    expect(query.names()).toEqual(['k', 'a', 'x', 'p', 'n']);
    expect(query.dtypes()).toEqual(['string', 'string', 'float64', 'bool', 'int64']);
  });

  test('rename can swap two names', () => {
    const query = t.rename({ k: 'a', a: 'k' });
    expect(query.names()).toEqual(['a', 'k', 'x', 'p']);
    expect(query.select('a').dtypes()).toEqual(['string']);
  });

  test('any name is safe', () => {
    const query = t.rename({ k: '__proto__' }).withColumns({ constructor: '"__proto__"' });
    expect(query.drop('a', 'x', 'p').names()).toEqual(['__proto__', 'constructor']);
  });

  test('a row index comes first', () => {
    expect(u.withRowIndex('i').names()).toEqual(['i', 'a', 'k', 'b']);
  });

  test.each([
    ['inner', {}, ['k', 'a', 'x', 'p', 'a_right', 'b']],
    ['left', { suffix: '2' }, ['k', 'a', 'x', 'p', 'a2', 'b']],
    ['left', { coalesce: false }, ['k', 'a', 'x', 'p', 'a_right', 'k_right', 'b']],
    ['right', {}, ['a', 'x', 'p', 'a_right', 'k', 'b']],
    ['full', {}, ['k', 'a', 'x', 'p', 'a_right', 'k_right', 'b']],
    ['full', { coalesce: true }, ['k', 'a', 'x', 'p', 'a_right', 'b']],
    ['semi', { where: text('a < a_right') }, ['k', 'a', 'x', 'p']],
    ['anti', {}, ['k', 'a', 'x', 'p']],
    ['inner', { leftOn: [text("coalesce(k, '')")] }, ['k', 'a', 'x', 'p', 'a_right', 'k_right', 'b']],
  ] as const)('a %s join with %j', (how, options, names) => {
    expect(t.join(u, how, ['k'], options).names()).toEqual(names);
  });

  test('concat matches by name, in dtypes that hold every part', () => {
    const v = table('v', { k: 'string', b: 'float64', a: 'int8' });
    expect(u.concat([v]).dtypes()).toEqual(['int64', 'string', 'float64']);
    expect(u.concat([t], 'diagonal').names()).toEqual(['a', 'k', 'b', 'x', 'p']);
  });
});

describe('plans', () => {
  test('a query that is used twice has ids of its own each time', () => {
    const ids = outputOf(t.join(t, 'cross').bind()).map((field) => field.id);
    expect(new Set(ids).size).toBe(8);
  });

  test('each distinct aggregate is computed once', () => {
    const plan = t.groupBy(['k'], { a: 'sum(a) / count(*)', b: 'sum(a)', c: 'sum(a + 1)' }).bind();
    expect((plan.inputs[0] as AggregatePlan).aggregates).toHaveLength(3);
  });

  test('only literals give one row', () => {
    expect(t.select({ n: '1 + 1' }).bind().inputs[0]).toMatchObject({ kind: 'empty', oneRow: true });
  });

  test('a callback without a dtype keeps that of its input until it is seen to return another', () => {
    const query = t.select([call('map', [name('a')], { callback: String })]);
    expect(query.dtypes()).toEqual(['int64']);
    expect(outputOf(query.bind({ dtypeOfCallback: () => 'string' }))[0].dtype).toBe('string');
  });
});

describe('errors', () => {
  const objects = table('o', { o: 'object' });
  test.each<[string, Builder]>([
    ["select: there is no column 'dely'. Did you mean 'delay'?", t.rename({ a: 'delay' }).select('dely')],
    ["drop: there is no column 'zebra'. The columns are 'k', 'a', 'x', 'p'.", t.drop('zebra')],
    ["rename: there is no column 'zebra'", t.rename({ zebra: 'z' })],
    ["unique: there is no column 'zebra'", t.unique(['zebra'])],
    ["join: there is no column 'x'", t.join(u, 'inner', ['x'])],
    ["select: two columns would be named 'a'", t.select('a', { a: 'x' })],
    ["withColumns: two columns would be named 'a'", t.withColumns('a', { a: 'x' })],
    ["agg: two columns would be named 'k'", t.groupBy(['k'], { k: 'count(*)' })],
    ["rename: two columns would be named 'a'", t.rename({ k: 'a' })],
    [
      "join: two columns would be named 'a_right'. Pass another suffix",
      t.join(u, 'left', ['k']).join(u, 'left', ['k']),
    ],
    ["withRowIndex: there is already a column 'a'", t.withRowIndex('a')],
    ["filter needs a condition, but got column 'a' (int64)", t.filter('a')],
    ["agg: the column 'x' is neither a key nor inside an aggregate", t.groupBy(['k'], { s: 'sum(a) + x' })],
    [
      "A join cannot match column 'k' (string) with column 'b' (int32)",
      t.join(u, 'inner', ['k'], { rightOn: [name('b')] }),
    ],
    ['have 1 and 0', t.join(u, 'inner', ['k'], { rightOn: [] })],
    ['there is nothing to match by', t.join(u, 'left')],
    ['a cross join takes no keys', t.join(u, 'cross', ['k'])],
    ["concat: frame 1 has no column 'b'", t.concat([u])],
    ["the column 'a' is string in frame 2, but int64 before it", t.concat([t.withColumns({ a: 'k' })])],
    ["sort cannot compare column 'o' (object)", objects.sort('o')],
    ["unique cannot compare column 'o' (object)", objects.unique(null)],
  ])('%s', (message, query) => {
    expect(() => query.bind()).toThrow(SchemaError);
    expect(() => query.bind()).toThrow(message);
  });
});

describe('join keys', () => {
  const keysFor = (a: Dtype, b: Dtype, nullsEqual = false) =>
    joinKeys(columnOf(newField('l', a)), columnOf(newField('r', b)), nullsEqual);

  test.each<[Dtype, Dtype, string, string]>([
    ['int8', 'uint64', 'int8', 'uint64'],
    ['int32', decimal(5, 2), 'decimal(12, 2)', 'decimal(5, 2)'],
    ['int64', 'float32', 'float64', 'float64'],
    [category(['a']), 'string', 'string', 'string'],
    [timestamp('ms'), timestamp('ns'), 'timestamp(ns)', 'timestamp(ns)'],
    ['null', 'date', 'date', 'date'],
  ])('%j matches %j', (a, b, left, right) => {
    expect(keysFor(a, b).map((key) => [key.left, key.right].map(({ dtype }) => formatDtype(dtype)))).toEqual([
      [left, right],
    ]);
  });

  test.each<[Dtype, Dtype]>([
    ['string', 'int64'],
    ['bool', 'int8'],
    ['date', 'timestamp'],
    ['timestamp', timestamp('us', 'UTC')],
  ])('%j does not match %j', (a, b) => {
    expect(() => keysFor(a, b)).toThrow('A join cannot match');
  });

  test('a value too large for the other scale is no error, and is not taken for a null', () => {
    const keys = keysFor(decimal(38, 0), decimal(5, 2), true);
    expect(keys[0].left).toMatchObject({ fn: 'cast', options: { strict: false } });
    expect(printExpr(keys[1].left)).toBe('l IS NULL');
  });

  test.each([
    ['b = a AND x > b', ['a', 'b'], 'x > CAST(b AS DOUBLE)'],
    ['p AND k::INT = b', ['CASE WHEN p THEN CAST(k AS INTEGER) END', 'b'], 'p'],
    ['a < b AND k::INT = b', [], 'a < b AND CAST(k AS INTEGER) = b'],
  ])('splitting %s', (condition, keys, rest) => {
    const join = t.join(u.select('b'), 'cross').bind().inputs[0] as JoinPlan;
    const split = splitJoinCondition(bindText(condition, outputOf(join)), join.inputs[0]);
    expect(split.keys.flatMap((key) => [printExpr(key.left), printExpr(key.right)])).toEqual(keys);
    expect(printExpr(split.condition!)).toBe(rest);
  });
});

describe('size', () => {
  const boundAlone = (term: Term) => expressionsOf(t.select({ r: term }).bind())[0];

  test.each(['and', 'or', 'fillNull'] as const)('a chain of 10,000 calls of %s is one call', (fn) => {
    expect(boundAlone(repeated(10_000, name('p'), (chain) => call(fn, [chain, name('p')]))).inputs).toHaveLength(
      10_001,
    );
    expect(boundAlone(repeated(10_000, name('p'), (chain) => call(fn, [name('p'), chain]))).inputs).toHaveLength(
      10_001,
    );
  });

  test('otherwise may nest 10,000 deep', () => {
    const term = repeated<Term>(10_000, one, (otherwise) => call('case', [name('p'), name('a'), otherwise]));
    expect(boundAlone(term).inputs).toHaveLength(20_001);
  });

  test.each(['and', 'eq'] as const)('a shared operand of %s is bound once', (fn) => {
    const term = repeated(200, name('p'), (shared) => call(fn, [shared, shared]));
    expect(postOrder(boundAlone(term))).toHaveLength(201);
  });

  test('a string over a wide frame finds names as SQL does', () => {
    const wide = repeated(100, t, (query, i) => query.withColumns({ [`c${i}`]: `a + ${i}` }));
    expect(wide.select({ n: 'c99 + c0', m: 'C99 / 2' }).dtypes()).toEqual(['int64', 'float64']);
    expect(() => wide.filter('c99x > 0').bind()).toThrow("Did you mean 'c99'?");
  });

  test('10,000 steps that each add, rename or drop a column do not each list them all', () => {
    const wide = repeated(10_000, t.select({ c0: 'a' }), (query, i) =>
      query.withColumns({ [`c${i + 1}`]: call('add', [name(`c${i}`), one]) }),
    );
    const renamed = repeated(10_000, wide, (query, i) => query.rename({ [`c${i}`]: `d${i}` }));
    const plan = repeated(9_999, renamed, (query, i) => query.drop(`d${i}`)).bind();
    expect(outputOf(plan).map((field) => field.name)).toEqual(['d9999', 'c10000']);
    expect(postOrder(plan).length).toBeLessThan(200);
  });
});
