import { afterAll, describe, expect, test } from 'vitest';
import {
  ComputeError,
  col,
  decimal,
  type Expr,
  expr,
  Frame,
  LimitError,
  list,
  listOf,
  lit,
  map,
  SchemaError,
  Series,
  sql,
  struct,
  structOf,
} from '../../src/index.js';
import { DuckDb } from '../support/duckdb.js';

describe("list methods, as Polars'", () => {
  const frame = Frame.fromColumns({ l: [[3, null, 1, 3], [], [null], [2, 5], null] });
  const l = col('l').list;
  const cases: [Expr, unknown[]][] = [
    [l.len(), [4, 0, 1, 2, null]],
    [l.first(), [3, null, null, 2, null]],
    [l.last(), [3, null, null, 5, null]],
    [l.reverse(), [[3, 1, null, 3], [], [null], [5, 2], null]],
    [l.dropNulls(), [[3, 1, 3], [], [], [2, 5], null]],
    [l.sum(), [7, 0, 0, 7, null]],
    [l.mean(), [2.3333333333333335, null, null, 3.5, null]],
    [l.median(), [3.0, null, null, 3.5, null]],
    [l.var(), [1.3333333333333333, null, null, 4.5, null]],
    [l.std(), [1.1547005383792515, null, null, 2.1213203435596424, null]],
    [l.min(), [1, null, null, 2, null]],
    [l.max(), [3, null, null, 5, null]],
    [l.argMin(), [2, null, null, 0, null]],
    [l.argMax(), [0, null, null, 1, null]],
    [l.nUnique(), [3, 0, 1, 2, null]],
    [l.get(-2, { nullOnOob: true }), [1, null, null, 2, null]],
    [l.slice(-3, 2), [[null, 1], [], [], [2], null]],
    [l.head(1), [[3], [], [null], [2], null]],
    [l.tail(3), [[null, 1, 3], [], [null], [2, 5], null]],
    [l.contains(3), [true, false, false, false, null]],
    [l.contains(null), [true, false, true, false, null]],
    [l.countMatches(3), [2, 0, 0, 0, null]],
    [l.sort({ descending: true }), [[3, 3, 1, null], [], [null], [5, 2], null]],
    [l.sort({ nullsLast: false }), [[null, 1, 3, 3], [], [null], [2, 5], null]],
    [l.unique(), [[3, null, 1], [], [null], [2, 5], null]],
    [l.concat([9]), [[3, null, 1, 3, 9], [9], [null, 9], [2, 5, 9], null]],
    [l.setUnion([5, 9]), [[3, null, 1, 5, 9], [5, 9], [null, 5, 9], [2, 5, 9], null]],
    [l.setIntersection([5, 3]), [[3], [], [], [5], null]],
    [l.setDifference([1, 2, null]), [[3], [], [], [5], null]],
  ];
  test.each(cases.map(([expression, expected]) => [String(expression), expression, expected] as const))(
    '%s',
    (_, expression, expected) => {
      const near = expected.map((value) => (typeof value === 'number' ? expect.closeTo(value, 12) : value));
      expect(frame.select(expression).toColumns().l).toEqual(near);
    },
  );
});

test('reduces booleans, joins text and flattens lists', () => {
  const flags = Series.from([[true, null], [false, true], []]);
  expect([flags.list.any().toArray(), flags.list.all().toArray()]).toEqual([
    [true, true, false],
    [true, false, true],
  ]);
  const words = Series.from([['a', null, 'b'], []]);
  expect(words.list.join('-').toArray()).toEqual(['a-b', '']);
  expect(words.list.join('-', { ignoreNulls: false }).toArray()).toEqual([null, '']);
  expect(words.list.indexOf('b').toArray()).toEqual([2, null]);
  expect(
    Series.from([[[1], null, [2, 3]]])
      .list.flatten()
      .toArray(),
  ).toEqual([[1, 2, 3]]);
});

test('builds lists and structs, and reads and renames fields', () => {
  const frame = Frame.fromColumns({ a: [1, null], b: [0.5, 2] });
  const point = structOf({ x: 'a', ['__proto__']: lit('p') });
  expect(frame.select(listOf(['a', 'b', 7])).toColumns()).toEqual({
    a: [
      [1, 0.5, 7],
      [null, 2, 7],
    ],
  });
  expect(frame.select(point.struct.field('x'), point.struct.field('__proto__')).columns).toEqual(['x', '__proto__']);
  const both = structOf(['a', 'b']).struct;
  expect(
    frame
      .head(1)
      .select({ some: both.renameFields({ a: 'b', b: 'a' }), all: both.renameFields(['p', 'q']) })
      .toRows(),
  ).toEqual([
    [
      { b: 1, a: 0.5 },
      { p: 1, q: 0.5 },
    ],
  ]);
});

