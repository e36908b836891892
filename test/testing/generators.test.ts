import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { postOrder } from '../../planner/tree.js';
import { Frame, type LazyFrame } from '../../src/index.js';
import { frames, queries, series, withLayout } from '../../src/testing/index.js';
import { root } from '../support/data.js';
import { runPrinted } from '../support/printed.js';

const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns = 100) => fc.sample(arbitrary, { seed: 1, numRuns });

function smallestWhere<T>(arbitrary: fc.Arbitrary<T>, fails: (value: T) => boolean) {
  const holds = fc.property(arbitrary, (value) => !fails(value));
  return fc.stringify(fc.check(holds, { seed: 1, numRuns: 1000 }).counterexample?.[0]);
}

describe('generated data', () => {
  it('follows a schema, sizes and a share of nulls', () => {
    const schema = { id: 'int64', name: 'string' } as const;
    const drawn = sample(frames({ schema, minRows: 20, maxRows: 22, nulls: 0.3 }));
    expect(new Set(drawn.map(({ height }) => height))).toEqual(new Set([20, 21, 22]));
    for (const frame of drawn) expect(frame.schema).toEqual(schema);
    const cells = drawn.flatMap((frame) => frame.toRows().flat());
    expect(cells.filter((cell) => cell === null).length / cells.length).toBeCloseTo(0.3, 1);
  });

  it('leans toward trouble, unless told not to', () => {
    const values = (options: Parameters<typeof series>[0]) => sample(series(options)).flatMap((one) => one.toArray());
    expect(values({ dtypes: ['float64'] })).toEqual(expect.arrayContaining([null, NaN, -0, Infinity]));
    expect(values({ dtypes: ['bigint'] })).toEqual(expect.arrayContaining([-(2n ** 63n), 2n ** 63n - 1n]));
    expect(values({ dtypes: ['string'] })).toEqual(expect.arrayContaining(['', expect.stringContaining('😀')]));
    expect(values({ dtypes: ['float64'], extremes: false, nulls: 0 }).every(Number.isFinite)).toBe(true);
    expect(sample(frames(), 500).flatMap(({ columns }) => columns)).toEqual(expect.arrayContaining(['', '__proto__']));
  });

  it('leaves kinds of dtype out at any depth', () => {
    const schemas = sample(frames({ exclude: ['string', 'map'] })).map(({ schema }) => JSON.stringify(schema));
    expect(schemas.join()).toMatch(/"list"/);
    expect(schemas.join()).not.toMatch(/"string"|"map"/);
  });

  it('refuses options that cannot be met', () => {
    expect(() => frames({ minRows: 5, maxRows: 2 })).toThrow('frames: minRows is 5, which is more than maxRows, 2.');
    expect(() => series({ nulls: 30 })).toThrow("series: the option 'nulls' must be a share from 0 to 1, not 30.");
    expect(() => queries({ steps: ['fliter'] })).toThrow(/queries: the option 'steps' must be .*'filter'/);
    expect(() => withLayout(Frame.fromColumns({}), { chunkRows: [0] })).toThrow('a whole number from 1 up');
  });
});

describe('shrinking', () => {
  it('finds the least value that fails', () => {
    const isLarge = (value: number | null) => value !== null && value > 1000;
    expect(smallestWhere(series({ dtype: 'int32' }), (one) => one.toArray().some(isLarge))).toBe(
      "Series.from([1001], { dtype: 'int32' })",
    );
  });

  it('drops the columns, rows and layout that do not matter', () => {
    expect(smallestWhere(frames(), ({ height }) => height >= 2)).toMatch(
      /^Frame.fromColumns\(\{ [a-e]: \[0, 0\] \}, \{ schema: \{ [a-e]: 'int64' \} \}\)$/,
    );
  });

  it('keeps to the options', () => {
    expect(smallestWhere(frames({ schema: { ['__proto__']: 'bool' }, minRows: 2 }), () => true)).toBe(
      "Frame.fromColumns({ ['__proto__']: [false, false] }, { schema: { ['__proto__']: 'bool' } })",
    );
  });

  it('cuts a query down to the steps that matter', () => {
    const kindsIn = ({ query }: LazyFrame) => postOrder(query).map(({ kind }) => kind);
    const code = smallestWhere(queries({ steps: ['sort', 'unique', 'filter', 'head', 'drop'] }), (query) =>
      /sort.*unique/.test(`${kindsIn(query)}`),
    );
    expect(kindsIn(runPrinted(code))).toEqual(['source', 'sort', 'unique']);
    expect(code).toMatch(/^Frame.fromColumns\(\{ [^,]+: \[\] \}/);
  });
});

it('needs fast-check only to generate', () => {
  const home = mkdtempSync(join(tmpdir(), 'lazuli-testing-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  for (const part of ['dist', 'package.json']) cpSync(join(root, part), join(home, part), { recursive: true });
  mkdirSync(join(home, 'node_modules'));
  for (const name of new Set(Object.keys(manifest.dependencies).map((name) => name.split('/')[0]))) {
    symlinkSync(join(root, 'node_modules', name), join(home, 'node_modules', name), 'junction');
  }
  const program = `
    import { Frame } from 'lazuli-frame';
    import { assertFrameEqual, frames, reference } from 'lazuli-frame/testing';
    assertFrameEqual(await reference(Frame.fromColumns({ n: [2, 1] }).lazy().sort('n')), Frame.fromColumns({ n: [1, 2] }));
    try { frames(); } catch (error) { console.log(error.message); }`;
  writeFileSync(join(home, 'main.js'), program);
  const env = { ...process.env, NODE_PATH: '' };
  expect(execFileSync(process.execPath, ['main.js'], { cwd: home, env, encoding: 'utf8' })).toBe(
    'frames needs fast-check. Install it with: npm install --save-dev fast-check\n',
  );
});
