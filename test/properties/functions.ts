/** Each row of the function table, one call at a time, on columns that are long enough for the kernels' loops. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { planQuery } from '../../exec/runtime/query.js';
import { canFail } from '../../planner/expr/facts.js';
import { type AggregateName, aggregateRows, type ScalarName, scalarRows } from '../../planner/functions/table.js';
import { expressionsOf } from '../../planner/plan/expressions.js';
import { postOrder, postOrderOfAll } from '../../planner/tree.js';
import { ComputeError, decimal, type LazyFrame } from '../../src/index.js';
import { shapeOf } from '../../src/testing/data/options.js';
import { assertFrameEqual, type FramesOptions, reference } from '../../src/testing/index.js';
import { queriesOf } from '../../src/testing/queries/index.js';
import type { Verb } from '../../src/testing/queries/step.js';
import { drawWindow, WINDOWS } from '../../src/testing/queries/windows.js';
import { answerOrError, assertAnswers, closenessFor } from '../support/answers.js';
import { TINY, withThresholds } from '../support/thresholds.js';
import { property } from './runner.js';

const SCALARS = Object.keys(scalarRows) as ScalarName[];
const AGGREGATES = Object.keys(aggregateRows) as AggregateName[];
const ARITHMETIC: ScalarName[] = ['add', 'sub', 'mul', 'div', 'mod', 'rem', 'neg', 'abs', 'cast', 'cast', 'lt', 'eq'];

function oneStep(frames: FramesOptions, errors: boolean, draw: Verb['draw']) {
  return queriesOf({ shape: shapeOf('queries', frames), verbs: [{ weight: 1, draw }], maxSteps: 1, errors });
}

function calls(names: readonly ScalarName[], frames: FramesOptions) {
  return oneStep(frames, true, ({ random, input, draw }) => {
    const call = draw.callOf(random.pick(names), 1);
    return call && input.code.call('withColumns', { result: call.code });
  });
}

async function expressionsIn({ query }: LazyFrame) {
  return postOrderOfAll(postOrder(await planQuery(query, { optimize: false })).flatMap(expressionsOf));
}

/** Nothing spares the executor a row here, so it must fail exactly where the reference does. */
async function checkCall(query: LazyFrame, saw: (situation: string) => void) {
  const exprs = await expressionsIn(query);
  for (const expr of exprs) if ('fn' in expr) saw(expr.fn);
  const expected = await answerOrError(reference(query));
  const actual = await answerOrError(query.collect({ optimize: false }));
  if (expected instanceof ComputeError) {
    saw('a failure');
    assert.ok(actual instanceof ComputeError, `The reference failed, but the executor did not: ${expected.message}`);
    const isAllowed = exprs.some((expr) => canFail(expr) || expr.kind === 'aggregate');
    assert.ok(isAllowed, `The function table says that this cannot fail: ${expected.message}`);
  } else if (actual instanceof ComputeError) throw actual;
  else assertFrameEqual(actual, expected, await closenessFor(query));
}

export const scalars = property({
  name: 'every scalar function equals the reference',
  runs: 400 + SCALARS.length * 10,
  given: calls(SCALARS, { maxRows: 40, minColumns: 3, maxColumns: 5 }),
  covers: SCALARS,
  check: checkCall,
});

export const kernels = property({
  name: 'arithmetic, comparisons and casts of numbers equal the reference',
  runs: 1000,
  given: calls(ARITHMETIC, {
    maxRows: 70,
    minColumns: 2,
    maxColumns: 2,
    exclude: ['string', 'binary', 'category', 'list', 'struct', 'map', 'object', 'null'],
  }),
  covers: ['a failure'],
  check: checkCall,
});

export const overflows = property({
  name: 'an overflow is found in whichever row it stands',
  runs: 400,
  given: calls(['add', 'sub', 'mul', 'neg', 'abs'], {
    minRows: 1,
    maxRows: 5,
    minColumns: 2,
    maxColumns: 2,
    nulls: 0.1,
    dtypes: ['bigint', 'bigint', 'bigint', 'uint64'],
  }),
  covers: ['a failure'],
  check: checkCall,
});

export const aggregates = property({
  name: 'every aggregate equals the reference, also when states are merged',
  runs: 150 + AGGREGATES.length * 5,
  given: fc.record({
    query: oneStep({ maxRows: 60, minColumns: 2 }, false, ({ random, input, draw }) => {
      const summaries = Object.fromEntries(['x', 'y', 'z'].map((name) => [name, draw.aggregate().code]));
      if (random.chance(0.3)) return input.code.call('select', summaries);
      return input.code.call('groupBy', { key: draw.key().code }).call('agg', summaries);
    }),
    localGroups: fc.constantFrom(1000, 2),
  }),
  covers: AGGREGATES,
  async check({ query, localGroups }, saw) {
    for (const expr of await expressionsIn(query)) if ('fn' in expr) saw(expr.fn);
    const expected = await assertAnswers(query, {});
    const merged = await withThresholds({ ...TINY, localGroups }, () => query.collect({ threads: 2, batchSize: 5 }));
    assertFrameEqual(merged, expected, await closenessFor(query));
  },
});

export const windows = property({
  name: 'every window function and frame equals the reference, also when the rows are divided',
  runs: 200 + WINDOWS.length * 6,
  given: oneStep({ maxRows: 30, minColumns: 3 }, false, ({ random, input, draw }) => {
    const result = drawWindow(draw, random.chance(0.7) ? random.pick(WINDOWS) : undefined);
    return result && input.code.call('withColumns', { result });
  }),
  covers: [...WINDOWS, 'rows', 'groups', 'range'],
  async check(query, saw) {
    for (const expr of await expressionsIn(query))
      if (expr.kind === 'window') [expr.call.fn, expr.frame.unit].forEach(saw);
    const expected = await assertAnswers(query, {});
    const divided = await withThresholds(TINY, () => query.collect({ threads: 2, batchSize: 5 }));
    assertFrameEqual(divided, expected, await closenessFor(query));
  },
});

export const totals = property({
  name: 'totals of large integers are exact, or fail',
  runs: 150,
  given: oneStep(
    { maxRows: 20, maxColumns: 2, dtypes: ['bigint', 'uint64', 'int32', decimal(18, 2)] },
    true,
    ({ random, input, draw }) => {
      const total = draw.column()!.code.call(random.pick(['sum', 'mean']));
      return input.code.call('groupBy', { key: draw.condition(1).code }).call('agg', { total });
    },
  ),
  covers: ['a failure'],
  check: checkCall,
});
