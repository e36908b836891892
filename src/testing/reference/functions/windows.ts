/** Each window function as its value in one row, worked out from the whole partition. */
import { ComputeError } from '../../../../planner/errors.js';
import type { Call } from '../../../../planner/functions/row.js';
import type { WindowName } from '../../../../planner/functions/table.js';
import { compareScalars, type Int, type Scalar, toInt } from '../../../../planner/types/scalar.js';
import { isFloat } from '../../../../planner/types/traits.js';
import { distinct } from '../groups.js';
import { aggregates, present } from './aggregates.js';
import { checked } from './definition.js';
import { isFalsy } from './logic.js';
import { statistics } from './statistics.js';

interface Place {
  readonly row: number;
  /** Each argument's values in the partition, in order. */
  readonly args: readonly (readonly Scalar[])[];
  readonly call: Call;
  /** For each row, the number of its group of ties. */
  readonly groups: readonly number[];
  readonly frame: () => number[];
}

type WindowDefinition = (place: Place) => Scalar;
type Statistic = (values: readonly Scalar[], call: Call) => Scalar;

const rowsBefore = ({ row, groups }: Place): number => groups.indexOf(groups[row]);

function ntile({ row, args: [counts] }: Place): Scalar {
  if (counts[row] === null) return null;
  if (Number(counts[row]) < 1) throw new ComputeError('ntile needs a number of parts from 1 up.');
  const count = Math.min(Number(counts[row]), counts.length);
  return counts.map((_, i) => (i % count) + 1).sort((a, b) => a - b)[row];
}

function neighbour(sign: number): WindowDefinition {
  return ({ row, args: [values, offsets, fallbacks], call }) => {
    if (offsets?.[row] === null) return null;
    const step = sign * Number(offsets?.[row] ?? 1);
    if (step === 0) return values[row];
    const side = step > 0 ? values.slice(row + 1) : values.slice(0, row).reverse();
    const counted = call.options.ignoreNulls ? present(side) : side;
    return Math.abs(step) <= counted.length ? counted[Math.abs(step) - 1] : (fallbacks?.[row] ?? null);
  };
}

function inFrame({ args: [values], call, frame }: Place): Scalar[] {
  const seen = frame().map((row) => values[row]);
  return call.options.ignoreNulls ? present(seen) : seen;
}

function rank({ row, args: [values], call: { options } }: Place): Scalar {
  if (values[row] === null) return null;
  const order = (value: Scalar): number => compareScalars(value, values[row]) * (options.descending ? -1 : 1);
  const ahead = present(values).filter((value) => order(value) < 0);
  const ties = (among: readonly Scalar[]): number => present(among).filter((value) => order(value) === 0).length;
  return {
    average: ahead.length + (1 + ties(values)) / 2,
    min: ahead.length + 1,
    max: ahead.length + ties(values),
    dense: distinct(ahead, (value) => [value]).length + 1,
    ordinal: ahead.length + ties(values.slice(0, row + 1)),
  }[options.method as 'min'];
}

function aggregate(name: 'sum' | 'mean' | 'min' | 'max' | 'var' | 'std' | 'count' | 'median' | 'quantile'): Statistic {
  return (values, call) => ({ ...aggregates, ...statistics })[name]([values], call, values.length);
}

const product: Statistic = (values, { dtype }) =>
  isFloat(dtype)
    ? present<number>(values).reduce((a, b) => a * b, 1)
    : checked(
        present<Int>(values).reduce((a: bigint, b) => a * BigInt(b), 1n),
        dtype,
      );

const quantile: Statistic = (values, call) => {
  const fraction = { dtype: 'float64', value: call.options.quantile as number } as const;
  return aggregate('quantile')(values, { ...call, inputs: [call.inputs[0], fraction] });
};

function soFar({ row, args: [values], call }: Place): Scalar[] {
  return call.options.reverse ? values.slice(row) : values.slice(0, row + 1);
}

function cumulative(statistic: Statistic): WindowDefinition {
  return (place) => {
    const result = statistic(soFar(place), place.call);
    return place.args[0][place.row] === null ? null : result;
  };
}

function given(least: unknown, statistic: Statistic, values: readonly Scalar[], call: Call): Scalar {
  const result = statistic(values, call);
  return present(values).length >= (least as number) ? result : null;
}

function rolling(statistic: Statistic): WindowDefinition {
  return ({ row, args: [values, sizes], call }) => {
    const size = sizes[row] as number;
    const start = row - (call.options.center ? Math.floor(size / 2) : size - 1);
    return given(call.options.minSamples ?? size, statistic, values.slice(Math.max(0, start), start + size), call);
  };
}

const rollingRank: WindowDefinition = (place) => {
  const own = place.args[0][place.row];
  return rolling((values) =>
    rank({ ...place, row: values.findIndex((value) => Object.is(value, own)), args: [values] }),
  )(place);
};

/** Its arguments are the values, the keys, and the key at which each row's window starts. */
function rollingBy(statistic: Statistic): WindowDefinition {
  return ({ row, args: [values, keys, limits], call }) => {
    const { closed, minSamples } = call.options;
    const isInside = (key: Scalar): boolean =>
      compareScalars(key, limits[row]) >= (closed === 'left' || closed === 'both' ? 0 : 1) &&
      compareScalars(keys[row], key) >= (closed === 'right' || closed === 'both' ? 0 : 1);
    const inside = [...keys.keys()].filter((i) => isInside(keys[i])).sort((a, b) => compareScalars(keys[a], keys[b]));
    const result = given(
      minSamples,
      statistic,
      inside.map((i) => values[i]),
      call,
    );
    return keys[row] === null ? null : result;
  };
}

