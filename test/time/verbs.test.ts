import { describe, expect, test } from 'vitest';
import { col, type DynamicGroupOptions, Frame, len, SchemaError, timestamp } from '../../src/index.js';

const ISO = { temporal: 'iso' } as const;
const instants = [
  '2021-11-06T12:00:00Z',
  '2021-11-07T06:00:00Z',
  '2021-11-07T08:30:00Z',
  '2021-11-08T06:30:00Z',
  '2021-12-01T07:00:00Z',
];
const frame = Frame.fromColumns(
  { n: [-3, 0, 1, 4, 6], z: instants, g: [...'aabab'], v: [1, 2, 4, 8, 16] },
  { schema: { z: timestamp('us', 'America/Denver') } },
)
  .withColumns({ t: (c) => c.z.dt.convertTimeZone('UTC').dt.replaceTimeZone(null) })
  .withColumns({ d: (c) => c.t.dt.date() });

const FROM_POLARS: [column: 'n' | 't' | 'd' | 'z', options: DynamicGroupOptions<'g'>, rows: unknown[][]][] = [
  [
    'n',
    { every: '2i' },
    [
      [-4, 1],
      [0, 6],
      [4, 8],
      [6, 16],
    ],
  ],
  [
    'n',
    { every: '2i', period: '5i' },
    [
      [-4, 3],
      [-2, 6],
      [0, 14],
      [2, 24],
      [4, 24],
      [6, 16],
    ],
  ],
  [
    'n',
    { every: '2i', closed: 'both' },
    [
      [-4, 1],
      [-2, 2],
      [0, 6],
      [2, 8],
      [4, 24],
      [6, 16],
    ],
  ],
  [
    'n',
    { every: '2i', closed: 'none' },
    [
      [-4, 1],
      [0, 4],
    ],
  ],
  [
    'n',
    { every: '3i', closed: 'right', label: 'right' },
    [
      [-3, 1],
      [0, 2],
      [3, 4],
      [6, 24],
    ],
  ],
  [
    'n',
    { every: '4i', period: '1i', offset: '-8i' },
    [
      [0, 2],
      [4, 8],
    ],
  ],
  [
    'n',
    { every: '4i', offset: '5i', period: '6i', includeBoundaries: true },
    [
      [-3, 3, -3, 7],
      [1, 7, 1, 28],
      [5, 11, 5, 16],
    ],
  ],
  [
    'n',
    { every: '4i', startBy: 'datapoint' },
    [
      [-3, 3],
      [1, 12],
      [5, 16],
    ],
  ],
  [
    'n',
    { every: '4i', period: '6i', groupBy: 'g', label: 'datapoint' },
    [
      ['a', -3, 3],
      ['a', 0, 10],
      ['a', 4, 8],
      ['b', 1, 4],
      ['b', 6, 16],
    ],
  ],
  [
    't',
    { every: '1d' },
    [
      ['2021-11-06T00:00:00', 1],
      ['2021-11-07T00:00:00', 6],
      ['2021-11-08T00:00:00', 8],
      ['2021-12-01T00:00:00', 16],
    ],
  ],
  [
    't',
    { every: '1w', groupBy: 'g' },
    [
      ['a', '2021-11-01T00:00:00', 3],
      ['a', '2021-11-08T00:00:00', 8],
      ['b', '2021-11-01T00:00:00', 4],
      ['b', '2021-11-29T00:00:00', 16],
    ],
  ],
  [
    't',
    { every: '1d', offset: '6h', closed: 'right' },
    [
      ['2021-11-06T06:00:00', 3],
      ['2021-11-07T06:00:00', 4],
      ['2021-11-08T06:00:00', 8],
      ['2021-12-01T06:00:00', 16],
    ],
  ],
  [
    't',
    { every: '1mo', period: '2mo', label: 'right' },
    [
      ['2022-01-01T00:00:00', 31],
      ['2022-02-01T00:00:00', 16],
    ],
  ],
  [
    'd',
    { every: '2d' },
    [
      ['2021-11-05', 1],
      ['2021-11-07', 14],
      ['2021-12-01', 16],
    ],
  ],
  [
    'd',
    { every: '1mo', offset: '6d' },
    [
      ['2021-10-07', 1],
      ['2021-11-07', 30],
    ],
  ],
  [
    'z',
    { every: '1d', includeBoundaries: true },
    [
      ['2021-11-06T00:00:00-06:00', '2021-11-07T00:00:00-06:00', '2021-11-06T00:00:00-06:00', 1],
      ['2021-11-07T00:00:00-06:00', '2021-11-08T00:00:00-07:00', '2021-11-07T00:00:00-06:00', 14],
      ['2021-12-01T00:00:00-07:00', '2021-12-02T00:00:00-07:00', '2021-12-01T00:00:00-07:00', 16],
    ],
  ],
  [
    'z',
    { every: '6h' },
    [
      ['2021-11-06T06:00:00-06:00', 1],
      ['2021-11-07T00:00:00-06:00', 6],
      ['2021-11-07T23:00:00-07:00', 8],
      ['2021-11-30T23:00:00-07:00', 16],
    ],
  ],
  [
    'z',
    { every: '1d', period: '2d' },
    [
      ['2021-11-06T00:00:00-06:00', 15],
      ['2021-11-07T00:00:00-06:00', 14],
      ['2021-11-30T00:00:00-07:00', 16],
      ['2021-12-01T00:00:00-07:00', 16],
    ],
  ],
  [
    'z',
    { every: '1mo' },
    [
      ['2021-11-01T00:00:00-06:00', 15],
      ['2021-12-01T00:00:00-07:00', 16],
    ],
  ],
];

