/** Builds a query a step at a time. Each step is drawn with the rows so far in view, and is kept only if it works. */
import type { LazyFrame } from '../../lazy/lazy-frame.js';
import type { Call } from '../code.js';
import { type ColumnDraft, drawFields, drawFrame, type FrameDraft, frameCode, simplerFrames } from '../data/draft.js';
import type { Shape } from '../data/options.js';
import type { Random } from '../random.js';
import { Expressions } from './expressions.js';
import { firstOf } from './refusal.js';
import { shrinkable } from './shrink.js';
import { type Stage, stageOf, type Table } from './stage.js';
import type { Step, Verb } from './step.js';

const TRIES = 4;
/** Steps draw further steps, for the other side of a join. This is how deep that goes. */
const MOST_NESTING = 2;

/** What sort of query to build. */
export interface Recipe {
  readonly shape: Shape;
  readonly verbs: readonly Verb[];
  readonly maxSteps: number;
  readonly errors: boolean;
}

export class QueryBuilder {
  /** The queries so far, which later steps may use again. */
  readonly #stages: Stage[] = [];
  /** The verbs of this query, each as many times as it is likely. */
  readonly #verbs: readonly Verb[];

  constructor(
    private readonly random: Random,
    private readonly recipe: Recipe,
  ) {
    const weighted = recipe.verbs.flatMap((verb) => new Array<Verb>(verb.weight).fill(verb));
    // A fault often needs two kinds of step to meet, which they do far more often when there are few kinds.
    this.#verbs = random.chance(0.5) ? random.sample(weighted, 2, 4) : weighted;
  }

  build(): Call<LazyFrame> {
    const { random, recipe } = this;
    let stage = stageOf(this.#scanOf(drawFrame(random, recipe.shape)), false)!;
    for (let left = random.int(1, recipe.maxSteps); left > 0; left--) {
      this.#stages.push(stage);
      stage = this.#after(stage, 0);
    }
    return stage.code;
  }

  #scanOf(draft: FrameDraft): Call<LazyFrame> {
    return shrinkable(draft, frameCode, (frame) => simplerFrames(frame, this.recipe.shape)).call('lazy');
  }

  /** The input itself, if no step is found that suits it. */
  #after(input: Stage, nesting: number): Stage {
    if (nesting > MOST_NESTING) return input;
    const attempt = (verb: Verb): Stage | undefined => {
      const code = verb.draw(this.#stepFrom(input, nesting));
      const stage = code && stageOf(code, this.recipe.errors);
      return stage && this.#isWorthKeeping(stage, input) ? stage : undefined;
    };
    const tryVerb = (): Stage | undefined => {
      const verb = this.random.pick(this.#verbs);
      return firstOf(TRIES, () => attempt(verb));
    };
    return firstOf(TRIES, tryVerb) ?? input;
  }

  /** After a step that leaves no rows little can go wrong, and joins must not multiply rows without end. */
  #isWorthKeeping({ rows, fails }: Stage, input: Stage): boolean {
    if (rows.length === 0) return fails || input.rows.length === 0 || this.random.chance(0.15);
    return rows.length <= 50 + 4 * this.recipe.shape.maxRows;
  }

  #stepFrom(input: Stage, nesting: number): Step {
    const { random } = this;
    const { shape, errors } = this.recipe;
    const drawOver = (table: Table): Expressions => new Expressions(random, shape, table, errors);
    const after = (stage: Stage): Stage => this.#after(stage, nesting + 1);
    return {
      random,
      input,
      names: input.fields.map(({ name }) => name),
      draw: drawOver(input),
      drawOver,
      after,
      stage: (code) => stageOf(code, errors),
      other: () => {
        const fresh = random.chance(0.6) ? stageOf(this.#scanOf(this.#frameLike(input)), false) : undefined;
        const start = fresh ?? (random.chance(0.5) ? input : random.pick(this.#stages));
        return random.chance(0.4) ? after(start) : start;
      },
    };
  }

  /** A frame with some of the table's columns, in which about half of the values are the table's own. */
  #frameLike({ fields, rows }: Table): FrameDraft {
    const { random } = this;
    const { shape } = this.recipe;
    const shared = random.chance(0.4) ? fields : random.sample(fields, 1, 3);
    const own = random.chance(0.5) ? [] : drawFields(random, shape).slice(0, 2);
    const all = [...shared, ...own.filter(({ name }) => shared.every((field) => field.name !== name))];
    const { columns, layout } = drawFrame(random, shape, shape.schema ? undefined : all);
    const models = columns[0].values.map(() => (rows.length > 0 ? random.pick(rows) : undefined));
    const mixed = (column: ColumnDraft): ColumnDraft => {
      const position = fields.findIndex(({ name, dtype }) => name === column.name && dtype === column.dtype);
      const isCopied = (row: number): boolean => position >= 0 && models[row] !== undefined && random.chance(0.6);
      return { ...column, values: column.values.map((value, row) => (isCopied(row) ? models[row]![position] : value)) };
    };
    return { columns: columns.map(mixed), layout };
  }
}