describe('JSON', () => {
  test('keeps every digit, both ways', () => {
    const text = '{"id":9007199254740993,"price":12345678901234567890.12,"on":"2024-02-29","tags":{"a":[1,null]}}';
    const dtype = struct({ id: 'bigint', price: decimal(22, 2), on: 'date', tags: map('string', list('int8')) });
    const decoded = Series.from([text]).str.jsonDecode(dtype);
    expect(decoded.struct.field('id').toArray()).toEqual([9007199254740993n]);
    expect(decoded.jsonEncode().toArray()).toEqual([text]);
  });

  test('gives null for what does not fit only if asked', () => {
    const texts = Series.from(['{"a": 1, "z": 0}', '{}', '{"a": "x"}', '{']);
    expect(texts.str.jsonDecode(struct({ a: 'int8' }), { strict: false }).toArray()).toEqual([
      { a: 1 },
      { a: null },
      { a: null },
      null,
    ]);
    expect(texts.str.jsonPathMatch('$.a').toArray()).toEqual(['1', null, 'x', null]);
    expect(texts.str.jsonValid().toArray()).toEqual([true, true, true, false]);
  });

  test('may nest 256 levels and no more', () => {
    const nested = (levels: number) =>
      Series.from(['['.repeat(levels) + ']'.repeat(levels)])
        .str.jsonValid()
        .toArray();
    expect(nested(256)).toEqual([true]);
    expect(() => nested(257)).toThrow(LimitError);
    expect(() => nested(1e6)).toThrow('limit of 256 levels');
  });
});

describe("SQL's syntax for text and nested values", async () => {
  const schema = {
    s: 'string',
    n: 'int32',
    l: list('int32'),
    p: struct({ a: 'int32', q: struct({ b: 'string' }) }),
    m: map('string', 'int32'),
    j: 'string',
  } as const;
  const rows = [
    ['xhéllox', 2, [3, null, 1], { a: 1, q: { b: 'u' } }, new Map([['k', 5]]), '{"a": [1, {"b": "c"}]}'],
    ['', -1, [], { a: null, q: null }, new Map(), '[]'],
    [null, null, null, null, null, null],
  ];
  const db = await DuckDb.open();
  afterAll(() => db.close());
  await db.loadRows('t', schema, rows);
  const t = Frame.fromRows(rows, { columns: Object.keys(schema), schema });

  test.each([
    "substring(s FROM n FOR 3), SUBSTRING(s FROM 2), substring(s FOR n), position('l' IN s || 'l'), left(s, n), right(s, 2)",
    "trim(BOTH 'x' FROM s), trim(LEADING 'x' FROM s), trim(TRAILING FROM s), trim('xh' FROM s), trim(s, 'x')",
    "s SIMILAR TO 'x.*', s NOT SIMILAR TO 'x', s ~ '.*o.', s !~ '', s ^@ 'xh', s ~~ 'x_é%', s !~~* 'X%', 'll' IN s",
    "regexp_replace(s, 'L', '_', 'gi'), regexp_extract(s, '(h)(.)', 2), regexp_extract_all(s, '(L)', 1, 'i'), regexp_matches(s, '.', 'l')",
    "s[n], s[2:n], s[:3], s[-2:], s || n || '!', -l[1], l[n], l[2:], l[:n][1], l || [n], n IN l, len(l)",
    "list_sort(l, 'desc', 'nulls first'), [n, 7], [[n], l][2][1], {x: n, y: [s]}, MAP {'a': n}['a'], list_value()",
    "p.a, t.p.q.b, p['A'], (p).q.b, {x: n}.x, struct_pack(k := n, v := s), struct_insert(p, z := 1).z, m['k'], map_keys(m)",
    `j->'a'->1->>'b', j->>'$.a[0]', from_json(j, '{"a": ["INTEGER"]}')`,
  ])('%s', async (items) => {
    const query = `SELECT ${items} FROM t`;
    expect((await sql(query, { tables: { t } }).collect()).toRows()).toEqual(await db.rows(query));
  });

  test('nests subscripts to the limit', () => {
    expect(
      t
        .head(1)
        .select({ x: `${'[1]['.repeat(250)}1${']'.repeat(250)}`, y: `${'l['.repeat(250)}3${']'.repeat(250)}` })
        .toRows(),
    ).toEqual([[1, 3]]);
  });

  test.each([
    [col('l').list.get(5), ComputeError, '[3, NULL, 1] has no index 5. Pass { nullOnOob: true }'],
    [col('p').struct.field('qq'), SchemaError, "The struct has no field 'qq'"],
    [col('p').struct.renameFields(['a']), SchemaError, 'has 2 fields, but 1 names'],
    [col('s').str.jsonDecode('int8'), ComputeError, "'xhéllox' is not JSON"],
    [lit('1.5').str.jsonDecode('int8'), ComputeError, "The JSON '1.5' is not a value of int8"],
    [listOf([2n ** 63n - 1n, 'n']).list.sum(), ComputeError, 'Overflow'],
    [expr("j->'$a'"), SchemaError, "'$a' is not a JSON path"],
    [expr('(n).a'), SchemaError, "Only a struct has a field such as 'a'"],
    [expr('map([n, n], [1, 2])'), ComputeError, 'must be distinct'],
  ] as const)('%s fails clearly', (expression, kind, message) => {
    expect(() => t.select(expression)).toThrow(kind);
    expect(() => t.select(expression)).toThrow(message);
  });
});
