import { describe, expect, test } from 'vitest';
import { concat, type Expr, Frame, Series } from '../../src/index.js';

const AGGREGATES = ['sum', 'mean', 'min', 'max', 'first', 'last'] as const;
const cycled = <T>(items: T[]) => Array.from({ length: 17_000 }, (_, i) => items[i % items.length]);
const long = Frame.fromColumns({
  row: cycled([0]).map((_, i) => i >> 1),
  column: cycled(['p', 'q']),
  float: cycled([1.5, null, -0, Number.NaN, -Infinity]),
  single: Series.from(cycled([0.5, null, 3]), { dtype: 'float32' }),
  small: Series.from(cycled([127, null, -3]), { dtype: 'int8' }),
});

// Aggregates that are given as functions are always computed by grouping.
describe.each([
  ['each cell holds one row', long],
  ['only the last cell holds two', concat([long, long.tail(1)])],
])('when %s', (_, frame) => {
  test('named aggregates give what grouping does', () => {
    const keys = { index: 'row', columns: 'column' } as const;
    const functions = Object.fromEntries(AGGREGATES.map((name) => [name, (values: Expr) => values[name]()]));
    const [named, grouped] = [frame.pivot({ ...keys, agg: AGGREGATES }), frame.pivot({ ...keys, agg: functions })];
    expect(named.schema).toEqual(grouped.schema);
    expect(named.tail(20).toRows()).toEqual(grouped.tail(20).toRows());
  });
});
