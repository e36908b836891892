/** How the binary formats report bad input. The code that finds a fault says what it is, and its caller says where. */
import { FormatError, LazuliError, messageOf } from '../../planner/errors.js';

/** Fails unless something that the input claims holds. `fault` completes "Cannot read the file: ...". */
export function expectSound(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new Error(`${fault}, so the data is damaged`);
}

/** Runs `work`, and turns its faults into a `FormatError` about `place`, such as `column 'x' of 'a.parquet'`. */
export function reading<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof LazuliError) throw cause;
    // These come from following a wrong offset, or from a field that is not there.
    const lost = cause instanceof RangeError || cause instanceof TypeError;
    const fault = lost ? 'its structure makes no sense, so the data is damaged' : messageOf(cause);
    throw new FormatError(`Cannot read ${place}: ${fault}.`, { cause });
  }
}

/** The dtype that a schema shows for a column whose type has none. Unlike `null`, it lets the optimizer assume nothing. */
export const UNREADABLE = 'binary';

/** The error for reading a column whose type has no dtype. */
export function unsupportedType(place: string, type: string): FormatError {
  return new FormatError(
    `Cannot read ${place}: Lazuli has no dtype for its type, ${type}. Leave the column out to read the others.`,
  );
}

export const MOST_NESTING = 256;

export function checkNesting(depth: number): void {
  if (depth > MOST_NESTING) throw new Error(`its types are nested more than ${MOST_NESTING} levels deep`);
}
