/** Calls of the time methods, with what Polars gives for them. */
import { type Columns, type Expr, Frame, timestamp } from '../../src/index.js';

export const worked = Frame.fromColumns(
  {
    stamps: ['1969-12-31T23:59:59.9995', '2021-01-03T04:05:06.007008', '2024-02-29T12:30:00'],
    instants: ['2021-03-14T09:30:00Z', '2021-11-07T07:30:00Z', '2021-11-07T08:30:00Z'],
    readings: ['2021-03-14T02:30:00', '2021-11-07T01:30:00', '2021-07-01T00:00:00'],
    days: ['1900-02-28', '2020-01-31', '2021-03-11'],
    lengths: ['-PT36H', 'PT90.5S', 'PT0S'],
    written: ['03/04/2021 01:05 PM', '31/02/2021 12:00 AM', '29/02/2020 12:00 am'],
    offsets: ['2021-01-01 00:30:00.5+0100', '1969-07-20 20:17:40-0000', '2021-07-01 12:00:00.25-0600'],
  },
  {
    schema: {
      stamps: 'timestamp',
      instants: timestamp('us', 'America/Denver'),
      readings: 'timestamp',
      days: 'date',
      lengths: 'duration',
    },
  },
);

type Row = Record<'stamps' | 'instants' | 'readings' | 'days', Date> & {
  lengths: number;
  written: string;
  offsets: string;
};

