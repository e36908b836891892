import { FormatError } from '../../planner/errors.js';
import { formatDtype, type NamedDtype } from '../../planner/types/dtype.js';
import { containsDtype } from '../../planner/types/traits.js';

/** Refuses columns of JavaScript objects, which no file can hold. */
export function checkWritable(columns: readonly NamedDtype[], format: string): void {
  for (const { name, dtype } of columns) {
    if (!containsDtype(dtype, (part) => part === 'object')) continue;
    throw new FormatError(
      `${format} cannot hold the column '${name}', which is ${formatDtype(dtype)}. Drop it, or map it to text.`,
    );
  }
}
