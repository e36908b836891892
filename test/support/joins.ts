/** Queries that join several small tables of unlike sizes, so that the rules that go by cost have something to choose. */
import fc from 'fast-check';
import { col, Frame, type LazyFrame, sql } from '../../src/index.js';

const value = fc.option(fc.integer({ min: 0, max: 5 }), { freq: 8 });
const rows = (most: number) => fc.array(fc.tuple(value, value), { minLength: most >> 1, maxLength: most });
const pick = fc.nat(59);

const link = fc.record({
  rows: fc.oneof(rows(2), rows(4), rows(9)),
  how: fc.constantFrom('inner', 'inner', 'inner', 'inner', 'left', 'left', 'right', 'full', 'semi', 'anti'),
  partner: pick,
  key: pick,
  test: pick,
  shape: pick,
});

export const joinCases = fc.record({
  style: fc.constantFrom('commas', 'joins', 'fluent'),
  links: fc.array(link, { minLength: 2, maxLength: 4 }),
});

type JoinCase = typeof joinCases extends fc.Arbitrary<infer Case> ? Case : never;
type Link = JoinCase['links'][number];

/** Table `i` has the columns `ai` and `bi`. Some are made from the first table, and so repeat its steps. */
function tablesOf(links: readonly Link[]): LazyFrame[] {
  const frames = links.map(({ rows }) =>
    Frame.fromRows(rows, { columns: ['a', 'b'], schema: { a: 'int64', b: 'int64' } }).lazy(),
  );
  const grouped = frames[0].groupBy('a').agg({ b: col('b').max() });
  const ranked = (frame: LazyFrame, most: number) =>
    sql(`FROM t QUALIFY ${most ? 'rank' : 'row_number'}() OVER (PARTITION BY a ORDER BY b DESC) <= ${most + 1}`, {
      tables: { t: frame },
    });
  return links.map(({ shape }, i) => {
    const made = [grouped, grouped, frames[i].filter('a > 1'), ranked(frames[i], i % 2)];
    return (made[shape % 10] ?? frames[i]).rename({ a: `a${i}`, b: `b${i}` });
  });
}

function conditionsOf({ key, test }: Link, i: number, other: number): string[] {
  const keys = [
    `a${i} = a${other}`,
    `a${i} = a${other}`,
    `a${i} = b${other}`,
    `b${i} = a${other} AND a${i} = a${other}`,
    `a${i} = a${other} AND b${i} = b${other}`,
    `a${i} IS NOT DISTINCT FROM b${other}`,
    `a${i} = b${other} + 1`,
    `a${i} < a${other}`,
  ];
  const tests = [
    `b${i} < 3`,
    `b${i} <> b${other}`,
    `(b${i} = 1 AND b${other} > 2 OR b${i} = 2 AND b${other} < 4)`,
    `(b${i} > 0 AND b${other} = 2 OR b${i} > 0 AND a${i} = 3)`,
    `b${other} < 2 AND b${other} * 9223372036854775807 >= b${i}`,
  ];
  return [keys[key % keys.length], ...tests.slice(test % 10, (test % 10) + 1)];
}

export function joinQuery({ style, links }: JoinCase): LazyFrame {
  const frames = tablesOf(links);
  const visible = [0];
  const steps = links.slice(1).map((link, before) => {
    const how = style === 'commas' ? 'inner' : link.how;
    const on = conditionsOf(link, before + 1, visible[link.partner % visible.length]).join(' AND ');
    if (how !== 'semi' && how !== 'anti') visible.push(before + 1);
    return { how, on, name: `t${before + 1}`, frame: frames[before + 1] };
  });
  if (style === 'fluent')
    return steps.reduce((all, { how, on, frame }) => all.join(frame, { how, where: on }), frames[0]);
  const from =
    style === 'commas'
      ? `${steps.map(({ name }) => name).join(', ')}, t0 WHERE ${steps.map(({ on }) => on).join(' AND ')}`
      : `t0 ${steps.map(({ how, name, on }) => `${how} JOIN ${name} ON ${on}`).join(' ')}`;
  const tables = Object.fromEntries(frames.map((frame, i) => [`t${i}`, frame]));
  return sql(`SELECT * FROM ${from} ORDER BY ALL`, { tables });
}