export const CASES: [call: (columns: Columns<Row>) => Expr, expected: unknown[]][] = [
  [({ stamps }) => stamps.dt.year(), [1969, 2021, 2024]],
  [({ stamps }) => stamps.dt.isoYear(), [1970, 2020, 2024]],
  [({ stamps }) => stamps.dt.quarter(), [4, 1, 1]],
  [({ stamps }) => stamps.dt.month(), [12, 1, 2]],
  [({ stamps }) => stamps.dt.week(), [1, 53, 9]],
  [({ stamps }) => stamps.dt.weekday(), [3, 7, 4]],
  [({ stamps }) => stamps.dt.day(), [31, 3, 29]],
  [({ stamps }) => stamps.dt.ordinalDay(), [365, 3, 60]],
  [({ stamps }) => stamps.dt.hour(), [23, 4, 12]],
  [({ stamps }) => stamps.dt.minute(), [59, 5, 30]],
  [({ stamps }) => stamps.dt.second(), [59, 6, 0]],
  [({ stamps }) => stamps.dt.millisecond(), [999, 7, 0]],
  [({ stamps }) => stamps.dt.microsecond(), [999500, 7008, 0]],
  [({ stamps }) => stamps.dt.nanosecond(), [999500000, 7008000, 0]],
  [({ stamps }) => stamps.dt.century(), [20, 21, 21]],
  [({ stamps }) => stamps.dt.millennium(), [2, 3, 3]],
  [({ stamps }) => stamps.dt.isLeapYear(), [false, false, true]],
  [({ stamps }) => stamps.dt.daysInMonth(), [31, 31, 29]],
  [({ stamps }) => stamps.dt.date(), ['1969-12-31', '2021-01-03', '2024-02-29']],
  [({ stamps }) => stamps.dt.time(), ['23:59:59.9995', '04:05:06.007008', '12:30:00']],
  [
    ({ stamps }) => stamps.dt.monthStart(),
    ['1969-12-01T23:59:59.9995', '2021-01-01T04:05:06.007008', '2024-02-01T12:30:00'],
  ],
  [
    ({ stamps }) => stamps.dt.monthEnd(),
    ['1969-12-31T23:59:59.9995', '2021-01-31T04:05:06.007008', '2024-02-29T12:30:00'],
  ],
  [({ stamps }) => stamps.dt.epoch('d'), [-1, 18630, 19782]],
  [({ stamps }) => stamps.dt.epoch('s'), [-1, 1609646706, 1709209800]],
  [({ stamps }) => stamps.dt.epoch('ms'), [-1, 1609646706007, 1709209800000]],
  [({ stamps }) => stamps.dt.epoch('us'), [-500, 1609646706007008, 1709209800000000]],
  [
    ({ stamps }) => stamps.dt.truncate('1ms'),
    ['1969-12-31T23:59:59.999', '2021-01-03T04:05:06.007', '2024-02-29T12:30:00'],
  ],
  [({ stamps }) => stamps.dt.truncate('90m'), ['1969-12-31T22:30:00', '2021-01-03T03:00:00', '2024-02-29T12:00:00']],
  [({ stamps }) => stamps.dt.truncate('7d'), ['1969-12-25T00:00:00', '2020-12-31T00:00:00', '2024-02-29T00:00:00']],
  [({ stamps }) => stamps.dt.truncate('3w'), ['1969-12-15T00:00:00', '2020-12-14T00:00:00', '2024-02-12T00:00:00']],
  [({ stamps }) => stamps.dt.truncate('5mo'), ['1969-08-01T00:00:00', '2020-11-01T00:00:00', '2023-10-01T00:00:00']],
  [({ stamps }) => stamps.dt.truncate('1q'), ['1969-10-01T00:00:00', '2021-01-01T00:00:00', '2024-01-01T00:00:00']],
  [({ stamps }) => stamps.dt.truncate('7y'), ['1963-01-01T00:00:00', '2019-01-01T00:00:00', '2019-01-01T00:00:00']],
  [({ stamps }) => stamps.dt.round('1s'), ['1970-01-01T00:00:00', '2021-01-03T04:05:06', '2024-02-29T12:30:00']],
  [({ stamps }) => stamps.dt.round('1h'), ['1970-01-01T00:00:00', '2021-01-03T04:00:00', '2024-02-29T13:00:00']],
  [({ stamps }) => stamps.dt.round('1w'), ['1969-12-29T00:00:00', '2021-01-04T00:00:00', '2024-03-04T00:00:00']],
  [({ stamps }) => stamps.dt.round('1mo'), ['1970-01-01T00:00:00', '2021-01-01T00:00:00', '2024-03-01T00:00:00']],
  [
    ({ stamps }) => stamps.dt.offsetBy('1y'),
    ['1970-12-31T23:59:59.9995', '2022-01-03T04:05:06.007008', '2025-02-28T12:30:00'],
  ],
  [
    ({ stamps }) => stamps.dt.offsetBy('-1mo2d'),
    ['1969-11-28T23:59:59.9995', '2020-12-01T04:05:06.007008', '2024-01-27T12:30:00'],
  ],
  [
    ({ stamps }) => stamps.dt.offsetBy('1d12h'),
    ['1970-01-02T11:59:59.9995', '2021-01-04T16:05:06.007008', '2024-03-02T00:30:00'],
  ],
  [
    ({ stamps }) => stamps.dt.offsetBy('500ms'),
    ['1970-01-01T00:00:00.4995', '2021-01-03T04:05:06.507008', '2024-02-29T12:30:00.5'],
  ],
  [
    ({ stamps }) => stamps.dt.castTimeUnit('ms'),
    ['1969-12-31T23:59:59.999', '2021-01-03T04:05:06.007', '2024-02-29T12:30:00'],
  ],
  [
    ({ stamps }) => stamps.dt.convertTimeZone('Asia/Kolkata'),
    ['1970-01-01T05:29:59.9995+05:30', '2021-01-03T09:35:06.007008+05:30', '2024-02-29T18:00:00+05:30'],
  ],
  [
    ({ stamps }) => stamps.dt.strftime('%a %e %b %Y, %-I:%M:%S%.f %P'),
    ['Wed 31 Dec 1969, 11:59:59.999500 pm', 'Sun  3 Jan 2021, 4:05:06.007008 am', 'Thu 29 Feb 2024, 12:30:00 pm'],
  ],
  [
    ({ stamps }) => stamps.dt.strftime('%G-W%V-%u %U %W %j %y %s %f'),
    [
      '1970-W01-3 52 52 365 69 -1 999500000',
      '2020-W53-7 01 00 003 21 1609646706 007008000',
      '2024-W09-4 08 09 060 24 1709209800 000000000',
    ],
  ],
  [
    ({ stamps }) => stamps.dt.strftime('%c|%x|%r|%.3f|%%'),
    [
      'Wed Dec 31 23:59:59 1969|12/31/69|11:59:59 PM|.999|%',
      'Sun Jan  3 04:05:06 2021|01/03/21|04:05:06 AM|.007|%',
      'Thu Feb 29 12:30:00 2024|02/29/24|12:30:00 PM|.000|%',
    ],
  ],
  [({ days }) => days.dt.truncate('1w'), ['1900-02-26', '2020-01-27', '2021-03-08']],
  [({ days }) => days.dt.round('1w'), ['1900-02-26', '2020-02-03', '2021-03-08']],
  [({ days }) => days.dt.offsetBy('1mo'), ['1900-03-28', '2020-02-29', '2021-04-11']],
  [({ days }) => days.dt.offsetBy('-5h'), ['1900-02-27', '2020-01-30', '2021-03-10']],
  [({ days }) => days.dt.monthEnd(), ['1900-02-28', '2020-01-31', '2021-03-31']],
  [({ days }) => days.dt.isLeapYear(), [false, true, false]],
  [({ instants }) => instants.dt.hour(), [3, 1, 1]],
  [({ instants }) => instants.dt.date(), ['2021-03-14', '2021-11-07', '2021-11-07']],
  [
    ({ instants }) => instants.dt.truncate('1h'),
    ['2021-03-14T03:00:00-06:00', '2021-11-07T01:00:00-06:00', '2021-11-07T01:00:00-07:00'],
  ],
  [
    ({ instants }) => instants.dt.truncate('2h'),
    ['2021-03-14T03:00:00-06:00', '2021-11-07T00:00:00-06:00', '2021-11-07T00:00:00-06:00'],
  ],
  [
    ({ instants }) => instants.dt.truncate('1d'),
    ['2021-03-14T00:00:00-07:00', '2021-11-07T00:00:00-06:00', '2021-11-07T00:00:00-06:00'],
  ],
  [
    ({ instants }) => instants.dt.truncate('1mo'),
    ['2021-03-01T00:00:00-07:00', '2021-11-01T00:00:00-06:00', '2021-11-01T00:00:00-06:00'],
  ],
  [
    ({ instants }) => instants.dt.round('1h'),
    ['2021-03-14T04:00:00-06:00', '2021-11-07T01:00:00-07:00', '2021-11-07T02:00:00-07:00'],
  ],
  [
    ({ instants }) => instants.dt.offsetBy('1d'),
    ['2021-03-15T03:30:00-06:00', '2021-11-08T01:30:00-07:00', '2021-11-08T01:30:00-07:00'],
  ],
  [
    ({ instants }) => instants.dt.offsetBy('24h'),
    ['2021-03-15T03:30:00-06:00', '2021-11-08T00:30:00-07:00', '2021-11-08T01:30:00-07:00'],
  ],
  [
    ({ instants }) => instants.dt.offsetBy('-1d'),
    ['2021-03-13T03:30:00-07:00', '2021-11-06T01:30:00-06:00', '2021-11-06T01:30:00-06:00'],
  ],
  [
    ({ instants }) => instants.dt.monthEnd(),
    ['2021-03-31T03:30:00-06:00', '2021-11-30T01:30:00-07:00', '2021-11-30T01:30:00-07:00'],
  ],
  [
    ({ instants }) => instants.dt.replaceTimeZone(null),
    ['2021-03-14T03:30:00', '2021-11-07T01:30:00', '2021-11-07T01:30:00'],
  ],
  [
    ({ instants }) => instants.dt.replaceTimeZone('Asia/Tokyo'),
    ['2021-03-14T03:30:00+09:00', '2021-11-07T01:30:00+09:00', '2021-11-07T01:30:00+09:00'],
  ],
  [
    ({ instants }) => instants.dt.strftime('%+ %z'),
    ['2021-03-14T03:30:00-06:00 -0600', '2021-11-07T01:30:00-06:00 -0600', '2021-11-07T01:30:00-07:00 -0700'],
  ],
  [
    ({ readings }) => readings.dt.replaceTimeZone('America/Denver', { ambiguous: 'earliest', nonExistent: 'null' }),
    [null, '2021-11-07T01:30:00-06:00', '2021-07-01T00:00:00-06:00'],
  ],
  [
    ({ readings }) => readings.dt.replaceTimeZone('America/Denver', { ambiguous: 'latest', nonExistent: 'null' }),
    [null, '2021-11-07T01:30:00-07:00', '2021-07-01T00:00:00-06:00'],
  ],
  [
    ({ readings }) => readings.dt.replaceTimeZone('America/Denver', { ambiguous: 'null', nonExistent: 'null' }),
    [null, null, '2021-07-01T00:00:00-06:00'],
  ],
  [({ lengths }) => lengths.dt.totalDays(), [-1, 0, 0]],
  [({ lengths }) => lengths.dt.totalMinutes(), [-2160, 1, 0]],
  [({ lengths }) => lengths.dt.totalNanoseconds(), [-129600000000000, 90500000000, 0]],
  [({ lengths }) => lengths.dt.totalHours({ fractional: true }), [-36.0, 0.025138888888888888, 0.0]],
  [
    ({ written }) => written.str.toTimestamp('%d/%m/%Y %I:%M %p', { strict: false }),
    ['2021-04-03T13:05:00', null, '2020-02-29T00:00:00'],
  ],
  [({ written }) => written.str.toDate('%d/%m/%Y %I:%M %p', { strict: false }), ['2021-04-03', null, '2020-02-29']],
  [
    ({ written }) => written.str.toTimestamp('%d/%m/%Y %I:%M %p', { strict: false, zone: 'Europe/Paris' }),
    ['2021-04-03T13:05:00+02:00', null, '2020-02-29T00:00:00+01:00'],
  ],
  [
    ({ offsets }) => offsets.str.toTimestamp('%F %T%.f%z'),
    ['2020-12-31T23:30:00.5Z', '1969-07-20T20:17:40Z', '2021-07-01T18:00:00.25Z'],
  ],
  [
    ({ offsets }) => offsets.str.toTimestamp('%F %T%.f%z', { zone: 'Asia/Tokyo', unit: 'ms' }),
    ['2021-01-01T08:30:00.5+09:00', '1969-07-21T05:17:40+09:00', '2021-07-02T03:00:00.25+09:00'],
  ],
];
