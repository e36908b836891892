/** The optimizer: its rules, in the order in which they are tried. A new rule is a file and a line here. */
import type { Plan } from '../plan/nodes.js';
import { chooseBuildSide } from './choose-build-side.js';
import { constantConditions } from './constant-conditions.js';
import { runRules } from './driver.js';
import { dropIdleSteps } from './drop-idle-steps.js';
import { dropUnseenOrder } from './drop-unseen-order.js';
import { factorOr } from './factor-or.js';
import { filterBeforeAggregate } from './filter-before-aggregate.js';
import { filterBeforeConcat } from './filter-before-concat.js';
import { filterBeforeExpansion } from './filter-before-expansion.js';
import { filterBeforeJoin } from './filter-before-join.js';
import { filterBeforeProjection } from './filter-before-projection.js';
import { filterBeforeSort } from './filter-before-sort.js';
import { filterBeforeWindow } from './filter-before-window.js';
import { filterIntoJoin } from './filter-into-join.js';
import { filterIntoScan } from './filter-into-scan.js';
import { filterProbeByKeys } from './filter-probe-by-keys.js';
import { foldConstants } from './fold-constants.js';
import { inferAcrossKeys } from './infer-across-keys.js';
import { inferFromOr } from './infer-from-or.js';
import { joinConditionIntoInputs } from './join-condition-into-inputs.js';
import { joinConditionIntoKeys } from './join-condition-into-keys.js';
import { limitBeforeConcat } from './limit-before-concat.js';
import { limitBeforeProjection } from './limit-before-projection.js';
import { limitIntoScan } from './limit-into-scan.js';
import { mergeConcats } from './merge-concats.js';
import { mergeFilters } from './merge-filters.js';
import { mergeProjections } from './merge-projections.js';
import { mergeSlices } from './merge-slices.js';
import { narrowJoinedOuterJoin } from './narrow-joined-outer-join.js';
import { narrowOuterJoin } from './narrow-outer-join.js';
import { orderJoins } from './order-joins.js';
import { propagateEmpty } from './propagate-empty.js';
import { pruneColumns } from './prune-columns.js';
import { renameInAggregate } from './rename-in-aggregate.js';
import type { Named, OptimizerContext, RuleSet } from './rule.js';
import { semiJoinBeforeJoin } from './semi-join-before-join.js';
import { shareSubexpressions } from './share-subexpressions.js';
import { shareSubplans } from './share-subplans.js';
import { simplifyCase } from './simplify-case.js';
import { simplifyCasts } from './simplify-casts.js';
import { simplifyLogic } from './simplify-logic.js';
import { topK } from './top-k.js';
import { topKPerGroup } from './top-k-per-group.js';

export type { OptimizerContext };

const expression = { foldConstants, simplifyLogic, simplifyCase, simplifyCasts, factorOr };

const node = {
  constantConditions,
  propagateEmpty,
  dropIdleSteps,
  mergeFilters,
  mergeSlices,
  mergeProjections,
  renameInAggregate,
  narrowOuterJoin,
  narrowJoinedOuterJoin,
  filterIntoScan,
  joinConditionIntoKeys,
  limitIntoScan,
  topK,
  topKPerGroup,
};

const pushdown = {
  filterBeforeProjection,
  filterBeforeSort,
  filterBeforeAggregate,
  filterBeforeWindow,
  filterBeforeConcat,
  filterBeforeExpansion,
  filterBeforeJoin,
  filterIntoJoin,
  joinConditionIntoInputs,
  limitBeforeProjection,
  limitBeforeConcat,
};

const early = { shareSubplans, inferFromOr, inferAcrossKeys };

const whole = { mergeConcats, dropUnseenOrder, pruneColumns, shareSubexpressions };

const costed = { orderJoins, semiJoinBeforeJoin, chooseBuildSide, filterProbeByKeys };

const rules = { ...expression, ...node, ...pushdown, ...early, ...whole, ...costed };

export type RuleName = keyof typeof rules;
export const ruleNames = Object.keys(rules) as readonly RuleName[];

const everyRule = ruleSet(ruleNames);

/**
 * A plan that gives the same columns and rows with less work, and fails only where `plan` would.
 * `only` names the rules to use, if not all.
 */
export function optimize(plan: Plan, context: OptimizerContext, only?: readonly RuleName[]): Plan {
  return runRules(plan, only ? ruleSet(only) : everyRule, context);
}

function ruleSet(names: readonly string[]): RuleSet {
  const chosen = <Rule>(group: Record<string, Rule>): Named<Rule>[] =>
    Object.entries(group).filter(([name]) => names.includes(name));
  return {
    expression: chosen(expression),
    node: chosen(node),
    pushdown: chosen(pushdown),
    early: chosen(early),
    whole: chosen(whole),
    costed: chosen(costed),
  };
}
