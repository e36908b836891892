import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { col, len, readCsv, scanCsv } from '../../src/index.js';
import { failure, temporaryFolder } from './helpers.js';

const { file } = temporaryFolder();

async function countBy(query: ReturnType<typeof scanCsv>, name: string, threads?: number) {
  return (await query.groupBy(name).agg({ n: len() }).collect({ threads })).toRows();
}

test('a quoted newline at a split', async () => {
  const numbers = Array.from({ length: 300_000 }, (_, i) => i);
  const query = scanCsv(file('quoted.csv', `i,s\n${numbers.map((i) => `${i},"up\n5,down"\n`).join('')}`));
  for (const options of [{ threads: 1 }, { threads: 2 }, { threads: 3, batchSize: 999 }]) {
    const { i, s } = (await query.collect(options)).toColumns();
    expect(i.join()).toBe(numbers.join());
    expect([...new Set(s)]).toEqual(['up\n5,down']);
  }
});

describe('a late surprise', () => {
  const sevens = '7\n'.repeat(1_000_000);
  const hidden = (odd: string, usual = sevens) => scanCsv(Buffer.from(`v\n${usual}${odd}\n${usual.slice(0, -77_776)}`));

  test('at the end', async () => {
    const frame = await readCsv(file('late.csv', `v\n${sevens}7.5\n`));
    expect(frame.schema).toEqual({ v: 'float64' });
    expect(frame.tail(2).toRows()).toEqual([[7], [7.5]]);
  });

  test.each([
    ['7.5', [7, 7.5]],
    ['007', ['7', '007']],
    ['9007199254740993', [7n, 9007199254740993n]],
  ])('%s where no sample falls', async (odd, values) => {
    expect(await hidden(odd).schema()).toEqual({ v: 'int64' });
    for (const threads of [1, 2]) expect((await countBy(hidden(odd), 'v', threads)).map(([v]) => v)).toEqual(values);
  });

  test('the only value of a column', async () => {
    expect((await countBy(hidden('5', '\n'.repeat(3_000_000)), 'v'))[1]).toEqual([5, 1]);
  });

  test('in many columns, one after another', async () => {
    const filler = '1,1,1,1,1,1\n'.repeat(100_000);
    const odd = (at: number) => `${[0, 1, 2, 3, 4, 5].map((i) => (i === at ? 0.5 : 1))}\n`;
    const frame = await readCsv(
      Buffer.from(`a,b,c,d,e,f\n${[0, 1, 2, 3, 4].map((i) => filler + odd(i)).join('')}${filler}`),
    );
    expect(Object.values(frame.schema)).toEqual([...Array(5).fill('float64'), 'int64']);
  });

  test('after batches() has yielded, it is an error that names the place and the option', async () => {
    const drain = async () => {
      for await (const batch of hidden('7.5').batches()) expect(batch.schema.v).toBe('int64');
    };
    const message =
      "line 1000002, column 1 ('v'): found '7.5' in a column that was guessed to be int64 from a sample. " +
      "Give its dtype in the 'schema' option.";
    await expect(drain()).rejects.toMatchObject(failure('ParseError', message));
  });

  test.skipIf(process.platform === 'win32')('a device is not written twice', async () => {
    await expect(hidden('7.5').sinkCsv('/dev/null')).rejects.toMatchObject(failure('ParseError', 'line 1000002'));
  });

  test('a sink starts its file again', async () => {
    await hidden('7.5').filter('v > 7').sinkCsv(file('odd.csv'));
    expect(readFileSync(file('odd.csv'), 'utf8')).toBe('v\n7.5\n');
  });

  test('text inside quotes that looks like records does not sway the guess', async () => {
    const text = `i,s\n${'1,a\n'.repeat(300_000)}2,"${'x,y\n'.repeat(300_000)}"\n`;
    expect((await readCsv(Buffer.from(text))).schema).toEqual({ i: 'int64', s: 'string' });
  });
});

test('head stops before a fault, and a column that is not used is not converted', async () => {
  const rows = '1,2\n'.repeat(3_000_000);
  expect(
    (
      await scanCsv(Buffer.from(`a,b\n${rows}3\n${rows}`))
        .head(1)
        .collect()
    ).toRows(),
  ).toEqual([[1, 2]]);
  const query = scanCsv(Buffer.from('a,b\n1,x\n'), { schema: { b: 'int64' } });
  expect((await query.select('a').collect()).toRows()).toEqual([[1]]);
});

test('strings read the same whether or not they repeat enough to be encoded', async () => {
  const rows = Array.from({ length: 5000 }, (_, i) => [
    i % 7 ? `k${i % 300}` : null,
    `u${i}`,
    i < 2000 ? 'same' : `v${i}`,
  ]);
  expect((await readCsv(Buffer.from(`a,b,c\n${rows.join('\n')}`))).toRows()).toEqual(rows);
});

test('a file too long to be a string', async () => {
  const path = file('long.csv', 'n,s\n');
  const records = Buffer.from(`1,${'x'.repeat(97)}\n`.repeat(100_000));
  for (let i = 0; i < 60; i++) appendFileSync(path, records);
  const total = scanCsv(path).select({ n: col('n').sum() });
  expect((await total.collect()).toRows()).toEqual([[6_000_000]]);
  expect((await readCsv(path)).height).toBe(6_000_000);
  rmSync(path);
});
