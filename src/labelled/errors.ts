import { isDate, showValue } from '../../exec/values/kinds.js';
import { LabelError, SchemaError } from '../../planner/errors.js';

/** A label as errors show it. */
export function showLabel(label: unknown): string {
  if (Array.isArray(label)) return `[${label.map(showLabel).join(', ')}]`;
  if (!isDate(label) || Number.isNaN(label.getTime())) return showValue(label);
  return label.toISOString().replace('T00:00:00.000Z', '');
}

export function unknownLabel(method: string, label: unknown, advice = ''): LabelError {
  return new LabelError(`${method}: there is no label ${showLabel(label)}.${advice && ` ${advice}`}`);
}

export function duplicateLabel(
  method: string,
  label: unknown,
  first: number,
  second: number,
  advice: string,
): LabelError {
  return new LabelError(
    `${method}: label ${showLabel(label)} is at both position ${first} and position ${second}. ${advice}`,
  );
}

export function unknownPosition(method: string, position: number, length: number): LabelError {
  return new LabelError(`${method}: there is no position ${position}: there are only ${length}.`);
}

/** `what` names the thing whose shape is `actual`. A shape is a length, or a height and a width. */
export function shapeMismatch(
  method: string,
  what: string,
  actual: readonly number[],
  expected: readonly number[],
): SchemaError {
  return new SchemaError(
    `${method}: ${what} must have the shape [${expected.join(', ')}], but has [${actual.join(', ')}].`,
  );
}
