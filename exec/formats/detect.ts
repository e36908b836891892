/** Finding a file's format: by its first bytes, and then by its extension. */
import { FormatError } from '../../planner/errors.js';
import { resolveOptions } from '../../planner/functions/options.js';
import type { ResultStream } from '../column/result.js';
import { pathOf } from '../host/files.js';
import { isPlainObject } from '../values/kinds.js';
import { encodeArrow } from './arrow/index.js';
import { openArrow } from './arrow/scan.js';
import { optionalName } from './books/options.js';
import { type Bytes, readRange } from './bytes.js';
import { type CsvOptions, encodeCsv, textRef } from './csv/index.js';
import { type CsvSettings, readSettings } from './csv/options.js';
import { openCsv } from './csv/table.js';
import { openHdf5 } from './hdf5/read.js';
import { encodeHdf5 } from './hdf5/write.js';
import type { Input } from './input.js';
import { encodeParquet } from './parquet/index.js';
import { openParquet } from './parquet/scan.js';
import { openSqlite, type SqliteOptions } from './sqlite/read.js';
import { encodeSqlite } from './sqlite/write.js';
import type { Table, TableRef } from './table.js';
import type { XlsxOptions } from './xlsx/options.js';
import { openXlsx } from './xlsx/read.js';
import { encodeXlsx } from './xlsx/write.js';

/** Gives a table as the bytes of a file, with the format's default options. */
export type Encoder = (stream: ResultStream) => AsyncIterable<Uint8Array>;

/** Which table to read, of a file that holds several. */
export type PartOptions = Pick<XlsxOptions, 'sheet' | 'range'> & Pick<SqliteOptions, 'table'>;

interface Format {
  /** How its files begin, with a character for each byte. */
  readonly magic: readonly string[];
  readonly extensions: readonly string[];
  open(bytes: Bytes, settings: CsvSettings, part?: PartOptions): Table | Promise<Table>;
  readonly encode?: Encoder;
}

/** What a file is taken for when nothing says otherwise. */
const CSV: Format = { magic: [], extensions: ['csv'], open: openCsv, encode: encodeCsv };

const FORMATS: readonly Format[] = [
  CSV,
  {
    magic: [],
    extensions: ['tsv', 'tab'],
    open: (bytes, settings) => openCsv(bytes, { ...settings, delimiter: settings.delimiter ?? '\t' }),
    encode: (stream) => encodeCsv(stream, { delimiter: '\t' }),
  },
  { magic: ['PAR1\x15'], extensions: ['parquet', 'pq'], open: openParquet, encode: encodeParquet },
  { magic: ['ARROW1\0\0'], extensions: ['arrow', 'feather', 'ipc'], open: openArrow, encode: encodeArrow },
  {
    magic: ['\xff\xff\xff\xff'],
    extensions: ['arrows'],
    open: openArrow,
    encode: (stream) => encodeArrow(stream, { format: 'stream' }),
  },
  refused('compressed', ['\x1f\x8b', '\x28\xb5\x2f\xfd'], [], 'Decompress it first.'),
  {
    magic: ['PK\x03\x04', '\xd0\xcf\x11\xe0'],
    extensions: ['xlsx'],
    open: (bytes, { header, skipRows, nullValues, inferTypes, schema }, { sheet, range } = {}) =>
      openXlsx(bytes, { sheet, range, header, skipRows: skipRows || undefined, nullValues, inferTypes, schema }),
    encode: encodeXlsx,
  },
  {
    magic: ['SQLite format 3\0'],
    extensions: ['sqlite', 'sqlite3', 'db'],
    open: (bytes, { schema }, { table } = {}) => openSqlite(bytes, { table, schema }),
    encode: encodeSqlite,
  },
  {
    magic: ['\x89HDF\r\n\x1a\n'],
    extensions: ['h5', 'hdf5'],
    open: (bytes, _, { table } = {}) => openHdf5(bytes, { table }),
    encode: encodeHdf5,
  },
  refused('JSON', [], ['json', 'jsonl', 'ndjson'], 'Parse it, and use Frame.fromRecords.'),
];

const MAGIC_BYTES = 16;

/** A format that is known only so that it is not misread as CSV. */
function refused(what: string, magic: readonly string[], extensions: readonly string[], advice: string): Format {
  const open = ({ name }: Bytes): never => {
    throw new FormatError(`Cannot read '${name}': it is ${what}. ${advice}`);
  };
  return { magic, extensions, open };
}

/** A source that reads each of its files in the format that it has. The options apply to those that are text. */
export function anyRef(input: Input, options: CsvOptions & PartOptions = {}): TableRef {
  if (!isPlainObject(options as unknown)) readSettings(options);
  const { sheet, range, table, ...text } = options;
  resolveOptions({ table: optionalName }, { table }, 'scan');
  return textRef(input, text, (bytes, settings) => formatOf(bytes).open(bytes, settings, { sheet, range, table }));
}

export function formatOf(bytes: Bytes): Format {
  const head = String.fromCharCode(...readRange(bytes, 0, Math.min(bytes.size, MAGIC_BYTES)));
  return FORMATS.find(({ magic }) => magic.some((start) => head.startsWith(start))) ?? formatNamed(bytes.name) ?? CSV;
}

function formatNamed(path: string): Format | undefined {
  return FORMATS.find(({ extensions }) => extensions.some((extension) => path.toLowerCase().endsWith(`.${extension}`)));
}

/** Whether a path's extension names a format that can be read and written. */
export function namesAFormat(path: string): boolean {
  return formatNamed(path)?.encode !== undefined;
}

/** The encoder for the format that a path's extension names. */
export function encoderFor(path: string | URL): Encoder {
  const name = pathOf(path);
  const encode = formatNamed(name)?.encode;
  if (encode) return encode;
  const known = FORMATS.flatMap((format) => (format.encode ? format.extensions : []));
  throw new FormatError(`Cannot tell which format to write '${name}' in. End its name with .${known.join(', .')}.`);
}
