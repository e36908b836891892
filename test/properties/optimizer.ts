/** The optimizer's rules. Both plans are run by the reference, so a failure here is the optimizer's alone. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { evaluateConstant } from '../../exec/expression/constant.js';
import { runSync } from '../../exec/runtime/task.js';
import { messageOf } from '../../planner/errors.js';
import { columnOf, newField } from '../../planner/expr/nodes.js';
import { project } from '../../planner/plan/build.js';
import { explain } from '../../planner/plan/explain.js';
import { outputOf } from '../../planner/plan/fields.js';
import { type Plan, passOn } from '../../planner/plan/nodes.js';
import { optimize, type RuleName, ruleNames } from '../../planner/rules/optimize.js';
import { rewriteUp } from '../../planner/tree.js';
import { Frame } from '../../src/index.js';
import { assertFrameEqual, queries } from '../../src/testing/index.js';
import { interpret, withSources } from '../../src/testing/reference/interpret.js';
import type { Sources } from '../../src/testing/reference/operators/operator.js';
import { tableOfRows } from '../../src/testing/rows.js';
import { closenessFor } from '../support/answers.js';
import { property } from './runner.js';

const context = { evaluate: evaluateConstant };

/** A node that promises no order gives its rows backwards, which shows if its order mattered after all. */
function scrambled(plan: Plan): Plan {
  return rewriteUp<Plan>(plan, (node) => {
    if (!('ordered' in node) || node.ordered) return node;
    const field = newField('row', 'int64');
    const numbered: Plan = { kind: 'rowIndex', inputs: [node], field, offset: 0 };
    const keys = [{ expr: columnOf(field), descending: true, nullsFirst: false }];
    return project({ kind: 'sort', inputs: [numbered], keys, limit: null }, outputOf(node).map(passOn));
  });
}

function answerOf(plan: Plan, sources: Sources) {
  return new Frame(tableOfRows(outputOf(plan), interpret(scrambled(plan), sources)));
}

export const rules = property({
  name: 'each rule alone, some together and all together change nothing and add no error',
  runs: 1200,
  given: fc.record({
    query: queries({ maxRows: 8, minColumns: 2, maxColumns: 4, maxSteps: 5 }),
    some: fc.subarray([...ruleNames]),
  }),
  covers: ruleNames,
  async check({ query, some }, saw) {
    const closeness = await closenessFor(query);
    const [written, sources] = runSync(withSources(query.query, (...bound) => bound));
    const expected = answerOf(written, sources);
    const check = (plan: Plan, only: readonly RuleName[]): Plan => {
      const rewritten = optimize(plan, context, only);
      if (rewritten === plan) return plan;
      if (only.length === 1) saw(only[0]);
      try {
        assertFrameEqual(answerOf(rewritten, sources), expected, closeness);
      } catch (error) {
        assert.fail(`${messageOf(error)}\n\n${only.join(', ')} turned\n${explain(plan)}\ninto\n${explain(rewritten)}`);
      }
      return rewritten;
    };
    // Some rules find nothing to do until others have run.
    for (const start of new Set([written, check(written, some)])) for (const rule of ruleNames) check(start, [rule]);
    check(written, ruleNames);
  },
});

export const idempotent = property({
  name: 'optimizing twice equals optimizing once',
  runs: 150,
  given: queries({ maxRows: 5, maxSteps: 8 }),
  check(query) {
    const once = runSync(withSources(query.query, (plan) => optimize(plan, context)));
    assert.equal(explain(optimize(once, context)), explain(once));
  },
});
