/** The options that the readers of books share. */
import { optional, text } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import type { Dtype, Schema } from '../../../planner/types/dtype.js';
import type { Warn } from './book.js';

/** How cells, whose types may vary from row to row, become columns. */
export interface CellOptions {
  /** The dtypes of some or all of the columns. */
  readonly schema?: Schema;
  /** Hears of what looks wrong but cannot be settled. By default that is printed to standard error. */
  readonly onWarning?: (message: string) => void;
}

export const optionalName = optional(text(undefined, []));

export const warningOption: Option<Warn> = {
  default: (message) => console.warn(`lazuli: ${message}`),
  expects: 'a function',
  accepts: (value): value is Warn => typeof value === 'function',
  samples: [],
};

export function declaredIn(schema: Schema, name: string): Dtype | undefined {
  return Object.hasOwn(schema, name) ? schema[name] : undefined;
}
