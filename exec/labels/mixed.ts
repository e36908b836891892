import { isBytes, isDate } from '../values/kinds.js';

const identities = new WeakMap<object, number>();
let identified = 0;

/**
 * Text that is equal and ordered as labels of mixed kinds are: booleans, then numbers, dates, strings, bytes and tuples,
 * each kind by content, and last any other object, by identity.
 */
export function mixedKey(label: unknown): string {
  if (label === null || label === undefined) return 'z';
  if (typeof label === 'boolean') return `a${Number(label)}`;
  if (typeof label === 'number') return `b${sortableFloat(label)}${sortableFloat(0)}`;
  if (typeof label === 'bigint')
    return `b${sortableFloat(Number(label))}${sortableFloat(Number(label - BigInt(Number(label))))}`;
  if (isDate(label)) return `c${sortableFloat(label.getTime())}`;
  if (typeof label === 'string') return `d${label}`;
  if (isBytes(label)) return `e${Array.from(label, (byte) => String.fromCharCode(byte)).join('')}`;
  if (Array.isArray(label))
    return `f${label.map((item) => `${mixedKey(item).replaceAll('\0', '\0\x01')}\0\0`).join('')}`;
  if (typeof label === 'symbol') return `g${String(label)}`;
  if (!identities.has(label)) identities.set(label, identified++);
  return `h${sortableFloat(identities.get(label)!)}`;
}

const bits = new DataView(new ArrayBuffer(8));

function sortableFloat(value: number): string {
  if (Number.isNaN(value)) return 'f'.repeat(16);
  bits.setFloat64(0, value + 0);
  const word = bits.getBigUint64(0);
  return (value < 0 ? BigInt.asUintN(64, ~word) : word | (1n << 63n)).toString(16).padStart(16, '0');
}
