/** The casts that DuckDB adds by itself, and fluent calls do not. */
import { castability } from '../../types/castable.js';
import type { Dtype } from '../../types/dtype.js';
import { supertype } from '../../types/supertype.js';
import { isNumeric } from '../../types/traits.js';

/** The dtype of a column that two queries fill. Anything gives way to text, and a boolean to a number. */
export function unite(a: Dtype, b: Dtype): Dtype | undefined {
  const takes = (wide: Dtype, other: Dtype): boolean =>
    wide === 'string' ? castability(other, wide) !== 'never' : isNumeric(wide) && other === 'bool';
  return supertype(a, b) ?? (takes(a, b) ? a : takes(b, a) ? b : undefined);
}
