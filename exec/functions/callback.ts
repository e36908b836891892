/** Running a user's JavaScript function on each value. */
import { ComputeError, messageOf, SchemaError } from '../../planner/errors.js';
import type { Callback, DtypeBasis } from '../../planner/functions/conversion.js';
import type { Call } from '../../planner/functions/row.js';
import { type Dtype, formatDtype, isKind, sameDtype } from '../../planner/types/dtype.js';
import { supertype } from '../../planner/types/supertype.js';
import { showScalar } from '../../planner/types/text.js';
import { fromScalars } from '../column/build.js';
import type { Column } from '../column/column.js';
import { concat } from '../column/concat.js';
import { getterOf } from '../column/read.js';
import { CallbackRetype } from '../runtime/retype.js';
import { valueReader } from '../values/from-column.js';
import { inferDtype } from '../values/infer.js';
import { toColumn } from '../values/to-column.js';
import { type Rows, vector } from './impl.js';

export const callbacks = {
  map: vector(
    (call) =>
      ([input], rows) =>
        mapColumn(call, input, rows),
  ),
};

function mapColumn(call: Call, input: Column, { length, valid }: Rows): Column {
  if (length === 0) return fromScalars([], call.dtype);
  const callback = call.options.callback as (value: unknown) => unknown;
  const { dtype } = call.inputs[0];
  const shown = (row: number): string => showScalar(getterOf(input, dtype)(row), dtype);
  const read = valueReader(input, dtype, {}, () => 'map');

  const results = new Array<unknown>(length);
  for (let row = 0; row < length; row++) {
    const value = valid?.[row] === 0 ? null : read(row);
    try {
      results[row] = value === null ? null : callback(value);
    } catch (cause) {
      throw new ComputeError(`map: the function threw for ${shown(row)}: ${messageOf(cause)}`, { cause });
    }
  }

  const place = (row: number): string => `map: the result for ${shown(row)}`;
  try {
    if (call.options.basis !== 'declared') checkGuess(call, inferDtype(results, place));
    return concat(toColumn(results, { dtype: call.dtype, place }).parts);
  } catch (error) {
    // What would be a fault in a frame's schema is here found while a query runs.
    throw error instanceof SchemaError ? new ComputeError(error.message) : error;
  }
}

/** Asks for the query to start again if the guessed dtype is not the one that these results call for. */
export function checkGuess({ dtype: guess, options }: Call, found: Dtype): void {
  const needed = neededDtype(guess, options.basis as DtypeBasis, found);
  if (needed !== undefined && sameDtype(needed, guess)) return;
  const conflict = `map: the function's results were taken to be ${formatDtype(guess)}, but some are ${formatDtype(found)}.`;
  if (needed === undefined) throw new ComputeError(`${conflict} Make them one kind, or pass { dtype: 'object' }.`);
  throw new CallbackRetype(
    `${conflict} Declare their dtype, as in map(fn, { dtype }).`,
    options.callback as Callback,
    needed,
  );
}

/** A guess from the input is dropped once it proves wrong. One from results only widens, so restarts come to an end. */
function neededDtype(guess: Dtype, basis: DtypeBasis, found: Dtype): Dtype | undefined {
  if (found === 'null' || (guess === 'float64' && found === 'int64')) return guess;
  if (basis === 'input') return found;
  const united = supertype(guess, found);
  // Only uint64 and a signed integer meet in a decimal, which would hand bigints out as numbers.
  return united && isKind(united, 'decimal') ? 'uint64' : united;
}
