/** A table with a value for each row. Its dtypes come from a sample and, if that misleads, from the whole file. */
import { ParseError } from '../../../planner/errors.js';
import { thresholds } from '../../runtime/options.js';
import { emit, type Producer, Stream } from '../../runtime/stream.js';
import type { Morsels, ScanRequest, Table } from '../table.js';
import { CLOSE_OBJECT, type Cursor, OPEN_OBJECT } from './cursor.js';
import type { Records } from './layout.js';
import { type Piece, readPiece } from './pieces.js';
import { BARE_VALUES, type RecordMorsels } from './reader.js';
import { type Shape, shapeIn } from './shape.js';
import { type JsonFile, JsonTable, momentsOf, type Shapes } from './table.js';
import { recordLineNear } from './walker.js';

const MORSEL_BYTES = 1 << 19;
const WAVE_GROWTH = 4;
const MOST_WAVE_MORSELS = 64;
/** Parsing this much text is about as much work as a row in memory is. */
const BYTES_PER_ROW_OF_WORK = 16;

const HEAD_BYTES = 1 << 20;
const SAMPLES = 16;
const SAMPLE_BYTES = 1 << 15;

interface RecordFile extends JsonFile {
  readonly id: number;
  readonly records: Records;
}

let tablesOpened = 0;

export function openRecords(file: JsonFile, records: Records): Table {
  const opened = { ...file, records, id: tablesOpened++ };
  const sampled = surveyed(opened, sampleOf(opened), false);
  // A name in the schema may be that of a key which the sample missed.
  const seen = new Set(sampled.columns.map(({ name }) => name));
  return Object.keys(file.settings.schema).every((name) => seen.has(name)) ? sampled : surveyedWhole(opened);
}

/** The first records and, where records can be found without reading up to them, some from all over the file. */
function* sampleOf({ bytes, records }: RecordFile): Generator<Piece> {
  let end = 0;
  for (const piece of records.pieces(MORSEL_BYTES)) {
    yield piece;
    end = piece.end;
    if (end >= HEAD_BYTES) break;
  }
  for (let left = SAMPLES; records.areLines && left > 0 && end < bytes.size; left--) {
    const from = Math.max(end, end + Math.floor((bytes.size - end) / left) - SAMPLE_BYTES);
    const start = recordLineNear(bytes, from);
    const stop = left === 1 ? bytes.size : recordLineNear(bytes, Math.min(bytes.size, from + SAMPLE_BYTES));
    if (start === undefined || stop === undefined) continue;
    yield { of: 'lines', start, end: stop };
    end = stop;
  }
}

function surveyedWhole(file: RecordFile): RecordTable {
  return surveyed(file, file.records.pieces(MORSEL_BYTES), true);
}

function surveyed(file: RecordFile, pieces: Iterable<Piece>, isWhole: boolean): RecordTable {
  const shapes = new Map<string, Shape>();
  const moments = momentsOf(file.settings);
  const observe = (cursor: Cursor): void => {
    if (cursor.takeNull()) return;
    if (cursor.peek() !== OPEN_OBJECT) shapeIn(shapes, BARE_VALUES).observe(cursor, moments);
    else {
      for (let more = cursor.enter(CLOSE_OBJECT); more; more = cursor.hasNext(CLOSE_OBJECT)) {
        shapeIn(shapes, cursor.key()).observe(cursor, moments);
      }
    }
  };
  let [rows, size] = [0, 0];
  for (const piece of pieces) {
    rows += readPiece(file.bytes, piece, observe);
    size += piece.end - piece.start;
  }
  return new RecordTable(file, shapes, rows && Math.round((rows * file.bytes.size) / size), isWhole);
}

class RecordTable extends JsonTable {
  constructor(
    protected override readonly file: RecordFile,
    shapes: Shapes,
    estimatedRows: number,
    private readonly isCertain: boolean,
  ) {
    super(file, shapes, estimatedRows);
  }

  scan(request: ScanRequest): Stream<Morsels> {
    return new Stream(this.#waves(request));
  }

  /** Sets of morsels that start small, so that a query that stops early reads little, and grow to a bound. */
  *#waves(request: ScanRequest): Producer<RecordMorsels> {
    const { id: table, bytes, records } = this.file;
    const names = this.columns.map(({ name }) => name);
    const columns = request.columns.map(({ position }) => this.wanted(position));
    const bytesPerRow = bytes.size / Math.max(1, this.estimatedRows);
    const size = Math.min(MORSEL_BYTES, Math.ceil(thresholds.current.morselRows * bytesPerRow));
    for (const pieces of inWaves(records.pieces(size))) {
      const fileBytes = pieces.at(-1)!.end - pieces[0].start;
      const rows = Math.ceil(fileBytes / Math.min(bytesPerRow, BYTES_PER_ROW_OF_WORK));
      yield emit({
        reader: 'jsonRecords',
        count: pieces.length,
        rows,
        fileBytes,
        table,
        bytes,
        names,
        columns,
        pieces,
      });
    }
  }

  revise(error: unknown): Table | undefined {
    const isOurs = error instanceof ParseError && (error as { surprises?: number }).surprises === this.file.id;
    return isOurs && !this.isCertain ? surveyedWhole(this.file) : undefined;
  }

  protected withShapes(shapes: Shapes): RecordTable {
    return new RecordTable(this.file, shapes, this.estimatedRows, this.isCertain);
  }
}

function* inWaves(pieces: Iterable<Piece>): Generator<Piece[]> {
  let wave: Piece[] = [];
  let size = 1;
  for (const piece of pieces) {
    if (wave.push(piece) < size) continue;
    yield wave;
    wave = [];
    size = Math.min(size * WAVE_GROWTH, MOST_WAVE_MORSELS);
  }
  if (wave.length > 0) yield wave;
}
