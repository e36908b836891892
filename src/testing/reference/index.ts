import { runAsync } from '../../../exec/runtime/task.js';
import { outputOf } from '../../../planner/plan/fields.js';
import { Frame } from '../../labelled/frame/index.js';
import { badArgument } from '../../lazy/arguments.js';
import { LazyFrame } from '../../lazy/lazy-frame.js';
import { tableOfRows } from '../rows.js';
import { interpret, withSources } from './interpret.js';

/**
 * What a query should give, worked out a row at a time from its plan as written, with none of the optimizer's rules
 * and none of the executor's operators or kernels. It is slow, and meant for thousands of rows at most. It computes
 * every row of every step, so it may meet an error that `collect` is spared.
 */
export async function reference<Row>(query: LazyFrame<Row>): Promise<Frame<Row>> {
  if (!(query instanceof LazyFrame)) throw badArgument('reference', 'the query', 'a LazyFrame (use lazy())', query);
  const task = withSources(query.query, (plan, sources) => tableOfRows(outputOf(plan), interpret(plan, sources)));
  return new Frame(await runAsync(task));
}
