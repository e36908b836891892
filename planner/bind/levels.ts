/** Finding the levels of an index, which are asked for by name or by position. */
import { LabelError } from '../errors.js';
import { optional } from '../functions/options.js';
import type { Option } from '../functions/row.js';
import { suggest } from '../suggest.js';

/** A level of an index: its name, or its position from the outermost, which counts from the innermost if negative. */
export type LevelKey = number | string;

/** One level, or several. */
export type LevelKeys = LevelKey | readonly LevelKey[];

export const levelOption: Option<LevelKeys | undefined> = optional({
  expects: 'the position or name of a level, or an array of those',
  accepts: (value): value is LevelKeys =>
    [value].flat().every((key) => typeof key === 'string' || Number.isInteger(key)),
  samples: [],
});

/** The positions of some levels, which must be at least one, and none of them twice. */
export function findLevels(
  method: string,
  names: readonly (string | undefined)[],
  keys: readonly LevelKey[],
): number[] {
  const positions = keys.map((key) => findLevel(method, names, key));
  if (positions.length === 0) throw new LabelError(`${method}: name at least one level.`);
  const repeat = positions.find((position, i) => positions.indexOf(position) !== i);
  if (repeat !== undefined) throw new LabelError(`${method}: level ${repeat} is named twice. Name each level once.`);
  return positions;
}

function findLevel(method: string, names: readonly (string | undefined)[], key: LevelKey): number {
  if (typeof key === 'string') {
    if (names.includes(key)) return names.indexOf(key);
    const known = names.filter((name) => name !== undefined);
    const advice = known.length > 0 ? suggest(key, known, 'levels') : 'The levels have no names: give a position.';
    throw new LabelError(`${method}: there is no level '${key}'. ${advice}`);
  }
  const depth = names.length;
  if (key < -depth || key >= depth)
    throw new LabelError(`${method}: there is no level ${key}: the depth is only ${depth}.`);
  return key < 0 ? key + depth : key;
}
