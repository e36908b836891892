import { listRows } from '../../../exec/column/rows.js';
import { isList, isNumberArray, type NumberArray } from '../../../exec/values/kinds.js';
import { LabelError, SchemaError } from '../../../planner/errors.js';
import { checkOptionNames } from '../../../planner/functions/options.js';
import { INSPECT } from '../../display/inspect.js';
import { linesOf, type OnAxis } from '../../labelled/axes.js';
import { isContainer } from '../../labelled/combine/containers.js';
import { shapeMismatch, showLabel, unknownPosition } from '../../labelled/errors.js';
import type { Frame } from '../../labelled/frame/core.js';
import { Index, pinned, trustedIndex } from '../../labelled/index/core.js';
import { type Axis, rowsByLabel, rowsByPosition } from '../../labelled/index/select.js';
import type { Series } from '../../labelled/series/core.js';
import { badArgument } from '../../lazy/arguments.js';
import { type Picks, picksOf, positionPicks } from './picks.js';

const MOST_SHOWN = 10;

/** A selection read backwards: from a position in its result to the key in its source. */
export interface SelectionInverse<K> {
  /** The key of the item at a position, or at each of several, or `undefined` if there is no such position. */
  get(position: number): K | undefined;
  get(positions: readonly number[]): (K | undefined)[];
  /** Like `get`, but a position that the result lacks is a `LabelError`. */
  at(position: number): K;
  at(positions: readonly number[]): K[];
}

/**
 * Some items of a source, in an order, which remembers where each came from. Its keys, of type `K`, are their positions
 * or their labels in the source. It never changes. Make one with `Selection.from` or `Selection.trace`.
 */
export class Selection<out K = unknown> {
  private readonly picks: Picks;
  /** The number of items that it selects. */
  readonly length: number;
  /** The way back, from positions in the result to keys in the source. */
  readonly inverse: SelectionInverse<K>;

  /** @internal */
  constructor(picks: Picks) {
    if (picks?.keys === undefined) throw new SchemaError('Make a Selection with Selection.from().');
    this.picks = picks;
    this.length = picks.keys.length;
    this.inverse = inverseOf(picks.keys) as SelectionInverse<K>;
  }

  /**
   * Where the item with a key is in the result, or `undefined` if it was left out; or that for each key in an array. An
   * item that is selected twice gives its first position.
   */
  get(key: K): number | undefined;
  get(keys: readonly K[]): (number | undefined)[];
  get(keys: unknown): unknown {
    return this.forKeys(keys, (key) => {
      const position = this.picks.keys.find(key);
      return position < 0 ? undefined : position;
    });
  }

  /** Like `get`, but a key that was left out is a `LabelError`. */
  at(key: K): number;
  at(keys: readonly K[]): number[];
  at(keys: unknown): unknown {
    return this.forKeys(keys, (key) => {
      const position = this.picks.keys.find(key);
      if (position >= 0) return position;
      throw new LabelError(`at: ${showLabel(key)} is not in the selection. Use get() where it may have been left out.`);
    });
  }

  /** Whether it selects the item with that key. */
  has(key: K): boolean {
    return this.picks.keys.find(key) >= 0;
  }

  /**
   * One selection that does what this one and then `next` do, and whose keys are those of this one's source.
   *
   * @example Selection.from(['Rome', 'Oslo', 'Lima']).compose([2, 0]).inverse.get(0) // 'Lima'
   */
  compose(next: Selection | (Iterable<unknown> & object)): Selection<K> {
    const { keys, positions, sourceLength } = this.picks;
    const later = next instanceof Selection ? next.picks : picksOf('compose', next, this.length);
    if (positions && !later.positions)
      throw new SchemaError('compose: a selection of positions has no labels to select by. Give positions or a mask.');
    const rows = later.positions
      ? positionsWithin('compose', later, this.length)
      : listRows(rowsByLabel('compose', keys, later.keys));
    if (!positions) return new Selection({ keys: trustedIndex(keys.levels, true).picked(rows) });
    const composed = rows.map((row) => positions[row]);
    return new Selection(positionPicks(composed, sourceLength));
  }

