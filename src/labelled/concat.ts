import { SchemaError } from '../../planner/errors.js';
import { oneOf, resolveOptions } from '../../planner/functions/options.js';
import { checkItems } from '../lazy/arguments.js';
import { LazyFrame } from '../lazy/lazy-frame.js';
import { type Frames, type HasRows, notAFrame, Tabular } from '../lazy/tabular.js';
import type { United } from '../lazy/types/rows.js';
import type { Frame } from './frame/core.js';

export interface ConcatOptions {
  /** By default all the frames must have the same columns. `'diagonal'` fills those that one lacks with null. */
  readonly how?: 'vertical' | 'diagonal';
}

type RowsOf<Part> = Part extends HasRows<infer Row> ? Row : never;

const CONCAT_OPTIONS = { how: oneOf('vertical', 'diagonal') };

/**
 * The rows of each frame in turn. Columns match by name, and each takes the dtype that holds all its parts. The result
 * is lazy if any of the frames is.
 */
export function concat<Parts extends readonly (Frame | LazyFrame)[] | []>(
  frames: Parts,
  options?: ConcatOptions,
): Frames<United<RowsOf<Parts[number]>>>[Parts[number] extends Frame ? 'eager' : 'lazy'];
export function concat(frames: unknown, options?: unknown): Frame | LazyFrame {
  if (frames instanceof Tabular) throw new SchemaError('concat takes the frames in one array: concat([a, b]).');
  const parts = checkItems('concat', 'the frames', frames).map((part) => {
    if (part instanceof Tabular) return part;
    throw notAFrame('concat', part);
  });
  const { how } = resolveOptions(CONCAT_OPTIONS, options, 'concat');
  if (parts.length === 0) throw new SchemaError('concat: there is nothing to stack. Give at least one frame.');
  const lead = parts.find((part) => part instanceof LazyFrame) ?? parts[0];
  return lead.follow({ kind: 'concat', inputs: parts.map((part) => part.query), how });
}
