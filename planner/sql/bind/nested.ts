/** Lists, structs and maps: their literals, their subscripts, and the calls that no row of the function table can be. */
import { bindCall, describe } from '../../bind/call.js';
import { SchemaError } from '../../errors.js';
import { type ExprNode, type LiteralNode, literal } from '../../expr/nodes.js';
import { type Dtype, isKind, list, structOf } from '../../types/dtype.js';
import { compareScalars, type Scalar } from '../../types/scalar.js';
import { listLiteral, mapLiteral, structLiteral } from '../spelling/literals.js';
import type { ExpressionOf } from '../syntax/ast.js';
import { booleansAsNumbers } from './implicit-casts.js';
import { dtypeOfType } from './types.js';

type NamedArguments = readonly [name: string, value: ExprNode][];

function isLiteral(expr: ExprNode): expr is LiteralNode {
  return expr.kind === 'literal';
}

export function bindNested(node: ExpressionOf<'list' | 'struct' | 'map'>, inputs: readonly ExprNode[]): ExprNode {
  if (node.kind === 'list') return listOf(inputs);
  if (node.kind === 'struct') return packStruct(node.names.map((name, i) => [name, inputs[i]]));

  const [keys, values] = [0, 1].map((parity) => listOf(inputs.filter((_, i) => i % 2 === parity)));
  if (!isLiteral(keys) || !isLiteral(values)) return bindCall('list.toMap', [keys, values], {}, 'MAP');
  const sorted = (keys.value as Scalar[]).toSorted(compareScalars);
  if (sorted.some((key, i) => key === null || (i > 0 && compareScalars(sorted[i - 1], key) === 0))) {
    throw new SchemaError('The keys of a map must be distinct, and none may be null.');
  }
  return mapLiteral(keys, values);
}

export function listOf(given: readonly ExprNode[]): ExprNode {
  const items = booleansAsNumbers(given);
  if (!items.every(isLiteral)) return bindCall('list.pack', items, {}, 'A list');
  const constant = listLiteral(items);
  if (constant) return constant;
  const first = items.find((item) => item.value !== null)!;
  const odd = items.find((item) => !listLiteral([first, item])) ?? items[items.length - 1];
  throw new SchemaError(`No dtype holds both ${describe(first)} and ${describe(odd)}. Cast one to suit the other.`);
}

export function packStruct(fields: NamedArguments): ExprNode {
  const [names, values] = [fields.map(([name]) => name), fields.map(([, value]) => value)];
  if (values.every(isLiteral) && new Set(names).size === names.length) return structLiteral(names, values);
  return bindCall('struct.pack', values, { names });
}

export function bindField(owner: ExprNode, name: string): ExprNode {
  const key = literal(name, 'string');
  if (isKind(owner.dtype, 'map')) return bindCall('list.mapValue', [owner, key], {}, `.${name}`);
  if (isKind(owner.dtype, 'struct')) return bindCall('struct.extract', [owner, key]);
  throw new SchemaError(`Only a struct has a field such as '${name}', and this is ${describe(owner)}.`);
}

export function bindSubscript({ form }: ExpressionOf<'subscript'>, inputs: readonly ExprNode[]): ExprNode {
  const [owner, key] = inputs;
  if (form === 'field') return bindField(owner, (key as LiteralNode).value as string);
  const isList = isKind(owner.dtype, 'list');
  if (form === 'slice') return bindCall(isList ? 'list.between' : 'str.between', inputs, {}, 'A slice');
  if (isKind(owner.dtype, 'struct')) return bindCall('struct.extract', inputs, {}, 'A subscript');
  if (isKind(owner.dtype, 'map')) return bindCall('list.mapValue', inputs, {}, 'A subscript');
  return bindCall(isList ? 'list.item' : 'str.character', inputs, {}, 'A subscript');
}

/** The call, if it is one whose named arguments are fields or whose argument is a dtype. */
export function bindNestedCall(name: string, args: readonly ExprNode[], named: NamedArguments): ExprNode | undefined {
  const [first, second] = args;
  switch (name) {
    case 'list_value':
      return args.length === 0 && named.length === 0 ? listOf([]) : undefined;
    case 'struct_pack': {
      const columns = args.filter((arg) => arg.kind === 'column');
      if (columns.length < args.length) throw new SchemaError('struct_pack needs a name for each field: a := 1.');
      return packStruct([...columns.map((column): [string, ExprNode] => [column.name, column]), ...named]);
    }
    case 'struct_insert': {
      if (args.length !== 1 || !isKind(first.dtype, 'struct')) {
        throw new SchemaError('struct_insert takes a struct, and then fields such as a := 1.');
      }
      return packStruct([
        ...first.dtype.names.map((field): [string, ExprNode] => [field, bindField(first, field)]),
        ...named,
      ]);
    }
    case 'from_json':
    case 'from_json_strict':
    case 'json_transform':
    case 'json_transform_strict': {
      const dtype = dtypeOfStructure(args.length === 2 && isLiteral(second) ? parsed(second.value) : undefined, 0);
      return bindCall('str.jsonDecode', [first], { dtype, strict: name.endsWith('strict') }, name);
    }
    default:
      return undefined;
  }
}

function parsed(text: Scalar): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

const DEEPEST = 256;

/** DuckDB spells the dtype as JSON of the same shape, with the names of types for its values. */
function dtypeOfStructure(structure: unknown, depth: number): Dtype {
  if (typeof structure === 'string') return dtypeOfType(structure);
  const isArray = Array.isArray(structure);
  if (typeof structure !== 'object' || structure === null || (isArray && structure.length !== 1) || depth === DEEPEST) {
    throw new SchemaError(
      `from_json takes JSON text and a constant structure, such as '{"a": "INTEGER", "b": ["VARCHAR"]}'.`,
    );
  }
  const fields = Object.entries(structure).map(([name, part]) => ({ name, dtype: dtypeOfStructure(part, depth + 1) }));
  return isArray ? list(fields[0].dtype) : structOf(fields);
}
