import { type Dtype, timestamp } from '../../../planner/types/dtype.js';
import { isDuration, zoneOf } from '../../../planner/types/traits.js';
import {
  column,
  constants,
  counts,
  type Difference,
  failed,
  generated,
  type Twins,
  texts,
} from '../../support/twins/declare.js';

const INSTANT = timestamp('us', 'UTC');
const READINGS = [
  '0001-01-01T00:00:00',
  '1582-10-10T12:00:00',
  '1899-12-31T23:59:59.999999',
  '1969-12-31T23:59:59.9995',
  '1970-01-01T00:00:00',
  '1999-12-31T13:00:00',
  '2000-01-01T00:00:00',
  '2000-02-29T12:30:45.5',
  '2001-01-01T06:00:00',
  '2020-12-31T23:00:00',
  '2021-01-03T04:05:06.007008',
  '2021-01-31T12:00:00',
  '2021-02-28T03:00:00',
  '2021-03-14T02:30:00',
  '2021-11-07T01:30:00',
  '2021-11-07T08:30:00',
  '2024-12-30T00:00:01',
];
const readings = (dtype: Dtype, from = 0) => column(dtype, READINGS.slice(from));
const dates = column(
  'date',
  READINGS.map((reading) => reading.slice(0, 10)),
);
// DuckDB's zoned calendar is the Julian one before 1582.
const instants = readings(INSTANT, 2);
const moments = [...readings('timestamp'), ...dates, ...instants];

const UNITS = 'millennium century decade year isoyear quarter month week yearweek day dow doy hour minute second ms us';
const units = texts(...UNITS.split(' '));
const parts = [...units, ...constants("'epoch'", "'julian'", "'era'", "'isodow'", "'timezone'", "'YEARS'", "'nope'")];
const zones = texts('UTC', 'America/Denver', 'Asia/Kolkata', 'Australia/Lord_Howe', 'Nowhere');
const widths = constants('INTERVAL 1 DAY', 'INTERVAL 5 HOUR', "'7 days'", "'90 seconds'", "'5 months'", "'2 years'");
const seconds = column('float64', [0, 1.5, 59.9999999, 60, 61, -1]);
const clock = [
  counts(2024, 1900, 1),
  counts(2, 12, 13),
  counts(1, 29, 31),
  counts(0, 23, 24),
  counts(0, 59, 60),
  seconds,
];

const wholeDays: Difference = {
  reason: 'A duration has a day for each 24 hours. DuckDB keeps the two apart, except in the difference of timestamps.',
  when: ({ dtypes }) => dtypes.some(isDuration),
};

const zonedWeeks: Difference = {
  reason: 'Weeks and ISO years are counted alike with a zone and without. DuckDB counts them another way with one.',
  when: ({ dtypes, args: [unit] }) => dtypes.some(zoneOf) && /week|isoyear/.test(String(unit)),
};

const noCarrying: Difference = {
  reason: 'A date or time that does not exist is an error. DuckDB carries the excess over.',
  when: ({ ours }) => failed(ours),
};

const noInfinity: Difference = {
  reason: 'The greatest and least integers are timestamps like any other. DuckDB keeps them for infinity.',
  when: ({ args: [count] }) => Math.abs(Number(count)) === 2 ** 63,
};

const patterns = (...texts: string[]) => constants(...texts.map((text) => `'${text}'`));
const written = [
  '2021-03-04',
  ' 2021-3-4 ',
  '2021-02-30',
  '21-03-04',
  '2021-03-04 05:06:07.5',
  '2021-03-04 24:00:00.0',
  '4 mar 68 12 AM',
  '2021-03-04 +0530',
  '2021-03-04 Asia/Tokyo',
  '2020 53 7',
  '2021 10 3',
  '2020 366',
  '',
];

export const twins: Twins = {
  strftime: {
    args: [
      moments,
      patterns('%a %A %b %B %d %-d %j %m %-m %y %Y %%', '%c|%x|%X|%f %g %H %-I %M %p %-S', '%G %V %u %U %W %w %z %Z'),
    ],
  },
  'str.strptime': {
    args: [
      column('string', written),
      [
        ...patterns('%Y-%m-%d', '%x %X.%f', '%x %X.%n', '%-d %b %y %I %p', '%x %z', '%x %Z', '%Y %j'),
        ...constants("['%Y %j', '%x']"),
      ],
    ],
  },
  offsetSeconds: { args: [instants] },
  offsetHour: { args: [instants] },
  offsetMinute: { args: [instants] },
  fromEpochMicroseconds: { differences: [noInfinity] },
  fromEpochNanoseconds: { differences: [noInfinity] },
  'dt.day': { differences: [wholeDays] },
  'dt.hour': { differences: [wholeDays] },
  datePart: { args: [parts, [...moments, ...generated('time')]] },
  dateTrunc: { args: [units, moments] },
  dateDiff: {
    differences: [zonedWeeks],
    args: [units, [...moments, ...generated('time')], [...moments, ...generated('time')]],
  },
  dateSub: {
    differences: [zonedWeeks],
    args: [units, [...moments, ...generated('time')], [...moments, ...generated('time')]],
  },
  timeBucket: {
    args: [widths, moments, [...moments, ...constants('INTERVAL 3 DAY', "'Asia/Tokyo'")]],
  },
  atTimeZone: { args: [zones, [...readings('timestamp', 2), ...instants]] },
  makeDate: { args: clock },
  makeTime: { args: clock.slice(3) },
  makeTimestamp: { args: clock },
  makeInstant: { differences: [noCarrying], args: [counts(2024, 1900), ...clock.slice(1), zones] },
  integerSeries: { args: [counts(0, -3, 5), counts(4, -4, 5), counts(1, 2, -3, 0)] },
  timestampSeries: {
    args: [
      readings('timestamp', 9),
      readings('timestamp', 9),
      constants("'1 month'", "INTERVAL '-100 days'", "'1 year 5 hours'", 'INTERVAL 0 DAY'),
    ],
  },
};
