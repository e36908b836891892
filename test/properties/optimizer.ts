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
import { col, Frame, type LazyFrame, len } from '../../src/index.js';
import { assertFrameEqual, queries } from '../../src/testing/index.js';
import { interpret, withSources } from '../../src/testing/reference/interpret.js';
import type { Sources } from '../../src/testing/reference/operators/operator.js';
import { tableOfRows } from '../../src/testing/rows.js';
import { closenessFor } from '../support/answers.js';
import { joinCases, joinQuery } from '../support/joins.js';
import { TINY, withThresholds } from '../support/thresholds.js';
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

/** Gives the plan as written, and a way to rewrite it that checks the answer. */
async function rewriterFor(query: LazyFrame) {
  const closeness = await closenessFor(query);
  const [written, sources] = runSync(withSources(query.query, (...bound) => bound));
  const expected = answerOf(written, sources);
  function rewrite(plan: Plan, only: readonly RuleName[]): Plan {
    const rewritten = optimize(plan, context, only);
    try {
      if (rewritten !== plan) assertFrameEqual(answerOf(rewritten, sources), expected, closeness);
      return rewritten;
    } catch (error) {
      assert.fail(`${messageOf(error)}\n\n${only.join(', ')} turned\n${explain(plan)}\ninto\n${explain(rewritten)}`);
    }
  }
  return { written, expected, rewrite };
}

/** With few dtypes, more columns can meet in keys and conditions. */
const PLAIN = {
  dtypes: ['int64', 'int64', 'float64', 'string', 'bool'],
  minRows: 2,
  maxRows: 8,
  minColumns: 2,
  maxColumns: 3,
} as const;

/** These need more tables, or more of a pattern, than chance gives a query. */
const JOIN_RULES: readonly RuleName[] = [
  'factorOr',
  'joinConditionIntoKeys',
  'narrowJoinedOuterJoin',
  'topKPerGroup',
  'inferFromOr',
  'inferAcrossKeys',
  'shareSubplans',
  'orderJoins',
  'semiJoinBeforeJoin',
  'chooseBuildSide',
  'filterProbeByKeys',
];

const OTHER_RULES = ruleNames.filter((rule) => !JOIN_RULES.includes(rule));

export const rules = property({
  name: 'each rule alone, and all together, change nothing and add no error',
  runs: 800,
  given: fc.record({
    query: fc.oneof(
      queries({ maxRows: 8 }),
      queries({ ...PLAIN, maxSteps: 4 }),
      queries({ ...PLAIN, maxSteps: 2, steps: ['join', 'filter', 'guard'] }),
      queries({ ...PLAIN, maxSteps: 4, steps: ['sort', 'head', 'slice', 'filter', 'unique', 'concat'] }),
      queries({ ...PLAIN, maxSteps: 2, steps: ['windows', 'usingWindow', 'filter', 'sort'] }),
    ),
    order: fc.noShrink(fc.shuffledSubarray([...ruleNames], { minLength: ruleNames.length })),
  }),
  covers: OTHER_RULES,
  async check({ query, order }, saw) {
    const { written, rewrite } = await rewriterFor(query);
    rewrite(written, ruleNames);
    // Many rules find nothing to do until others have run, so each is tried on what those before it left.
    let plan = written;
    for (const rule of [...order, ...order]) {
      const rewritten = rewrite(plan, [rule]);
      if (rewritten !== plan) saw(rule);
      plan = rewritten;
    }
  },
});

export const joins = property({
  name: 'joins give the same rows however they are arranged, and the executor agrees',
  runs: 100,
  given: joinCases,
  covers: JOIN_RULES,
  async check(given, saw) {
    const query = joinQuery(given);
    const { written, expected, rewrite } = await rewriterFor(query);
    let plan = written;
    for (const rules of [['shareSubplans'], OTHER_RULES, ...JOIN_RULES.map((rule) => [rule])] as RuleName[][]) {
      const rewritten = rewrite(plan, rules);
      if (rewritten !== plan) saw(rules[0]);
      plan = rewritten;
    }
    for (const changes of [{ negligibleRows: 0 }, TINY]) {
      assertFrameEqual(await withThresholds(changes, () => query.collect({ threads: 1, batchSize: 3 })), expected);
    }
  },
});

export const endings = property({
  name: 'a last filter, limit or choice of column is never pushed too far',
  runs: 250,
  given: fc.oneof(queries({ ...PLAIN, maxSteps: 2 }), queries({ ...PLAIN, maxSteps: 1, steps: ['join', 'sort'] })),
  async check(query) {
    const columns = Object.keys(await query.schema()).map((name) => col(name));
    const endings = [
      query.slice(1, 2),
      query.select(len()),
      ...columns.flatMap((column) => [query.filter(column.isNull()), query.filter(column.isNotNull())]),
      ...columns.map((column) => query.select(column.last())),
    ];
    for (const ended of endings) {
      const { written, rewrite } = await rewriterFor(ended);
      rewrite(written, ruleNames);
    }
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
