import { col, Frame, type LazyFrame, scan, selectors } from 'lazuli-frame';
import { typeOf } from './same.js';

const trades = scan<{ time: Date; symbol: string; price: number | null }>('trades.parquet');
const quotes = scan<{ time: Date; symbol: string; price: number }>('quotes.parquet');
const posts = Frame.fromColumns({ id: [1], tags: [['a']] });
const rain = Frame.fromColumns({ city: ['Oslo'], jan: [49], feb: [36, null] });

typeOf(posts.explode('tags', { emptyAsNull: true })).is<Frame<{ id: number; tags: string | null }>>();
typeOf(posts.explode(selectors.list())).is<Frame>();
// @ts-expect-error There is no column 'tag'.
posts.explode('tag');

const places = Frame.fromColumns({ id: [1], at: [{ x: 1 }, null], by: [{ name: 'a' }] });
typeOf(places.unnest('at', 'by')).is<Frame<{ id: number; x: number | null; name: string }>>();
typeOf(places.drop('at').unnest('by', { separator: '_' })).is<Frame<{ id: number; by_name: string }>>();
typeOf(places.unnest()).is<Frame>();

typeOf(rain.unpivot({ index: 'city' })).is<Frame<{ city: string; variable: string; value: number | null }>>();
typeOf(rain.unpivot(['jan'], { variableName: 'month', valueName: 'mm' })).is<Frame<{ month: string; mm: number }>>();
typeOf(rain.unpivot()).is<Frame<{ variable: string; value: string | null }>>();
typeOf(rain.unpivot({ index: ['city'], on: selectors.numeric() })).is<
  Frame<{ city: string; variable: string; value: unknown }>
>();
// @ts-expect-error There is no column 'mar'.
rain.unpivot({ on: ['jan', 'mar'] });

typeOf(trades.joinAsof(quotes, { on: 'time', by: 'symbol', tolerance: '2s' })).is<
  LazyFrame<{ time: Date; symbol: string; price: number | null; price_right: number | null }>
>();
typeOf(trades.select('time').joinAsof(quotes.rename({ time: 'at' }), { leftOn: 'time', rightOn: 'at' })).is<
  LazyFrame<{ time: Date; at: Date | null; symbol: string | null; price: number | null }>
>();
typeOf(trades.select('time').joinAsof(quotes.select('time'), { on: 'time', coalesce: false, suffix: '2' })).is<
  LazyFrame<{ time: Date; time2: Date | null }>
>();
// @ts-expect-error There is no column 'ticker'.
trades.joinAsof(quotes, { on: 'time', by: 'ticker' });

typeOf(rain.dropNulls()).is<Frame<{ city: string; jan: number; feb: number }>>();
typeOf(rain.dropNulls('feb', { how: 'any' })).is<Frame<{ city: string; jan: number; feb: number }>>();
typeOf(rain.dropNulls('jan')).is<typeof rain>();
typeOf(rain.dropNulls({ how: 'all' })).is<typeof rain>();
typeOf(rain.dropNulls(selectors.string())).is<typeof rain>();
typeOf(rain.fillNull(0)).is<Frame<{ city: string; jan: number; feb: number }>>();
typeOf(rain.fillNull('none')).is<typeof rain>();
typeOf(rain.fillNull({ feb: 0 })).is<Frame<{ city: string; jan: number; feb: number }>>();
typeOf(rain.cast('string')).is<Frame<{ city: string; jan: string; feb: string | null }>>();
typeOf(rain.cast({ jan: 'bigint' }, { strict: false })).is<
  Frame<{ city: string; jan: bigint | null; feb: number | null }>
>();
// @ts-expect-error There is no column 'mar'.
rain.cast({ mar: 'int8' });

typeOf(rain.sample(1, { seed: 1 }).reverse()).is<typeof rain>();
typeOf(trades.mapBatches(async (batch) => batch.filter((c) => c.price.gt(0)))).is<typeof trades>();
typeOf(rain.mapBatches((batch) => batch.select('jan'), { schema: { jan: 'int64' } })).is<
  Frame<{ jan: number | null }>
>();
// @ts-expect-error Promise
rain.mapBatches(async (batch) => batch);

typeOf(rain.drop(col(/^j/))).is<Frame>();
typeOf(rain.unique(selectors.string()).sort(col('jan', 'feb'))).is<typeof rain>();
rain.groupBy('city').agg(col('*').exclude('jan').mean().name.suffix('_mean')).select('feb_mean');
