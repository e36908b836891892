/** Each text must give the values and the column names that DuckDB gives. */
import { describe, expect, test } from 'vitest';
import { decimal, sql } from '../../src/index.js';
import { expectSameRows } from '../support/duckdb.js';
import { type TableData, twinTables } from '../support/twin-tables.js';

const day = (text: string) => new Date(text);

const DATA: TableData = {
  t: {
    schema: {
      id: 'int64',
      a: 'int64',
      B: 'int32',
      x: 'float64',
      m: decimal(6, 2),
      s: 'string',
      p: 'bool',
      d: 'date',
      ts: 'timestamp',
    },
    rows: [
      [1, 1, 10, 1.5, 2.5, 'apple', true, day('2020-01-01'), day('2020-01-01T10:00:00Z')],
      [2, 2, null, -2.5, -0.05, 'Banana', false, day('2020-02-29'), null],
      [3, null, 30, null, null, null, null, null, day('1969-12-31T23:59:59.5Z')],
      [4, 2, -7, 0, 100, '50%_off', true, day('1999-12-31'), day('2020-02-29T00:00:00Z')],
      [5, -7, 2, Number.NaN, 2.5, '', false, day('2020-01-01'), day('2021-06-01T12:30:00Z')],
      [6, null, 10, 3.5, 7.25, '7', null, day('2021-06-01'), null],
    ],
  },
  u: {
    schema: { a: 'int32', c: 'string', 'odd name': 'int64' },
    rows: [
      [1, 'one', 5],
      [2, 'two', 6],
      [2, 'deux', null],
      [9, 'nine', 8],
      [null, 'none', 9],
    ],
  },
  nothing: { schema: { a: 'int64', z: 'string' }, rows: [] },
};

const { tables, duck } = await twinTables(DATA);

async function expectSameAnswer(text: string, ordered: boolean): Promise<void> {
  const expected = await duck.query(text);
  for (const optimize of [true, false]) {
    const frame = await sql(text, { tables }).collect({ optimize });
    expect(frame.columns).toEqual(expected.columns);
    expectSameRows(frame.toRows(), expected.rows, { ordered });
  }
}

describe('expressions', () => {
  test.each([
    'b, T.B, (b), "b" AS "New name", a other',
    'a + b * 2 - 1, (a + b) * 2, a - b - 1, a - (b - 1), -a + 1, - -a, +a, 2 * -b, a/2, a % 3, b % -4, a % 0',
    'x / 0, x * 2, x + a, x % 2, m + 1, m * m, m - 0.125, m / 4, m % 2, m + x, abs(m), ABS(a)',
    "1, -1, 2.75, .5, 1e3, 1.5e-7, 1_000, 'it''s', NULL, true, 0.1 + 0.2, 9007199254740993, -9223372036854775808",
    "a = 2, a == 2, a <> 2, a != b, a < b, a <= 2.5, x > 1, x >= m, s < 'b', p = true, p = 1, x = x",
    "d = '2020-01-01', d < DATE '2020-02-01', ts > '2020-01-01', d = ts, a = '2'",
    'p AND a > 1, p OR a > 1, NOT p, NOT a = 1, NOT a < 2 AND p, p OR p AND NOT p, (p AND p) AND p, a AND p',
    'a IS NULL, a IS NOT NULL, a ISNULL, a NOTNULL, a NOT NULL, a = 1 IS NULL, NOT a IS NULL, p IS UNKNOWN',
    'p IS TRUE, p IS NOT TRUE, p IS FALSE, p IS NOT FALSE, a > 1 IS TRUE',
    'a IS DISTINCT FROM b, a IS NOT DISTINCT FROM NULL, a IS DISTINCT FROM 1 + 1, NOT a IS DISTINCT FROM 2',
    'a IN (1, 2), a NOT IN (1, 9), a IN (1, NULL), a NOT IN (1, NULL), a IN (NULL), a IN (b, id, 1), NOT a IN (2)',
    "a IN (1.5, 2.0), x IN (1.5, 0), m IN (2.5, 100), s IN ('apple', ''), d IN ('2020-01-01'), p IN (true), a IN ('2')",
    "a IN [1, NULL], a NOT IN [2], d IN (DATE '2020-01-01', '2020-02-29'), ts IN (DATE '2020-02-29'), NULL IN (1)",
    "a BETWEEN 1 AND 2, a NOT BETWEEN -7 AND b, a BETWEEN 1 - 1 AND 1 + 1 AND p, d BETWEEN '2020-01-01' AND '2020-12-31'",
    "s LIKE '%an%', s NOT LIKE '_', s ILIKE 'b%', s NOT ILIKE '%A', s LIKE '%!%!_%' ESCAPE '!', s LIKE s, s LIKE NULL",
    "CASE WHEN a > 1 THEN 'big' WHEN a > 0 THEN 'small' END, CASE a WHEN 1 THEN x WHEN 2 THEN m ELSE 0 END, if(p, 1, 2.5)",
    "CASE WHEN s = '7' THEN CAST(s AS INT) END, CASE NULL WHEN NULL THEN 1 ELSE 2 END, CASE WHEN a THEN 1 END",
    'coalesce(a, b, 0), ifnull(x, 0), nullif(a, 2), coalesce(NULL, m), mod(a, 2), add(a, 1)',
    'TRY_CAST(x AS INTEGER), m::INT, a::DOUBLE, a::VARCHAR, x::TEXT, m::STRING, a::BOOLEAN, p::INT, a::DECIMAL(4, 1), -a::SMALLINT',
    "TRY_CAST(s AS BIGINT), TRY_CAST(a AS UTINYINT), d::TIMESTAMP, ts::DATE, ts::TIME, d::VARCHAR, ts::VARCHAR, '1.5'::INT, 2.5::INT",
    "DATE '2024-02-29', TIME '10:11:12.5', TIMESTAMP '2020-01-01 01:02:03', TIMESTAMPTZ '2020-01-01 00:00:00+02', 'a\\x00'::BLOB",
    "d + 1, d - 31, d - DATE '2020-01-01', ts - d, d + INTERVAL 36 HOUR, ts - INTERVAL '1 day 02:00:00', ts + INTERVAL (a) DAY",
    "INTERVAL '1.5' SECOND, INTERVAL '1.5' DAY, INTERVAL '1.5 days', INTERVAL '2 hours ago', '90 min'::INTERVAL, INTERVAL (m) SECONDS",
    "[-0.05] AS l, [1, NULL, 2.5], [['a'], []], {'k': 1, v: ['x']}, MAP {'a': 1}, [1]::DOUBLE[]",
    '1 /* a /* nested */ comment */ + -- to the end\n 2',
  ])('%s', (items) => expectSameAnswer(`SELECT ${items} FROM t`, true));
});

