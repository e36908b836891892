import { col, concat, Frame, type LazyFrame, len, lit, readCsv, type Series, scan, scanCsv } from 'lazuli-frame';
import { typeOf } from './same.js';

interface Flight {
  origin: string;
  delay: number | null;
  distance: number;
}
const flights = scan<Flight>('flights.parquet');
const airports = Frame.fromColumns({ origin: ['SFO'], city: ['San Francisco'], distance: new Float64Array(1) });
declare const name: string;

// Where the row type comes from.
typeOf(flights).is<LazyFrame<Flight>>();
typeOf(airports).is<Frame<{ origin: string; city: string; distance: number }>>();
typeOf(Frame.fromRecords([{ a: 1 }, { a: 2, b: 'x' }])).is<Frame<{ a: number; b: string | null }>>();
typeOf(Frame.fromRecords([] as Flight[])).is<Frame<{ origin: string; delay: number | null; distance: number }>>();
typeOf(Frame.fromRecords([{ a: 1 }], { schema: { a: 'bigint', b: 'date' } })).is<
  Frame<{ a: bigint; b: Date | null }>
>();
typeOf(Frame.fromRows([[1, 'x']], { columns: ['a', 'b'] })).is<Frame<{ a: number; b: string }>>();
typeOf(Frame.fromRows([[1, 'x']])).is<Frame>();
typeOf(Frame.fromRecords(JSON.parse('[]'))).is<Frame>();
typeOf(Frame.fromColumns(JSON.parse('{}'))).is<Frame>();
typeOf(Frame.fromColumns({} as Record<string, number[]>)).is<Frame>();
typeOf(Frame.fromRecords([] as Record<string, unknown>[])).is<Frame>();
typeOf(Frame.fromRecords([])).is<Frame>();
typeOf(Frame.fromColumns({ a: [] }, { schema: { a: 'string' } })).is<Frame<{ a: string }>>();
typeOf(Frame.fromColumns({ a: airports.get('city') })).is<Frame<{ a: string }>>();
const zips = await readCsv('zips.csv', { schema: { zip: 'string' }, threads: 1 });
typeOf(zips.get('zip')).is<Series<string | null>>();
typeOf(zips.withColumns({ n: lit(1) }).select('zip', 'other', 'n')).is<
  Frame<{ zip: string | null; other: unknown; n: number }>
>();

// How it follows the verbs.
typeOf(flights.select('origin', ['delay'])).is<LazyFrame<{ origin: string; delay: number | null }>>();
typeOf(flights.select({ far: (c) => c.distance.gt(1000), text: 'delay + 1', one: 1 }, len().alias('n'))).is<
  LazyFrame<{ far: boolean; text: unknown; one: number; n: number }>
>();
typeOf(flights.select((c) => ({ d: c.delay }))).is<LazyFrame<{ d: number | null }>>();
typeOf(flights.select((c) => [c.delay.alias('d'), c.origin.alias('o')])).is<
  LazyFrame<{ d: number | null; o: string }>
>();
typeOf(flights.withColumns({ speed: (c) => c.distance.div(c.delay), origin: (c) => c.origin.eq('SFO') })).is<
  LazyFrame<{ delay: number | null; distance: number; speed: number | null; origin: boolean }>
>();
typeOf(flights.drop('delay', ['distance'])).is<LazyFrame<{ origin: string }>>();
typeOf(flights.rename({ origin: 'from' })).is<LazyFrame<{ from: string; delay: number | null; distance: number }>>();
typeOf(flights.select('origin').withRowIndex()).is<LazyFrame<{ origin: string; index: number }>>();
typeOf(flights.groupBy('origin').agg({ mean: (c) => c.delay.mean(), n: len() })).is<
  LazyFrame<{ origin: string; mean: number | null; n: number }>
>();
typeOf(airports.groupBy({ far: (c) => c.distance.gt(1) }).len()).is<Frame<{ far: boolean; len: number }>>();
typeOf(
  flights
    .filter('delay > 0', (c) => c.origin.eq('SFO'))
    .sort('origin', (c) => c.delay.abs(), { descending: [true, false] })
    .sort(['origin', col('delay')])
    .unique('origin', { keep: 'last' })
    .unique({ subset: ['origin'] })
    .unique()
    .head(),
).is<LazyFrame<Flight>>();
typeOf(await flights.collect()).is<Frame<Flight>>();
typeOf(airports.drop('distance').toRecords()).is<{ origin: string; city: string }[]>();
typeOf(airports.select('city').toColumns()).is<{ city: string[] }>();
typeOf(airports.toRows()).is<(string | number)[][]>();
typeOf(await flights.sinkCsv('out.csv')).is<void>();
export const blob = new Blob([await airports.writeCsv({ delimiter: ';' })]);

