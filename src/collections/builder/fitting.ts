/** New values for a column that grows, and the dtype that it needs to hold them. */
import { type Importer, importerFor } from '../../../exec/values/import.js';
import { inferDtype } from '../../../exec/values/infer.js';
import { located, Misfit, type Place } from '../../../exec/values/misfit.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { supertype } from '../../../planner/types/supertype.js';
import { isFloat } from '../../../planner/types/traits.js';

/** What happens to values that do not fit a dtype: they are refused; it widens, if it can; or it widens as far as `'object'`. */
export type Leeway = 'none' | 'widen' | 'mix';

/** The dtype of a column that grows. */
export class Fitting {
  private readonly importer: Importer;

  constructor(
    readonly dtype: Dtype,
    readonly leeway: Leeway,
  ) {
    this.importer = importerFor(dtype);
  }

  /** The values as scalars, and the fitting, this one or a wider one, whose dtype they are of. */
  fit(values: readonly unknown[], place: Place): [scalars: Scalar[], fitting: Fitting] {
    if (this.leeway === 'none') return [this.convert(values, place), this];
    const scalars = this.ifTheyFit(values);
    if (scalars) return [scalars, this];
    const wider = this.widenedFor(this.dtypeOf(values, place)) ?? this;
    return [wider.convert(values, place), wider];
  }

  /** The fitting that also holds the values of another dtype, if there is one. */
  widenedFor(other: Dtype): Fitting | undefined {
    const dtype = supertype(this.dtype, other);
    const rounds =
      dtype && isFloat(dtype) && [this.dtype, other].some((each) => each === 'bigint' || each === 'uint64');
    if (dtype && !rounds) return new Fitting(dtype, this.leeway);
    return this.leeway === 'mix' ? new Fitting('object', this.leeway) : undefined;
  }

  private dtypeOf(values: readonly unknown[], place: Place): Dtype {
    const isCompound = (value: unknown): boolean =>
      typeof value === 'object' && value !== null && !(value instanceof Date);
    return this.leeway === 'mix' && values.some(isCompound) ? 'object' : inferDtype(values, place);
  }

  private ifTheyFit(values: readonly unknown[]): Scalar[] | undefined {
    if (this.dtype === 'int64' && values.some(isOtherNumber)) return undefined;
    try {
      return values.map(this.importer);
    } catch (thrown) {
      if (thrown instanceof Misfit) return undefined;
      throw thrown;
    }
  }

  private convert(values: readonly unknown[], place: Place): Scalar[] {
    return values.map((value, row) => {
      try {
        return this.importer(value);
      } catch (thrown) {
        throw located(thrown, place(row));
      }
    });
  }
}

/** Whether it is a number or a bigint that int64 might hold, but would not give back as it was. */
function isOtherNumber(value: unknown): boolean {
  return typeof value === 'number' ? !Number.isSafeInteger(value) || Object.is(value, -0) : typeof value === 'bigint';
}
