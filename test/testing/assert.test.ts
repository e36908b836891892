import { describe, expect, it } from 'vitest';
import { category, decimal, Frame, LazuliError, list, Series, timestamp } from '../../src/index.js';
import { assertFrameEqual, assertSeriesEqual, type SeriesEqualOptions } from '../../src/testing/index.js';

const frame = Frame.fromColumns;

function areEqual(a: Series, b: Series, options?: SeriesEqualOptions) {
  try {
    assertSeriesEqual(a, b, options);
    return true;
  } catch (error) {
    if (error instanceof LazuliError && error.name === 'AssertionError') return false;
    throw error;
  }
}

describe('assertFrameEqual', () => {
  const rain = frame({ city: ['Oslo', 'Lima'], rain: [763.5, null] });

  it('shows the first cell that differs, and its row', () => {
    expect(() => assertFrameEqual(frame({ city: ['Oslo', 'Lima'], rain: [763.5, 2.5] }), rain)).toThrow(
      "The frames differ: in row 1, column 'rain' has 2.5, but should have null.\n" +
        "  actual row:   ['Lima', 2.5]\n  expected row: ['Lima', null]",
    );
  });

  it('shows a row that is missing or extra', () => {
    expect(() => assertFrameEqual(rain.head(1), rain)).toThrow(
      "the number of rows is 1, but should be 2. The first that is missing is row 1: ['Lima', null].",
    );
    expect(() => assertFrameEqual(rain, rain.head(0))).toThrow("The first that is extra is row 0: ['Oslo', 763.5].");
  });

  it('checks the names, order and dtypes of columns, unless told not to', () => {
    const [swapped, renamed] = [rain.select('rain', 'city'), rain.rename({ rain: 'mm' })];
    const narrowed = rain.withColumns((c) => c.rain.cast('float32'));
    expect(() => assertFrameEqual(swapped, rain)).toThrow("are ['rain', 'city'], but should be ['city', 'rain']");
    expect(() => assertFrameEqual(renamed, rain, { checkColumnOrder: false })).toThrow("are ['city', 'mm']");
    expect(() => assertFrameEqual(narrowed, rain)).toThrow("column 'rain' is float32, but should be float64.");
    assertFrameEqual(swapped, rain, { checkColumnOrder: false });
    assertFrameEqual(renamed, rain, { checkLabels: false });
    assertFrameEqual(narrowed, rain, { checkDtypes: false });
  });

  it('counts repeats when the order of rows is free', () => {
    const anyOrder = { checkRowOrder: false };
    assertFrameEqual(frame({ n: [1, null, 2, 1] }), frame({ n: [2, 1, 1, null] }), anyOrder);
    expect(() => assertFrameEqual(frame({ n: [1, 2, 1] }), frame({ n: [2, 1, 2] }), anyOrder)).toThrow(
      "in row 1 of the sorted rows, column 'n' has 1, but should have 2.",
    );
  });

  it('pairs rows whose floats nearly tie', () => {
    const [a, b] = [frame({ x: [0.3, 0.1 + 0.2], k: ['p', 'q'] }), frame({ x: [0.3, 0.1 + 0.2], k: ['q', 'p'] })];
    expect(() => assertFrameEqual(a, b, { checkRowOrder: false })).not.toThrow();
  });

  it('refuses what is not a frame, and unknown options', () => {
    expect(() => assertFrameEqual(rain.lazy() as never, rain)).toThrow('a Frame (use await and collect())');
    expect(() => assertFrameEqual(rain, rain, { checkDtype: false } as never)).toThrow("'checkDtypes'");
  });
});

describe('assertSeriesEqual', () => {
  const floats = (...values: number[]) => Series.from(values, { dtype: 'float64' });

  it('lets floats differ by the tolerance, and no more', () => {
    expect(areEqual(floats(0.1 + 0.2, NaN, Infinity), floats(0.3, NaN, Infinity))).toBe(true);
    expect(areEqual(floats(0.1 + 0.2), floats(0.3), { relativeTolerance: 0 })).toBe(false);
    expect(areEqual(floats(1e-12), floats(0))).toBe(false);
    expect(areEqual(floats(1e-12), floats(0), { absoluteTolerance: 1e-11 })).toBe(true);
    expect(areEqual(floats(Infinity), floats(Number.MAX_VALUE))).toBe(false);
    expect(areEqual(floats(NaN), floats(Infinity))).toBe(false);
    const lists = (value: number) => Series.from([[value]], { dtype: list('float64') });
    expect(areEqual(lists(0.1 + 0.2), lists(0.3))).toBe(true);
  });

  it('tells the zeros apart only on request', () => {
    expect(areEqual(floats(-0), floats(0))).toBe(true);
    expect(areEqual(floats(-0), floats(0), { checkZeroSign: true })).toBe(false);
  });

  it('gives exact numbers no tolerance', () => {
    expect(areEqual(Series.from([2n ** 62n]), Series.from([2n ** 62n + 1n]))).toBe(false);
  });

  it('compares by value when dtypes are free', () => {
    const same = (a: Series, b: Series) => areEqual(a, b, { checkDtypes: false });
    const day = ['2024-03-01'];
    expect(same(Series.from(['2.00'], { dtype: decimal(5, 2) }), Series.from([2]))).toBe(true);
    expect(same(Series.from(['0.02'], { dtype: decimal(5, 2) }), Series.from([2]))).toBe(false);
    expect(same(Series.from(day, { dtype: 'date' }), Series.from(day, { dtype: timestamp('ms') }))).toBe(true);
    expect(same(Series.from(['b'], { dtype: category(['a', 'b']) }), Series.from(['b']))).toBe(true);
    expect(same(Series.from(['1']), Series.from([1]))).toBe(false);
  });

  it('compares plain objects by their contents, and others by identity', () => {
    const objects = (value: unknown) => Series.from([value], { dtype: 'object' });
    const [url, cycle] = [new URL('about:blank'), { self: {} }];
    cycle.self = cycle;
    expect(areEqual(objects({ a: [1], b: cycle, url }), objects({ url, b: cycle, a: [1] }))).toBe(true);
    expect(areEqual(objects({ a: [1] }), objects({ a: ['1'] }))).toBe(false);
    expect(areEqual(objects(url), objects(new URL('about:blank')))).toBe(false);
  });

  it('checks the name', () => {
    expect(() => assertSeriesEqual(floats(1).alias('x'), floats(1))).toThrow(
      "the name is 'x', but should be undefined.",
    );
    expect(areEqual(floats(1).alias('x'), floats(1), { checkLabels: false })).toBe(true);
  });
});