describe('queries in a defined order', () => {
  test.each([
    'SELECT 2.75 AS d, [-0.05] AS l',
    'SELECT 1 WHERE false',
    'select * from T;',
    'SELECT id, t.*, id, FROM t WHERE p OR a IS NULL',
    'SELECT "odd name" + 1, u."ODD NAME", c AS from FROM u',
    'SELECT a + 1 AS next, next * 2 AS twice FROM t WHERE twice > 4',
    'SELECT a + 1 AS a FROM t WHERE a = 2',
    'SELECT * FROM t AS renamed(key, value) WHERE renamed.value > 1',
    'SELECT * FROM (SELECT a, a, b + 1 FROM t) WHERE a_1 > 1',
    'SELECT y.k FROM (SELECT * FROM (SELECT id AS k FROM t) x WHERE k > 2) y',
    'SELECT id FROM t ORDER BY a, id DESC',
    'SELECT id FROM t ORDER BY a DESC, x NULLS FIRST',
    'SELECT id, s FROM t ORDER BY 2 DESC NULLS FIRST',
    'SELECT id, x FROM t ORDER BY x DESC NULLS LAST',
    'SELECT -id AS id FROM t ORDER BY id',
    'SELECT -id AS id FROM t ORDER BY t.id',
    'SELECT -id AS id FROM t ORDER BY id + 1',
    'SELECT -id AS k FROM t ORDER BY k + 1',
    'SELECT id FROM t ORDER BY p, -id LIMIT 3 OFFSET 1',
    'SELECT id FROM t LIMIT 0',
    'SELECT id FROM t OFFSET 2 * 2',
    'SELECT id FROM t OFFSET 1 ROWS LIMIT 2',
    'SELECT id FROM t LIMIT ALL',
    'SELECT id FROM t LIMIT NULL OFFSET 99',
    'SELECT * FROM (SELECT id FROM t ORDER BY id DESC LIMIT 3) WHERE id < 6',
    '(SELECT id FROM t ORDER BY id DESC) LIMIT 3',
    '(SELECT s FROM t) ORDER BY id DESC',
    'SELECT DISTINCT a FROM t ORDER BY a DESC',
    'SELECT DISTINCT a FROM t ORDER BY -a',
    'SELECT a, count(*) AS n FROM t GROUP BY a ORDER BY n DESC, a',
    'SELECT a FROM t GROUP BY a ORDER BY sum(id), 1',
    'SELECT p, sum(id) AS id FROM t GROUP BY p ORDER BY max(id)',
    'SELECT t.a, c FROM t JOIN u ON t.a = u.a ORDER BY a, c',
    'SELECT a FROM t UNION ALL SELECT a FROM u',
    'SELECT id FROM t UNION ALL SELECT a FROM u ORDER BY a DESC LIMIT 4',
    'SELECT a + 1 FROM t UNION ALL SELECT 0.5 ORDER BY a + 1',
    "SELECT 1 AS k, NULL AS v UNION ALL SELECT 'x', 2 UNION ALL SELECT NULL, true",
    '(SELECT id FROM t LIMIT 1) UNION ALL (SELECT id FROM t ORDER BY id DESC LIMIT 1)',
  ])('%s', (text) => expectSameAnswer(text, true));
});

