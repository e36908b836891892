/** The families of time functions, by where their methods are. */
import { building, sqlBuilding } from './building.js';
import { calendar, sqlCalendar } from './calendar.js';
import { durationOperators, durations } from './durations.js';
import { parts, sqlParts } from './parts.js';
import { ranges } from './ranges.js';
import { sqlTimeFormatting, timeFormatting } from './text.js';
import { sqlZones, zones } from './zones.js';

/** Those under `.dt`. */
export const dt: typeof parts &
  typeof calendar &
  typeof durations &
  typeof zones &
  typeof building &
  typeof timeFormatting = {
  ...parts,
  ...calendar,
  ...durations,
  ...zones,
  ...building,
  ...timeFormatting,
};

/** Those that have no method. */
export const sqlTime = {
  ...sqlParts,
  ...sqlCalendar,
  ...durationOperators,
  ...sqlZones,
  ...sqlBuilding,
  ...sqlTimeFormatting,
  ...ranges,
} as const;
