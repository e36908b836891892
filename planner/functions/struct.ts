import { SchemaError } from '../errors.js';
import { suggest } from '../suggest.js';
import { type Dtype, fieldsOf, type StructDtype, structOf } from '../types/dtype.js';
import { optional } from './options.js';
import type { Operand, Option, Options, ScalarRow, ScalarTable, Signature } from './row.js';

/** The position of the field that the second operand names. An exact match comes before one in another case. */
export function fieldPosition([{ dtype }, { value: name }]: readonly Operand[], ignoreCase: boolean): number {
  const { names } = dtype as StructDtype;
  if (typeof name !== 'string') throw new SchemaError("The name of a struct's field must be constant text.");
  const exact = names.indexOf(name);
  const position = exact < 0 && ignoreCase ? names.findIndex((it) => it.toLowerCase() === name.toLowerCase()) : exact;
  if (position < 0) throw new SchemaError(`The struct has no field '${name}'. ${suggest(name, names, 'fields')}`);
  return position;
}

function fieldRule(ignoreCase: boolean): NonNullable<ScalarRow['resolve']> {
  return (operands) => ({
    returns: fieldsOf(operands[0].dtype as StructDtype)[fieldPosition(operands, ignoreCase)].dtype,
  });
}

function named(dtypes: readonly Dtype[], names: readonly string[]): Signature {
  if (names.length !== dtypes.length) {
    throw new SchemaError(`The struct has ${dtypes.length} fields, but ${names.length} names were given for them.`);
  }
  if (new Set(names).size < names.length) throw new SchemaError('A struct cannot have two fields of one name.');
  return { returns: structOf(dtypes.map((dtype, i) => ({ name: names[i], dtype }))) };
}

function renameRule([struct]: readonly Operand[], options: Options): Signature {
  const fields = fieldsOf(struct.dtype as StructDtype);
  const given = options.names as readonly string[];
  const old = options.old as readonly string[] | undefined;
  const names = old ? fields.map(({ name }) => name) : [...given];
  old?.forEach((value, i) => {
    names[fieldPosition([struct, { dtype: 'string', value }], false)] = given[i] ?? value;
  });
  return named(
    fields.map(({ dtype }) => dtype),
    names,
  );
}

const names: Option<readonly string[]> = {
  expects: 'a list of names',
  accepts: (value): value is string[] => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  samples: [['a'], ['b', 'a'], ['x', 'y', 'z']],
};

const ofStruct = { method: false, input: 'struct', returns: 'computed', canFail: false } as const;
const reading = { ...ofStruct, params: ['string'] as [name: 'string'], nulls: 'extra' } as const;

/** Their methods are written by hand, as their static types depend on the names. */
export const structs = {
  /** The field of that name. */
  field: { ...reading, sql: ['struct_field'], resolve: fieldRule(false) },
  /** `struct.name` or `struct['name']`, in any case. */
  extract: { ...reading, sql: ['struct_extract'], resolve: fieldRule(true) },
  /** The struct with new `names` for all its fields, or for those listed as `old`. */
  renameFields: {
    ...ofStruct,
    sql: ['struct_rename'],
    params: [],
    options: { names, old: optional(names) },
    positional: ['names'],
    resolve: renameRule,
    nulls: 'propagate',
  },
  /** A struct of the values. SQL also writes `{a: x}` or `struct_pack(a := x)`. */
  pack: {
    ...ofStruct,
    sql: ['struct_of'],
    input: 'any',
    params: ['any?'] as [other: 'any?'],
    variadic: true,
    options: { names },
    resolve: (fields, options) =>
      named(
        fields.map(({ dtype }) => dtype),
        options.names as string[],
      ),
    nulls: 'never',
  },
} as const satisfies ScalarTable;
