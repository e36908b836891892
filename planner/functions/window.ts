/** The functions that look at other rows: those of the row's partition, in the window's order. */
import { SchemaError } from '../errors.js';
import { isKind, kindOf } from '../types/dtype.js';
import { isFloat, isInteger, isMoment, isNumeric } from '../types/traits.js';
import { aggregates } from './aggregate.js';
import { commonDtype } from './coercion.js';
import { count, flag, oneOf, optional } from './options.js';
import type { Operand, Option, Options, Signature, WindowTable } from './row.js';
import { statistics } from './statistics.js';

type Rule = (args: readonly Operand[], options: Options) => Signature | undefined;

function real(expects: string, test: (value: number) => boolean, samples: number[]): Option<number> {
  return { expects, accepts: (value): value is number => Number.isFinite(value) && test(value as number), samples };
}

const keepsDtype: Rule = ([{ dtype }]) => ({ returns: dtype });
const asFloat: Rule = () => ({ returns: 'float64' });
const total: Rule = (args) => aggregates.sum.resolve(args.slice(0, 1));

const product: Rule = ([{ dtype }]) => {
  if (isFloat(dtype) || isKind(dtype, 'decimal')) return { args: ['float64'], returns: 'float64' };
  return dtype === 'bool'
    ? { args: ['int64'], returns: 'int64' }
    : isNumeric(dtype) || dtype === 'null'
      ? total([{ dtype }], {})
      : undefined;
};

/** As in DuckDB, the default gives way to the value. */
const withDefault: Rule = ([value, offset, fallback]) => {
  const returns = value.dtype === 'null' && fallback ? fallback.dtype : value.dtype;
  return { args: [returns, offset?.dtype, returns], returns };
};

const withFill: Rule = ([value, offset, fill]) => {
  const returns = fill ? commonDtype([value, fill]) : value.dtype;
  return returns && { args: [returns, offset?.dtype, returns], returns };
};

const interpolated: Rule = ([{ dtype }], { method }) => {
  if (method === 'nearest' || isMoment(dtype) || kindOf(dtype) === 'duration') return { returns: dtype };
  return isNumeric(dtype) || dtype === 'null' ? { args: ['float64'], returns: 'float64' } : undefined;
};

const decaying: Rule = (_, { alpha, span, com, halfLife }) => {
  if ([alpha, span, com, halfLife].filter((given) => given !== undefined).length === 1) return { returns: 'float64' };
  throw new SchemaError("Exponential weights need exactly one of the options 'alpha', 'span', 'com' and 'halfLife'.");
};

/** The rule for a function of a value and the number of rows in its window. */
function sized(rule: Rule): Rule {
  return (args, options) => {
    const size = args[1].value;
    if (typeof size !== 'number' || size < 1) {
      throw new SchemaError('The size of a rolling window must be a constant whole number from 1 up.');
    }
    if ((options.minSamples as number) > size) {
      throw new SchemaError(`The option 'minSamples' is ${options.minSamples}, but the window has only ${size} rows.`);
    }
    return rule(args, options);
  };
}

/** The rule for a function of a value, the key that its window runs along, and the window's length. */
function spanned(rule: Rule): Rule {
  return (args, options) =>
    isMoment(args[1].dtype) || isInteger(args[1].dtype) || isFloat(args[1].dtype) ? rule(args, options) : undefined;
}

const position = { method: false, input: 'none', params: [], returns: 'int64', nulls: 'never' } as const;
const picking = {
  method: false,
  input: 'any',
  options: { ignoreNulls: flag(false) },
  returns: 'same',
  nulls: 'custom',
} as const;
const offsetParams = ['integer?', 'any?'] as [offset: 'integer?', fallback: 'any?'];
const running = { params: [], options: { reverse: flag(false) }, nulls: 'propagate' } as const;
const filling = {
  input: 'any',
  params: [],
  options: { limit: optional(count(undefined)), falsy: flag(false) },
  returns: 'same',
  nulls: 'custom',
} as const;

const ranked: Rule = (_, { method }) => ({ returns: method === 'average' ? 'float64' : 'int64' });

const ddof = count(1);
const quantileOptions = {
  quantile: { ...real('a number from 0 to 1', (value) => value >= 0 && value <= 1, [0, 0.25, 0.5, 1]), default: 0.5 },
  interpolation: statistics.quantile.options.interpolation,
};

