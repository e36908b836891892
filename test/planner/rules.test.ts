import { describe, expect, test } from 'vitest';
import { literal, newField } from '../../planner/expr/nodes.js';
import { printExpr } from '../../planner/expr/print.js';
import { noRows } from '../../planner/plan/build.js';
import { explain } from '../../planner/plan/explain.js';
import { expressionsOf } from '../../planner/plan/expressions.js';
import type { Plan } from '../../planner/plan/nodes.js';
import { runRules } from '../../planner/rules/driver.js';
import { type OptimizerContext, optimize, ruleNames } from '../../planner/rules/optimize.js';
import { postOrder } from '../../planner/tree.js';
import { type Builder, call, name, repeated, table, text } from './queries.js';

const t = table('t', { k: 'int64', a: 'int64', s: 'string', x: 'float64', p: 'bool' });
const u = table('u', { k: 'int64', b: 'int32' });
const mapped = call('map', [name('a')], { callback: Math.abs });

/** Knows one sum, and fails on all else. */
const context: OptimizerContext = {
  evaluate: (expr) => (printExpr(expr) === '1 + 2' ? literal(3, expr.dtype) : undefined),
};

/** Optimizes, and checks that doing so again changes nothing. */
function optimized(query: Builder): Plan {
  const plan = optimize(query.bind(), context);
  expect(optimize(plan, context) === plan).toBe(true);
  return plan;
}

/** The optimized plan from the top down, without the lines of the tree. */
function steps(query: Builder): string[] {
  return explain(optimized(query))
    .split('\n')
    .map((line) => line.replace(/^[ │├└─]+/, ''));
}

const kinds = (query: Builder) => steps(query).map((step) => step.split(' ')[0]);
const stepsOf = (kind: string, query: Builder) => steps(query).filter((step) => step.startsWith(kind));

describe('expressions', () => {
  test.each([
    ['a > 1 + 2', 'a > 3'],
    ['a + (4 + 5)', 'a + (4 + 5)'],
    ['(a + NULL) IS NULL OR FALSE', 'NULL::BIGINT IS NULL'],
    ['p AND TRUE', 'p'],
    ['a > 0 OR TRUE', 'TRUE'],
    ['p AND NULL', 'p AND NULL'],
    ['NOT NOT p', 'p'],
    ['NOT a < k', 'a >= k'],
    ['p = TRUE', 'p'],
    ['p = FALSE', 'p = FALSE'],
    ['CASE WHEN FALSE THEN 0 WHEN p THEN a WHEN TRUE THEN k ELSE 9 END', 'CASE WHEN p THEN a ELSE k END'],
    ['coalesce(NULL, a, 0, k)', 'coalesce(a, 0)'],
    ['a::INT::BIGINT > 5', 'CAST(a AS INTEGER) > 5'],
    ['a::INT > 5', 'CAST(a AS INTEGER) > 5'],
  ])('%s', (given, expected) => {
    expect(printExpr(expressionsOf(optimized(t.select('s', { r: given })))[1])).toBe(expected);
  });
});

describe('empty plans', () => {
  const none = u.filter('FALSE');
  test.each<[string, Builder, string[]]>([
    ['a true filter', u.filter('TRUE'), ['Scan']],
    ['a null conjunct', u.filter('k > 0 AND NULL').sort('k').groupBy(['k']), ['Empty']],
    ['a slice of no rows', u.slice(3, 0), ['Empty']],
    ['an aggregate without keys still gives a row', none.select({ n: 'count(*)' }), ['Aggregate', 'Empty']],
    ['an inner join', t.join(none, 'inner', ['k']), ['Empty']],
    ['a left join keeps its left rows', t.join(none, 'left', ['k']), ['Project', 'Scan']],
    ['a full join keeps its right rows', none.join(t, 'full', ['k']), ['Project', 'Scan']],
    ['an anti join', t.join(none, 'anti', ['k']), ['Scan']],
    ['a concat', none.concat([u, none, u]), ['Concat', 'Scan', 'Scan']],
  ])('%s', (_, query, expected) => {
    expect(kinds(query)).toEqual(expected);
  });
});

