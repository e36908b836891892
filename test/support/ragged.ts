import { DictOfSeries, Series } from '../../src/index.js';

/** A series of some values under labels that count up from `start`. */
export const countingFrom = <T>(start: number, values: readonly T[]) =>
  Series.from(values, { index: values.map((_, row) => start + row) });

/** The example of dios' manual: four series of `length` rows, each starting two labels after the last. */
export function staggered(length = 10) {
  const steps = (first: number, step: number) => Array.from({ length }, (_, row) => first + row * step);
  return DictOfSeries.from({
    a: countingFrom(0, steps(0, 7)),
    b: countingFrom(2, steps(5, 1)),
    c: countingFrom(4, steps(7, 10)),
    d: countingFrom(6, steps(0, 1)),
  });
}

/** A series as `label:value` for each row. */
export const rowsOf = (series: Series) =>
  series
    .toPairs({ temporal: 'iso' })
    .map(([label, value]) => `${label}:${value}`)
    .join(' ');

/** A whole `DictOfSeries` on one line, such as `a 0:1 1:null | b`. */
export const spelt = (dict: DictOfSeries) =>
  Array.from(dict, ([name, series]) => `${name} ${rowsOf(series)}`.trim()).join(' | ');
