/** The aggregates that describe a distribution. */
import { SchemaError } from '../errors.js';
import { type Dtype, isKind, list } from '../types/dtype.js';
import { decimalToFloat } from '../types/number-text.js';
import type { Int, Scalar } from '../types/scalar.js';
import { supertype } from '../types/supertype.js';
import { showScalar } from '../types/text.js';
import { isFloat, isMoment, isNumeric, isTemporal, scaleOf } from '../types/traits.js';
import { count, flag, oneOf } from './options.js';
import type { AggregateTable, Operand, Signature } from './row.js';

/** How an aggregate takes its input, and what it gives for one fraction. */
type Typing = (dtype: Dtype) => { input: Dtype; returns: Dtype } | undefined;

function isQuantity(dtype: Dtype): boolean {
  return isNumeric(dtype) || dtype === 'bool' || dtype === 'null';
}

/** Between two numbers lies a float, and between two moments a timestamp of microseconds or finer. */
const averaged: Typing = (dtype) => {
  const counted = isMoment(dtype) ? supertype(dtype, 'timestamp')! : dtype;
  if (isTemporal(dtype)) return { input: counted, returns: counted };
  return isQuantity(dtype) ? { input: dtype, returns: 'float64' } : undefined;
};

const discrete: Typing = (dtype) => ({ input: dtype, returns: dtype });

const continuous: Typing = (dtype) => {
  if (dtype === 'bool') return undefined;
  return isKind(dtype, 'decimal') || isFloat(dtype) ? discrete(dtype) : averaged(dtype);
};

function ruleFor(typing: Typing): (operands: readonly Operand[]) => Signature | undefined {
  return ([{ dtype }, fractions]) => {
    const typed = typing(dtype);
    if (!typed || (fractions && !fractionsOf(fractions))) return undefined;
    const isList = fractions !== undefined && isKind(fractions.dtype, 'list');
    return { args: [typed.input], returns: isList ? list(typed.returns) : typed.returns };
  };
}

/** The fractions that a quantile's constant argument gives, or `undefined` if it is not made of numbers. */
export function fractionsOf({ dtype, value }: Operand): number[] | undefined {
  if (value === undefined || value === null) {
    throw new SchemaError('A quantile needs a constant from 0 to 1, or a constant list of them.');
  }
  const [items, item] = isKind(dtype, 'list') ? [value as Scalar[], dtype.item] : [[value], dtype];
  if (!isNumeric(item)) return undefined;
  return items.map((given) => {
    const fraction =
      isFloat(item) || given === null ? (given as number | null) : decimalToFloat(given as Int, scaleOf(item));
    if (fraction !== null && fraction >= 0 && fraction <= 1) return fraction;
    throw new SchemaError(`A quantile must be from 0 to 1, not ${showScalar(given, item)}.`);
  });
}

function spreadRule([{ dtype }]: readonly Operand[]): Signature | undefined {
  return isQuantity(dtype) ? { args: ['float64'], returns: 'float64' } : undefined;
}

const middle = {
  input: 'ordered',
  params: [],
  returns: 'average',
  resolve: ruleFor(averaged),
  nulls: 'custom',
} as const;
const atFraction = { ...middle, params: ['any'] as [fraction: 'any'] } as const;
const shape = { input: 'float', params: [], returns: 'float64', nulls: 'custom' } as const;
const spread = { ...shape, input: 'any', options: { ddof: count(1) }, resolve: spreadRule } as const;
const joint = { ...shape, params: ['float'] as [other: 'float'] } as const;

export const statistics = {
  /** The arithmetic mean of numbers, booleans or times. That of dates is a timestamp. */
  mean: { ...middle, sql: ['avg', 'mean'], skipsNulls: true, input: 'any' },
  /** The middle value, or the mean of the two in the middle. */
  median: { ...middle, sql: ['linear_median'], skipsNulls: true },
  /** The middle value. Between two decimals it keeps their scale, and between two values that have no mean is the lower. */
  sqlMedian: {
    ...middle,
    sql: ['median'],
    method: false,
    resolve: ruleFor((dtype) => continuous(dtype) ?? discrete(dtype)),
  },
  /** The value that a fraction of the others lie below. A list of fractions gives a list. */
  quantile: {
    ...atFraction,
    sql: ['interpolated_quantile'],
    options: { interpolation: oneOf('nearest', 'linear', 'lower', 'higher', 'midpoint', 'equiprobable') },
  },
  /** The quantile, or a list of them, interpolated linearly. Decimals keep their scale. */
  quantileCont: { ...atFraction, sql: ['quantile_cont'], method: false, resolve: ruleFor(continuous) },
  /** The least value that a fraction of all are no greater than, or a list of them. */
  quantileDisc: {
    ...atFraction,
    sql: ['quantile_disc', 'quantile'],
    method: false,
    returns: 'computed',
    resolve: ruleFor(discrete),
  },
  /** The commonest value that is not null. Of those that tie it is the first seen, where Polars gives them all. */
  mode: { sql: ['mode'], input: 'ordered', params: [], returns: 'same', nulls: 'custom', ordered: true },
  /** The variance of numbers or booleans, whose divisor is the number of values less `ddof`. */
  var: { ...spread, sql: ['var_samp', 'variance'], skipsNulls: true, presets: { var_pop: { ddof: 0 } } },
  /** The standard deviation: the square root of `var`. */
  std: { ...spread, sql: ['stddev_samp', 'stddev'], skipsNulls: true, presets: { stddev_pop: { ddof: 0 } } },
  /** The covariance, over the rows where neither is null. Its divisor is their number less `ddof`. */
  cov: { ...joint, sql: ['covar_samp'], presets: { covar_pop: { ddof: 0 } }, options: { ddof: count(1) } },
  /** Pearson's correlation, over the rows where neither is null. It is NaN if either is constant there. */
  corr: { ...joint, sql: ['corr'] },
  /** The skewness. Without `bias` it is corrected for the size of the sample, and needs three values. */
  skew: {
    ...shape,
    sql: ['skewness_pop'],
    skipsNulls: true,
    presets: { skewness: { bias: false } },
    options: { bias: flag(true) },
  },
  /** The kurtosis, less 3 if `fisher`. Without `bias` it is corrected for the size of the sample, and needs four values. */
  kurtosis: { ...shape, sql: ['moment_kurtosis'], skipsNulls: true, options: { fisher: flag(true), bias: flag(true) } },
  /** The excess kurtosis, corrected for the size of the sample unless `bias`. That of equal values is null. */
  excessKurtosis: {
    ...shape,
    sql: ['kurtosis'],
    method: false,
    presets: { kurtosis_pop: { bias: true } },
    options: { bias: flag(false) },
  },
} as const satisfies AggregateTable;