/** The nearest row with a value, at this one or before it and at this one or after it. Each is -1 if there is none. */
function around({ row, args: [values], call }: Place): [before: number, after: number] {
  const counts = (value: Scalar): boolean => (call.options.falsy ? !isFalsy(value, call.dtype) : value !== null);
  return [
    values.findLastIndex((value, i) => i <= row && counts(value)),
    values.findIndex((value, i) => i >= row && counts(value)),
  ];
}

function fill(side: 0 | 1): WindowDefinition {
  return (place) => {
    const source = around(place)[side];
    return source < 0 || Math.abs(source - place.row) > (place.call.options.limit as number)
      ? place.args[0][place.row]
      : place.args[0][source];
  };
}

function interpolate(place: Place): Scalar {
  const { row, args, call } = place;
  const [before, after] = around(place);
  if (before < 0 || after < 0) return null;
  const [from, to] = [args[0][before], args[0][after]] as number[];
  if (before === after) return from;
  if (call.options.method === 'nearest') return row - before < after - row ? from : to;
  if (isFloat(call.dtype)) return from + ((to - from) / (after - before)) * (row - before);
  return toInt(BigInt(from) + ((BigInt(to) - BigInt(from)) * BigInt(row - before)) / BigInt(after - before));
}

/** The values so far, each with its share of the weight. Those whose share has decayed to nothing are left out. */
function shares({ row, args: [values], call: { options } }: Place): { value: number; share: number }[] {
  const { span, com, halfLife } = options as Record<string, number>;
  const alpha =
    (options.alpha as number) ?? (span ? 2 / (span + 1) : halfLife ? 1 - 0.5 ** (1 / halfLife) : 1 / (1 + com));
  let terms: { value: number; share: number }[] = [];
  const scale = (by: number): void => {
    terms = terms.map(({ value, share }) => ({ value, share: share * by })).filter(({ share }) => share > 0);
  };
  const normalise = (): void => scale(1 / terms.reduce((total, { share }) => total + share, 0));
  for (const value of values.slice(0, row + 1) as (number | null)[]) {
    if (value !== null || !options.ignoreNulls) scale(1 - alpha);
    if (value !== null) terms.push({ value, share: options.adjust ? 1 : alpha });
    if (value !== null && !options.adjust) normalise();
  }
  normalise();
  return terms;
}

function weighted(statistic: 'mean' | 'var' | 'std'): WindowDefinition {
  return (place) => {
    const { row, args, call } = place;
    if (args[0][row] === null || present(soFar(place)).length < (call.options.minSamples as number)) return null;
    const terms = shares(place);
    const total = (part: (value: number, share: number) => number): number =>
      terms.reduce((sum, { value, share }) => sum + share * part(value, share), 0);
    const mean = total((value) => value);
    if (statistic === 'mean') return mean;
    if (terms.length === 1 && !call.options.bias) return null;
    // Measured from one of the values, equal ones differ by exactly nothing.
    const centre = total((value) => value - terms[0].value);
    const variance =
      total((value) => (value - terms[0].value - centre) ** 2) /
      (call.options.bias ? 1 : 1 - total((_, share) => share));
    return statistic === 'var' ? variance : Math.sqrt(variance);
  };
}

export const windowDefinitions: Readonly<Record<WindowName, WindowDefinition>> = {
  rowNumber: ({ row }) => row + 1,
  minRank: (place) => rowsBefore(place) + 1,
  denseRank: ({ row, groups }) => groups[row] + 1,
  percentRank: (place) => rowsBefore(place) / Math.max(1, place.groups.length - 1),
  cumeDist: ({ row, groups }) => (groups.lastIndexOf(groups[row]) + 1) / groups.length,
  ntile,
  lag: neighbour(-1),
  lead: neighbour(1),
  shift: neighbour(-1),
  firstValue: (place) => inFrame(place).at(0) ?? null,
  lastValue: (place) => inFrame(place).at(-1) ?? null,
  nthValue: (place) => inFrame(place)[Number(place.args[1][place.row]) - 1] ?? null,
  rank,
  cumSum: cumulative(aggregate('sum')),
  cumProd: cumulative((values, call) => product(call.options.reverse ? values.toReversed() : values, call)),
  cumMin: cumulative(aggregate('min')),
  cumMax: cumulative(aggregate('max')),
  cumCount: (place) => aggregate('count')(soFar(place), place.call),
  forwardFill: fill(0),
  backwardFill: fill(1),
  interpolate,
  rollingSum: rolling(aggregate('sum')),
  rollingMean: rolling(aggregate('mean')),
  rollingMin: rolling(aggregate('min')),
  rollingMax: rolling(aggregate('max')),
  rollingVar: rolling(aggregate('var')),
  rollingStd: rolling(aggregate('std')),
  rollingMedian: rolling(aggregate('median')),
  rollingQuantile: rolling(quantile),
  rollingRank,
  rollingSumBy: rollingBy(aggregate('sum')),
  rollingMeanBy: rollingBy(aggregate('mean')),
  rollingMinBy: rollingBy(aggregate('min')),
  rollingMaxBy: rollingBy(aggregate('max')),
  rollingVarBy: rollingBy(aggregate('var')),
  rollingStdBy: rollingBy(aggregate('std')),
  rollingMedianBy: rollingBy(aggregate('median')),
  rollingQuantileBy: rollingBy(quantile),
  ewmMean: weighted('mean'),
  ewmVar: weighted('var'),
  ewmStd: weighted('std'),
};
