import { inspect } from 'node:util';
import stringWidth from 'string-width';
import { describe, expect, it } from 'vitest';
import { col, decimal, Frame, len, lit, Series, scanCsv, when } from '../../src/index.js';

const lines = (text: string) => text.split('\n');
/** The cells of a one-column table, below its name and dtype. */
const cells = (series: Series) =>
  lines(series.toString())
    .slice(5, -1)
    .map((line) => line.slice(2, -2));

describe('a frame', () => {
  it('shows its shape, dtypes and values', () => {
    const frame = Frame.fromColumns({ city: ['Oslo', '東京', null], rain: [763.25, 1530, null] }, { name: 'wet' });
    expect(lines(inspect(frame))).toEqual([
      "Frame 'wet': 3 rows × 2 columns",
      '┌────────┬─────────┐',
      '│ city   │    rain │',
      '│ string │ float64 │',
      '├────────┼─────────┤',
      '│ Oslo   │  763.25 │',
      '│ 東京   │ 1530.00 │',
      '│ null   │    null │',
      '└────────┴─────────┘',
    ]);
    expect(`${frame}`).toBe(inspect(frame));
  });

  it('leaves out the rows and columns in the middle', () => {
    const column = Array.from({ length: 1200 }, (_, i) => i);
    const frame = Frame.fromColumns({ a: column, b: column, c: column, d: column });
    expect(lines(frame.toString({ maxRows: 3, maxWidth: 25 }))).toEqual([
      'Frame: 1,200 rows × 4 columns',
      '┌───────┬───┬───────┐',
      '│     a │ … │     d │',
      '│ int64 │   │ int64 │',
      '├───────┼───┼───────┤',
      '│     0 │ … │     0 │',
      '│     1 │ … │     1 │',
      '│     … │ … │     … │',
      '│  1199 │ … │  1199 │',
      '└───────┴───┴───────┘',
    ]);
    expect(lines(frame.toString({ maxRows: Infinity }))).toHaveLength(1206);
    expect(frame.toString({ maxWidth: 33 })).toContain('│     a │     b │     c │     d │');
  });

  it('shows with no rows or no columns', () => {
    expect(Frame.fromColumns({}).toString()).toBe('Frame: 0 rows × 0 columns');
    expect(lines(Frame.fromColumns({ a: [] }).toString()).slice(1)).toEqual([
      '┌──────┐',
      '│ a    │',
      '│ null │',
      '└──────┘',
    ]);
  });

  it.each([20, 60, 120])('keeps its lines equal and within %i cells', (maxWidth) => {
    const text = [
      '日本語'.repeat(30),
      '👩‍👩‍👧',
      '❤️ ✌🏽 🇳🇴',
      'e\u0301',
      '한글',
      '\u1112\u1161\u11ab',
      'ｶﾞｷ',
      'हिन्दी',
      'a\u200bb',
      '© 1 #',
      'x'.repeat(500),
    ];
    const frame = Frame.fromColumns({ 名前: text, b: text, c: text, d: text });
    const widths = lines(frame.toString({ maxWidth }))
      .slice(1)
      .map((line) => stringWidth(line));
    expect(new Set(widths).size).toBe(1);
    expect(widths[0]).toBeLessThanOrEqual(maxWidth);
  });

  it('escapes control characters, in names too', () => {
    const text = Frame.fromColumns({ 'a\nb': ['x\u001b[2J\t\u202e\u009by'] }, { name: '\u0007' }).toString();
    for (const part of ["Frame '\\u0007'", 'a\\nb', 'x\\u001b[2J\\t\\u202e\\u009by']) expect(text).toContain(part);
  });
});

describe('values', () => {
  it.each<[Series, string[]]>([
    [Series.from(['', 'null', ' a', null]), ['""', '"null"', '" a"', 'null']],
    [
      Series.from([1 / 3, -0, 1e-7, 1.5e300, Number.NaN, -Infinity]),
      ['0.333333', '-0.000000', '1e-7', '1.5e+300', 'NaN', '-Infinity'],
    ],
    [Series.from(Float32Array.of(0.1, 2)), ['0.1', '2.0']],
    [Series.from(['1.5'], { dtype: decimal(38, 2) }), ['1.50']],
    [Series.from(['2024-03-01'], { dtype: 'date' }), ['2024-03-01']],
    [Series.from([{ l: ['a', null], m: new Map([[1, 0.5]]) }]), ['{l: ["a", null], m: {1 => 0.5}}']],
    [Series.from([1, 'a', new Set(), Object.create(null)], { dtype: 'object' }), ['1', "'a'", '<Set>', '<Object>']],
    [Series.from(['x'.repeat(41)]), [`${'x'.repeat(39)}…`]],
  ])('case %#', (series, expected) => expect(cells(series).map((cell) => cell.trim())).toEqual(expected));
});

it('shows an expression as the calls that make it', () => {
  expect(inspect(col('a').add(1).cast('int8').alias('b'))).toBe("col('a').add(1).cast(int8).alias('b')");
  expect(
    `${when('a > 1')
      .then(lit('x').str.like('y', { escape: '!' }))
      .otherwise(len())}`,
  ).toBe("when(expr('a > 1')).then(lit('x').str.like('y', { escape: '!' })).otherwise(len())");
});

it('shows the steps of a lazy frame without opening its source', () => {
  expect(lines(inspect(scanCsv('missing.csv').filter('a > 1').sort('a', { descending: true })))).toEqual([
    'LazyFrame (await collect() for its rows)',
    '  scan',
    "  filter expr('a > 1')",
    "  sort col('a') descending",
  ]);
});
