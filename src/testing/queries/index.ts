import type { Arbitrary } from 'fast-check';
import { count, flag, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import type { LazyFrame } from '../../lazy/lazy-frame.js';
import { arbitrary } from '../arbitrary.js';
import type { Call } from '../code.js';
import { listOf } from '../data/layout.js';
import { FRAMES_OPTIONS, type FramesOptions, shapeOf } from '../data/options.js';
import { QueryBuilder, type Recipe } from './builder.js';
import { simplerCode } from './shrink.js';
import { stageOf } from './stage.js';
import { verbs } from './verbs/table.js';

/** The options of `frames` describe the frames that a query reads. */
export interface QueriesOptions extends FramesOptions {
  /** The most steps from the first frame to the result. It is 6 by default. */
  readonly maxSteps?: number;
  /** The kinds of step to choose from, such as `['filter', 'join']`. By default there are all. */
  readonly steps?: readonly string[];
  /** True lets a query fail as it runs, by an overflow or a bad cast. It is well-typed all the same. */
  readonly errors?: boolean;
}

const OPTIONS = {
  ...FRAMES_OPTIONS,
  maxSteps: count(6, 1),
  steps: listOf(oneOf(...Object.keys(verbs))),
  errors: flag(false),
};

/**
 * A fast-check arbitrary of queries over generated frames, several verbs deep, with clashing names, shared parts and
 * calls that only a guard keeps from failing. Each has one right answer, up to the last bits of means and variances.
 * One that fails a test is shrunk, and prints as the code that makes it.
 */
export function queries(options?: QueriesOptions): Arbitrary<LazyFrame> {
  const { maxSteps, steps, errors, ...frames } = resolveOptions(OPTIONS, options, 'queries');
  const chosen = steps?.map((name) => verbs[name]) ?? Object.values(verbs);
  return queriesOf({ shape: shapeOf('queries', frames), verbs: chosen, maxSteps, errors });
}

export function queriesOf(recipe: Recipe): Arbitrary<LazyFrame> {
  return arbitrary<Call<LazyFrame>, LazyFrame>('queries', {
    draw: (random) => new QueryBuilder(random, recipe).build(),
    *simpler(code) {
      for (const smaller of simplerCode(code)) if (stageOf(smaller, recipe.errors)) yield smaller;
    },
    code: (code) => code,
  });
}