  /**
   * The selected items of an array, a typed array or a container, as a new one of the same kind. Positions select as
   * `iloc` does, and labels as `loc` does.
   */
  apply<T>(source: readonly T[]): T[];
  apply<Source extends NumberArray | Series | Index>(source: Source): Source;
  apply<Row>(source: Frame<Row>, options?: OnAxis<'rows'>): Frame<Row>;
  apply(source: Frame, options: OnAxis<Axis>): Frame;
  apply(source: unknown, options?: unknown): unknown {
    if (isContainer(source)) {
      const [{ labels, axis, pick }] = linesOf('apply', source, options, []);
      return pick(this.rowsIn(axis === 'columns' ? pinned(labels) : labels, axis));
    }
    checkOptionNames([], options, 'apply');
    if (source instanceof Index) return pinned(source).picked(this.rowsIn(pinned(source), 'rows'));
    if (!isList(source))
      throw badArgument('apply', 'the source', 'an array, a typed array, a Frame, a Series or an Index', source);
    if (!this.picks.positions)
      throw new SchemaError(
        'apply: this selection has labels, and an array has none. Apply it to a Series or a Frame.',
      );
    return itemsAt(source, positionsWithin('apply', this.picks, source.length));
  }

  /** The keys, in the order of the result. */
  toArray(): K[] {
    return this.picks.keys.toArray() as K[];
  }

  /** The keys, which is what `JSON.stringify` then writes. */
  toJSON(): K[] {
    return this.toArray();
  }

  /** Each key in turn. */
  [Symbol.iterator](): IterableIterator<K> {
    return this.picks.keys[Symbol.iterator]() as IterableIterator<K>;
  }

  /** Its length and its first keys. */
  toString(): string {
    const shown = this.picks.keys.head(MOST_SHOWN).toArray().map(showLabel);
    if (this.length > MOST_SHOWN) shown.push('…');
    return `Selection of ${this.length} by ${this.picks.positions ? 'position' : 'label'}: [${shown.join(', ')}]`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  private forKeys<T>(given: unknown, answer: (key: unknown) => T): T | T[] {
    if (!Array.isArray(given)) return answer(given);
    const { keys } = this.picks;
    const isOneKey = keys.depth > 1 ? given.length > 0 && !Array.isArray(given[0]) : keys.find(given) >= 0;
    return isOneKey ? answer(given) : given.map((key) => answer(key));
  }

  private rowsIn(labels: Index, axis: Axis): Int32Array {
    const { picks } = this;
    if (!picks.positions) return listRows(rowsByLabel('apply', labels, picks.keys, axis));
    return listRows(rowsByPosition('apply', labels, positionsWithin('apply', picks, labels.length)));
  }
}

/** The positions, which must suit a source of that length. */
function positionsWithin(method: string, { positions, sourceLength }: Picks, length: number): Int32Array {
  if (sourceLength !== undefined && sourceLength !== length)
    throw shapeMismatch(method, 'what is selected from', [length], [sourceLength]);
  const beyond = positions!.find((position) => position >= length);
  if (beyond !== undefined) throw unknownPosition(method, beyond, length);
  return positions!;
}

function itemsAt(source: ArrayLike<unknown>, positions: Int32Array): ArrayLike<unknown> {
  const items = new (isNumberArray(source) ? (source.constructor as ArrayConstructor) : Array)(positions.length);
  for (let i = 0; i < positions.length; i++) items[i] = source[positions[i]];
  return items;
}

function inverseOf(keys: Index): SelectionInverse<unknown> {
  const exists = (position: number): boolean => Number.isInteger(position) && position >= 0 && position < keys.length;
  const get = (position: number): unknown => (exists(position) ? keys.reader()(position) : undefined);
  const at = (position: number): unknown => {
    if (!exists(position)) throw unknownPosition('inverse.at', position, keys.length);
    return get(position);
  };
  const forEach = (answer: typeof get) => (given: number | readonly number[]) =>
    Array.isArray(given) ? given.map(answer) : answer(given as number);
  return { get: forEach(get), at: forEach(at) } as SelectionInverse<unknown>;
}