const byRows = { minSamples: optional(count(undefined)), center: flag(false) };
const rolling = { params: ['integer'] as [size: 'integer'], options: byRows, nulls: 'custom' } as const;
const rollingFloat = { ...rolling, input: 'float', returns: 'float64', resolve: sized(asFloat) } as const;
const rollingExtreme = { ...rolling, input: 'ordered', returns: 'same', resolve: sized(keepsDtype) } as const;

const bySpan = { minSamples: count(1), closed: oneOf('right', 'left', 'both', 'none') };
const rollingBy = {
  params: ['any', 'any'] as [by: 'any', size: 'any'],
  spans: true,
  options: bySpan,
  nulls: 'custom',
} as const;
const rollingFloatBy = { ...rollingBy, input: 'float', returns: 'float64', resolve: spanned(asFloat) } as const;
const rollingExtremeBy = { ...rollingBy, input: 'ordered', returns: 'same', resolve: spanned(keepsDtype) } as const;

const weights = {
  alpha: optional(real('a number above 0 and up to 1', (value) => value > 0 && value <= 1, [0.5, 1])),
  span: optional(real('a number from 1 up', (value) => value >= 1, [3])),
  com: optional(real('a number from 0 up', (value) => value >= 0, [2])),
  halfLife: optional(real('a number above 0', (value) => value > 0, [2])),
  adjust: flag(true),
  minSamples: count(1),
  ignoreNulls: flag(false),
};
const weighted = { input: 'float', params: [], returns: 'float64', resolve: decaying, nulls: 'custom' } as const;

