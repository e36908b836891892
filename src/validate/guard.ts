import type { StandardSchemaV1 } from '@standard-schema/spec';
import { awaited, runAsync, runPromptly, type Task } from '../../exec/runtime/task.js';
import { tagOf } from '../../exec/values/kinds.js';
import type { ValidationError, ValidationIssue } from '../../planner/errors.js';
import { callbackOption } from '../../planner/functions/conversion.js';
import { checkOptionNames, oneOf, optional, resolveOptions } from '../../planner/functions/options.js';
import type { Frame } from '../labelled/frame/core.js';
import { badArgument } from '../lazy/arguments.js';
import type { LazyFrame } from '../lazy/lazy-frame.js';
import { under, validationError } from './report.js';
import { Require } from './require.js';
import { rest } from './rest.js';
import { type Inspector, inspectorOf, type Narrowed, type RowOfRule } from './rule.js';

/** A rule or any other Standard Schema; several, all of which must hold; or nothing to check. */
type Requirement = StandardSchemaV1 | readonly StandardSchemaV1[] | typeof rest | null | undefined;

export interface GuardOptions<Rules = readonly Requirement[], Returns = Requirement, Mode = 'throw' | 'warn'> {
  /** A rule for each argument, in order. `null` or `Require.rest` leaves one unchecked. */
  readonly args?: Rules;
  /** A rule for the result, or for what a promise of it gives. */
  readonly returns?: Returns;
  /** Whether a failure is thrown, which is the default, or reported while the call goes on. */
  readonly mode?: Mode;
  /** Gets the failures under `mode: 'warn'`. By default they go to `console.warn`. */
  readonly onWarning?: (warning: ValidationError) => void;
}

const OPTIONS = { mode: oneOf('throw', 'warn'), onWarning: optional(callbackOption) };

/** A parameter takes any frame of its kind, if its rule vouches for the rows that it needs. */
type Opened<Param, Row> = unknown extends Row
  ? Param
  : Param extends Frame<infer Needed>
    ? Row extends Needed
      ? Frame
      : Param
    : Param extends LazyFrame<infer Needed>
      ? Row extends Needed
        ? LazyFrame
        : Param
      : Param;

type Accepted<Args, Rules> = {
  [I in keyof Args]: Opened<Args[I], RowOfRule<I extends keyof Rules ? Rules[I] : undefined>>;
};

/** Whether any of the values that have a rule may be a lazy frame. */
type MayWait<Values, Rules> = {
  [I in keyof Rules]: Rules[I] extends object ? Extract<I extends keyof Values ? Values[I] : never, LazyFrame> : never;
}[keyof Rules & `${number}`] extends never
  ? false
  : true;

type Given<Result, Row, Waits> = [Result] extends [Promise<infer Value>]
  ? Promise<Narrowed<Value, Row>>
  : true extends Waits
    ? Narrowed<Result, Row> | Promise<Narrowed<Result, Row>>
    : Narrowed<Result, Row>;

/**
 * The function with its arguments checked before each call, and its result after. A `ValidationError` lists every failure.
 * An async function rejects with it. Any other gives a promise too if a rule has to wait, as it must for the schema of a file.
 *
 * @example guard(total, { args: [Require.schema({ price: 'float64' })], returns: Require.len(1) })
 */
export function guard<
  This,
  Args extends unknown[],
  Result,
  const Rules extends readonly Requirement[] = [],
  Returns extends Requirement = undefined,
  Mode extends 'throw' | 'warn' = 'throw',
>(
  fn: (this: This, ...args: Args) => Result,
  options: GuardOptions<Rules, Returns, Mode>,
): (
  this: This,
  ...args: 'warn' extends Mode ? Args : Accepted<Args, Rules>
) => Given<
  Result,
  'warn' extends Mode ? unknown : RowOfRule<Returns>,
  MayWait<Args, Rules> | MayWait<[Result], [Returns]>
>;
export function guard(fn: unknown, options: unknown): unknown {
  if (typeof fn !== 'function') throw badArgument('guard', 'the first argument', 'a function', fn);
  const {
    args = [],
    returns,
    ...others
  } = checkOptionNames(['args', 'returns', ...Object.keys(OPTIONS)], options, 'guard');
  const { mode, onWarning = logWarning } = resolveOptions(OPTIONS, others, 'guard');
  if (!Array.isArray(args))
    throw badArgument('guard', "the option 'args'", 'an array with a rule for each argument', args);
  const argInspectors = Array.from(args, (rule, i) => inspectorIfAny(`args[${i}]`, rule));
  const inspectResult = inspectorIfAny("the option 'returns'", returns);

  const report = (issues: readonly ValidationIssue[]): void => {
    if (issues.length === 0) return;
    const error = validationError(fn.name || 'guard', issues);
    if (mode === 'throw') throw error;
    (onWarning as typeof logWarning)(error);
  };
  const checkedCall = function* (self: unknown, values: readonly unknown[]): Task<unknown> {
    const issues: ValidationIssue[][] = [];
    for (const [i, inspect] of argInspectors.entries())
      if (inspect) issues.push(under(['args', i], yield* inspect(values[i])));
    report(issues.flat());
    const returned = Reflect.apply(fn, self, values);
    if (!inspectResult) return returned;
    const result = yield* awaited(isThenable(returned) ? Promise.resolve(returned) : returned);
    report(under(['returns'], yield* inspectResult(result)));
    return result;
  };

  const run = tagOf(fn) === 'AsyncFunction' ? runAsync : runPromptly;
  function guarded(this: unknown, ...values: unknown[]): unknown {
    return run(checkedCall(this, values));
  }
  return Object.defineProperties(guarded, {
    name: { value: fn.name },
    length: { value: fn.length },
    // So that a guard around this one knows it for async too.
    [Symbol.toStringTag]: { value: tagOf(fn) },
  });
}

function inspectorIfAny(what: string, rule: unknown): Inspector | undefined {
  if (rule === undefined || rule === null || rule === rest) return undefined;
  return inspectorOf('guard', what, Array.isArray(rule) ? Require.all(rule) : rule);
}

function isThenable(value: unknown): boolean {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

function logWarning(warning: ValidationError): void {
  console.warn(String(warning));
}