const left = Frame.fromColumns({ k: [1], v: ['a'] });
const right = Frame.fromColumns({ k: [1], v: [true] });
typeOf(left.join(right, { on: 'k' })).is<Frame<{ k: number; v: string; v_right: boolean }>>();
typeOf(left.join(right, { on: ['k'], how: 'left', suffix: '2' })).is<
  Frame<{ k: number; v: string; v2: boolean | null }>
>();
typeOf(left.join(right, { on: 'k', how: 'right' })).is<Frame<{ v: string | null; k: number; v_right: boolean }>>();
typeOf(left.join(right, { on: 'k', how: 'full' })).is<
  Frame<{ k: number | null; v: string | null; k_right: number | null; v_right: boolean | null }>
>();
typeOf(left.join(right, { on: 'k', how: 'anti' })).is<Frame<{ k: number; v: string }>>();
typeOf(left.join(right, { how: 'cross' })).is<Frame<{ k: number; v: string; k_right: number; v_right: boolean }>>();
typeOf(left.lazy().join(right.rename({ k: 'id' }), { leftOn: 'k', rightOn: 'id', where: (c) => c.v_right })).is<
  LazyFrame<{ k: number; v: string; v_right: boolean }>
>();
typeOf(left.join(left, { on: ['k', 'v'] })).is<Frame<{ k: number; v: string }>>();
typeOf(left.join(right, { leftOn: (c) => c.k.add(1), rightOn: [(c) => c.k] }).select('v', 'k_right')).is<
  Frame<{ v: string; k_right: unknown }>
>();
typeOf(concat([left, left])).is<Frame<{ k: number; v: string }>>();
typeOf(concat([left.lazy(), left.drop('v')], { how: 'diagonal' })).is<LazyFrame<{ k: number; v: string | null }>>();
typeOf(concat([1, 2].map(() => left))).is<Frame<{ k: number; v: string }>>();

// Untyped frames, and names that are known only at run time, need no casts.
let untyped = scanCsv('any.csv');
untyped = untyped.withColumns({ x: (c) => c.anything.str.like('a%') }).join(airports, { on: 'origin' });
untyped = untyped.rename({ a: 'b' }).drop('c').sort('d').select('e', col('f').add(1));
untyped = flights.join(untyped, { on: 'origin' }).filter((c) => c.origin.eq(c.whatever));
untyped = concat([untyped, flights]);
typeOf((await untyped.collect()).toRecords()).is<Record<string, unknown>[]>();
typeOf((await untyped.collect()).get('a').mean()).is<number | null>();
flights.select(name).select('anything');
flights
  .select(airports.columns)
  .sort(name)
  .drop(name)
  .rename({ [name]: 'x' });
flights.groupBy(name).agg(col('delay').sum()).sort('delay');
flights.withColumns(Object.fromEntries([[name, col(name)]])).select('anything');
airports.get(name).sum();
export const frames: Frame[] = [airports, left, await flights.collect()];
export const fewer: LazyFrame<{ origin: string }> = flights;

function worst<Row extends { delay: number | null }>(frame: LazyFrame<Row>, n: number): LazyFrame<Row> {
  return frame
    .filter((c) => c.delay.gt(0))
    .sort('delay', { descending: true })
    .head(n);
}
export function delays<Row extends { delay: number }>(frame: Frame<Row>) {
  return frame.select('delay');
}
typeOf(flights.pipe(worst, 3)).is<LazyFrame<Flight>>();

// @ts-expect-error There is no column 'orign'.
flights.select('orign');
// @ts-expect-error There is no column 'dlay'.
flights.select('origin', ['dlay']);
// @ts-expect-error There is no column 'orign'.
flights.groupBy('orign');
// @ts-expect-error There is no column 'dlay'.
flights.sort('dlay', { descending: true });
// @ts-expect-error There is no column 'dlay'.
flights.drop('origin', 'dlay');
// @ts-expect-error There is no column 'dlay'.
flights.unique('dlay');
// @ts-expect-error There is no column 'orign'.
flights.rename({ orign: 'from' });
// @ts-expect-error There is no column 'town'.
airports.get('town');
// @ts-expect-error There is no column 'delay'.
flights.join(airports, { on: 'delay' });
// @ts-expect-error There is no column 'delay'.
flights.drop('delay').sort('delay');
// @ts-expect-error Did you mean 'distance'?
flights.withColumns({ far: (c) => c.distanse.gt(1) });
// @ts-expect-error decending
flights.sort('delay', { decending: true });
// @ts-expect-error '"outer"' is not assignable
flights.join(airports, { on: 'origin', how: 'outer' });
// @ts-expect-error is missing the following properties from type 'Frame<
airports.join(flights, { on: 'origin' });
// @ts-expect-error is not assignable
export const more: LazyFrame<Flight & { city: string }> = flights;
// @ts-expect-error Property 'query' does not exist
flights.query;