export const windows = {
  /** The row's number in its partition, from 1. */
  rowNumber: { ...position, sql: ['row_number'] },
  /** The number of the first row that ties with this one. */
  minRank: { ...position, sql: ['rank'] },
  /** The row's rank, with no gaps after ties. */
  denseRank: { ...position, sql: ['dense_rank', 'rank_dense'] },
  /** The row's rank, scaled to run from 0 to 1. */
  percentRank: { ...position, sql: ['percent_rank'], returns: 'float64' },
  /** The share of the partition's rows that come before this one or tie with it. */
  cumeDist: { ...position, sql: ['cume_dist'], returns: 'float64' },
  /** Which of that many nearly equal parts of its partition the row is in, from 1. */
  ntile: { ...position, sql: ['ntile'], input: 'integer', nulls: 'propagate' },
  /** The value `offset` rows before, or else the fallback. */
  lag: { ...picking, sql: ['lag'], params: offsetParams, resolve: withDefault },
  /** The value `offset` rows after, or else the fallback. */
  lead: { ...picking, sql: ['lead'], params: offsetParams, resolve: withDefault },
  /** The value in the first row of the frame. */
  firstValue: { ...picking, sql: ['first_value'], params: [], framed: true },
  /** The value in the last row of the frame. */
  lastValue: { ...picking, sql: ['last_value'], params: [], framed: true },
  /** The value in that row of the frame, counting from 1. */
  nthValue: { ...picking, sql: ['nth_value'], params: ['integer'] as [n: 'integer'], framed: true },

  /** The value's rank, from 1. `method` says what ties get: by default, the mean of their places. A null has no rank. */
  rank: {
    sql: ['rank_of'],
    input: 'ordered',
    params: [],
    options: { method: oneOf('average', 'min', 'max', 'dense', 'ordinal'), descending: flag(false) },
    returns: 'float64',
    resolve: ranked,
    nulls: 'propagate',
  },
  /** The value `offset` rows before, or else the fill. The result's dtype holds both. */
  shift: {
    sql: ['shift'],
    method: false,
    input: 'any',
    params: offsetParams,
    returns: 'same',
    resolve: withFill,
    nulls: 'custom',
  },

  /** The sum of the values so far. A null stays null. */
  cumSum: { ...running, sql: ['cum_sum'], skipsNulls: true, input: 'any', returns: 'widened', resolve: total },
  /** The product of the values so far. A null stays null. */
  cumProd: { ...running, sql: ['cum_prod'], skipsNulls: true, input: 'any', returns: 'widened', resolve: product },
  /** The least value so far. A null stays null. */
  cumMin: { ...running, sql: ['cum_min'], skipsNulls: true, input: 'ordered', returns: 'same' },
  /** The greatest value so far. A null stays null. Unlike in Polars, NaN is greater than every number. */
  cumMax: { ...running, sql: ['cum_max'], skipsNulls: true, input: 'ordered', returns: 'same' },
  /** The number of values so far that are not null. */
  cumCount: { ...running, sql: ['cum_count'], input: 'any', returns: 'int64', nulls: 'never' },

  /** The value or, for a null, the last one before it that is at most `limit` rows away. `falsy` fills all such values. */
  forwardFill: { ...filling, sql: ['forward_fill'] },
  /** The value or, for a null, the next one after it that is at most `limit` rows away. `falsy` fills all such values. */
  backwardFill: { ...filling, sql: ['backward_fill'] },
  /** The values, with each null between two of them filled from the line that joins those, or from the nearer. */
  interpolate: {
    sql: ['interpolate'],
    input: 'any',
    params: [],
    options: { method: oneOf('linear', 'nearest') },
    returns: 'same',
    resolve: interpolated,
    nulls: 'custom',
  },

  /** The sum of the last `size` rows. It is null unless `minSamples` of them, by default all, have a value. */
  rollingSum: { ...rolling, sql: ['rolling_sum'], input: 'any', returns: 'widened', resolve: sized(total) },
  /** The mean of the last `size` rows. It is null unless `minSamples` of them, by default all, have a value. */
  rollingMean: { ...rollingFloat, sql: ['rolling_mean'] },
  /** The least of the last `size` rows. Unlike in Polars, NaN is greater than every number. */
  rollingMin: { ...rollingExtreme, sql: ['rolling_min'] },
  /** The greatest of the last `size` rows. */
  rollingMax: { ...rollingExtreme, sql: ['rolling_max'] },
  /** The variance of the last `size` rows. */
  rollingVar: { ...rollingFloat, sql: ['rolling_var'], options: { ...byRows, ddof } },
  /** The standard deviation of the last `size` rows. */
  rollingStd: { ...rollingFloat, sql: ['rolling_std'], options: { ...byRows, ddof } },
  /** The median of the last `size` rows. */
  rollingMedian: { ...rollingFloat, sql: ['rolling_median'] },
  /** A quantile of the last `size` rows, as in `rollingQuantile(20, { quantile: 0.9 })`. */
  rollingQuantile: { ...rollingFloat, sql: ['rolling_quantile'], options: { ...byRows, ...quantileOptions } },
  /** The value's rank among the last `size` rows, from 1. `method` says what ties get. A null has no rank. */
  rollingRank: {
    ...rolling,
    sql: ['rolling_rank'],
    input: 'ordered',
    options: { ...byRows, method: oneOf('average', 'min', 'max') },
    returns: 'float64',
    resolve: sized(ranked),
  },

  /** The sum of the rows whose `by` is within `size`, such as `'2h'`, up to this row's. */
  rollingSumBy: {
    ...rollingBy,
    sql: ['rolling_sum_by'],
    input: 'any',
    returns: 'widened',
    resolve: spanned(total),
    options: { ...bySpan, minSamples: count(0) },
  },
  /** The mean of the rows whose `by` is within `size`, such as `'2h'`, up to this row's. */
  rollingMeanBy: { ...rollingFloatBy, sql: ['rolling_mean_by'] },
  /** The least of the rows whose `by` is within `size` up to this row's. */
  rollingMinBy: { ...rollingExtremeBy, sql: ['rolling_min_by'] },
  /** The greatest of the rows whose `by` is within `size` up to this row's. */
  rollingMaxBy: { ...rollingExtremeBy, sql: ['rolling_max_by'] },
  /** The variance of the rows whose `by` is within `size` up to this row's. */
  rollingVarBy: { ...rollingFloatBy, sql: ['rolling_var_by'], options: { ...bySpan, ddof } },
  /** The standard deviation of the rows whose `by` is within `size` up to this row's. */
  rollingStdBy: { ...rollingFloatBy, sql: ['rolling_std_by'], options: { ...bySpan, ddof } },
  /** The median of the rows whose `by` is within `size` up to this row's. */
  rollingMedianBy: { ...rollingFloatBy, sql: ['rolling_median_by'] },
  /** A quantile of the rows whose `by` is within `size` up to this row's. */
  rollingQuantileBy: { ...rollingFloatBy, sql: ['rolling_quantile_by'], options: { ...bySpan, ...quantileOptions } },

  /** The mean so far, with weights that decay exponentially. Give one of `alpha`, `span`, `com` and `halfLife`. */
  ewmMean: { ...weighted, sql: ['ewm_mean'], options: weights },
  /** The variance so far, weighted as for `ewmMean`. */
  ewmVar: { ...weighted, sql: ['ewm_var'], options: { ...weights, bias: flag(false) } },
  /** The standard deviation so far, weighted as for `ewmMean`. */
  ewmStd: { ...weighted, sql: ['ewm_std'], options: { ...weights, bias: flag(false) } },
} as const satisfies WindowTable;
