import { describe, expect, test, vi } from 'vitest';
import {
  Frame,
  guard,
  Index,
  list,
  Require,
  type Rule,
  SchemaError,
  Series,
  scanCsv,
  ValidationError,
} from '../../src/index.js';
import { expectError } from '../surface/errors.js';

const { rest } = Require;
const frame = Frame.fromColumns({ id: [1, 2, 3], price: [0.5, 2, null] }, { index: ['p', 'q', 'r'], name: 'sales' });
const csv = () => scanCsv(new Blob(['id,price\n1,0.5\n']));
const priced = Require.schema({ price: 'float64' });

function issuesOf(rule: Rule, value: unknown) {
  const result = rule['~standard'].validate(value);
  if (result instanceof Promise) throw new Error('The rule waited.');
  return (result.issues ?? []).map(({ path, message }) => `${path?.join('.')}: ${message}`);
}

describe('rules', () => {
  test.each<[Rule, unknown, ...string[]]>([
    [Require.len(3), frame],
    [Require.len(2), frame.index, ': The length must be 2, but is 3.'],
    [Require.len(2), 'ab', ": The value must be a Frame, a Series, an Index or an array, but is 'ab'."],
    [Require.name('sales'), frame],
    [Require.name('y'), Index.from([1]), ": The name must be 'y', but is undefined."],
    [Require.shape(rest, 2), frame],
    [Require.shape([3]), frame, ': The shape must be [3], but is [3, 2].'],
    [Require.shape(rest, 1), frame.get('id'), ': The shape must be [any, 1], but is [3].'],
    [Require.dtype('numeric'), frame],
    [Require.dtype('float32'), Float32Array.of(1)],
    [Require.dtype('integer', 'bool'), frame, 'price: The dtype must be integer or bool, but is float64.'],
    [Require.dtype(list('int64')), Series.from([[1]])],
    [Require.labelsOrder('id', rest), frame.lazy()],
    [Require.labelsOrder(rest, 'r', { axis: 'rows' }), frame],
    [Require.labelsOrder('id'), frame, "columns.1: The labels must end here, but go on with 'price'."],
    [Require.labelsOrder(1024, rest, 4096), Index.from([0, 1024, 4096]), '0: The label must be 1024, but is 0.'],
    [Require.labelsOrder('a', rest, 'a'), Index.from(['a']), "1: The label must be 'a', but is missing."],
    [
      Require.labelsOrder(['a', 1], ['a', 2]),
      Index.from([
        ['a', 1],
        ['a', 2],
      ]),
    ],
    [Require.labelsMatch(true, null, new Set([1024, 2048]), /^A/g), Index.from([null, 'A', 1024, true])],
    [Require.labelsMatch('2024-03-01'), Index.from([new Date('2024-03-01')])],
    [
      Require.labelsMatch(/^A/, 'p'),
      frame.get('id'),
      'index: There must be a label that is like /^A/, but there is none.',
    ],
    [Require.apply((ids: Series<number>) => ids.gt(1), 'Too small.'), frame.get('id'), ': Too small.'],
    [Require.apply((all: Frame<{ id: number }>) => all.gt(1), 'Too small.'), frame, ': Too small.'],
    [
      Require.apply(() => {
        throw new Error('No.');
      }, 'Odd.'),
      1,
      ': Odd. It threw: No.',
    ],
    [Require.schema({ price: ['float32', 'float64'] }), frame.lazy()],
    [
      Require.schema({ prices: 'float', toString: 'bool' as const }),
      frame,
      "prices: The column is missing. There is one named 'price'.",
      'toString: The column is missing.',
    ],
    [Require.schema({ id: 'int64' }, { exact: true }), frame, 'price: The column is not in the schema.'],
    [Require.schema({ id: Require.len(1) }), frame, 'id: The length must be 1, but is 3.'],
    [
      Require.all(Require.len(1), priced, Require.name('x')),
      frame,
      ': The length must be 1, but is 3.',
      ": The name must be 'x', but is 'sales'.",
    ],
  ])('case %#', (rule, value, ...expected) => {
    expect(issuesOf(rule, value)).toEqual(expected);
  });

  test('labelsOrder agrees with a regular expression', () => {
    const words = (letters: string, length: number): string[] =>
      length === 0
        ? ['']
        : ['', ...words(letters, length - 1).flatMap((word) => [...letters].map((each) => each + word))];
    const indexes = words('ab', 3).map((word) => [word, Index.from([...word], { unique: false })] as const);
    for (const pattern of [...words('ab*', 4), '*a*b*', '*ab*a']) {
      const rule = Require.labelsOrder([...pattern].map((each) => (each === '*' ? rest : each)));
      const expected = new RegExp(`^${pattern.replaceAll('*', '.*')}$`);
      for (const [word, index] of indexes) expect(rule.test(index), `${pattern} on ${word}`).toBe(expected.test(word));
    }
  });

  test('check their own arguments', () => {
    expectError(() => Require.len(-1), SchemaError, 'a whole number from 0 up');
    expectError(() => Require.shape(1, 2, 3), SchemaError, '1 or 2');
    expectError(() => Require.schema({ a: 'flaot64' as never }), SchemaError, "'float64'");
    expectError(() => Require.all(5 as never), SchemaError, 'rule 0 must be a rule');
  });

  test('are Standard Schemas', async () => {
    expect(priced['~standard']).toMatchObject({ version: 1, vendor: 'lazuli' });
    expect(priced['~standard'].validate(frame)).toStrictEqual({ value: frame });
    expect(await Require.schema({ id: 'string' })['~standard'].validate(csv())).toEqual({
      issues: [{ path: ['id'], message: 'The dtype must be string, but is int64.' }],
    });
  });

  test('check a lazy frame without running it', async () => {
    const failing = csv().withColumns({ n: "CAST('x' || id AS BIGINT)" });
    expect(await Require.schema({ n: 'integer' }).check(failing)).toBe(failing);
    await expect(failing.collect()).rejects.toThrow('x1');
    await expect(Require.schema({ m: 'integer' }).check(failing)).rejects.toThrow(ValidationError);
    expectError(() => priced.test(csv()), SchemaError, 'has to wait');
  });
});

