import { LazuliError } from '../../planner/errors.js';
import { type ExprNode, type LiteralNode, literal } from '../../planner/expr/nodes.js';
import { Batch } from '../column/batch.js';
import { getterOf } from '../column/read.js';
import { withStore } from '../kernels/store.js';
import { prepareProgram } from './evaluate.js';
import { compile } from './program.js';

/** The value of an expression without columns, or `undefined` if it fails, which only running the query may report. */
export function evaluateConstant(expr: ExprNode): LiteralNode | undefined {
  try {
    return withStore((store) => {
      const [column] = prepareProgram(compile([expr], new Map()), store)(Batch.of({ length: 1, columns: [] }));
      return literal(getterOf(column, expr.dtype)(0), expr.dtype);
    });
  } catch (error) {
    if (error instanceof LazuliError) return undefined;
    throw error;
  }
}
