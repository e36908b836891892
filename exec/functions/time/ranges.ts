import { LimitError } from '../../../planner/errors.js';
import type { Call } from '../../../planner/functions/row.js';
import { axisOf, type ranges, readForwardStep, readStep, readStride } from '../../../planner/functions/time/ranges.js';
import { type Clock, clockOf } from '../../../planner/types/clock.js';
import { type Dtype, itemOf, type ListDtype } from '../../../planner/types/dtype.js';
import {
  addInterval,
  type Interval,
  nanoseconds,
  roughLength,
  scaleInterval,
} from '../../../planner/types/interval.js';
import { addInts, type Int, type Scalar } from '../../../planner/types/scalar.js';
import { type Impl, type Impls, perRow } from '../impl.js';
import { rowwise } from '../rowwise.js';
import { outOfRange, rangeTest, remembering } from './arguments.js';
import { gridFrom1970, startOfPeriod } from './grid.js';

/** A year of seconds fits. */
const MOST_ITEMS = 2 ** 25;

function checkCount(count: number, advice = 'Take a longer step or a shorter span.'): void {
  if (count <= MOST_ITEMS) return;
  const [asked, most] = [Math.round(count), MOST_ITEMS].map((number) => number.toLocaleString('en-US'));
  throw new LimitError(`A range of about ${asked} values passes the limit of ${most}. ${advice}`);
}

/** A function that makes lists, of which a batch must not have too many items in all. */
function listing(prepare: (call: Call) => (...args: never[]) => readonly Scalar[]): Impl {
  return perRow(prepare, (call) => {
    const listOf = prepare(call);
    let items = 0;
    const run = rowwise(call, (...args) => {
      const list = listOf(...args);
      items += list.length;
      checkCount(items, 'Take a longer step, or a smaller batchSize.');
      return list;
    });
    return (args, rows) => {
      items = 0;
      return run(args, rows);
    };
  });
}

const ticksIn = (step: Interval, tick: number): number => roughLength(step) / tick;
const spanOf = (start: Int, end: Int): number => Number(addInts(end, -start));

/** From `start`, each value after the one before, until `stop`. `stride` is about how far a step goes. */
function series(start: Int, stop: Int, stride: number, inclusive: unknown, next: (value: Int) => Int): Int[] {
  const values: Int[] = [];
  if (stride === 0) return values;
  checkCount(spanOf(start, stop) / stride);
  const isBefore = (value: Int): boolean => (stride > 0 ? value < stop : value > stop);
  for (let value = start; isBefore(value) || (inclusive && value === stop); value = next(value)) {
    // A step back by a day lands where it began if the zone skipped that day.
    checkCount(values.push(value));
  }
  return values;
}

const integerSeries = listing(({ options }) => (...args: Int[]) => {
  const [start, stop, step = 1] = args.length === 1 ? [0, args[0]] : args;
  return series(start, stop, Number(step), options.inclusive, (value) => addInts(value, step));
});

const timestampSeries = listing(({ inputs, options }) => {
  const clock = clockOf(inputs[0].dtype);
  const strideOf = remembering((step: string | Int) => readStride(step, inputs[2].dtype));
  return (start: Int, stop: Int, given: string | Int) => {
    const step = strideOf(given);
    const stride = Math.trunc(ticksIn(step, clock.tick));
    return series(start, stop, stride, options.inclusive, (value) => addInterval(clock, value, step));
  };
});

const holdsStart = (closed: unknown): boolean => closed === 'left' || closed === 'both';
const holdsEnd = (closed: unknown): boolean => closed === 'right' || closed === 'both';

const spaced = listing(({ inputs: [{ dtype }], options: { every, closed } }) => {
  const [clock, step] = [clockOf(axisOf(dtype)), readForwardStep(every as string, dtype)];
  return (start: Int, end: Int) => {
    let steps = 0;
    const next = (): Int => addInterval(clock, start, scaleInterval(step, ++steps));
    const values = series(start, end, ticksIn(step, clock.tick), holdsEnd(closed), next);
    return values.filter((value, i) => (i === 0 ? holdsStart(closed) : value !== values[i - 1]));
  };
});

/** The windows over one series, which are numbered from the one that its first value sets. */
class Windows {
  readonly #clock: Clock;
  readonly #every: Interval;
  readonly #period: Interval | undefined;
  readonly #offset: Interval;
  readonly #base: Int;
  readonly #closed: unknown;
  readonly #starts = remembering((number: number) => this.#findStart(number));
  /** The number of the first window. */
  readonly #least: number;

  constructor(dtype: Dtype, { every, period, offset, closed, startBy }: Call['options'], first: Int) {
    const isShifted = offset !== undefined && startBy === 'window';
    this.#clock = clockOf(axisOf(dtype));
    this.#every = readForwardStep(every as string, dtype);
    this.#period = period === undefined ? undefined : readForwardStep(period as string, dtype);
    this.#offset = isShifted ? readStep(offset as string, dtype) : nanoseconds(0);
    this.#closed = closed;
    const grid = gridFrom1970(this.#every, every as string);
    this.#base = startBy === 'window' ? startOfPeriod(grid, this.#clock, first) : first;
    this.#least = startBy === 'window' ? Math.min(0, this.#lastReaching(first)) : 0;
    if (this.#period) checkCount(roughLength(this.#period) / roughLength(this.#every));
  }

  startsAround(value: Int): Int[] {
    const starts: Int[] = [];
    for (let number = this.#lastReaching(value); number >= this.#least; number--) {
      const start = this.#starts(number);
      const end = this.#period ? addInterval(this.#clock, start, this.#period) : this.#starts(number + 1);
      if (end < value || (end === value && !holdsEnd(this.#closed))) break;
      starts.push(start);
    }
    return starts.reverse();
  }

  #findStart(number: number): Int {
    const unshifted = addInterval(this.#clock, this.#base, scaleInterval(this.#every, number));
    return addInterval(this.#clock, unshifted, this.#offset);
  }

  /** The number of the last window that starts early enough for the value. */
  #lastReaching(value: Int): number {
    const reaches = (start: Int): boolean => start < value || (start === value && holdsStart(this.#closed));
    let number = Math.floor(spanOf(this.#starts(0), value) / ticksIn(this.#every, this.#clock.tick));
    if (Math.abs(number) > 2 ** 52) throw new LimitError("There are over 2^52 windows. Give a longer 'every'.");
    while (reaches(this.#starts(number + 1))) number++;
    while (!reaches(this.#starts(number))) number--;
    return number;
  }
}

const windowStarts = listing((call) => {
  const windowsFrom = remembering((first: Int) => new Windows(call.inputs[0].dtype, call.options, first));
  const fits = rangeTest(itemOf(call.dtype as ListDtype));
  return (value: Int, first: Int) => {
    const starts = windowsFrom(first).startsAround(value);
    if (starts.every(fits)) return starts;
    throw outOfRange(call, [value, first]);
  };
});

export const rangeImpls: Impls<typeof ranges> = { integerSeries, timestampSeries, spaced, windowStarts };
