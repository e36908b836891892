/** What users may ask of generated data. */
import { isPlainObject } from '../../../exec/values/kinds.js';
import { SchemaError } from '../../../planner/errors.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { count, flag, oneOf, optional, resolveOptions } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import { checkDtype, type Dtype, type DtypeKind, type Schema } from '../../../planner/types/dtype.js';
import { DTYPE_KINDS } from './dtypes.js';
import { listOf } from './layout.js';

/** The options of `series`, `frames` and `queries` alike. */
export interface DataOptions {
  /** The fewest rows. It is 0 by default. */
  readonly minRows?: number;
  /** The most rows. It is 12 more than `minRows` by default. */
  readonly maxRows?: number;
  /** The share of values that are null, from 0 to 1. By default it differs from column to column. */
  readonly nulls?: number;
  /** False leaves out NaN, -0, infinities, very large numbers, far-off dates and odd strings. */
  readonly extremes?: boolean;
  /** The dtypes to choose from. By default there are all, with all sorts of parameters. */
  readonly dtypes?: readonly Dtype[];
  /** Kinds of dtype to leave out, also inside lists, structs and maps: `['object', 'decimal', 'map']`. */
  readonly exclude?: readonly DtypeKind[];
}

export interface FramesOptions<S extends Schema = Schema> extends DataOptions {
  /** The names and dtypes of the columns. By default they are drawn too. */
  readonly schema?: S;
  /** The fewest columns, if there is no schema. It is 1 by default. */
  readonly minColumns?: number;
  /** The most columns, if there is no schema. It is 3 more than `minColumns` by default. */
  readonly maxColumns?: number;
}

/** The options with their defaults. */
export interface Shape extends Omit<FramesOptions, 'exclude'> {
  readonly minRows: number;
  readonly maxRows: number;
  readonly minColumns: number;
  readonly maxColumns: number;
  readonly kinds: readonly DtypeKind[];
}

const share: Option<number> = {
  expects: 'a share from 0 to 1',
  accepts: (value): value is number => typeof value === 'number' && value >= 0 && value <= 1,
  samples: [],
};

const schema: Option<Schema> = {
  expects: "an object of one or more dtypes by name, such as { a: 'int64' }",
  accepts: (value): value is Schema =>
    isPlainObject(value) && Object.keys(value).length > 0 && Object.values(value as Schema).every(checkDtype),
  samples: [],
};

export const DATA_OPTIONS = {
  minRows: count(0),
  maxRows: optional(count(undefined)),
  nulls: optional(share),
  extremes: flag(true),
  dtypes: listOf(dtypeOption),
  exclude: listOf(oneOf(...DTYPE_KINDS)),
};

export const FRAMES_OPTIONS = {
  ...DATA_OPTIONS,
  schema: optional(schema),
  minColumns: count(1, 1),
  maxColumns: optional(count(undefined, 1)),
};

export function shapeOf(caller: string, given: unknown): Shape {
  const { exclude = [], ...options } = resolveOptions(FRAMES_OPTIONS, given, caller);
  const { minRows, maxRows = minRows + 12, minColumns, maxColumns = minColumns + 3 } = options;
  checkRange(caller, 'Rows', minRows, maxRows);
  checkRange(caller, 'Columns', minColumns, maxColumns);
  const kinds = DTYPE_KINDS.filter((kind) => !exclude.includes(kind));
  if (kinds.every((kind) => kind === 'list' || kind === 'struct' || kind === 'map')) {
    throw new SchemaError(`${caller}: the option 'exclude' leaves no dtype to draw. Exclude fewer kinds.`);
  }
  return { ...options, maxRows, maxColumns, kinds };
}

export function checkRange(caller: string, what: string, min: number, max: number): void {
  if (min <= max) return;
  throw new SchemaError(`${caller}: min${what} is ${min}, which is more than max${what}, ${max}. Change one of them.`);
}
