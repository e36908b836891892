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
import { Frame, type LazyFrame } from '../../src/index.js';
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

/** With few dtypes, more columns can meet in keys and conditions. */
const plainData = {
  dtypes: ['int64', 'int64', 'float64', 'string', 'bool'],
  minRows: 2,
  maxRows: 8,
  minColumns: 2,
  maxColumns: 3,
} as const;

/** `covers` has the rules that must get to act. */
function changeNothing(name: string, runs: number, given: fc.Arbitrary<LazyFrame>, covers: readonly RuleName[]) {
  return property({
    name,
    runs,
    covers,
    given: fc.record({
      query: given,
      order: fc.noShrink(fc.shuffledSubarray([...ruleNames], { minLength: ruleNames.length })),
    }),
    async check({ query, order }, saw) {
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
          assert.fail(
            `${messageOf(error)}\n\n${only.join(', ')} turned\n${explain(plan)}\ninto\n${explain(rewritten)}`,
          );
        }
        return rewritten;
      };
      check(written, ruleNames);
      // Many rules find nothing to do until others have run, so each is tried on what those before it left.
      [...order, ...order].reduce((plan, rule) => check(plan, [rule]), written);
    },
  });
}

export const rules = [
  changeNothing(
    'each rule alone, and all together, change nothing and add no error',
    700,
    fc.oneof(queries({ maxRows: 8 }), queries(plainData)),
    ruleNames,
  ),
  changeNothing(
    'rules keep the meaning of filters around joins',
    400,
    queries({ ...plainData, maxSteps: 3, steps: ['join', 'filter', 'guard'] }),
    ['filterBeforeJoin', 'filterIntoJoin', 'narrowOuterJoin'],
  ),
  changeNothing(
    'rules keep the meaning of limits and of order',
    400,
    queries({ ...plainData, maxSteps: 4, steps: ['sort', 'head', 'slice', 'filter', 'unique', 'groupBy', 'concat'] }),
    ['topK', 'mergeSlices', 'dropUnseenOrder'],
  ),
];

export const idempotent = property({
  name: 'optimizing twice equals optimizing once',
  runs: 150,
  given: queries({ maxRows: 5, maxSteps: 8 }),
  check(query) {
    const once = runSync(withSources(query.query, (plan) => optimize(plan, context)));
    assert.equal(explain(optimize(once, context)), explain(once));
  },
});
