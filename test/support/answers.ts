import { planQuery } from '../../exec/runtime/query.js';
import { ComputeError, type Frame, type LazyFrame, type RunOptions } from '../../src/index.js';
import { assertFrameEqual, type FrameEqualOptions, reference } from '../../src/testing/index.js';
import { mayRound } from '../../src/testing/queries/rounding.js';
import { EXACT } from './printed.js';

/** How closely two answers to a generated query must agree: to the bit, unless it has a mean or the like. */
export async function closenessFor(query: LazyFrame): Promise<FrameEqualOptions> {
  return mayRound(await planQuery(query.query, { optimize: false })) ? { absoluteTolerance: 1e-9 } : EXACT;
}

/** Checks that a generated query gives the reference's answer when run in each way, and returns that answer. */
export async function assertAnswers(query: LazyFrame, ...ways: RunOptions[]): Promise<Frame> {
  const [expected, closeness] = [await reference(query), await closenessFor(query)];
  for (const options of ways) assertFrameEqual(await query.collect(options), expected, closeness);
  return expected;
}

export async function answerOrError(answer: Promise<Frame>): Promise<Frame | ComputeError> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof ComputeError) return error;
    throw error;
  }
}
