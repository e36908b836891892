/** Functions that choose among values, or put values into bins. */
import { SchemaError } from '../errors.js';
import { convertConstant } from '../types/constant.js';
import { category, type Dtype, type ListDtype, list } from '../types/dtype.js';
import { compareScalars, type Scalar } from '../types/scalar.js';
import { formatScalar, showScalar } from '../types/text.js';
import { isComparable, isFloat, isNested } from '../types/traits.js';
import { commonDtype, orderedDtype } from './coercion.js';
import { flag, optional } from './options.js';
import type { Operand, Option, Options, ScalarTable, Signature } from './row.js';

function allInOrder(operands: readonly Operand[]): Signature | undefined {
  const returns = orderedDtype(operands);
  return returns && { args: operands.map(() => returns), returns };
}

/** The items of a list that must be a constant. `what` names it for the error. */
function constantItems({ dtype, value }: Operand, what: string): Required<Operand>[] {
  if (!value) throw new SchemaError(`${what} must be a constant list.`);
  return (value as Scalar[]).map((item) => ({ dtype: (dtype as ListDtype).item, value: item }));
}

/** Sorts the values, which must all differ. `what` names them for the error. */
function sortedDistinct(items: readonly Required<Operand>[], to: Dtype, what: string): Scalar[] {
  const values = items.map(({ value, dtype }) => convertConstant(value, dtype, to) ?? null).sort(compareScalars);
  const repeat = values.findIndex((value, i) => i > 0 && compareScalars(value, values[i - 1]) === 0);
  if (repeat >= 0) throw new SchemaError(`${what} must all differ, but ${showScalar(values[repeat], to)} repeats.`);
  return values;
}

/** The name of the interval between each end and the next. */
export function intervalLabels(ends: readonly string[], leftClosed: boolean): string[] {
  return ends.slice(1).map((end, i) => (leftClosed ? `[${ends[i]}, ${end})` : `(${ends[i]}, ${end}]`));
}

function endsOfBins(breaks: readonly Scalar[], dtype: Dtype): string[] {
  const texts = breaks.map((value) => formatScalar(value, dtype));
  return ['-inf', ...(isFloat(dtype) ? texts.map((text) => text.replace(/\.0$/, '')) : texts), 'inf'];
}

/** The dtype of `count` bins that a caller has labelled. `shown` is what was called. */
export function labelledBins(labels: readonly string[], count: number, shown: string): Dtype {
  if (labels.length === count) return category(labels);
  throw new SchemaError(`${shown}: there are ${count} bins, but ${labels.length} labels. Give one for each bin.`);
}

function cutRule([input, breaks]: readonly Operand[], { labels, leftClosed }: Options): Signature | undefined {
  const items = constantItems(breaks, 'cut: the breaks');
  const common = orderedDtype([{ dtype: input.dtype }, ...items]);
  if (!common || isNested(common)) return undefined;
  const values = sortedDistinct(items, common, 'cut: the breaks');
  const misfit = values.findIndex((value) => value === null || Number.isNaN(value));
  if (misfit >= 0) throw new SchemaError('cut: a break cannot be null, NaN or a value that the column could not hold.');
  const names = (labels as string[] | undefined) ?? intervalLabels(endsOfBins(values, common), leftClosed as boolean);
  return { args: [common, list(common)], returns: labelledBins(names, values.length + 1, 'cut') };
}

function replaceRule([input, old, fresh, fallback]: readonly Operand[]): Signature | undefined {
  const keys = constantItems(old, 'replace: the old values');
  const results = constantItems(fresh, 'replace: the new values');
  if (keys.length !== results.length) {
    throw new SchemaError(`replace: there are ${keys.length} old values, but ${results.length} new ones.`);
  }
  const common = commonDtype([{ dtype: input.dtype }, ...keys]);
  const returns = commonDtype(fallback ? [fallback, ...results] : results);
  if (!common || !returns || !isComparable(common)) return undefined;
  sortedDistinct(keys, common, 'replace: the old values');
  return { args: [common, list(common), list(returns), returns], returns };
}

export const labelsOption: Option<readonly string[] | undefined> = optional({
  expects: 'an array of strings',
  accepts: (value): value is readonly string[] => Array.isArray(value) && value.every((v) => typeof v === 'string'),
  samples: [['low', 'middle', 'high']],
});

const extreme = {
  input: 'ordered',
  params: ['ordered?'] as [other: 'ordered?'],
  variadic: true,
  returns: 'same',
  resolve: allInOrder,
  nulls: 'custom',
  canFail: false,
} as const;

export const mapping = {
  /** The greatest of the value and the others, leaving out nulls. NaN is greater than every number. */
  greatest: { ...extreme, sql: ['greatest'] },
  /** The least of the value and the others, leaving out nulls. */
  least: { ...extreme, sql: ['least'] },
  /** The value, or the bound that it passes. A null bound is no bound, and NaN stays NaN. */
  clip: {
    sql: ['clip'],
    input: 'ordered',
    params: ['ordered', 'ordered?'] as [lower: 'ordered', upper: 'ordered?'],
    returns: 'same',
    resolve: allInOrder,
    nulls: 'custom',
    canFail: false,
  },
  /**
   * The bin that the value falls in, as a category. Constant `breaks` part the bins, and each belongs to the one below
   * it, unless `leftClosed`. NaN gives null.
   */
  cut: {
    sql: ['cut'],
    input: 'ordered',
    params: ['list'] as [breaks: 'list'],
    options: { labels: labelsOption, leftClosed: flag(false) },
    returns: 'string',
    resolve: cutRule,
    nulls: 'extra',
    canFail: false,
  },
  /** Which of `count` equal bins from `low` up to `high` has the value, from 1. Below them is 0, and above `count + 1`. */
  widthBucket: {
    sql: ['width_bucket'],
    input: 'float',
    params: ['float', 'float', 'integer'] as [low: 'float', high: 'float', count: 'integer'],
    returns: 'int64',
    nulls: 'propagate',
    canFail: true,
  },
  /**
   * The new value in the place where the value is among the old ones. Any other gives the fallback; without one, it is
   * an error unless it is null.
   */
  replace: {
    sql: ['replace_values'],
    method: false,
    input: 'ordered',
    params: ['list', 'list', 'any?'] as [old: 'list', new: 'list', fallback: 'any?'],
    returns: 'computed',
    resolve: replaceRule,
    nulls: 'custom',
    canFail: ({ inputs }) => inputs.length < 4,
  },
} as const satisfies ScalarTable;
