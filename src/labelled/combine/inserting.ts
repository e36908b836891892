import { listRows } from '../../../exec/column/rows.js';
import { SchemaError } from '../../../planner/errors.js';
import { badArgument } from '../../lazy/arguments.js';
import type { Literal } from '../../lazy/types/values.js';
import { type Container, linesOf, type OnAxis } from '../axes.js';
import { Frame } from '../frame/core.js';
import { trustedIndex } from '../index/core.js';
import { type LabelSelector, rowsByLabel } from '../index/select.js';
import { fillOf } from '../pairing.js';
import { Series } from '../series/core.js';
import { concatenated } from './concatenating.js';
import { isContainer } from './containers.js';

export interface InsertOptions<A> extends OnAxis<A> {
  /** Stands for the value at a label of the other axis that the newcomer lacks. By default it is null. */
  readonly fillValue?: Literal;
}

/** `Other` is what may be inserted, and `Axes` are the axes that the container has. */
export class Inserting<Other, Axes, Result> {
  /**
   * The container with the rows, or the columns, of another in front of those that `loc` selects with a label. To a frame,
   * a series is one row or one column, whose label is its name.
   *
   * @example frame.insertBefore('price', costs, { axis: 'columns' })
   */
  insertBefore(label: LabelSelector, other: Other, options?: InsertOptions<Axes>): Result;
  insertBefore(this: Container, label: unknown, other: unknown, options?: unknown): unknown {
    return inserted('insertBefore', this, label, other, options);
  }

  /** Like `insertBefore`, but behind them. */
  insertAfter(label: LabelSelector, other: Other, options?: InsertOptions<Axes>): Result;
  insertAfter(this: Container, label: unknown, other: unknown, options?: unknown): unknown {
    return inserted('insertAfter', this, label, other, options);
  }
}

function inserted(method: string, container: Container, label: unknown, other: unknown, options: unknown): Container {
  const [{ axis, labels, pick }, { fillValue }] = linesOf(method, container, options, ['fillValue']);
  if (!isContainer(other) || (container instanceof Series && other instanceof Frame))
    throw badArgument(
      method,
      'what is inserted',
      container instanceof Frame ? 'a Frame or a Series' : 'a Series',
      other,
    );
  if (container instanceof Frame && other instanceof Series && other.name === undefined && !labels.isDefault)
    throw new SchemaError(`${method}: the series needs a name, which becomes its label. Give it one with alias().`);
  // In a hierarchy an array is a whole label here, since a list of places would make no sense.
  const selector = Array.isArray(label) && labels.depth > 1 ? [label] : label;
  const places = listRows(rowsByLabel(method, labels, selector, axis)).sort();
  if (places.length === 0) throw new SchemaError(`${method}: the selector picks nothing to insert beside.`);
  const cut = method === 'insertBefore' ? places[0] : places[places.length - 1] + 1;
  const parts = [pick({ start: 0, end: cut }), other, pick({ start: cut, end: labels.length })];
  const result = concatenated(method, parts, {
    axis,
    labels: 'first',
    fill: fillOf(method, fillValue),
    freshLabels: labels.isDefault,
  });
  const [grown] = linesOf(method, result, { axis }, []);
  const levels = grown.labels.levels.map((level, depth) => ({ ...level, name: labels.names[depth] }));
  const named = labels.isDefault ? result : grown.relabel(trustedIndex(levels, grown.labels.allowsRepeats));
  return container.name === undefined ? named : named.alias(container.name);
}
