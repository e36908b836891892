import { Frame, type LazyFrame, Series, scan } from 'lazuli-frame';
import { typeOf } from './same.js';

const daily = scan<{ day: Date; rain: number; wind: number }>('daily.parquet').setIndex('day');
typeOf(daily.loc('2024-03')).is<LazyFrame<{ rain: number; wind: number }>>();
typeOf(daily.loc('2024-03', ['rain'])).is<LazyFrame<Pick<{ rain: number; wind: number }, 'rain'>>>();

const counts = Series.fromPairs({ a: 1 });
const words = Series.fromPairs(new Map([['a', 'one']]));
typeOf(counts).is<Series<number>>();
typeOf(Series.fromValue('x', 3)).is<Series<string>>();
typeOf(words.atOrBefore('b')).is<[label: unknown, value: string] | undefined>();
typeOf(counts.combine(words, { both: (count, word) => count > word.length })).is<Series<boolean | number | string>>();
typeOf(counts.combine(words, { both: (count) => count, right: (word) => word.length })).is<Series<number>>();
typeOf(Frame.fromColumns({ counts }).rechunk()).is<Frame<{ counts: number }>>();