describe('filters', () => {
  test('pass projections, renames and sorts, in their order', () => {
    const query = t.filter("s <> 'n/a'").rename({ s: 'word' }).sort('k').filter('word::INT > 3').select('k');
    expect(stepsOf('Scan', query)).toEqual(["Scan t | columns: k, s | filter: s <> 'n/a' AND CAST(s AS INTEGER) > 3"]);
  });

  test('what can fail stays behind a guard that cannot move', () => {
    const query = t.withColumns({ y: 'x * x' }).filter('y > 1.5 AND s::INT > 3 AND p');
    expect(stepsOf('Filter', query)).toEqual(['Filter y > 1.5 AND CAST(s AS INTEGER) > 3']);
    expect(stepsOf('Scan', query)[0]).toMatch(/filter: p$/);
  });

  test.each<[string, Builder]>([
    ['a limit', t.slice(0, 2)],
    ['a top-k', t.sort('x').slice(0, 2)],
    ['a row index', t.withRowIndex('i')],
    ['an aggregated column', t.groupBy(['k'], { a: 'max(a)' })],
    ['a float key', t.groupBy([{ a: 'x' }])],
    ['a computed column', t.withColumns({ a: 'a * 2' })],
    ['a full join', t.join(u, 'full', ['k']).withColumns({ a: 'coalesce(a, 5)' })],
  ])('stop at %s', (_, query) => {
    expect(stepsOf('Filter', query.filter('a > 2'))).toHaveLength(1);
    expect(stepsOf('Scan', query.filter('a > 2')).join()).not.toContain('filter');
  });

  test('a callback stays where it is', () => {
    expect(kinds(t.sort('k').filter(call('isNull', [mapped])))).toEqual(['Filter', 'Sort', 'Scan']);
  });

  test('pass an aggregate on its keys', () => {
    expect(steps(t.groupBy(['k'], { n: 'count(*)' }).filter('n > 1 AND k > 2'))).toEqual([
      'Filter n > 1',
      'Aggregate count(*) AS n | by: k',
      'Scan t | columns: k | filter: k > 2',
    ]);
  });

  test('enter every input of concats, however they nest', () => {
    const query = repeated(300, u, (all) => all.concat([u])).filter('b > 2');
    expect(steps(query)).toEqual(['Concat k, b', ...Array(301).fill('Scan u | columns: k, b | filter: b > 2')]);
  });
});

describe('joins', () => {
  const v = u.rename({ k: 'j' });
  const on = { leftOn: [name('k')], rightOn: [name('j')], coalesce: false };
  const filtersOf = (query: Builder) => stepsOf('Scan', query).map((scan) => scan.split('filter: ')[1]);

  test.each([
    ['inner', 'p AND b > 1', ['p', 'b > 1']],
    ['inner', 's::INT > 1', [undefined, undefined]],
    ['left', 's::INT > 1 AND b IS NULL', ['CAST(s AS INTEGER) > 1', undefined]],
    ['left', 'b > 1', [undefined, 'b > 1']],
    ['left', 'b > 1 OR p', [undefined, undefined]],
    ['right', 'a IS NULL AND b > 1', [undefined, 'b > 1']],
    ['full', 'a > 1', ['a > 1', undefined]],
    ['full', 'b > 1', [undefined, undefined]],
    ['semi', 'k > 1', ['k > 1', 'k > 1']],
    ['anti', 'k > 1 AND s::INT > 1', ['k > 1', 'k > 1']],
  ] as const)('a filter over a %s join: %s', (how, predicate, expected) => {
    expect(filtersOf(t.join(v, how, [], on).filter(predicate))).toEqual(expected);
  });

  test.each([
    ['inner', ['p', 'b > 1']],
    ['left', [undefined, 'b > 1']],
    ['right', ['p', undefined]],
    ['full', [undefined, undefined]],
    ['semi', ['p', 'b > 1']],
    ['anti', [undefined, 'b > 1']],
  ] as const)('the condition of a %s join', (how, expected) => {
    expect(filtersOf(t.join(v, how, [], { ...on, where: text('p AND b > 1 AND s::INT > 0') }))).toEqual(expected);
  });

  test('a filter on a float key does not cross to the other side', () => {
    expect(filtersOf(t.join(t, 'semi', ['x']).filter('x > 1.5'))).toEqual(['x > 1.5', undefined]);
  });

  test('an equality over a cross join becomes its key', () => {
    expect(stepsOf('Join', t.join(v, 'cross').filter('b = a AND a < j'))).toEqual([
      'Join inner | keys: a = b | condition: a < j',
    ]);
  });

  test('an equality that can fail is hashed in a form that cannot', () => {
    expect(stepsOf('Join', t.join(v, 'cross').filter('s::INT = b'))).toEqual([
      'Join inner | keys: TRY_CAST(s AS INTEGER) = b | condition: CAST(s AS INTEGER) = b',
    ]);
    expect(stepsOf('Join', t.join(v, 'cross').filter('a + 1 = b'))[0]).toMatch(
      /keys: .*DECIMAL.* condition: a \+ 1 = b/,
    );
  });
});

