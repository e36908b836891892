import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import {
  all,
  Bus,
  col,
  FormatError,
  Frame,
  LabelError,
  levels,
  Quilt,
  type QuiltOptions,
  SchemaError,
  slice,
  sql,
} from '../../src/index.js';
import { assertFrameEqual } from '../../src/testing/index.js';
import { dataset, root } from '../support/data.js';
import { DuckDb } from '../support/duckdb.js';
import { expectRejection, scratchPaths } from './scratch.js';

const pathOf = scratchPaths();
const part = (index: string[], n: number[]) => Frame.fromColumns({ n, twice: n.map((value) => value * 2) }, { index });
const parts = { a: part(['p', 'q'], [1, 2]), b: part(['r', 's'], [3, 4]), c: part(['t', 'u'], [5, 6]) };

/** A quilt on a folder, in which reading any of the `spoilt` parts is an error. */
async function stored(
  options: QuiltOptions,
  spoilt: string[] = [],
  frames: Record<string, Frame> = parts,
): Promise<Quilt> {
  const path = pathOf('parts');
  await Bus.from(frames).save(path);
  for (const label of spoilt) writeFileSync(join(path, `${label}.parquet`), 'spoilt');
  return Quilt.from(await Bus.open(path), options);
}

describe('a scan', () => {
  const options = { retainLabels: true, levelName: 'part' };

  it.each([
    "part = 'b'",
    "part > 'a' AND part <> 'c'",
    "upper(part) LIKE 'B%'",
    "part IN ('b', 'z')",
    "(part = 'b' AND n > 0) OR part = 'z'",
  ])('passes over parts for %s', async (filter) => {
    const quilt = await stored(options, ['a', 'c']);
    expect((await quilt.lazy().filter(filter).collect()).toColumns().n).toEqual([3, 4]);
    expect(quilt.bus.loaded).toEqual([]);
  });

  it('passes over parts for loc, a limit, a count and SQL', async () => {
    const quilt = await stored(options, ['b', 'c']);
    expect(
      (
        await quilt
          .lazy()
          .loc([['a', 'q']])
          .collect()
      ).toRows(),
    ).toEqual([[2, 4]]);
    expect((await quilt.lazy().head(2).collect()).height).toBe(2);
    expect((await sql`SELECT count(*) FROM ${quilt.lazy()}`.collect()).toRows()).toEqual([[6]]);
    expect((await sql`SELECT sum(n) FROM ${quilt.lazy()} WHERE part = 'a'`.collect()).toRows()).toEqual([[3]]);
    await expectRejection(quilt.lazy().collect(), FormatError, 'b.parquet');
  });

  it('keeps a guard in front of a cast of the outer label', async () => {
    const quilt = await Quilt.from({ 7: parts.a, none: parts.b }, options);
    const query = quilt.lazy().filter("part <> 'none'").filter('CAST(part AS BIGINT) = 7');
    expect((await query.collect()).toColumns().n).toEqual([1, 2]);
  });

  it('prunes columns, and with them the parts of a quilt of columns', async () => {
    const sides = { a: Frame.fromColumns({ x: [1, 2] }), b: Frame.fromColumns({ y: [3, 4], z: [5, 6] }) };
    const query = (await stored({ axis: 'columns' }, ['a'], sides)).lazy().select(col('z').sum());
    expect((await query.collect()).toRows()).toEqual([[11]]);
    expect(await query.explain()).toMatch(/quilt of 2 parts.*z/);
  });

  it('keeps parts in step whose batches end at different rows', async () => {
    const n = Array.from({ length: 100_000 }, (_, row) => row);
    const path = pathOf('sides.zip');
    const sides = { x: Frame.fromColumns({ x: n }), y: Frame.fromColumns({ y: n }) };
    await Bus.from(sides).save(path, { write: (label) => ({ rowGroupSize: label === 'x' ? 7001 : 45_000 }) });
    const quilt = await Quilt.from(await Bus.open(path), { axis: 'columns' });
    expect((await quilt.lazy().filter('x = y').collect()).height).toBe(100_000);
    expect((await quilt.lazy().head(1).collect()).toRows()).toEqual([[0, 0]]);
  });

  it('takes the dtypes of text from all its rows', async () => {
    const path = pathOf('texts');
    mkdirSync(path);
    writeFileSync(join(path, 'a.csv'), `n\n${'7\n'.repeat(300_000)}7.5\n${'7\n'.repeat(300_000)}`);
    await Frame.fromColumns({ n: [1] }).writeParquet(join(path, 'b.parquet'));
    const quilt = await Quilt.from(await Bus.open(path, { maxPersist: 1 }));
    quilt.bus.unload();
    expect([quilt.height, quilt.schema]).toEqual([600_002, { n: 'float64' }]);
    expect((await quilt.lazy().select(col('n').sum()).collect()).toRows()).toEqual([[4_200_008.5]]);
  });
});

