import { all, DictOfSeries, Series } from 'lazuli-frame';

const dict = DictOfSeries.from({ wind: Series.from([3.5]), rain: [0.2] });

export const one: Series<number> = dict.aloc(all, 'wind');
export const flags: DictOfSeries<boolean> = dict.aloc([0], ['wind']).gt(1);
export const centred: DictOfSeries<number | null> = dict.sub(dict.mean(), { axis: 'columns' });
export const sums: Series<number> = dict.sum({ axis: 'columns' });
export const lengths: Series<number> = dict.apply(({ length }) => length);
export const untyped: DictOfSeries = dict.head(1).mask(dict.gt(3));

// @ts-expect-error .str needs strings
dict.str.toUpperCase();
