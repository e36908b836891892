/** Reads one morsel of a JSON file, on any thread. */
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { fromScalars } from '../../column/build.js';
import type { Chunk, Column } from '../../column/column.js';
import { encodeRepeating } from '../../values/strings.js';
import type { Bytes } from '../bytes.js';
import type { Morsels } from '../table.js';
import { CLOSE_OBJECT, Cursor, OPEN_OBJECT } from './cursor.js';
import { type Piece, readPiece } from './pieces.js';
import { type Decoder, decoderFor, Keys, newKey, type Reading } from './values.js';

/** The column of rows that are not objects. */
export const BARE_VALUES = 'value';

export interface WantedColumn extends Reading {
  readonly dtype: Dtype;
}

export interface RecordMorsels extends Morsels {
  readonly reader: 'jsonRecords';
  /** Tells this table's errors from those of others. */
  readonly table: number;
  readonly bytes: Bytes;
  /** Those of all the columns, whether wanted or not. */
  readonly names: readonly string[];
  readonly columns: readonly WantedColumn[];
  readonly pieces: readonly Piece[];
}

export interface ColumnMorsels extends Morsels {
  readonly reader: 'jsonColumns';
  readonly bytes: Bytes;
  /** One that is `ofKeys` has the keys of its pieces in place of their values. */
  readonly columns: readonly (WantedColumn & { readonly pieces: readonly Piece[]; readonly ofKeys: boolean })[];
  readonly lengths: readonly number[];
}

export function* readJsonRecords(
  { table, bytes, names, columns, pieces }: RecordMorsels,
  index: number,
): Iterable<Chunk> {
  const keys = new Keys(names);
  const wanted = new Map(
    columns.map((column) => [column.name, { decode: decoderFor(column.dtype, column), values: [] as Scalar[] }]),
  );
  const targets = names.map((name) => wanted.get(name));
  const bare = names.indexOf(BARE_VALUES);

  const store = (cursor: Cursor, position: number, row: number): void => {
    const target = targets[position];
    if (!target) cursor.skip();
    else padded(target.values, row)[row] = target.decode(cursor);
  };
  const readRecord = (cursor: Cursor, row: number): void => {
    if (cursor.takeNull()) return;
    if (cursor.peek() !== OPEN_OBJECT) {
      if (bare < 0) throw newKey(cursor.at, BARE_VALUES, BARE_VALUES);
      store(cursor, bare, row);
      return;
    }
    let position = -1;
    for (let more = cursor.enter(CLOSE_OBJECT); more; more = cursor.hasNext(CLOSE_OBJECT)) {
      position = keys.read(cursor, position + 1);
      if (position < 0) throw newKey(cursor.at, keys.unknown, keys.unknown);
      store(cursor, position, row);
    }
  };
  const length = readPiece(bytes, pieces[index], readRecord, table);
  if (length === 0) return;
  yield {
    length,
    columns: columns.map(({ name, dtype }) => columnOf(padded(wanted.get(name)!.values, length), dtype)),
  };
}

export function* readJsonColumns({ bytes, columns, lengths }: ColumnMorsels, index: number): Iterable<Chunk> {
  const read = columns.map((column) => {
    const decode = decoderFor(column.dtype, column);
    const values: Scalar[] = [];
    readPiece(bytes, column.pieces[index], (cursor, _, key) => {
      values.push(column.ofKeys ? decodeKey(cursor, key, decode) : decode(cursor));
    });
    return columnOf(values, column.dtype);
  });
  yield { length: lengths[index], columns: read };
}

function decodeKey(cursor: Cursor, key: string, decode: Decoder): Scalar {
  cursor.skip();
  return decode(keyAsValue(key));
}

/** A key that spells an integer stands for it. */
export function keyAsValue(key: string): Cursor {
  return new Cursor(/^(?:0|-?[1-9]\d*)$/.test(key) ? key : JSON.stringify(key));
}

/** Adds a null for each of the first `length` rows that lacked the key. */
function padded(values: Scalar[], length: number): Scalar[] {
  while (values.length < length) values.push(null);
  return values;
}

function columnOf(values: readonly Scalar[], dtype: Dtype): Column {
  return (dtype === 'string' && encodeRepeating(values)) || fromScalars(values, dtype);
}
