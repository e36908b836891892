/** The ways to make a selection. */
import { locate } from '../../../exec/labels/match.js';
import { SchemaError } from '../../../planner/errors.js';
import { count, optional, resolveOptions } from '../../../planner/functions/options.js';
import type { Container } from '../../labelled/axes.js';
import { isContainer } from '../../labelled/combine/containers.js';
import { defaultIndex, type Index, trustedIndex } from '../../labelled/index/core.js';
import { badArgument } from '../../lazy/arguments.js';
import { Selection } from './core.js';
import { picksOf, positionPicks } from './picks.js';

export interface SelectionOptions {
  /** The length of the source. It lets negative positions count from the end, and `apply` then checks it. */
  readonly length?: number;
}

const OPTIONS = { length: optional(count(undefined)) };

/**
 * A selection from a mask of booleans, in which null selects nothing; from whole numbers, which are positions and may
 * repeat; or from labels. An `Index` always gives labels, even if they are numbers.
 *
 * @example Selection.from([false, true, true]).get(2) // 1
 */
export function from<L>(labels: Index<L>): Selection<L>;
export function from(
  selector: Iterable<boolean | null> | Iterable<number>,
  options?: SelectionOptions,
): Selection<number>;
export function from<L>(labels: Iterable<L> & object): Selection<L>;
export function from(selector: unknown, options?: unknown): Selection {
  const { length } = resolveOptions(OPTIONS, options, 'Selection.from');
  return selector instanceof Selection ? selector : new Selection(picksOf('Selection.from', selector, length));
}

/** The name of the level that carries each row's position through the steps. */
const POSITION = 'position';

/**
 * The positions of the rows that `steps` keep of a frame or a series, in the order that they leave them in. The steps may
 * be any that keep labels: `filter`, `sort`, `unique`, `head`, `sample`, `loc` and so on.
 *
 * @example Selection.trace(flights, (all) => all.filter('delay > 0').sort('delay')).inverse.get(0)
 */
export function trace<Source extends Container>(
  source: Source,
  steps: (source: Source) => Container,
): Selection<number> {
  const method = 'Selection.trace';
  if (!isContainer(source)) throw badArgument(method, 'the source', 'a Frame or a Series', source);
  if (typeof steps !== 'function') throw badArgument(method, 'the steps', 'a function', steps);
  const labels = tellingApart(source.index);
  const result = steps(source.picked(null, labels) as Source);
  if (!isContainer(result)) throw badArgument(method, 'the result of the steps', 'a Frame or a Series', result);
  const { index } = result;
  // An index that the steps have set is unique or has other names.
  const areAlike = index.allowsRepeats && index.names.every((name, i) => name === labels.names[i]);
  const positions = areAlike ? locate(labels.levels, index.levels) : undefined;
  if (positions && !positions.includes(-1)) return new Selection(positionPicks(positions, labels.length));
  throw new SchemaError(
    `${method}: the steps gave the rows other labels, so they cannot be traced. Leave out joins, aggregates and setIndex().`,
  );
}

/** Labels that are different for each row, and that the steps may repeat. */
function tellingApart(index: Index): Index {
  if (!index.isDefault && index.isUnique) return trustedIndex(index.levels, true);
  const positions = { ...defaultIndex(index.length).levels[0], name: POSITION };
  return trustedIndex(index.isDefault ? [positions] : [...index.levels, positions], true);
}
