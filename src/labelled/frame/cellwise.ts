/** The element-wise methods of a frame, which are those of an expression run on every column. */
import { isPlainObject } from '../../../exec/values/kinds.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import type { LiteralNode } from '../../../planner/expr/nodes.js';
import { oneOf, resolveOptions } from '../../../planner/functions/options.js';
import type { FunctionRow } from '../../../planner/functions/row.js';
import { accessors, plain } from '../../../planner/functions/table.js';
import { Computable, type TermBuilder } from '../../lazy/expr/computable.js';
import { Expr } from '../../lazy/expr/core.js';
import { define } from '../../lazy/install.js';
import { computeColumns } from '../columnwise.js';
import type { Axis } from '../index/select.js';
import { resolvePairing } from '../pairing.js';
import { Series } from '../series/core.js';
import { tableOf } from '../tables.js';
import { alignOperands, columnsOf, inputsOf } from './aligning.js';
import { assemble, Frame } from './core.js';

/** Which labels of a frame a series is matched to. */
export const SERIES_AXIS = { axis: oneOf('columns', 'rows') };

/** What `expression` makes of each column of a frame. Aggregates give columns of one row. */
export function computeEach(frame: Frame, expression: (column: Expr, position: number) => Expr): ColumnParts[] {
  return computeColumns(
    frame.height,
    columnsOf(frame).map((column) => [column]),
    ([term], position) => expression(new Expr(term), position).term,
  );
}

/** The frame with each column replaced by what `expression` makes of it, which must have a value for each row. */
export function mapColumns(frame: Frame, expression: (column: Expr, position: number) => Expr): Frame {
  return withValues(frame, computeEach(frame, expression));
}

/** The frame's labels and names around other columns of the same shape. */
export function withValues(frame: Frame, columns: readonly ColumnParts[]): Frame {
  const named = frame.columns.map((name, position) => ({ ...columns[position], name }));
  return new Frame(tableOf(named, frame.height), frame.name, frame.index, frame.columnLabels);
}

/** The cells of a frame, as the receiver of an expression's methods. */
class Cells extends Computable<unknown, 'series'> {
  constructor(
    private readonly frame: Frame,
    private readonly axis: Axis = 'columns',
    private readonly fill?: LiteralNode,
  ) {
    super();
  }

  compute<Result>(method: string, others: readonly unknown[], build: TermBuilder): Result {
    const { frame, axis, fill } = this;
    const operands = [frame, ...others];
    const { index, columnIndex, placements } = alignOperands(method, operands, axis);
    const inputs = operands.map((operand, i) =>
      inputsOf(method, operand, placements[i], { index, columnIndex, axis, fill }),
    );
    const byColumn = inputs[0].map((_, position) => inputs.map((own) => own[position]));
    const columns = computeColumns(index.length, byColumn, build);
    // The one aggregate under an accessor gives a value for each column.
    if (method === 'str.join')
      return new Series(
        { dtype: 'string', parts: columns.flatMap(({ parts }) => parts) },
        undefined,
        columnIndex,
      ) as Result;
    return assemble(columns, { index, columnIndex, name: frame.name }) as Result;
  }

  override computePair(method: string, other: unknown, options: unknown, given: TermBuilder): Frame {
    const { fill, build } = resolvePairing(method, options, given);
    return new Cells(this.frame, this.axis, fill).compute(method, [other], build);
  }
}

/** Calls an expression's method on the cells of a frame. The option `axis` is the frame's own. */
function forward(frame: Frame, method: string, args: readonly unknown[]): unknown {
  const [rest, axis] = splitAxis(method, args, SERIES_AXIS);
  const cells = new Cells(frame, axis);
  return Reflect.get(cells, method).apply(cells, rest);
}

/** The arguments of an expression's method, apart from the option `axis` that may follow its operands. */
export function splitAxis(
  method: string,
  args: readonly unknown[],
  declared: typeof SERIES_AXIS,
): [args: readonly unknown[], axis: Axis] {
  const last = args.at(-1);
  const hasAxis = args.length > 1 && isPlainObject(last) && 'axis' in last;
  const { axis, ...options } = hasAxis ? last : { axis: undefined };
  const rest = hasAxis ? args.slice(0, -1) : args;
  return [Object.keys(options).length > 0 ? [...rest, options] : rest, resolveOptions(declared, { axis }, method).axis];
}

/** Gives `Frame` each scalar function and accessor, unless a verb has its name. */
export function installCellMethods(): void {
  const derived = Object.entries<FunctionRow>(plain).filter(([, row]) => row.method !== false);
  for (const name of [...derived.map(([name]) => name), 'isIn', 'isBetween', 'replace', 'replaceStrict']) {
    function method(this: Frame, ...args: unknown[]): unknown {
      return forward(this, name, args);
    }
    if (name !== 'fillNull') define(Frame, name, { value: method, writable: true });
  }
  define(Frame, 'map', { value: mapCells, writable: true });
  for (const name of Object.keys(accessors)) {
    define(Frame, name, {
      get(this: Frame): unknown {
        return Reflect.get(new Cells(this), name);
      },
    });
  }
}

/** Each column needs a call of its own, since a guess at the dtype of a callback's results goes with the call. */
function mapCells(this: Frame, ...args: Parameters<Expr['map']>): Frame {
  return mapColumns(this, (column) => column.map(...args));
}
