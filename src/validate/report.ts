/** Failures, and how they are shown. */
import { showValue } from '../../exec/values/kinds.js';
import { ValidationError, type ValidationIssue } from '../../planner/errors.js';
import { LazyFrame } from '../lazy/lazy-frame.js';

/** `what` must be as `expected` says, but is `actual`. */
export function mismatch(
  what: string,
  expected: string,
  actual: string,
  path: readonly PropertyKey[] = [],
): ValidationIssue {
  return { message: `${what} must be ${expected}, but is ${actual}.`, path };
}

/** A value of a kind that the rule says nothing of. */
export function wrongKind(expected: string, value: unknown): ValidationIssue[] {
  const actual = value instanceof LazyFrame ? 'a LazyFrame, which must be collected first' : showValue(value);
  return [mismatch('The value', expected, actual)];
}

/** The issues of a part, as issues of the whole. */
export function under(path: readonly PropertyKey[], issues: readonly ValidationIssue[]): ValidationIssue[] {
  return issues.map((issue) => ({ message: issue.message, path: [...path, ...issue.path] }));
}

/** `subject` is what the user called. */
export function validationError(subject: string, issues: readonly ValidationIssue[]): ValidationError {
  const lines = issues.map(({ message, path }) => `\n  ${path.length > 0 ? `${showPath(path)}: ` : ''}${message}`);
  const count = issues.length === 1 ? '1 requirement is' : `${issues.length} requirements are`;
  return new ValidationError(`${subject}: ${count} not met.${lines.join('')}`, { issues });
}

/** A path as it is written in JavaScript: `args[0].price`. */
function showPath(path: readonly PropertyKey[]): string {
  const isName = (key: PropertyKey): boolean => typeof key === 'string' && /^[\p{L}_$][\p{L}\d_$]*$/u.test(key);
  return path.map((key, i) => (isName(key) ? `${i > 0 ? '.' : ''}${String(key)}` : `[${showValue(key)}]`)).join('');
}
