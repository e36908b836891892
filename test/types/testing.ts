import fc from 'fast-check';
import type { Frame, LazyFrame, Series } from 'lazuli-frame';
import { assertFrameEqual, frames, queries, reference, series, withLayout } from 'lazuli-frame/testing';
import { typeOf } from './same.js';

const [orders] = fc.sample(frames({ schema: { customer: 'string', cents: 'int32' } }));
typeOf(orders).is<Frame<{ customer: string | null; cents: number | null }>>();
typeOf(withLayout(orders, { padding: 1 })).is<typeof orders>();
typeOf(reference(orders.lazy())).is<Promise<typeof orders>>();
typeOf(fc.sample(frames({ schema: { id: 'bigint' }, nulls: 0 }))[0]).is<Frame<{ id: bigint }>>();
typeOf(fc.sample(frames())[0]).is<Frame>();
typeOf(fc.sample(series({ dtype: 'date' }))[0]).is<Series<Date | null>>();
typeOf(fc.sample(series())[0]).is<Series>();
typeOf(fc.sample(queries())[0]).is<LazyFrame>();
assertFrameEqual(orders, orders.select('cents'));