describe('guard', () => {
  test('lists every failure with its path, and does not call', () => {
    const total = vi.fn();
    const guarded = guard(total, { args: [Require.schema({ 'unit price': 'float' }), null, [Require.len(1)]] });
    const run = () => guarded(frame, 0, []);
    expectError(run, ValidationError, "args[0]['unit price']: The column is missing.", 'args[2]: The length must be 1');
    expect(run).toThrow(
      expect.objectContaining({
        issues: [expect.objectContaining({ path: ['args', 0, 'unit price'] }), expect.anything()],
      }),
    );
    expect(total).not.toHaveBeenCalled();
  });

  test('keeps this, the name and the result', () => {
    function first(this: { n: number }, all: Frame) {
      return all.head(this.n);
    }
    const guarded = guard(first, { returns: Require.len(1) });
    expect([guarded.name, guarded.length, guarded.call({ n: 1 }, frame).height]).toEqual(['first', 1, 1]);
    expectError(() => guarded.call({ n: 2 }, frame), ValidationError, 'first: 1 requirement is not met.\n  returns: ');
  });

  test('rejects for an async function', async () => {
    const guarded = guard(async (all: Frame) => all, { args: [priced], returns: Require.len(3) });
    expect(await guarded(frame)).toBe(frame);
    await expect(guarded(frame.drop('price'))).rejects.toThrow('args[0].price');
    await expect(guard(() => Promise.resolve([]), { returns: Require.len(1) })()).rejects.toThrow('returns: ');
    await expect(guard(guarded, { args: [Require.len(0)] })(frame)).rejects.toThrow(ValidationError);
  });

  test('waits only if a rule must', async () => {
    const guarded = guard((_: unknown) => 7, { args: [priced] });
    expect(guarded(frame.lazy())).toBe(7);
    await expect(guarded(csv())).resolves.toBe(7);
    await expect(guard((n) => n, { args: [Require.apply(async () => false)] })(1)).rejects.toThrow('must pass');
  });

  test('warns and goes on', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(guard((all: Frame) => all.height, { args: [Require.len(1)], mode: 'warn' })(frame)).toBe(3);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('args[0]: The length must be 1, but is 3.')]]);
    warn.mockRestore();
  });

  test("takes another library's Standard Schema", () => {
    const validate = () => ({ issues: [{ message: 'Not a port.', path: [{ key: 'port' }] }] });
    const guarded = guard((_: unknown) => 0, { args: [{ '~standard': { version: 1, vendor: 'other', validate } }] });
    expectError(() => guarded({}), ValidationError, 'args[0].port: Not a port.');
  });

  test('checks its own arguments', () => {
    expectError(() => guard(() => 0, { arg: [] } as never), SchemaError, "Did you mean 'args'?");
    expectError(() => guard(() => 0, { args: priced as never }), SchemaError, 'a rule for each argument');
    expectError(() => guard(() => 0, { mode: 'log' as never }), SchemaError, "'throw', 'warn'");
  });
});
