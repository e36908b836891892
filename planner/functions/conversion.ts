import { SchemaError } from '../errors.js';
import { castability } from '../types/castable.js';
import { checkDtype, type Dtype, decimal, formatDtype, SIMPLE_DTYPES } from '../types/dtype.js';
import { zoneOf } from '../types/traits.js';
import { zoneNamed } from '../types/zone.js';
import { flag, oneOf } from './options.js';
import type { Operand, Option, Options, ScalarTable, Signature } from './row.js';

/** A user's function of one value. It is given, and returns, JavaScript values as a frame hands them out. */
export type Callback = (value: never) => unknown;

/** Where the dtype of a callback's results comes from: the user, or a guess from its input or its results so far. */
export type DtypeBasis = 'declared' | 'input' | 'results';

/** An option whose value is a dtype. SQL gives it as the text of a type. */
export const dtypeOption: Option<Dtype> = {
  expects: 'a dtype',
  accepts: (value): value is Dtype => Boolean(checkDtype(value as Dtype)),
  samples: [...SIMPLE_DTYPES, decimal(4, 1), decimal(30, 10)],
};

export const callbackOption: Option<Callback> = {
  expects: 'a function',
  accepts: (value): value is Callback => typeof value === 'function',
  samples: [],
};

function castRule([{ dtype }]: readonly Operand[], options: Options): Signature {
  const to = options.to as Dtype;
  if (castability(dtype, to) === 'never') {
    throw new SchemaError(`cast: there is no way from ${formatDtype(dtype)} to ${formatDtype(to)}.`);
  }
  const zone = zoneOf(to);
  if (zone !== null) zoneNamed(zone);
  return { returns: to };
}

export const conversion = {
  /** The value in another dtype. One that does not fit is an error, or null if `strict` is false. */
  cast: {
    sql: ['cast_to'],
    method: false,
    input: 'any',
    params: [],
    // SQL rounds a fraction on its way to an integer, where Polars drops it.
    options: { to: dtypeOption, strict: flag(true), round: flag(false) },
    returns: 'computed',
    resolve: castRule,
    nulls: 'extra',
    canFail: ({ inputs, options, dtype }) =>
      options.strict === true && castability(inputs[0].dtype, dtype) !== 'always',
  },
  /** What a JavaScript function returns for each value. It runs on the calling thread, and never for null. */
  map: {
    sql: ['call_function'],
    method: false,
    input: 'any',
    params: [],
    options: { callback: callbackOption, dtype: dtypeOption, basis: oneOf<DtypeBasis>('declared', 'input', 'results') },
    returns: 'computed',
    resolve: (_, options) => ({ returns: options.dtype as Dtype }),
    nulls: 'extra',
    canFail: true,
    opaque: true,
  },
} as const satisfies ScalarTable;