describe('queries in any order', () => {
  test.each([
    'SELECT count(*), count(), count(1), count(a), COUNT(DISTINCT a), sum(a), avg(b), min(s), max(x), sum(m), sum(p) FROM t',
    'SELECT var_samp(a), var_pop(a), stddev(m), stddev_pop(b), first(s), last(a), sum(DISTINCT a), mean(m) FROM t',
    'SELECT count(*), sum(a), min(z), avg(a) FROM nothing',
    'SELECT a, count(*) FROM nothing GROUP BY a',
    'SELECT count(*), sum(2)',
    'SELECT count(*) FROM t GROUP BY ()',
    'SELECT count(*) FILTER (WHERE p), sum(a) FILTER (id > 99), count(DISTINCT a) FILTER (WHERE id < 5) FROM t',
    'SELECT a, p, sum(b) + 1, max(id) - min(id) FROM t GROUP BY a, p',
    'SELECT a % 2, a % 2 + 1, count(*) FROM t GROUP BY a % 2',
    "SELECT a > 1 AS big, 'k' AS k, count(*) FROM t GROUP BY big, 2",
    'SELECT t.a, count(*) FROM t GROUP BY A, 1',
    'SELECT a + 1 AS a FROM t GROUP BY a HAVING a = 2',
    'SELECT a, sum(b) AS b FROM t GROUP BY a HAVING b > 5 AND min(b) < 30',
    'SELECT sum(id) AS total, total / count(*) AS mean FROM t',
    'SELECT 1 FROM t HAVING count(*) > 99',
    'SELECT * FROM u GROUP BY 1, 2, 3',
    'SELECT DISTINCT a, p FROM t',
    'SELECT DISTINCT a, a, 1 FROM t',
    'SELECT DISTINCT count(*) FROM t GROUP BY a',
    ...['', 'INNER', 'LEFT', 'RIGHT OUTER', 'FULL', 'SEMI', 'ANTI'].flatMap((kind) => [
      `SELECT * FROM t ${kind} JOIN u ON t.a = u.a`,
      `SELECT * FROM t ${kind} JOIN u USING (A)`,
      `SELECT * FROM t ${kind} JOIN u ON u.a = t.a AND id > 1 AND c <> 'two'`,
      `SELECT * FROM t ${kind} JOIN u ON t.a < u.a OR c = s`,
      `SELECT * FROM u ${kind} JOIN nothing USING (a)`,
    ]),
    'SELECT a, t.a, u.*, id FROM t FULL JOIN u USING (a) WHERE a > 1',
    'SELECT a, count(*) FROM t FULL JOIN u USING (a) FULL JOIN u v USING (a) GROUP BY a',
    'SELECT x.id, y.id FROM t x JOIN t y USING (m, d)',
    'SELECT x.id, y.id FROM t x JOIN t y ON x.a IS NOT DISTINCT FROM y.a AND x.id < y.id',
    'SELECT x.id, y.id FROM t x JOIN t y ON x.d = y.ts',
    'SELECT id, c FROM t CROSS JOIN u',
    'SELECT id, c, z.k FROM t, u, (SELECT 2 AS k) z WHERE t.a = u.a AND u.a = z.k',
    'SELECT id, u.c, v.c FROM t, u RIGHT JOIN u v ON u.a = v.a + 1 WHERE id = 1',
    'SELECT id, u.c, v.c FROM t LEFT JOIN (u JOIN u v ON u.a < v.a) ON t.a = u.a',
    'SELECT j.c, j.id FROM (t JOIN u ON id = u.a) j',
    'SELECT id, n FROM t LEFT JOIN (SELECT a, count(*) AS n FROM t GROUP BY a) g USING (a)',
    'SELECT k, count(*) FROM ((SELECT a AS k FROM t) UNION ALL (SELECT a FROM u)) GROUP BY k',
  ])('%s', (text) => expectSameAnswer(text, false));
});
