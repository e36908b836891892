import type { StandardSchemaV1 } from '@standard-schema/spec';
import { awaited, runAsync, runPromptly, type Task } from '../../exec/runtime/task.js';
import { SchemaError, type ValidationIssue } from '../../planner/errors.js';
import type { Frame } from '../labelled/frame/core.js';
import { badArgument } from '../lazy/arguments.js';
import { LazyFrame } from '../lazy/lazy-frame.js';
import { validationError } from './report.js';

/** Finds every way in which a value breaks a rule. It waits only for what it must, such as the header of a file. */
export type Inspector = (value: unknown) => Task<ValidationIssue[]>;

/** A value's type, once it is known to have rows of type `Row` if it is a frame. */
export type Narrowed<Value, Row> = [Row] extends [infer Known extends object]
  ? Value extends LazyFrame
    ? LazyFrame<Known>
    : Value extends Frame
      ? Frame<Known>
      : Frame<Known> | LazyFrame<Known>
  : Value;

/** The type of the rows that a rule vouches for. */
export type RowOfRule<R> = R extends Rule<infer Row> ? Row : unknown;

/**
 * Something that must hold of a value. A frame that passes has rows of type `Row`. Make one with `Require`. It is a
 * Standard Schema, so libraries that take one of those take it.
 */
export class Rule<out Row = unknown> implements StandardSchemaV1<unknown, Narrowed<unknown, Row>> {
  /** @internal */
  readonly inspect: Inspector;
  /** The rule as a Standard Schema. `validate` gives a promise only if it has to wait. */
  readonly '~standard': StandardSchemaV1.Props<unknown, Narrowed<unknown, Row>>;

  /** @internal */
  constructor(inspect: Inspector) {
    this.inspect = inspect;
    function* validate(value: unknown): Task<StandardSchemaV1.Result<never>> {
      const issues = yield* inspect(value);
      return issues.length > 0 ? { issues } : { value: value as never };
    }
    this['~standard'] = { version: 1, vendor: 'lazuli', validate: (value) => runPromptly(validate(value)) };
  }

  /**
   * The value itself, under the type that the rule vouches for, or a `ValidationError` that lists every failure. For a
   * `LazyFrame` it is a promise, since sources may have to be opened. The query does not run.
   */
  check<Value extends LazyFrame>(value: Value): Promise<Narrowed<Value, Row>>;
  check<Value>(value: Value): Narrowed<Value, Row>;
  check(value: unknown): unknown {
    const passed = (issues: readonly ValidationIssue[]): unknown => {
      if (issues.length > 0) throw validationError('check', issues);
      return value;
    };
    return value instanceof LazyFrame
      ? runAsync(this.inspect(value)).then(passed)
      : passed(this.issuesNow('check', value));
  }

  /** Whether the value passes, which narrows the type of a frame. */
  test(value: Frame): value is Frame<Row>;
  test(value: unknown): boolean;
  test(value: unknown): boolean {
    return this.issuesNow('test', value).length === 0;
  }

  private issuesNow(method: string, value: unknown): ValidationIssue[] {
    const issues = runPromptly(this.inspect(value));
    if (!(issues instanceof Promise)) return issues;
    issues.catch(() => {});
    throw new SchemaError(
      `${method}: the rule has to wait for a file or an async function. Use await rule['~standard'].validate(value), or guard().`,
    );
  }
}

/** A rule of ours, or a Standard Schema of any library, as an inspector. `what` names it for errors. */
export function inspectorOf(method: string, what: string, rule: unknown): Inspector {
  if (rule instanceof Rule) return rule.inspect;
  if (!isStandardSchema(rule)) throw badArgument(method, what, 'a rule from Require, or a Standard Schema', rule);
  return function* (value) {
    const { issues = [] } = yield* awaited(rule['~standard'].validate(value));
    return issues.map(({ message, path = [] }) => ({
      message,
      path: Array.from(path, (step) => (typeof step === 'object' ? step.key : step)),
    }));
  };
}

export function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  return typeof (value as Partial<StandardSchemaV1> | null)?.['~standard']?.validate === 'function';
}

/** A rule that never has to wait. */
export function ruleOf(issuesOf: (value: unknown) => ValidationIssue[]): Rule {
  return new Rule((value) => awaited(issuesOf(value)));
}
