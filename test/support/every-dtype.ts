import { category, decimal, duration, Frame, list, map, struct, timestamp } from '../../src/index.js';

const moment = new Date('2023-11-14T22:13:20.123Z');
const before1970 = new Date('1969-07-20T20:17:40Z');
const size = category(['small', 'medium', 'large']);

/** For each dtype that a file can hold, two values at its edges as `toRows` gives them. */
const SAMPLES = {
  bool: ['bool', true, false],
  int8: ['int8', -128, 127],
  int16: ['int16', -32_768, 32_767],
  int32: ['int32', -(2 ** 31), 2 ** 31 - 1],
  int64: ['int64', Number.MIN_SAFE_INTEGER, 3],
  bigint: ['bigint', 1n, -2n],
  uint8: ['uint8', 0, 255],
  uint16: ['uint16', 200, 65_535],
  uint32: ['uint32', 40_000, 2 ** 32 - 1],
  uint64: ['uint64', 2n ** 63n, 2n ** 64n - 1n],
  float32: ['float32', 0.5, Number.NEGATIVE_INFINITY],
  float64: ['float64', -0, Number.NaN],
  string: ['string', '', 'naïve 🦜'],
  binary: ['binary', Uint8Array.of(0, 255), new Uint8Array(0)],
  date: ['date', new Date('2021-08-05'), new Date('1815-12-10')],
  time: ['time', '00:00:01', '23:59:59.999999999'],
  timestamp: ['timestamp', moment, before1970],
  seconds: [timestamp('s'), before1970, new Date('2038-01-19T03:14:08Z')],
  zoned: [timestamp('ns', 'Asia/Tokyo'), moment, before1970],
  duration: [duration('ms'), 1500, -86_400_000],
  short: [decimal(4, 2), -99.99, 0.05],
  long: [decimal(18, 3), 123_456_789_012.345, -1],
  wide: [decimal(38, 10), -1e27, 2.75],
  category: [size, 'large', 'small'],
  null: ['null', null, null],
  list: [list(list('bigint')), [[1n, null], [], null], []],
  struct: [struct({ size, at: timestamp('s', 'UTC') }), { size: 'medium', at: before1970 }, { size: null, at: null }],
  map: [map('string', decimal(5, 1)), new Map(Object.entries({ b: 1.5, a: null })), new Map()],
} as const;

export const everySchema = Object.fromEntries(Object.entries(SAMPLES).map(([name, [dtype]]) => [name, dtype]));

/** Rows that cycle through the first value, a null and the second value. */
export function everyRow(count = 3) {
  const samples = Object.values(SAMPLES);
  return Array.from({ length: count }, (_, i) => samples.map(([, first, second]) => [first, null, second][i % 3]));
}

export function everyDtype(count = 3) {
  return Frame.fromRows(everyRow(count), { schema: everySchema });
}
