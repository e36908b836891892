import type { FloatColumn } from '../../../exec/column/column.js';
import { correlationMatrix, covarianceMatrix } from '../../../exec/labels/covariance.js';
import { levelOf } from '../../../exec/labels/level.js';
import { SchemaError } from '../../../planner/errors.js';
import { resolveOptions } from '../../../planner/functions/options.js';
import { statistics } from '../../../planner/functions/statistics.js';
import { formatDtype } from '../../../planner/types/dtype.js';
import { isNumeric } from '../../../planner/types/traits.js';
import { columnsOf } from '../frame/aligning.js';
import { assemble, type Frame } from '../frame/core.js';
import type { Axis } from '../index/select.js';
import { AXIS_OPTION, type AxisOption } from './along.js';
import { castDown } from './down.js';

type Matrix = Frame<Record<string, number | null>>;

export class FrameMatrices {
  /**
   * The covariance of each pair of columns, over the rows where neither is null. Its divisor is their number less `ddof`.
   * Across the columns, the pairs are of rows.
   */
  cov(this: Frame, options?: AxisOption & { readonly ddof?: number }): Matrix {
    const { axis, ddof } = resolveOptions({ ...AXIS_OPTION, ...statistics.cov.options }, options, 'cov');
    return pairwise('cov', this, axis, (variables) => covarianceMatrix(variables, ddof));
  }

  /** Pearson's correlation of each pair of columns, over the rows where neither is null. It is NaN if either is constant. */
  corr(this: Frame, options?: AxisOption): Matrix {
    return pairwise('corr', this, resolveOptions(AXIS_OPTION, options, 'corr').axis, correlationMatrix);
  }
}

function pairwise(
  method: string,
  frame: Frame,
  axis: Axis,
  matrixOf: (variables: FloatColumn[]) => FloatColumn[],
): Matrix {
  const misfit = frame.table.columns.find(({ dtype }) => !isNumeric(dtype) && dtype !== 'bool' && dtype !== 'null');
  if (misfit) {
    throw new SchemaError(
      `${method} needs numbers, but '${misfit.name}' is ${formatDtype(misfit.dtype)}. Use select(selectors.numeric()) first.`,
    );
  }
  const floats = castDown(frame, 'float64');
  const variables = axis === 'rows' ? floats : castDown(floats.transpose(), 'float64');
  const matrix = matrixOf(columnsOf(variables).map((column) => levelOf(column).column as FloatColumn));
  const labels = axis === 'rows' ? frame.columnIndex : frame.index;
  return assemble(
    matrix.map((column) => ({ dtype: 'float64', parts: [column] })),
    { index: labels, columnIndex: labels, name: frame.name },
  ) as Matrix;
}
