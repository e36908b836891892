/** Dropping and filling null and falsy values, along either axis. */
import { isPlainObject } from '../../../exec/values/kinds.js';
import { literalOf } from '../../../exec/values/literal.js';
import type { LiteralNode } from '../../../planner/expr/nodes.js';
import { resolveOptions } from '../../../planner/functions/options.js';
import { badArgument, splitOptions } from '../../lazy/arguments.js';
import type { Expr } from '../../lazy/expr/core.js';
import { type Edge, FALSY_OPTION, type FalsyOption, isPastEdge } from '../../lazy/expr/filling.js';
import { Tabular } from '../../lazy/tabular.js';
import { aggregateTerm, callTerm } from '../../lazy/terms.js';
import type { AllChecked, Choices, Name } from '../../lazy/types/names.js';
import type { Literal } from '../../lazy/types/values.js';
import { DROP_OPTIONS, type DropNullsOptions, suits } from '../../lazy/verbs/cells.js';
import { overwritten } from '../columnwise.js';
import { columnsOf } from '../frame/aligning.js';
import { assemble, type Frame } from '../frame/core.js';
import { columnPosition } from '../frame/selecting.js';
import type { Axis } from '../index/select.js';
import { columnAt } from '../tables.js';
import {
  AXIS_OPTION,
  type AxisOption,
  chosenColumns,
  keeping,
  presence,
  summariesAlong,
  valuesAlong,
} from './along.js';

export interface DropColumnsOptions extends DropNullsOptions {
  /** Drops columns, and not rows. */
  readonly axis: 'columns';
}

type DropRowsOptions = DropNullsOptions & { readonly axis?: 'rows' };

/** One constant for the columns of its kind, or a constant for each of some columns. */
type Fills<Row> = NonNullable<Literal> | { readonly [Column in Name<Row>]?: Literal };

const DROPPING = { ...DROP_OPTIONS, ...AXIS_OPTION };
const EDGE_OPTIONS = { ...FALSY_OPTION, ...AXIS_OPTION };

/** The verb, with an axis. */
export class FrameDropNulls {
  dropNulls(this: Frame, ...args: unknown[]): Frame {
    const [columns, given] = splitOptions(args);
    const { how, axis } = resolveOptions(DROPPING, given, 'dropNulls');
    if (axis === 'columns') return withoutMissing('dropNulls', this, columns, { how, axis, falsy: false });
    return Reflect.apply(Tabular.prototype.dropNulls, this, [...columns, { how }]);
  }
}

export class FrameMissing<Row> {
  /** The rows in which none of the given columns `isFalsy`, or none at all if no column is given. */
  dropFalsy<const Given extends Choices<Row, DropRowsOptions>>(
    ...columnsAndOptions: AllChecked<Row, Given, Expr | RegExp | DropRowsOptions | undefined>
  ): Frame<Row>;
  /** The columns in which no value `isFalsy`, or with `{ how: 'all' }` in which not all are. */
  dropFalsy(options: DropColumnsOptions): Frame;
  dropFalsy(this: Frame<Row>, ...args: unknown[]): Frame {
    const [columns, given] = splitOptions(args);
    return withoutMissing('dropFalsy', this, columns, { ...resolveOptions(DROPPING, given, 'dropFalsy'), falsy: true });
  }

  /** The frame with each value that `isFalsy` replaced. As in `fillNull`, a constant fills the columns of its own kind. */
  fillFalsy(values: Fills<Row>): Frame<Row>;
  fillFalsy(this: Frame<Row>, values: unknown): Frame {
    return filled('fillFalsy', this, this.isFalsy(), values);
  }

  /** The frame with the nulls replaced that come before the first value. A constant fills the columns of its own kind. */
  fillLeading(values: Fills<Row>, options?: AxisOption & FalsyOption): Frame<Row>;
  fillLeading(this: Frame<Row>, values: unknown, options?: unknown): Frame {
    return withEdgeFilled(this, 'Leading', values, options);
  }

  /** The frame with the nulls replaced that come after the last value. A constant fills the columns of its own kind. */
  fillTrailing(values: Fills<Row>, options?: AxisOption & FalsyOption): Frame<Row>;
  fillTrailing(this: Frame<Row>, values: unknown, options?: unknown): Frame {
    return withEdgeFilled(this, 'Trailing', values, options);
  }
}

function withoutMissing(
  method: string,
  frame: Frame,
  columns: readonly unknown[],
  { how, axis, falsy }: { how: 'any' | 'all'; axis: Axis; falsy: boolean },
): Frame {
  const present = presence(method, chosenColumns(method, frame, columns, axis), { falsy });
  const stays = summariesAlong(method, present, axis === 'rows' ? 'columns' : 'rows', (flags) =>
    aggregateTerm(how === 'any' ? 'all' : 'any', [flags]),
  );
  return keeping(frame, axis, stays);
}

function withEdgeFilled(frame: Frame, edge: Edge, values: unknown, options: unknown): Frame {
  const method = `fill${edge}`;
  const { axis, falsy } = resolveOptions(EDGE_OPTIONS, options, method);
  const atEdge = valuesAlong(method, presence(method, frame, { falsy }), axis, (present) =>
    callTerm('not', [isPastEdge(present, edge)]),
  );
  return filled(method, frame, atEdge, values);
}

/** The frame with constants in the cells where a frame of the same shape is true. */
function filled(method: string, frame: Frame, where: Frame, values: unknown): Frame {
  const columns = columnsOf(frame);
  const fills = fillsByPosition(method, frame, values);
  const overwrites = fills.map(([i, value]) => ({ column: columns[i], where: columnAt(where.table, i), value }));
  for (const [i, column] of overwritten(method, frame.height, overwrites).entries()) columns[fills[i][0]] = column;
  return assemble(columns, frame);
}

function fillsByPosition(method: string, frame: Frame, given: unknown): [number, LiteralNode][] {
  if (isPlainObject(given)) {
    return Object.entries(given).map(([name, value]) => [
      columnPosition(method, frame, name),
      literalOf(value, method),
    ]);
  }
  if (given === null || given === undefined) {
    throw badArgument(method, 'what to fill with', "a value, such as 0 or { name: 'none' }", given);
  }
  const value = literalOf(given, method);
  return frame.table.columns.flatMap(({ dtype }, i): [number, LiteralNode][] =>
    suits(value, dtype) ? [[i, value]] : [],
  );
}
