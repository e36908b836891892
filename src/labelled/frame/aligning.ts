/** Bringing frames, series and constants onto the same rows and columns. */
import { getterOf } from '../../../exec/column/read.js';
import { levelOf } from '../../../exec/labels/level.js';
import { literalOf } from '../../../exec/values/literal.js';
import { SchemaError } from '../../../planner/errors.js';
import { type LiteralNode, literal } from '../../../planner/expr/nodes.js';
import { Computable } from '../../lazy/expr/computable.js';
import { Tabular } from '../../lazy/tabular.js';
import { type ColumnInput, conformed, constantColumn, type InputColumn } from '../columnwise.js';
import { alignIndexes } from '../index/align.js';
import type { Index } from '../index/core.js';
import type { Axis } from '../index/select.js';
import { Series } from '../series/core.js';
import { columnAt } from '../tables.js';
import { Frame } from './core.js';

/** Where an operand has each row and each column of a result, or -1. Null where it has just those. */
export interface Placement {
  readonly rows: Int32Array | null;
  readonly columns: Int32Array | null;
}

/** The labels of a result, and how to bring operands onto them. */
export interface Grid {
  readonly index: Index;
  readonly columnIndex: Index;
  /** The labels that a series is matched to. */
  readonly axis?: Axis;
  /** What stands for the value at a label that an operand lacks. */
  readonly fill?: LiteralNode | undefined;
}

const NULL = literal(null, 'null');

export function columnsOf(frame: Frame): InputColumn[] {
  return frame.table.columns.map((_, position) => columnAt(frame.table, position));
}

/** An operand's labels on one axis, if it has any there. A series lies `along` one axis. */
export function labelsOn(operand: unknown, axis: Axis, along?: Axis): Index | undefined {
  if (operand instanceof Frame) return axis === 'rows' ? operand.index : operand.columnIndex;
  return operand instanceof Series && axis === along ? operand.index : undefined;
}

/** The union of the operands' labels on both axes, and where each operand has them. */
export function alignOperands(
  method: string,
  operands: readonly unknown[],
  along?: Axis,
): { index: Index; columnIndex: Index; placements: Placement[] } {
  const [rows, columns] = (['rows', 'columns'] as const).map((axis) => {
    const labels = operands.map((operand) => labelsOn(operand, axis, along));
    const { index, positions } = alignIndexes(
      method,
      labels.filter((own) => own !== undefined),
    );
    let next = 0;
    return { index, positions: labels.map((own) => (own ? positions[next++] : null)) };
  });
  const placements = operands.map((_, i) => ({ rows: rows.positions[i], columns: columns.positions[i] }));
  return { index: rows.index, columnIndex: columns.index, placements };
}

/** What a frame, a series or a constant has for each column of a grid. */
export function inputsOf(method: string, operand: unknown, placement: Placement, grid: Grid): readonly ColumnInput[] {
  if (operand instanceof Frame) return placedColumns(method, operand, placement, grid);
  const everywhere = (input: ColumnInput): ColumnInput[] => Array(grid.columnIndex.length).fill(input);
  if (!(operand instanceof Series)) return everywhere(constantOf(method, operand));
  if (grid.axis === 'rows') return everywhere(conformed(method, [operand.column], placement.rows, grid.fill)[0]);
  const { dtype, column } = levelOf(operand.column);
  const read = getterOf(column, dtype);
  return Array.from({ length: grid.columnIndex.length }, (_, i) => {
    const position = placement.columns?.[i] ?? i;
    if (position < 0) return grid.fill ?? NULL;
    return dtype === 'object' ? literalOf(operand.reader(position), method) : literal(read(position), dtype);
  });
}

/** A frame's column for each column of a grid. */
export function placedColumns(
  method: string,
  frame: Frame,
  { rows, columns }: Placement,
  { index, fill }: Grid,
): readonly InputColumn[] {
  if (!columns) return conformed(method, columnsOf(frame), rows, fill);
  const present = Array.from(columns.filter((position) => position >= 0));
  const own = conformed(
    method,
    present.map((position) => columnAt(frame.table, position)),
    rows,
    fill,
  );
  if (own.length === columns.length) return own;
  const { dtype, value } = fill ?? NULL;
  const absent = constantColumn(index.length, dtype, value);
  let next = 0;
  return Array.from(columns, (position) => (position < 0 ? absent : own[next++]));
}

function constantOf(method: string, operand: unknown): LiteralNode {
  if (operand instanceof Tabular) throw new SchemaError(`${method}: a LazyFrame has no cells yet. Collect it first.`);
  if (!(operand instanceof Computable)) return literalOf(operand, method);
  throw new SchemaError(`${method}: a Frame takes values, series and frames. For an expression, use withColumns().`);
}
