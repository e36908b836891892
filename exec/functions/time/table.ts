import type { dt, sqlTime } from '../../../planner/functions/time/table.js';
import type { Impls } from '../impl.js';
import { buildingImpls, sqlBuildingImpls } from './building.js';
import { calendarImpls, sqlCalendarImpls } from './calendar.js';
import { durationImpls, durationOperatorImpls } from './durations.js';
import { partImpls, sqlPartImpls } from './parts.js';
import { rangeImpls } from './ranges.js';
import { formatting } from './text.js';
import { sqlZoneImpls, zoneImpls } from './zones.js';

export const dtImpls: Impls<typeof dt> = {
  ...partImpls,
  ...calendarImpls,
  ...durationImpls,
  ...zoneImpls,
  ...buildingImpls,
  strftime: formatting('polars'),
};

export const sqlTimeImpls: Impls<typeof sqlTime> = {
  ...sqlPartImpls,
  ...sqlCalendarImpls,
  ...durationOperatorImpls,
  ...sqlZoneImpls,
  ...sqlBuildingImpls,
  ...rangeImpls,
  strftime: formatting('sql'),
};
