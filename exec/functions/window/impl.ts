import type { ExprNode } from '../../../planner/expr/nodes.js';
import type { Call } from '../../../planner/functions/row.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Column } from '../../column/column.js';
import type { Arrangement } from '../../operators/window/arrangement.js';
import type { Frames } from '../../operators/window/frames.js';

/** Some whole partitions, each in order. */
export interface WindowInput {
  readonly rows: Arrangement;
  readonly args: readonly Column[];
  readonly dtypes: readonly Dtype[];
  readonly call: Call;
  /** SQL's frame for each row. */
  readonly frames: () => Frames;
}

/** How many rows before and after a row its value can depend on. */
export type Reach = readonly [before: number, after: number];

export interface WindowImpl {
  /** A value for each row. */
  readonly compute: (input: WindowInput) => Column;
  /** What `compute` needs as columns, if not the call's arguments. */
  readonly operands?: (inputs: readonly ExprNode[]) => readonly ExprNode[];
  /** Where this gives a reach, one long partition can be divided among the threads. */
  readonly reach?: (call: Call) => Reach | undefined;
}