describe('projections', () => {
  test('merge, and take only the columns they need', () => {
    expect(steps(t.withColumns({ b: 'a + 1', unused: 'x * x' }).select({ c: 'b * 2' }))).toEqual([
      'Project (a + 1) * 2 AS c',
      'Scan t | columns: a',
    ]);
  });

  test('stay apart rather than repeat work or move a callback', () => {
    expect(kinds(t.select({ b: 'a + 1' }).select({ c: 'b * b' }))).toEqual(['Project', 'Project', 'Scan']);
    expect(kinds(t.select('p', { b: mapped }).select({ c: 'if(p, b, 0)' }))).toEqual(['Project', 'Project', 'Scan']);
  });

  test('vanish when they do nothing', () => {
    expect(steps(t.select('k', 'a').drop('a'))).toEqual(['Scan t | columns: k']);
  });

  test('a count reads no column', () => {
    expect(stepsOf('Scan', t.withRowIndex('i').select({ n: 'count(*)' }))).toEqual(['Scan t | columns: none']);
  });

  test('a sort does not carry a column that only a filter needed', () => {
    expect(steps(t.filter('p').sort('k').select('k'))).toEqual([
      'Sort k',
      'Project k',
      'Scan t | columns: k, p | filter: p',
    ]);
  });

  test('share what several aggregates compute', () => {
    expect(steps(t.select({ hi: 'max(a * k)', lo: 'min(a * k + 1)' }))).toEqual([
      'Aggregate max(shared) AS hi, min(shared + 1) AS lo',
      'Project a * k AS shared',
      'Scan t | columns: k, a',
    ]);
  });

  test.each([
    ['what is always guarded', { m: 'if(p, s::INT, 0)', n: 'if(a > 0, s::INT, 1)' }],
    ['what only filtered aggregates compute', { m: 'max(s::INT) FILTER (WHERE p)', n: 'min(s::INT) FILTER (WHERE p)' }],
    ['near twins', { m: 'CAST(s AS INT)', n: 'TRY_CAST(s AS INT)' }],
    ['callbacks', { m: mapped, n: mapped }],
  ])('do not share %s', (_, columns) => {
    expect(steps(t.select(columns))).toHaveLength(2);
  });
});

describe('limits', () => {
  test.each<[string, Builder, string[]]>([
    ['a scan', u.filter('b > 0').slice(0, 9).slice(0, 5), ['Scan u | columns: k, b | filter: b > 0 | limit: 5']],
    [
      'a projection',
      u.select({ c: 'b + 1' }).slice(10, 4).slice(2, 3),
      ['Project b + 1 AS c', 'Slice 2 rows from 12', 'Scan u | columns: b | limit: 14'],
    ],
    ['a sort', u.sort('b').slice(0, 3), ['Sort b | top: 3', 'Scan u | columns: k, b']],
    [
      'a concat',
      u.concat([u.slice(0, 1)]).slice(0, 3),
      ['Slice 3 rows from 0', 'Concat k, b', 'Scan u | columns: k, b | limit: 3', 'Scan u | columns: k, b | limit: 1'],
    ],
    ['nothing, from the end', u.slice(-3, null), ['Slice all rows from 3 before the end', 'Scan u | columns: k, b']],
  ])('enter %s', (_, query, expected) => {
    expect(steps(query)).toEqual(expected);
  });
});

