import type { StandardSchemaV1 } from '@standard-schema/spec';
import { awaited, call } from '../../exec/runtime/task.js';
import { messageOf, type ValidationIssue } from '../../planner/errors.js';
import { Frame } from '../labelled/frame/core.js';
import { Series } from '../labelled/series/core.js';
import { badArgument, checkString } from '../lazy/arguments.js';
import type { Flat } from '../lazy/types/rows.js';
import { dtype, schema } from './dtypes.js';
import { len, name, shape } from './extents.js';
import { labelsMatch, labelsOrder } from './labels.js';
import { listed, rest } from './rest.js';
import { inspectorOf, type RowOfRule, Rule } from './rule.js';

/**
 * The function must give something truthy for the value, or a boolean series or frame that is true throughout. It may be async.
 * If it throws, that is a failure too. `message` says what is wrong.
 *
 * @example Require.apply((prices: Series<number>) => prices.gt(0), 'Prices must be positive.')
 */
function apply<Value>(predicate: (value: Value) => unknown, message?: string): Rule {
  if (typeof predicate !== 'function') throw badArgument('Require.apply', 'the predicate', 'a function', predicate);
  const named = predicate.name || 'the predicate';
  const failure = checkString('Require.apply', 'the message', message ?? `The value must pass ${named}, but does not.`);
  return new Rule(function* (value) {
    try {
      const verdict = yield* awaited(predicate(value as Value));
      return holds(verdict) ? [] : [{ message: failure, path: [] }];
    } catch (thrown) {
      return [{ message: `${failure} It threw: ${messageOf(thrown)}`, path: [] }];
    }
  });
}

/** Like `all()`, it passes over nulls. */
function holds(verdict: unknown): boolean {
  if (verdict instanceof Frame) return verdict.columns.every((_, position) => holds(verdict.seriesAt(position)));
  return verdict instanceof Series ? (verdict as Series<boolean>).all() === true : Boolean(verdict);
}

type RowOfAll<Rules> = Rules extends readonly [infer First, ...infer Others]
  ? RowOfRule<First> & RowOfAll<Others>
  : unknown;

/** Every one of the rules must hold. All are checked, so that each failure is reported. */
function all<const Rules extends readonly StandardSchemaV1[]>(
  ...rules: Rules | [Rules]
): Rule<unknown extends RowOfAll<Rules> ? unknown : Flat<RowOfAll<Rules>>>;
function all(...rules: unknown[]): Rule {
  const inspectors = listed(rules).map((rule, i) => inspectorOf('Require.all', `rule ${i}`, rule));
  return new Rule(function* (value) {
    const issues: ValidationIssue[][] = [];
    for (const inspect of inspectors) issues.push(yield* call(inspect(value)));
    return issues.flat();
  });
}

/** The ways to make a rule, which `rule.check(value)` and `guard` then apply. */
export const Require = { len, name, shape, labelsOrder, labelsMatch, apply, dtype, schema, all, rest } as const;
