/** Random dtypes and names. */
import {
  category,
  type Dtype,
  type DtypeKind,
  decimal,
  duration,
  list,
  map,
  SIMPLE_DTYPES,
  structOf,
  TIME_UNITS,
  timestamp,
} from '../../../planner/types/dtype.js';
import type { Random } from '../random.js';

const NESTED_KINDS: readonly DtypeKind[] = ['list', 'struct', 'map'];
export const DTYPE_KINDS: readonly DtypeKind[] = [...SIMPLE_DTYPES, 'decimal', 'category', ...NESTED_KINDS];

/** Most work is done on these, so they are drawn more often. */
const COMMON_KINDS: readonly DtypeKind[] = ['int64', 'int64', 'string', 'string', 'float64', 'bool', 'int32'];
const KEY_KINDS: readonly DtypeKind[] = ['string', 'int64', 'int8', 'date'];
const MOST_NESTING = 2;

const ZONES = [null, null, 'UTC', 'America/New_York', 'Asia/Kathmandu'];
const PRECISIONS = [1, 4, 9, 10, 18, 19, 30, 38];
const CATEGORIES = ['b', 'a', 'low', 'high', '', 'é', '7'];

/** A dtype that is made only of the given kinds, at least one of which must be flat. */
export function randomDtype(random: Random, kinds: readonly DtypeKind[] = DTYPE_KINDS, depth = 0): Dtype {
  const inner = (): Dtype => randomDtype(random, kinds, depth + 1);
  const keys = KEY_KINDS.filter((kind) => kinds.includes(kind));
  const possible = (kind: DtypeKind): boolean =>
    kinds.includes(kind) &&
    (depth < MOST_NESTING || !NESTED_KINDS.includes(kind)) &&
    (kind !== 'map' || keys.length > 0);
  const kind = random.pick([...DTYPE_KINDS, ...COMMON_KINDS, ...COMMON_KINDS].filter(possible));
  switch (kind) {
    case 'decimal': {
      const precision = random.pick(PRECISIONS);
      return decimal(precision, random.int(0, random.chance(0.7) ? Math.min(3, precision) : precision));
    }
    case 'timestamp':
      return timestamp(random.pick(TIME_UNITS), random.pick(ZONES));
    case 'duration':
      return duration(random.pick(TIME_UNITS));
    case 'category':
      return category(random.sample(CATEGORIES, 1, 4));
    case 'list':
      return list(inner());
    case 'map':
      return map(random.pick(keys) as Dtype, inner());
    case 'struct':
      return structOf(random.sample(FIELD_NAMES, 1, 3).map((name) => ({ name, dtype: inner() })));
    default:
      return kind;
  }
}

const FIELD_NAMES = ['a', 'b', 'key', 'x y', '__proto__'];

const PLAIN_NAMES = ['a', 'b', 'c', 'd', 'e'];
const ODD_NAMES = [
  ...['', ' ', 'A', 'x y', 'a.b', '0', '7', 'é', '名前', '😀', 'it\'s "so"', 'a,b', 'two\nlines'],
  ...['__proto__', 'constructor', 'length', 'select', 'null', 'index', 'literal', 'len', 'a_right', 'a_1', '*'],
];

/** A name for a column that is not among `taken`. There are few, so that those of different frames often clash. */
export function randomName(random: Random, taken: readonly string[] = []): string {
  const free = (random.chance(0.8) ? PLAIN_NAMES : ODD_NAMES).filter((name) => !taken.includes(name));
  return free.length > 0 ? random.pick(free) : plainName(taken);
}

/** The simplest name that is not among `taken`. */
export function plainName(taken: readonly string[]): string {
  const used = new Set(taken);
  let name = PLAIN_NAMES.find((plain) => !used.has(plain));
  for (let number = used.size; name === undefined; number++) if (!used.has(`c${number}`)) name = `c${number}`;
  return name;
}

export function isPlainName(name: string): boolean {
  return PLAIN_NAMES.includes(name) || /^c\d+$/.test(name);
}
