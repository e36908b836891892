/** Literals as SQL text. */
import { type LiteralNode, literal } from '../../expr/nodes.js';
import { type Dtype, fieldsOf, isKind, sameDtype } from '../../types/dtype.js';
import type { Scalar } from '../../types/scalar.js';
import { formatScalar } from '../../types/text.js';
import { isFloat, isNested, isNumeric, isTemporal } from '../../types/traits.js';
import { numberLiteral } from './literals.js';
import { spellType } from './type-names.js';
import { spellString } from './words.js';

/** A way to write a value with no type, and the literal that SQL takes it for. */
export interface Bare {
  readonly text: string;
  readonly reads: LiteralNode;
}

/** The value as a plain `NULL`, boolean, number or string, if it can be one. */
export function spellBare({ value, dtype }: LiteralNode): Bare | undefined {
  if (value === null) return { text: 'NULL', reads: literal(null, 'null') };
  if (isNested(dtype)) return undefined;
  const text = formatScalar(value, dtype);
  if (dtype === 'bool') return { text: text.toUpperCase(), reads: literal(value, dtype) };
  if (dtype === 'string' || isKind(dtype, 'category'))
    return { text: spellString(text), reads: literal(text, 'string') };
  if (!isNumeric(dtype) || !Number.isFinite(Number(value)) || Object.is(value, -0)) return undefined;
  // A number of too many digits is read as a float.
  const reads = numberLiteral(text);
  return isFloat(reads.dtype) && !isFloat(dtype) ? undefined : { text, reads };
}

/** Text that SQL takes for just this value and dtype. */
export function spellLiteral(node: LiteralNode): string {
  const { value, dtype } = node;
  const bare = spellBare(node);
  if (bare && sameDtype(bare.reads.dtype, dtype)) return bare.text;
  // A cast binds more tightly than a minus sign.
  if (bare && !bare.text.startsWith('-')) return `${bare.text}::${spellType(dtype)}`;
  if (isNested(dtype)) return spellNested(value as Scalar[], dtype);

  const [text, type] = [spellString(formatScalar(value, dtype)), spellType(dtype)];
  return isTemporal(dtype) && !type.includes('(') ? `${type} ${text}` : `${text}::${type}`;
}

function spellNested(values: readonly Scalar[], dtype: Dtype): string {
  if (isKind(dtype, 'struct')) {
    const fields = fieldsOf(dtype).map(
      (field, i) => `${spellString(field.name)}: ${spellLiteral(literal(values[i], field.dtype))}`,
    );
    return `{${fields.join(', ')}}`;
  }
  if (isKind(dtype, 'map')) {
    const pairs = (values as Scalar[][]).map(
      ([key, value]) => `${spellLiteral(literal(key, dtype.key))}: ${spellLiteral(literal(value, dtype.value))}`,
    );
    return pairs.length > 0 ? `MAP {${pairs.join(', ')}}` : `MAP {}::${spellType(dtype)}`;
  }
  const { item } = dtype as Extract<Dtype, { kind: 'list' }>;
  const items = values.map((value) => (value === null ? 'NULL' : spellLiteral(literal(value, item))));
  const showsDtype = item === 'null' || values.some((value) => value !== null);
  return `[${items.join(', ')}]${showsDtype ? '' : `::${spellType(dtype)}`}`;
}
