import { partsOfWindow, type WindowKey } from '../expr/window.js';
import type { WindowPlan } from './nodes.js';

/** The first key by which a window node ranks its rows, if all that it does is number them, with gaps after ties. */
export function rankingKey({ windows }: WindowPlan): WindowKey | undefined {
  const parts = windows.map(({ expr }) => partsOfWindow(expr));
  const [{ call, orderBy }] = parts;
  if (parts.every((each) => each.call.fn === 'rowNumber' || each.call.fn === 'minRank')) return orderBy[0];
  const { method, descending } = call.options;
  if (parts.length > 1 || call.fn !== 'rank' || (method !== 'ordinal' && method !== 'min')) return undefined;
  return { expr: call.inputs[0], descending: descending === true, nullsFirst: false };
}
