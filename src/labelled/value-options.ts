import type { ValueOptions } from '../../exec/values/export.js';
import { oneOf, resolveOptions } from '../../planner/functions/options.js';

const VALUE_OPTIONS = {
  int64: oneOf('number', 'bigint'),
  decimal: oneOf('number', 'string'),
  temporal: oneOf('date', 'iso'),
};

export function checkValueOptions(method: string, given: unknown): ValueOptions {
  return resolveOptions(VALUE_OPTIONS, given, method);
}
