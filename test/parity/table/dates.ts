import { col, Frame, Index, Series, structOf } from '../../../src/index.js';
import { members, onEach } from '../accessors.js';
import type { Section } from '../entry.js';

const moment = new Date('2024-03-10T14:05:09Z');
const midnight = new Date('2024-03-10T00:00:00Z');

export default {
  title: 'Dates',
  entries: [
    {
      from: { 'static-frame Frame': ['via_dt.*'], 'static-frame Index': ['via_dt.*'] },
      call: 'frame.dt, index.dt',
      note: 'They have the methods below. An index gives a series under its labels; `level(i)` picks one level of a hierarchy.',
      run: () => [
        Frame.fromColumns({ p: [moment], q: [midnight] })
          .dt.hour()
          .toRows(),
        Index.from([moment]).dt.hour().toPairs(),
      ],
      gives: [[[14, 0]], [[moment, 14]]],
    },
    {
      from: members(['via_dt.year'], ['dt.year'], ['dt.year']),
      call: 'series.dt.year()',
      run: () => onEach([moment], (it) => it.dt.year()),
      gives: [2024],
    },
    {
      from: members(['via_dt.month'], ['dt.month'], ['dt.month']),
      call: 'series.dt.month()',
      run: () => onEach([moment], (it) => it.dt.month()),
      gives: [3],
    },
    {
      from: members(['via_dt.day'], ['dt.day'], ['dt.day']),
      call: 'series.dt.day()',
      run: () => onEach([moment], (it) => it.dt.day()),
      gives: [10],
    },
    {
      from: members(['via_dt.weekday'], ['dt.weekday', 'dt.dayofweek'], ['dt.weekday']),
      call: 'series.dt.weekday()',
      note: 'Monday is 1 and Sunday 7, as in ISO 8601.',
      run: () => onEach([moment], (it) => it.dt.weekday()),
      gives: [7],
    },
    {
      from: members(['via_dt.timetuple']),
      call: 'structOf({ year: col(name).dt.year(), ... })',
      run: () =>
        [Frame.fromColumns({ at: [moment] }), Index.from([moment]).addLevel('a').rename(['key', 'at']).toFrame()].map(
          (frame: Frame) =>
            frame
              .resetIndex({ drop: true })
              .select({
                parts: structOf({
                  year: col('at').dt.year(),
                  day: col('at').dt.ordinalDay(),
                  hour: col('at').dt.hour(),
                }),
              })
              .toRows(),
        ),
      gives: Array(2).fill([[{ year: 2024, day: 70, hour: 14 }]]),
    },
    {
      from: members(['via_dt.strftime'], ['dt.strftime'], ['dt.strftime', 'dt.to_string']),
      call: 'series.dt.strftime(format)',
      run: () => onEach([moment], (it) => it.dt.strftime('%a %d %b %y')),
      gives: ['Sun 10 Mar 24'],
    },
    {
      from: members(['via_dt.isoformat']),
      call: "series.dt.strftime('%FT%T')",
      note: 'The format sets the separator and the precision.',
      run: () => [
        onEach([moment], (it) => it.dt.strftime('%FT%T')),
        onEach([moment], (it) => it.dt.strftime('%F %H:%M')),
      ],
      gives: [['2024-03-10T14:05:09'], ['2024-03-10 14:05']],
    },
    {
      from: members(['via_dt.fromisoformat']),
      call: 'series.str.toDate(), series.str.toTimestamp()',
      run: () => [
        onEach(['2024-03-10'], (it) => it.str.toDate()),
        onEach(['2024-03-10'], (it) => it.str.toTimestamp()),
      ],
      gives: [[midnight], [midnight]],
    },
    {
      from: members(['via_dt.strpdate'], [], ['str.to_date']),
      call: 'series.str.toDate(format)',
      run: () => onEach(['10/03/2024'], (it) => it.str.toDate('%d/%m/%Y')),
      gives: [midnight],
    },
    {
      from: members(['via_dt.strptime'], [], ['str.to_datetime', 'str.strptime']),
      call: 'series.str.toTimestamp(format)',
      run: () => onEach(['10.3.24 14:05:09'], (it) => it.str.toTimestamp('%d.%m.%y %T')),
      gives: [moment],
    },
    {
      from: { 'data-forge ISeries': ['parseDates'] },
      call: 'series.str.toTimestamp(format)',
      note: "The format has percent codes, not Moment's tokens.",
      run: () => Series.from(['March 10, 2024']).str.toTimestamp('%B %d, %Y').toArray(),
      gives: [midnight],
    },
  ],
} satisfies Section;