describe('order', () => {
  const grouped = t.groupBy(['k', 's'], { n: 'count(*)' });
  const joined = t.join(u, 'inner', ['k']);

  test.each<[string, Builder, boolean]>([
    ['groups sorted by all their keys', grouped.rename({ k: 'j' }).sort('n', 's', 'j'), true],
    ['groups sorted by some of their keys', grouped.sort('k', 'n'), false],
    ['groups that are only summed', grouped.select({ n: 'sum(n)' }), true],
    ['groups that are sliced and summed', grouped.slice(0, 2).select({ n: 'sum(n)' }), false],
    ['a join that is counted', joined.select({ n: 'count(*)' }), true],
    ['a join whose first row is taken', joined.select({ n: 'first(b)' }), false],
    ['a join that is sorted', joined.sort('k'), false],
    ['a join whose groups come as first seen', joined.groupBy(['b']), false],
  ])('%s', (_, query, isDropped) => {
    expect(steps(query).join().includes('any order')).toBe(isDropped);
  });

  test.each<[string, Builder, number]>([
    ['under a count', t.sort('k').select({ n: 'count(*)' }), 0],
    ['on the right of a semi join', t.join(u.sort('b'), 'semi', ['k']), 0],
    ['under a sort by its keys and more', t.sort('k').sort('a', 'k'), 1],
    ['under a sort by other keys', t.sort('k').sort('a'), 2],
    ['with a limit', t.sort('k').slice(0, 2).select({ n: 'sum(a)' }), 1],
    ['under a callback', t.sort('k').select({ m: mapped }).select({ n: 'sum(m)' }), 1],
  ])('a sort %s', (_, query, sorts) => {
    expect(stepsOf('Sort', query)).toHaveLength(sorts);
  });
});

describe('the driver', () => {
  test('runs only the rules that it is asked to', () => {
    const plan = t.filter('p').select('k').bind();
    expect(optimize(plan, context, [])).toBe(plan);
    const changing = ruleNames.filter((rule) => optimize(plan, context, [rule]) !== plan);
    expect(changing).toEqual(['filterIntoScan', 'pruneColumns']);
  });

  test('names a rule that changes the columns', () => {
    const meddle = (plan: Plan) => (plan.kind === 'scan' ? noRows([newField('z', 'bool')]) : plan);
    const rules = { expression: [], node: [['meddle', meddle] as const], pushdown: [], whole: [] };
    expect(() => runRules(u.bind(), rules, context)).toThrow(/rule meddle changed column 1 from 'k' \(int64.* to 'z'/);
  });

  const [zero, one] = [literal(0, 'int64'), literal(1, 'int64')];
  const positive = (column: string) => call('gt', [name(column), zero]);
  const incremented = (query: Builder) => query.withColumns({ a: call('add', [name('a'), one]) });
  test.each<[string, number, (query: Builder) => Builder]>([
    ['filters', 10_000, (query) => query.filter(positive('a'))],
    ['projections', 10_000, incremented],
    ['filters that pass projections', 5_000, (query) => incremented(query).filter(positive('k'))],
    ['filters that cannot', 5_000, (query) => incremented(query).filter(positive('a'))],
    ['limits, filters and projections', 3_333, (query) => incremented(query.slice(1, 1e6).filter(positive('k')))],
    ['concats', 10_000, (query) => query.concat([t])],
  ])('copes with 10,000 %s', (_, times, step) => {
    const query = repeated(times, t, step);
    expect(postOrder(optimized(query)).length).toBeLessThanOrEqual(postOrder(query.bind()).length);
  });
});

describe('explain', () => {
  test('draws a tree, and tells columns of one name apart', () => {
    const plan = u.join(u.filter('b > 0'), 'left', ['k']).bind();
    expect(explain(plan, { figures: new Map([[plan, { rows: 1200, ms: 0.26 }]]) })).toBe(
      [
        'Project k, b, "b#2" AS b_right  (1,200 rows, 0.3 ms)',
        '└─ Join left | keys: k = "k#2"',
        '   ├─ Scan u | columns: k, b',
        '   └─ Filter "b#2" > 0',
        '      └─ Scan u | columns: "k#2", "b#2"',
      ].join('\n'),
    );
  });

  test('keeps each node on one short line', () => {
    const doubled = repeated(100, name('p'), (term) => call('eq', [term, term]));
    const query = repeated(10_000, t.filter("s = 'a\nb'").filter(doubled), (query) => query.slice(1, null));
    const lines = explain(query.bind()).split('\n');
    expect(lines).toHaveLength(10_003);
    expect(lines.every((line) => line.length < 160)).toBe(true);
  });
});
