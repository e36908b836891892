/**
 * Whether a block of rows can pass some filters, judged by what is known of its columns.
 *
 * Each expression is given a summary that covers every value it can take in the block. What cannot be reasoned about
 * may be anything, so a block is only ever skipped when no row of it could pass.
 */
import { conjunction } from '../../planner/expr/conjuncts.js';
import type { CallNode, ColumnId, ExprNode, LiteralNode } from '../../planner/expr/nodes.js';
import { foldUp } from '../../planner/tree.js';
import { convertConstant } from '../../planner/types/constant.js';
import { type Dtype, itemOf, kindOf, type ListDtype } from '../../planner/types/dtype.js';
import {
  compareScalars,
  floorDivide,
  type Int,
  multiplyInts,
  powerOfTen,
  type Scalar,
} from '../../planner/types/scalar.js';
import {
  isExact,
  isNumeric,
  isTemporal,
  SECONDS_PER_DAY,
  scaleOf,
  UNIT_DIGITS,
  unitOf,
  zoneOf,
} from '../../planner/types/traits.js';

/**
 * The values from `min` to `max`, where a missing end is open. The ends need not occur. Those of strings are UTF-8
 * bytes, since a bound that has been cut short need not be text.
 */
export interface Span {
  readonly min?: Scalar;
  readonly max?: Scalar;
}

/** What may be in a column. NaN sorts above every number, so where it may occur it needs a span that reaches it. */
export interface Summary {
  readonly nulls: boolean;
  /** None if every row is null. */
  readonly spans: readonly Span[];
}

export const ANYTHING: Summary = { nulls: true, spans: [{}] };

/** False only if no row whose columns are as `summaryOf` says can pass all of the filters. */
export function mayPass(filters: readonly ExprNode[], summaryOf: (column: ColumnId) => Summary): boolean {
  const summary = foldUp<ExprNode, Summary>(conjunction(filters), (node, inputs) => {
    if (node.kind === 'column') return summaryOf(node.id);
    if (node.kind === 'literal') return summaryOfValue(node.value);
    return node.kind === 'call' ? summarize(node, inputs) : ANYTHING;
  });
  return mayBe(true, summary);
}

function summarize(call: CallNode, inputs: readonly Summary[]): Summary {
  const [a, b] = inputs;
  switch (call.fn) {
    case 'and':
    case 'or': {
      const decisive = call.fn === 'or';
      const decided = inputs.some((input) => mayBe(decisive, input));
      const undecided = inputs.every((input) => mayBe(!decisive, input));
      const nulls = inputs.some((input) => input.nulls);
      return decisive ? outcomes(decided, undecided, nulls) : outcomes(undecided, decided, nulls);
    }
    case 'not':
      return outcomes(mayBe(false, a), mayBe(true, a), a.nulls);
    case 'isNull':
      return outcomes(a.nulls, a.spans.length > 0, false);
    case 'isNotNull':
      return outcomes(a.spans.length > 0, a.nulls, false);
    case 'eq':
    case 'ne':
    case 'lt':
    case 'le':
    case 'gt':
    case 'ge':
    case 'eqMissing':
    case 'neMissing':
      return compared(call.fn, orders(a, call.inputs[0].dtype, b, call.inputs[1].dtype), a, b);
    case 'isIn':
      return membership(a, call.inputs[0].dtype, call.inputs[1]);
    case 'str.like':
      return likeness(a, call);
    case 'cast':
      return cast(a, call.inputs[0].dtype, call.dtype);
    default:
      return ANYTHING;
  }
}

const encoder = new TextEncoder();

/** The summary of a column that has just one value. */
export function summaryOfValue(value: Scalar): Summary {
  return value === null ? { nulls: true, spans: [] } : only(value);
}

function only(value: Scalar): Summary {
  const end = typeof value === 'string' ? encoder.encode(value) : value;
  // Nested values have an order of their own, which no statistics speak of.
  return { nulls: false, spans: [Array.isArray(value) ? {} : { min: end, max: end }] };
}

function mayBe(value: boolean, { spans }: Summary): boolean {
  return spans.some(({ min = false, max = true }) => min === value || max === value);
}

function outcomes(mayHold: boolean, mayFail: boolean, nulls: boolean): Summary {
  return { nulls, spans: mayHold || mayFail ? [{ min: !mayFail, max: mayHold }] : [] };
}

/** How a value of one side may stand to a value of the other. */
interface Orders {
  less: boolean;
  equal: boolean;
  greater: boolean;
}

function orders(a: Summary, aDtype: Dtype, b: Summary, bDtype: Dtype): Orders {
  // Integers and decimals are compared in their own scales.
  const shift = scaleOf(aDtype) - scaleOf(bDtype);
  const scaled = (value: Scalar, digits: number): Scalar =>
    digits > 0 ? multiplyInts(value as Int, powerOfTen(digits)) : value;
  const order = (x: Scalar | undefined, y: Scalar | undefined, ifOpen: number): number =>
    x === undefined || y === undefined ? ifOpen : compareScalars(scaled(x, -shift), scaled(y, shift));

  const possible = { less: false, equal: false, greater: false };
  for (const x of a.spans) {
    for (const y of b.spans) {
      const lowest = order(x.min, y.max, -1);
      const highest = order(x.max, y.min, 1);
      possible.less ||= lowest < 0;
      possible.equal ||= lowest <= 0 && highest >= 0;
      possible.greater ||= highest > 0;
    }
  }
  return possible;
}