describe('loads only the parts that are touched', () => {
  it.each<[string, (quilt: Quilt) => Promise<unknown>, string[]]>([
    ['iloc', (quilt) => quilt.iloc(slice(1, 3)), ['a', 'b']],
    ['head', (quilt) => quilt.head(2), ['a']],
    ['loc', (quilt) => quilt.loc('b'), ['b']],
    ['levels', (quilt) => quilt.loc(levels('b', 's')), ['b']],
    ['at', (quilt) => quilt.at(['b', 's'], 'n'), ['b']],
    ['a first window', (quilt) => quilt.windows({ size: 3 }).values().next(), ['a', 'b']],
  ])('by %s', async (_, use, loaded) => {
    const quilt = await stored({ retainLabels: true }, ['c']);
    await use(quilt);
    expect(quilt.bus.loaded).toEqual(loaded);
  });

  it('and none for a column or the labels', async () => {
    const quilt = await stored({});
    expect((await quilt.get('n'))?.toArray()).toEqual([1, 2, 3, 4, 5, 6]);
    expect((await quilt.index()).toArray()).toEqual([...'pqrstu']);
    expect(quilt.bus.loaded).toEqual([]);
  });
});

describe('parts', () => {
  it('match columns by label, in the dtype that holds them all', async () => {
    const quilt = await stored({}, [], {
      a: Frame.fromColumns({ x: [1], y: [null] }),
      b: Frame.fromColumns({ y: ['s'], x: [0.5] }),
    });
    const whole = Frame.fromColumns({ x: [1, 0.5], y: [null, 's'] });
    assertFrameEqual(await quilt.lazy().collect(), whole);
    assertFrameEqual(await quilt.toFrame(), whole);
  });

  it.each<[QuiltOptions, Frame, string]>([
    [{}, parts.b.drop('twice'), "It lacks the column 'twice', which 'a' has."],
    [{}, parts.b.withColumns({ z: 'n' }), "It has the column 'z', which 'a' lacks."],
    [{}, parts.b.withColumns({ n: "'x'" }), "Its column 'n' is string, but is int64 in the parts before it."],
    [
      {},
      parts.b.relabel([
        ['r', 1],
        ['s', 1],
      ]),
      "Its labels have a depth of 2, and those of 'a' of 1.",
    ],
    [{ axis: 'columns' }, parts.a.head(1), "It has 1 rows, and 'a' has 2."],
    [{ axis: 'columns' }, parts.b, "The labels of its rows are not those of 'a'"],
  ])('that do not line up are named: %j, %#', async (options, odd, message) => {
    await expectRejection(
      stored(options, [], { a: parts.a, odd }),
      SchemaError,
      "the part 'odd' does not line up",
      message,
    );
  });

  it('that share a label are named', async () => {
    const twins = { a: parts.a, again: parts.a };
    const message = "the label 'p' is in both the part 'a' and the part 'again'";
    await expectRejection(Quilt.from(twins), LabelError, message, 'retainLabels');
    await expectRejection((await stored({}, [], twins)).toFrame(), LabelError, message);
    await expectRejection(Quilt.from(twins, { axis: 'columns' }), LabelError, "the label 'n' is in both");
    expect((await (await Quilt.from(twins, { unique: false })).loc('p')).height).toBe(2);
    await expectRejection((await Quilt.from(parts)).iloc([0, 0]), LabelError, 'Ask for it once');
  });

  it.each(['rows', 'columns'] as const)('may be none along the %s', async (axis) => {
    const quilt = await Quilt.from({}, { axis, retainLabels: true });
    expect([quilt.shape, (await quilt.toFrame()).shape, (await quilt.lazy().collect()).shape]).toEqual([
      [0, 0],
      [0, 0],
      [0, 0],
    ]);
  });

  it('may be a thousand', async () => {
    const n = Array.from({ length: 1000 }, (_, row) => row);
    const quilt = await Quilt.fromFrame(Frame.fromColumns({ n }), { size: 1, retainLabels: true });
    expect((await quilt.lazy().select(col('n').sum()).collect()).toRows()).toEqual([[(999 * 1000) / 2]]);
    expect((await quilt.iloc(all)).index.toArray().at(-1)).toEqual([999, 999]);
  });
});

it('runs the example, whose counts are those of DuckDB', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', 'examples/quilt.ts'], {
    cwd: root,
  });
  const duck = await DuckDb.open();
  const { rows } = await duck.query(
    `SELECT strftime(date, '%Y-%m'), count(*) FROM '${dataset('flights-3m.parquet')}'
     WHERE origin = 'ORD' AND month(date) BETWEEN 4 AND 6 GROUP BY 1`,
  );
  duck.close();
  expect(rows).toHaveLength(3);
  for (const [month, count] of rows) expect(stdout).toMatch(new RegExp(`│ ${month} │ +${count} │`));
  expect(stdout).toContain("In memory: [ '2001-02' ]");
});
