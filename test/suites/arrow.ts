/** Each Arrow file and stream has its values beside it, in the JSON form of Arrow's integration tests. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { decimal, duration, timestamp } from '../../planner/types/dtype.js';
import { toInt } from '../../planner/types/scalar.js';
import { col, scanArrow } from '../../src/index.js';
import { type Exact, exactRowsOf, exactValue } from '../support/exact.js';
import { checkEachFile, type Suite } from './suite.js';

interface Field {
  name: string;
  type: { name: string; unit: string; precision: number | string; scale: number; listSize: number };
  children: Field[];
  dictionary?: { id: number };
}

interface Column {
  count: number;
  VALIDITY?: number[];
  DATA: unknown[];
  OFFSET: (number | string)[];
  SIZE: (number | string)[];
  VIEWS: { SIZE: number; INLINED?: string; BUFFER_INDEX: number; OFFSET: number }[];
  VARIADIC_DATA_BUFFERS: string[];
  children: Column[];
}

interface Answers {
  schema: { fields: Field[] };
  batches: { columns: Column[] }[];
  dictionaries?: { id: number; data: { columns: Column[] } }[];
}

const UNITS = { SECOND: 's', MILLISECOND: 'ms', MICROSECOND: 'us', NANOSECOND: 'ns' } as const;
const PER_SECOND = { s: 1, ms: 1e3, us: 1e6, ns: 1e9 };
const MS_PER_DAY = 86_400_000;

function hasNoDtype({ type, children }: Field): boolean {
  if (type.name === 'interval') return type.unit !== 'DAY_TIME';
  return type.name === 'union' || (type.name === 'decimal' && Number(type.precision) > 38) || children.some(hasNoDtype);
}

function valuesOf(field: Field, column: Column, answers: Answers): Exact[] {
  const valueAt = getterOf(field, column, answers);
  return Array.from({ length: column.count }, (_, row) => (column.VALIDITY?.[row] === 0 ? null : valueAt(row)));
}

function getterOf(field: Field, column: Column, answers: Answers): (row: number) => Exact {
  if (field.dictionary) {
    const { data } = answers.dictionaries!.find(({ id }) => id === field.dictionary!.id)!;
    const entries = valuesOf({ ...field, dictionary: undefined }, data.columns[0], answers);
    return (row) => entries[Number(column.DATA[row])];
  }
  const children = field.children.map((child, i) => valuesOf(child, column.children[i], answers));
  const items = (start: number | string, size: number | string) =>
    children[0].slice(Number(start), Number(start) + Number(size));
  switch (field.type.name) {
    case 'null':
      return () => null;
    case 'list':
    case 'largelist':
    case 'map':
      return (row) => children[0].slice(Number(column.OFFSET[row]), Number(column.OFFSET[row + 1]));
    case 'listview':
    case 'largelistview':
      return (row) => items(column.OFFSET[row], column.SIZE[row]);
    case 'fixedsizelist':
      return (row) => items(row * field.type.listSize, field.type.listSize);
    case 'struct':
      return (row) => children.map((values) => values[row]);
    case 'runendencoded':
      return (row) => children[1][children[0].findIndex((end) => Number(end) > row)];
    case 'binaryview':
    case 'utf8view':
      return (row) => viewed(column, row, field.type.name === 'utf8view');
    default:
      return (row) => flatValue(field.type, column.DATA[row]);
  }
}

function fromHex(hex: string): Uint8Array {
  return Uint8Array.from(Buffer.from(hex, 'hex'));
}

function viewed({ VIEWS, VARIADIC_DATA_BUFFERS }: Column, row: number, isText: boolean): Exact {
  const { SIZE, INLINED, BUFFER_INDEX, OFFSET } = VIEWS[row];
  if (INLINED !== undefined) return isText ? INLINED : fromHex(INLINED);
  const bytes = fromHex(VARIADIC_DATA_BUFFERS[BUFFER_INDEX]).slice(OFFSET, OFFSET + SIZE);
  return isText ? new TextDecoder().decode(bytes) : bytes;
}

function flatValue(type: Field['type'], value: unknown): Exact {
  const unit = UNITS[type.unit as keyof typeof UNITS];
  const count = () => toInt(BigInt(value as string));
  switch (type.name) {
    case 'bool':
      return Boolean(value);
    case 'int':
      return BigInt(value as string);
    case 'floatingpoint':
      return type.precision === 'DOUBLE' ? Number(value) : Math.fround(Number(value));
    case 'decimal':
      return exactValue(count(), decimal(38, type.scale));
    case 'date':
      return exactValue(Math.floor(Number(value) / (type.unit === 'DAY' ? 1 : MS_PER_DAY)), 'date');
    case 'time':
      return exactValue(Number(value) * (1e9 / PER_SECOND[unit]), 'time');
    case 'timestamp':
      return exactValue(count(), timestamp(unit));
    case 'duration':
      return exactValue(count(), duration(unit));
    case 'interval': {
      const { days, milliseconds } = value as { days: number; milliseconds: number };
      return exactValue(days * MS_PER_DAY + milliseconds, duration('ms'));
    }
    default:
      return type.name.endsWith('binary') ? fromHex(value as string) : (value as string);
  }
}

async function check(path: string): Promise<void> {
  const answers: Answers = JSON.parse(String(gunzipSync(readFileSync(path.replace(/\.\w+$/, '.json.gz')))));
  const scan = scanArrow(path);
  const names = Object.keys(await scan.schema());
  assert.equal(names.length, answers.schema.fields.length);
  for (const [i, field] of answers.schema.fields.entries()) {
    assert.ok(names[i].startsWith(field.name), `'${names[i]}' is not named after '${field.name}'`);
    const reading = scan.select(col(names[i])).collect();
    if (hasNoDtype(field)) {
      const message = new RegExp(`column '${names[i]}'.* its type, ${field.type.name}`);
      await assert.rejects(reading, { name: 'FormatError', message });
      continue;
    }
    const expected = answers.batches.flatMap(({ columns }) => valuesOf(field, columns[i], answers));
    const found = exactRowsOf((await reading).table).map(([value]) => value);
    assert.deepEqual({ [names[i]]: found }, { [names[i]]: expected });
  }
}

export default {
  from: ['apache/arrow-testing at 9cfebfef8982fb8612e0a2c59059752bd32321a3'],
  checks: (folder) => checkEachFile(folder, /\.(arrow_file|stream)$/, check),
} satisfies Suite;
