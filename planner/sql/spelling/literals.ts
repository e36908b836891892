/** The values and dtypes that SQL's literals have. */
import { type LiteralNode, literal } from '../../expr/nodes.js';
import { commonDtype, fits } from '../../functions/coercion.js';
import { convertConstant } from '../../types/constant.js';
import { type Dtype, decimal, type ListDtype, list, MAX_PRECISION, map, structOf } from '../../types/dtype.js';
import { type Scalar, toInt } from '../../types/scalar.js';

/** A number as it is written: `7` is an integer, `2.75` a decimal of just those digits, and `1e3` a float. */
export function numberLiteral(text: string): LiteralNode {
  const [whole, fraction] = text.replace('-', '').split('.') as [string, string?];
  const digits = fraction === undefined ? whole.replace(/^0+/, '').length : whole.length + fraction.length;
  if (/e/i.test(text) || digits > MAX_PRECISION) return literal(Number(text), 'float64');

  const value = toInt(BigInt(text.replace('.', '')));
  if (fraction !== undefined) return literal(value, decimal(digits, fraction.length));
  if (typeof value === 'number') return literal(value, 'int64');
  return literal(value, fits(value, 'bigint') ? 'bigint' : decimal(digits, 0));
}

/** The list of the items, or `undefined` if no dtype holds them all. */
export function listLiteral(items: readonly LiteralNode[]): LiteralNode | undefined {
  const common = commonDtype(items);
  const values = common && items.map(({ value, dtype }) => convertConstant(value, dtype, common));
  return common && !values!.includes(undefined) ? literal(values as Scalar[], list(common)) : undefined;
}

export function structLiteral(names: readonly string[], fields: readonly LiteralNode[]): LiteralNode {
  const dtype = structOf(names.map((name, i) => ({ name, dtype: fields[i].dtype })));
  return literal(
    fields.map((field) => field.value),
    dtype,
  );
}

/** The map from a list of keys to a list of values. */
export function mapLiteral(keys: LiteralNode, values: LiteralNode): LiteralNode {
  const itemDtype = ({ dtype }: LiteralNode): Dtype => (dtype as ListDtype).item;
  const pairs = (keys.value as Scalar[]).map((key, i) => [key, (values.value as Scalar[])[i]]);
  return literal(pairs, map(itemDtype(keys), itemDtype(values)));
}

/** The bytes that text such as `a\x00` stands for. */
export function parseBytes(text: string): Uint8Array {
  const encoder = new TextEncoder();
  const parts = text.split(/\\x([\da-f]{2})/i);
  return Uint8Array.from(
    parts.flatMap((part, i) => (i % 2 === 1 ? [Number.parseInt(part, 16)] : [...encoder.encode(part)])),
  );
}
