/** The steps that generated queries are made of. A family of verbs is a file, and is listed here. */
import type { Verb } from '../step.js';
import { columnVerbs } from './columns.js';
import { combiningVerbs } from './combine.js';
import { reshapingVerbs } from './reshape.js';
import { rowVerbs } from './rows.js';
import { timeSeriesVerbs } from './time-series.js';
import { windowVerbs } from './windows.js';

export const verbs: Readonly<Record<string, Verb>> = {
  ...columnVerbs,
  ...rowVerbs,
  ...combiningVerbs,
  ...reshapingVerbs,
  ...timeSeriesVerbs,
  ...windowVerbs,
};
