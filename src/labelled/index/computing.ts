/** An index has the methods of an expression, and runs them on the series of its labels. */
import { partsOf } from '../../../exec/labels/level.js';
import { sortedRows } from '../../../exec/labels/match.js';
import { SchemaError } from '../../../planner/errors.js';
import { Computable } from '../../lazy/expr/computable.js';
import { define } from '../../lazy/install.js';
import type { Untyped } from '../../lazy/types/rows.js';
import { shapeMismatch } from '../errors.js';
import { Frame } from '../frame/core.js';
import { withLabels } from '../frame/labels.js';
import { Series } from '../series/core.js';
import { tableOf } from '../tables.js';
import { Index, pinned } from './core.js';
import { flatLevel } from './levels.js';

declare module '../../lazy/expr/computable.js' {
  interface Computed<T> {
    index: { each: Series<T>; all: T; operand: Index };
  }
}

/** What works on the labels of a hierarchy, which are arrays. */
const FOR_ANY_LABELS = new Set(['map', 'count']);

export class IndexComputing<L> {
  /** The labels as the values of a series, each under itself. */
  toSeries(): Series<L>;
  toSeries(this: Index<L>): Series<L> {
    const level = flatLevel(this);
    return new Series(partsOf(level), level.name, this);
  }

  /** A column for each level, named as `resetIndex` names it, under these labels. */
  toFrame(): Frame<Untyped>;
  toFrame(this: Index<L>): Frame {
    const { columns, chunks } = withLabels(tableOf([], this.length), pinned(this));
    return new Frame({ columns, chunks }, undefined, this);
  }

  /** The least label that is not null, or null if there is none. */
  min(): L | null;
  min(this: Index<L>): unknown {
    return this.dtype === 'object' ? firstInOrder(this, false) : this.toSeries().min();
  }

  /** The greatest label that is not null, or null if there is none. */
  max(): L | null;
  max(this: Index<L>): unknown {
    return this.dtype === 'object' ? firstInOrder(this, true) : this.toSeries().max();
  }
}

/** Gives `Index` each method and accessor of an expression for which it has none of its own. */
export function installExpressionMethods(): void {
  for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(Computable.prototype))) {
    if (name in Index.prototype) continue;
    function accessor(this: Index): unknown {
      return Reflect.get(receiverFor(name, this), name);
    }
    function method(this: Index, ...args: unknown[]): unknown {
      const series = receiverFor(name, this);
      return Reflect.get(series, name).apply(
        series,
        args.map((arg) => alongside(name, this, arg)),
      );
    }
    define(Index, name, get ? { get: accessor } : { value: method, writable: true });
  }
}

function receiverFor(method: string, index: Index): Series {
  if (index.depth === 1 || FOR_ANY_LABELS.has(method)) return index.toSeries();
  throw new SchemaError(
    `${method} needs labels of one level, but these have ${index.depth}. Use level() for one, or toFrame() for each.`,
  );
}

/** Another index, or a series without labels, meets this one by position. */
function alongside(method: string, index: Index, operand: unknown): unknown {
  const byPosition = operand instanceof Index || (operand instanceof Series && operand.index.isDefault);
  if (!byPosition) return operand;
  if (operand.length !== index.length) throw shapeMismatch(method, 'the operand', [operand.length], [index.length]);
  return (operand instanceof Index ? receiverFor(method, operand) : operand).picked(null, index);
}

function firstInOrder(index: Index, descending: boolean): unknown {
  const directions = index.levels.map(() => ({ descending, nullsFirst: false }));
  return index.length === 0 ? null : index.reader()(sortedRows(index.levels, directions)[0]);
}
