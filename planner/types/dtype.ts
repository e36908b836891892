import { SchemaError } from '../errors.js';
import { suggest } from '../suggest.js';

export const INTEGER_DTYPES = [
  'int8',
  'int16',
  'int32',
  'int64',
  'bigint',
  'uint8',
  'uint16',
  'uint32',
  'uint64',
] as const;

export const SIMPLE_DTYPES = [
  'bool',
  ...INTEGER_DTYPES,
  'float32',
  'float64',
  'string',
  'binary',
  'date',
  'time',
  'timestamp',
  'duration',
  'null',
  'object',
] as const;

export const TIME_UNITS = ['s', 'ms', 'us', 'ns'] as const;
export const MAX_PRECISION = 38;

export type IntegerDtype = (typeof INTEGER_DTYPES)[number];
export type SimpleDtype = (typeof SIMPLE_DTYPES)[number];
export type TimeUnit = (typeof TIME_UNITS)[number];

export interface DecimalDtype {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

export interface TimestampDtype {
  readonly kind: 'timestamp';
  readonly unit: TimeUnit;
  readonly zone: string | null;
}

export interface DurationDtype {
  readonly kind: 'duration';
  readonly unit: TimeUnit;
}

export interface ListDtype<Item extends Dtype = Dtype> {
  readonly kind: 'list';
  readonly item: Item;
}

export interface StructDtype<Fields extends Schema = Schema> {
  readonly kind: 'struct';
  readonly fields: Fields;
  /** The names in order, which an object loses for names that look like integers. */
  readonly names: readonly string[];
}

export interface MapDtype<Key extends Dtype = Dtype, Value extends Dtype = Dtype> {
  readonly kind: 'map';
  readonly key: Key;
  readonly value: Value;
}

export interface CategoryDtype<Name extends string = string> {
  readonly kind: 'category';
  readonly categories: readonly Name[];
}

/** The type of a column: a name such as `'int64'`, or what `decimal`, `timestamp`, `list` and their kin return. */
export type Dtype =
  SimpleDtype | DecimalDtype | TimestampDtype | DurationDtype | ListDtype | StructDtype | MapDtype | CategoryDtype;

/** Dtypes by column name. */
export interface Schema {
  readonly [name: string]: Dtype;
}

/** A column of a table or a field of a struct. */
export interface NamedDtype {
  readonly name: string;
  readonly dtype: Dtype;
}

export type DtypeKind = SimpleDtype | Exclude<Dtype, string>['kind'];

/** Exact numbers of `precision` digits, `scale` of them after the point. */
export function decimal(precision: number, scale = 0): DecimalDtype {
  const whole = Number.isInteger(precision) && Number.isInteger(scale);
  if (!whole || precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
    throw new SchemaError(
      `decimal(${precision}, ${scale}): the precision must be 1 to ${MAX_PRECISION}, and the scale 0 to the precision.`,
    );
  }
  return { kind: 'decimal', precision, scale };
}

/** Moments counted in `unit`s. With a `zone` they are instants shown in it; without, readings of a wall clock. */
export function timestamp(unit: TimeUnit = 'us', zone: string | null = null): TimestampDtype | 'timestamp' {
  checkUnit('timestamp', unit);
  return unit === 'us' && zone === null ? 'timestamp' : { kind: 'timestamp', unit, zone };
}

/** Lengths of time counted in `unit`s. */
export function duration(unit: TimeUnit = 'us'): DurationDtype | 'duration' {
  checkUnit('duration', unit);
  return unit === 'us' ? 'duration' : { kind: 'duration', unit };
}

/** Lists of any length whose items are `item`s. */
export function list<const Item extends Dtype>(item: Item): ListDtype<Item> {
  return { kind: 'list', item: checkDtype(item) };
}

/** Records with the given fields. */
export function struct<const Fields extends Schema>(fields: Fields): StructDtype<Fields> {
  const named = Object.entries(fields).map(([name, dtype]) => ({ name, dtype: checkDtype(dtype) }));
  return structOf(named) as StructDtype<Fields>;
}

/** Pairs of keys and values, in order. */
export function map<const Key extends Dtype, const Value extends Dtype>(key: Key, value: Value): MapDtype<Key, Value> {
  return { kind: 'map', key: checkDtype(key), value: checkDtype(value) };
}

/** Strings from a fixed set, which sort and compare in the order given. */
export function category<const Name extends string>(categories: readonly Name[]): CategoryDtype<Name> {
  const seen = new Set<string>();
  for (const name of categories) {
    if (typeof name !== 'string') throw new SchemaError(`category: ${String(name)} is not a string.`);
    if (seen.has(name)) throw new SchemaError(`category: '${name}' is listed twice.`);
    seen.add(name);
  }
  return { kind: 'category', categories: [...categories] };
}

export function structOf(fields: readonly NamedDtype[]): StructDtype {
  return { kind: 'struct', fields: schemaOf(fields), names: fields.map((field) => field.name) };
}

export function schemaOf(fields: readonly NamedDtype[]): Schema {
  // fromEntries defines own properties, so a column may be called __proto__.
  return Object.fromEntries(fields.map(({ name, dtype }) => [name, dtype]));
}

export function fieldsOf(dtype: StructDtype): NamedDtype[] {
  return dtype.names.map((name) => ({ name, dtype: dtype.fields[name] }));
}

/** The items of a list, or the entries of a map, which is stored as a list of pairs. */
export function itemOf(dtype: ListDtype | MapDtype): Dtype {
  return dtype.kind === 'list' ? dtype.item : struct({ key: dtype.key, value: dtype.value });
}

export function kindOf(dtype: Dtype): DtypeKind {
  return typeof dtype === 'string' ? dtype : dtype.kind;
}

/** Narrows to the parameterised dtype of a kind. Timestamps and durations have plain names too: ask `kindOf`. */
export function isKind<K extends 'decimal' | 'list' | 'struct' | 'map' | 'category'>(
  dtype: Dtype,
  kind: K,
): dtype is Extract<Dtype, { kind: K }> {
  return typeof dtype !== 'string' && dtype.kind === kind;
}

/** The dtype as users write it. Equal dtypes, and only they, print the same. */
export function formatDtype(dtype: Dtype): string {
  if (typeof dtype === 'string') return dtype;
  switch (dtype.kind) {
    case 'decimal':
      return `decimal(${dtype.precision}, ${dtype.scale})`;
    case 'timestamp':
      return `timestamp(${dtype.unit}${dtype.zone === null ? '' : `, ${dtype.zone}`})`;
    case 'duration':
      return `duration(${dtype.unit})`;
    case 'list':
      return `list(${formatDtype(dtype.item)})`;
    case 'map':
      return `map(${formatDtype(dtype.key)}, ${formatDtype(dtype.value)})`;
    case 'category':
      return `category(${dtype.categories.map(quoteIfOdd).join(', ')})`;
    case 'struct':
      return `struct(${dtype.names.map((name) => `${quoteIfOdd(name)}: ${formatDtype(dtype.fields[name])}`).join(', ')})`;
  }
}

export function sameDtype(a: Dtype, b: Dtype): boolean {
  return a === b || (typeof a !== 'string' && typeof b !== 'string' && formatDtype(a) === formatDtype(b));
}

const PARAMETERISED: readonly unknown[] = ['decimal', 'timestamp', 'duration', 'list', 'struct', 'map', 'category'];

/** Returns a dtype that a user gave, having checked that it is one. */
export function checkDtype<D extends Dtype>(dtype: D): D {
  const given: unknown = dtype;
  if (typeof given === 'string') {
    if ((SIMPLE_DTYPES as readonly string[]).includes(given)) return dtype;
    throw new SchemaError(`Unknown dtype '${given}'. ${suggest(given, SIMPLE_DTYPES, 'dtypes')}`);
  }
  if (PARAMETERISED.includes((given as { kind?: unknown } | null)?.kind)) return dtype;
  throw new SchemaError(
    `${String(given)} is not a dtype. Give a name such as 'int64', or a call such as decimal(9, 2).`,
  );
}

function checkUnit(caller: string, unit: TimeUnit): void {
  if (!TIME_UNITS.includes(unit)) {
    throw new SchemaError(`${caller}: the unit must be 's', 'ms', 'us' or 'ns', not '${unit}'.`);
  }
}

function quoteIfOdd(name: string): string {
  return /^\w+$/.test(name) ? name : JSON.stringify(name);
}

/** Holds the digits of any integer or decimal. */
export const WIDEST_DECIMAL = decimal(MAX_PRECISION, 0);
