import { LimitError } from '../../planner/errors.js';
import type { Call } from '../../planner/functions/row.js';
import type { Scalar } from '../../planner/types/scalar.js';
import { fromScalars } from '../column/build.js';
import { type Getter, getterOf } from '../column/read.js';
import type { RowFunction, VectorFunction } from './impl.js';

/** Runs a function of scalars over a batch. Rows that are not valid are skipped, and give null. */
export function rowwise({ inputs, dtype }: Pick<Call, 'inputs' | 'dtype'>, rowFunction: RowFunction): VectorFunction {
  const compute = rowFunction as (...args: Scalar[]) => Scalar;
  return (args, { length, valid }) => {
    const getters = args.map((column, i): Getter => {
      const get = getterOf(column, inputs[i].dtype);
      if (column.length === length) return get;
      const constant = get(0);
      return () => constant;
    });
    const [a, b] = getters;
    let valueAt: Getter = (row) => compute(...getters.map((get) => get(row)));
    if (getters.length === 1) valueAt = (row) => compute(a(row));
    if (getters.length === 2) valueAt = (row) => compute(a(row), b(row));

    const results = new Array<Scalar>(length);
    try {
      for (let row = 0; row < length; row++) results[row] = valid === null || valid[row] ? valueAt(row) : null;
    } catch (cause) {
      if (!(cause instanceof RangeError && /Invalid (string|array) length/.test(cause.message))) throw cause;
      throw new LimitError('A function would make a longer string or list than JavaScript can hold.', { cause });
    }
    return fromScalars(results, dtype);
  };
}