describe('groupByDynamic', () => {
  test.each(FROM_POLARS)('by %s with %j agrees with Polars', (column, options, rows) => {
    expect(frame.groupByDynamic(column, options).agg(col('v').sum()).toRows(ISO)).toEqual(rows);
  });

  test('takes unsorted rows, passes over null, and gives keys as first seen', async () => {
    const rows = Frame.fromColumns({ t: [5, null, 2, 0, 4], window: ['b', 'c', 'a', 'b', null] });
    const counts = rows.lazy().groupByDynamic('t', { every: 2, groupBy: 'window' }).agg({ rank: len() });
    expect((await counts.collect()).toRecords()).toEqual([
      { window: 'b', t: 0, rank: 1 },
      { window: 'b', t: 4, rank: 1 },
      { window: 'a', t: 2, rank: 1 },
      { window: null, t: 4, rank: 1 },
    ]);
  });

  test('aggregates see the values and not the windows, and a selector passes over the keys', () => {
    const groups = frame.select('n', 'v').groupByDynamic('n', { every: 10, period: 20 });
    expect(groups.agg(col(/./).sum(), { last: col('n').max() }).toRecords()).toEqual([
      { n: -10, v: 31, last: 6 },
      { n: 0, v: 30, last: 6 },
    ]);
    expect(frame.head(0).groupByDynamic('t', { every: '1d', period: '2d' }).len().height).toBe(0);
  });

  test.each([
    ['g', { every: '1d' }, "groupByDynamic needs dates, timestamps or integers, but got column 'g' (string)"],
    ['t', { every: 'daily' }, "groupByDynamic: 'daily' is not an interval"],
    ['t', { every: '-1d' }, "A step must be above zero, but '-1d' is not"],
    ['t', { every: '1mo1d' }, 'does not mix months with days'],
    ['d', { every: '1h' }, "'1h' is finer than a date can count"],
    ['n', { every: '1d' }, "A step along integers is a count such as '3i', not '1d'"],
    ['t', {}, "the option 'every' must be an interval"],
    ['t', { every: '1d', by: 'g' }, "groupByDynamic has no option 'by'"],
  ] as const)('refuses %s with %j', (column, options, message) => {
    const run = () => frame.groupByDynamic(column, options as never).len();
    expect(run).toThrow(SchemaError);
    expect(run).toThrow(message);
  });
});

describe('upsample', () => {
  test('fills the steps with nulls, and leaves out rows between them', () => {
    const months = Frame.fromColumns(
      { v: [1, 2, 3], d: ['2021-01-31', '2021-03-05', '2021-04-30'] },
      { schema: { d: 'date' } },
    );
    expect(months.upsample('d', { every: '1mo' }).toRows(ISO)).toEqual([
      [1, '2021-01-31'],
      [null, '2021-02-28'],
      [null, '2021-03-31'],
      [3, '2021-04-30'],
    ]);
  });

  test('fills each group over its own span', async () => {
    const rows = Frame.fromColumns({ v: [1, 2, 3, 4, 5], t: [5, 2, 1, 4, null], g: ['b', null, 'b', null, 'c'] });
    expect((await rows.lazy().upsample('t', { every: 2, groupBy: 'g' }).collect()).toRows()).toEqual([
      [3, 1, 'b'],
      [null, 3, 'b'],
      [1, 5, 'b'],
      [2, 2, null],
      [4, 4, null],
    ]);
    expect(rows.head(0).upsample('t', { every: 1 }).height).toBe(0);
  });

  test("follows a zone's clock by days, and not by hours", () => {
    const ends = Frame.fromColumns(
      { z: ['2021-11-07', '2021-11-08'] },
      { schema: { z: timestamp('us', 'America/Denver') } },
    );
    expect(ends.upsample('z', { every: '1d' }).height).toBe(2);
    expect(ends.upsample('z', { every: '1h' }).height).toBe(26);
  });

  test('stops at once if there would be too many rows', () => {
    expect(() => frame.upsample('t', { every: '1us' })).toThrow(/passes the limit of 33,554,432/);
  });
});
