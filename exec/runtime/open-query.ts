import { bindQuery } from '../../planner/bind/query.js';
import type { Callback } from '../../planner/functions/conversion.js';
import { outputOf } from '../../planner/plan/fields.js';
import type { Plan } from '../../planner/plan/nodes.js';
import type { Query, SourceRef } from '../../planner/plan/query.js';
import type { HeadingRef, Labelling } from '../../planner/plan/source.js';
import { optimize } from '../../planner/rules/optimize.js';
import { postOrder } from '../../planner/tree.js';
import type { Dtype } from '../../planner/types/dtype.js';
import { isComparable } from '../../planner/types/traits.js';
import { evaluateConstant } from '../expression/constant.js';
import type { Table, TableRef } from '../formats/table.js';
import type { Execution, Flow, Shared } from './execution.js';
import { lower } from './lower/lower.js';
import { type RunOptions, type Settings, settingsFor } from './options.js';
import { CallbackRetype } from './retype.js';
import { awaited, type Task } from './task.js';

/** A query with its sources open. It can be run again with better dtypes, if some turn out to have been guessed wrong. */
export class OpenQuery {
  readonly settings: Settings;
  /** Which columns of the result are its labels, once it is planned. */
  labelling: Labelling | undefined;
  heading: HeadingRef | undefined;
  readonly #tables = new Map<SourceRef, Table>();
  readonly #callbackDtypes = new Map<Callback, Dtype>();
  readonly #runs: Shared['runs'] = new Set();

  constructor(
    private readonly query: Query,
    options: RunOptions,
  ) {
    this.settings = settingsFor(options);
  }

  /** About how many rows its open sources have in all. */
  get sourceRows(): number {
    return [...this.#tables.values()].reduce((sum, table) => sum + table.estimatedRows, 0);
  }

  /** Opens the sources, binds the query and optimizes it. */
  *plan(): Task<Plan> {
    for (const node of postOrder(this.query)) {
      if (node.kind !== 'source' || this.#tables.has(node.source)) continue;
      this.#tables.set(node.source, yield* awaited((node.source as TableRef).open()));
    }
    const { plan, labelling, heading } = bindQuery(this.query, {
      sourceOf: (ref) => this.#tables.get(ref)!,
      dtypeOfCallback: (callback) => this.#callbackDtypes.get(callback),
    });
    this.labelling = labelling;
    this.heading = heading;
    const { negligibleRows } = this.settings;
    return this.settings.optimize ? optimize(plan, { evaluate: evaluateConstant, negligibleRows }) : plan;
  }

  start(plan: Plan, figures: BigInt64Array | null = null): { execution: Execution; flow: Flow } {
    const holdsObjects = (node: Plan): boolean =>
      ['scan', 'project', 'mapBatches'].includes(node.kind) && outputOf(node).some(({ dtype }) => !isComparable(dtype));
    const shared: Shared = {
      settings: this.settings,
      figures,
      serial: postOrder(plan).some(holdsObjects),
      runs: this.#runs,
    };
    return lower(plan, shared);
  }

  /** Learns from an error that says a guess was wrong, so that the query can start again. Throws any other. */
  *recoverFrom(error: unknown): Task<void> {
    this.#stopRuns();
    if (error instanceof CallbackRetype) {
      this.#callbackDtypes.set(error.callback, error.dtype);
      return;
    }
    for (const [ref, table] of this.#tables) {
      const revised = yield* awaited(table.revise?.(error));
      if (!revised) continue;
      this.#tables.set(ref, revised);
      return;
    }
    throw error;
  }

  *close(): Task<void> {
    this.#stopRuns();
    for (const table of this.#tables.values()) yield* awaited(table.close?.());
  }

  #stopRuns(): void {
    for (const run of this.#runs) run.close();
    this.#runs.clear();
  }
}
