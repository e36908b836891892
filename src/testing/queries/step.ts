import type { LazyFrame } from '../../lazy/lazy-frame.js';
import type { Call } from '../code.js';
import type { Random } from '../random.js';
import type { Expressions } from './expressions.js';
import type { Stage, Table } from './stage.js';

/** What a verb's generator has to work with. */
export interface Step {
  readonly random: Random;
  /** The query so far, with its columns and rows. */
  readonly input: Stage;
  /** The names of its columns. */
  readonly names: readonly string[];
  /** Draws expressions over it. */
  readonly draw: Expressions;
  drawOver(table: Table): Expressions;
  /** Another query, with some columns and values like the input's. It often shares a part of the input's plan. */
  other(): Stage;
  /** The code with its rows, unless it is no good. */
  stage(code: Call<LazyFrame>): Stage | undefined;
  /** The stage after one more random step. */
  after(stage: Stage): Stage;
}

/** Draws a call of a verb on the input. It need not take care: a query that is ill-typed or fails is drawn again. */
export interface Verb {
  /** How often it is drawn, beside the others. */
  readonly weight: number;
  draw(step: Step): Call<LazyFrame> | undefined;
}