type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge' | 'eqMissing' | 'neMissing';

function compared(fn: Comparison, { less, equal, greater }: Orders, a: Summary, b: Summary): Summary {
  const nulls = a.nulls || b.nulls;
  const same = equal || (a.nulls && b.nulls);
  const distinct = less || greater || (a.nulls && b.spans.length > 0) || (b.nulls && a.spans.length > 0);
  switch (fn) {
    case 'eq':
      return outcomes(equal, less || greater, nulls);
    case 'ne':
      return outcomes(less || greater, equal, nulls);
    case 'lt':
      return outcomes(less, equal || greater, nulls);
    case 'le':
      return outcomes(less || equal, greater, nulls);
    case 'gt':
      return outcomes(greater, less || equal, nulls);
    case 'ge':
      return outcomes(greater || equal, less, nulls);
    case 'eqMissing':
      return outcomes(same, distinct, false);
    case 'neMissing':
      return outcomes(distinct, same, false);
  }
}

/** The items of each list, summarized once for all blocks. */
const listed = new WeakMap<LiteralNode, readonly Summary[]>();

function membership(input: Summary, dtype: Dtype, list: ExprNode): Summary {
  if (list.kind !== 'literal' || !Array.isArray(list.value)) return ANYTHING;
  const items = listed.get(list) ?? list.value.filter((item) => item !== null).map(only);
  listed.set(list, items);
  const against = items.map((item) => orders(input, dtype, item, itemOf(list.dtype as ListDtype)));
  const mayHold = against.some(({ equal }) => equal);
  const mustHold = against.some(({ less, greater }) => !less && !greater);
  return outcomes(mayHold, input.spans.length > 0 && !mustHold, input.nulls);
}

const PAST_ANY_CHARACTER = 0xff;

/** A match starts with whatever comes before the pattern's first special character. */
function likeness(input: Summary, { inputs: [, pattern], options }: CallNode): Summary {
  if (pattern.kind !== 'literal' || typeof pattern.value !== 'string') return ANYTHING;
  const text = pattern.value;
  const specials = ['%', '_', options.escape as string].filter((mark) => mark !== '' && text.includes(mark));
  const prefix = encoder.encode(text.slice(0, Math.min(text.length, ...specials.map((mark) => text.indexOf(mark)))));
  const past = new Uint8Array(prefix.length + 1).fill(PAST_ANY_CHARACTER);
  past.set(prefix);
  const { equal } = orders(input, 'string', { nulls: false, spans: [{ min: prefix, max: past }] }, 'string');
  return outcomes(equal, input.spans.length > 0, input.nulls);
}

/** An end that cannot be converted becomes open, and there a lenient cast may give nulls. */
function cast(input: Summary, from: Dtype, to: Dtype): Summary {
  const convert = orderKeepingCast(from, to);
  if (!convert) return ANYTHING;
  const converted = (end: Scalar | undefined): Scalar | undefined => (end === undefined ? undefined : convert(end));
  const spans = input.spans.map(({ min, max }) => ({ min: converted(min), max: converted(max) }));
  return { nulls: input.nulls || spans.some(({ min, max }) => min === undefined || max === undefined), spans };
}

// Powers of ten up to this are floats, so dividing a safe integer by one rounds only once.
const MOST_EXACT_SCALE = 22;

/** The cast as a function of one value, if it never turns two values around. */
function orderKeepingCast(from: Dtype, to: Dtype): ((value: Scalar) => Scalar | undefined) | undefined {
  const convert = (value: Scalar): Scalar | undefined => convertConstant(value, from, to);
  if (isNumeric(from) && to === 'float64') {
    const roundsOnce = (value: Scalar): boolean => typeof value === 'number' && scaleOf(from) <= MOST_EXACT_SCALE;
    return (value) => (scaleOf(from) === 0 || roundsOnce(value) ? convert(value) : undefined);
  }
  if (isExact(from) && isExact(to)) return convert;
  // Between wall clocks and instants, a change of daylight saving time can turn two readings around.
  const steady = (dtype: Dtype): boolean => zoneOf(dtype) === null || zoneOf(dtype) === 'UTC';
  if (!isTemporal(from) || !isTemporal(to) || !steady(from) || !steady(to)) return undefined;
  if (kindOf(from) !== 'timestamp' || to !== 'date') return convert;
  const perDay = SECONDS_PER_DAY * 10 ** UNIT_DIGITS[unitOf(from)];
  return (value) => convertConstant(floorDivide(value as Int, perDay)[0], 'int64', 'int32');
}
