/** What the sections on text and dates share. */
import assert from 'node:assert/strict';
import { Frame, Index, Series } from '../../src/index.js';
import type { Members } from './entry.js';

/** What an element-wise call gives on a series, having checked that an index, a frame and a hierarchy give the same. */
export function onEach<T>(values: readonly T[], call: (container: Series<T>) => Series): unknown[] {
  const on = <Result>(container: unknown) => call(container as Series<T>) as Result;
  const expected = on<Series>(Series.from(values)).toArray();
  const index = Index.from(values, { name: 'x' });
  assert.deepEqual(on<Series>(index).toArray(), expected);
  assert.deepEqual(on<Frame>(Frame.fromColumns({ x: values })).toColumns(), { x: expected });
  assert.deepEqual(on<Series>(index.addLevel(0).level('x')).toArray(), expected);
  return expected;
}

/** The members of an accessor: StaticFrame's, which a hierarchy has too, and those of pandas and Polars. */
export function members(staticFrame: string[], pandas: string[] = [], polars: string[] = []): Members {
  return {
    'static-frame Series': staticFrame,
    'static-frame IndexHierarchy': staticFrame,
    'pandas Series': pandas,
    'polars Series': polars,
  };
}
