import type { WindowName } from '../../../planner/functions/table.js';
import { fillingImpls } from './filling.js';
import type { WindowImpl } from './impl.js';
import { pickingImpls } from './picking.js';
import { rankingImpls } from './ranking.js';
import { rollingImpls } from './rolling.js';
import { weightedImpls } from './weighted.js';

export const windowImpls: Readonly<Record<WindowName, WindowImpl>> = {
  ...rankingImpls,
  ...pickingImpls,
  ...fillingImpls,
  ...rollingImpls,
  ...weightedImpls,
};
