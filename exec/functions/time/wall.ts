/**
 * The shortcuts' view of a batch of dates or timestamps: as counts on a wall clock, which kernels divide and add.
 * Each step gives `undefined` if 64 bits are not enough, and the call then goes value by value.
 */
import type { Call } from '../../../planner/functions/row.js';
import { NANOS_PER_DAY, NANOS_PER_SECOND, tickOf } from '../../../planner/types/clock.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Int } from '../../../planner/types/scalar.js';
import { zoneOf } from '../../../planner/types/traits.js';
import { offsetOfWall, type Zone, zoneNamed } from '../../../planner/types/zone.js';
import { combineInts, divideInts, Operation, plainlyFits } from '../../column/arithmetic.js';
import { type Column, type IntColumn, intColumn } from '../../column/column.js';
import { type Mask, restrict } from '../../column/mask.js';
import { asFloat64, asInt32, zeros } from '../../column/numbers.js';
import { scratch } from '../../kernels/scratch.js';
import type { Shortcut } from '../impl.js';

export type Ints = IntColumn | undefined;

function operandOf(value: Ints | Int): Ints {
  if (value === undefined || typeof value === 'object') return value;
  const big = BigInt(value);
  return BigInt.asIntN(64, big) === big ? intColumn(BigInt64Array.of(big)) : undefined;
}

function combined(operation: Operation, identity: number): (a: Ints, b: Ints | Int) => Ints {
  return (a, b) => {
    if (b === identity) return a;
    const operand = operandOf(b);
    return a && operand && combineInts(operation, a, operand);
  };
}

export const plus = combined(Operation.add, 0);
export const minus = combined(Operation.subtract, 0);
export const times = combined(Operation.multiply, 1);

export function quotient(column: Ints, divisor: Int, floor = true): Ints {
  if (divisor === 1) return column;
  const operand = operandOf(divisor);
  return column && operand && divideInts(column, operand, 'quotient', floor);
}

/** It is never negative. */
export function remainder(column: Ints, divisor: Int): Ints {
  const operand = operandOf(divisor);
  return column && operand && divideInts(column, operand, 'remainder', true);
}

/** Below this many rows, going value by value costs less than setting up. */
const FEWEST_ROWS = 8;

/** A shortcut on one argument, the others being constant. Its result is refused unless it fits the call's dtype. */
export function onInts(
  position: number,
  prepare: (call: Call, dtype: Dtype) => ((column: IntColumn) => Ints) | undefined,
): Shortcut {
  return (call) => {
    if (call.inputs.some(({ value }, i) => i !== position && (value === undefined || value === null))) return undefined;
    const run = prepare(call, call.inputs[position].dtype);
    return (
      run &&
      ((args): Column | undefined => {
        const column = args[position];
        const result = column.kind === 'int' && column.length >= FEWEST_ROWS ? run(column) : undefined;
        return result && plainlyFits(restrict(result, column.valid), call.dtype) ? result : undefined;
      })
    );
  };
}

/** Some readings of a clock, in ticks since its 1970. */
export interface Readings {
  readonly ticks: Ints;
  readonly valid: Mask | null;
  /** Seconds ahead of UTC, unless the clock is UTC's or has no zone. */
  readonly offsets?: Int32Array;
}

export class WallClock {
  readonly perDay: number;
  readonly #perSecond: number;
  readonly #zone: Zone | undefined;

  constructor(dtype: Dtype) {
    const zone = zoneOf(dtype);
    this.perDay = NANOS_PER_DAY / tickOf(dtype);
    this.#perSecond = NANOS_PER_SECOND / tickOf(dtype);
    this.#zone = zone === null || zone === 'UTC' ? undefined : zoneNamed(zone);
  }

  read(column: Ints, valid: Mask | null): Readings {
    const zone = this.#zone;
    const seconds = zone && this.#secondsIn(column);
    if (!seconds) return { ticks: zone ? undefined : column, valid };
    const offsets = zeros(seconds.length);
    for (let row = 0; row < seconds.length; row++) {
      if (valid === null || valid[row]) offsets[row] = zone.offsetAt(seconds[row]);
    }
    return { ticks: plus(column, times(intColumn(offsets), this.#perSecond)), valid, offsets };
  }

  /** The values that read so. A repeated reading keeps the offset that its row had, or else takes the earlier instant. */
  valuesAt({ ticks, valid, offsets }: Readings, repeated: 'same' | 'earlier'): Ints {
    const zone = this.#zone;
    const seconds = zone && this.#secondsIn(ticks);
    if (!seconds || !offsets) return zone ? undefined : ticks;
    const found = zeros(seconds.length);
    for (let row = 0; row < seconds.length; row++) {
      if (valid !== null && !valid[row]) continue;
      found[row] = offsetOfWall(zone, seconds[row], repeated === 'same' ? offsets[row] : repeated);
    }
    return minus(ticks, times(intColumn(found), this.#perSecond));
  }

  /** The day of each reading. A null row's is anything. */
  daysOf({ ticks, valid }: Readings): Int32Array | undefined {
    const days = quotient(ticks, this.perDay);
    return days && plainlyFits(restrict(days, valid), 'date') ? asInt32(days.values) : undefined;
  }

  #secondsIn(column: Ints): Float64Array | undefined {
    const seconds = quotient(column, this.#perSecond);
    return seconds && asFloat64(seconds.values);
  }
}

/** Enough that no two days within 44 years share a slot. */
const SLOTS = 1 << 14;

/** Applies a function of a day to columns of days. A column has few distinct days, so each is worked out about once. */
export class DayTable {
  /** Each slot has a day and its result. One that is still empty has a day that belongs in another. */
  #slots: Int32Array | undefined;

  constructor(private readonly resultOf: (day: number) => number) {}

  lookUp(days: Int32Array | undefined): Ints {
    if (!days) return undefined;
    this.#slots ??= new Int32Array(SLOTS * 2).fill(1, 0, 1);
    const slots = this.#slots;
    const results = scratch(Int32Array, days.length);
    for (let row = 0; row < days.length; row++) {
      const day = days[row];
      const slot = (day & (SLOTS - 1)) * 2;
      if (slots[slot] !== day) {
        const result = this.resultOf(day);
        if ((result | 0) !== result) return undefined;
        slots[slot] = day;
        slots[slot + 1] = result;
      }
      results[row] = slots[slot + 1];
    }
    return intColumn(results);
  }
}
