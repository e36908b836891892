/** A CSV file as a table to scan. */
import { ParseError } from '../../../planner/errors.js';
import type { NamedDtype, Schema } from '../../../planner/types/dtype.js';
import { thresholds } from '../../runtime/options.js';
import { emit, type Producer, Stream } from '../../runtime/stream.js';
import type { Bytes } from '../bytes.js';
import type { Morsels, ScanRequest, Table } from '../table.js';
import { explained } from './errors.js';
import {
  type Guess,
  type Guesses,
  mergeGuesses,
  NOTHING_SEEN,
  sampleRest,
  surveyBlock,
  surveyRange,
} from './guesses.js';
import { type CsvFile, readLayout } from './layout.js';
import type { CsvSettings } from './options.js';
import { type CsvMorsels, divide, type WrongGuess } from './reader.js';
import type { ColumnType } from './spelling.js';

// A morsel's text and index should fit in a core's cache, but a wide file needs more bytes to have enough rows.
const MORSEL_BYTES = 1 << 20;
const MORSEL_BYTES_PER_COLUMN = 1 << 12;
const MOST_MORSEL_BYTES = 1 << 24;

const WAVE_GROWTH = 4;
const MOST_WAVE_BYTES = 1 << 26;
/** Parsing this much text is about as much work as a row in memory is. */
const BYTES_PER_ROW_OF_WORK = 32;

/** After this many wrong guesses the whole file is surveyed, which costs no more than one more restart. */
const MOST_RESTARTS = 2;

let tablesOpened = 0;

/** What stays the same when a table's guesses change. */
interface Opened {
  readonly id: number;
  readonly file: CsvFile;
  readonly schema: Schema;
  readonly bytesPerRow: number;
}

export function openCsv(bytes: Bytes, settings: CsvSettings): Table {
  const { schema, inferTypes } = settings;
  const file = readLayout(bytes, settings);
  const open = file.names.map((name) => (inferTypes && !Object.hasOwn(schema, name) ? NOTHING_SEEN : null));
  return explained(file, () => {
    const { guesses, rows, end } = surveyBlock(file, open, file.start);
    const opened = { id: tablesOpened++, file, schema, bytesPerRow: Math.max(1, end - file.start) / Math.max(1, rows) };
    return new CsvTable(opened, sampleRest(file, guesses, end), 0);
  });
}

class CsvTable implements Table {
  readonly label: string;
  readonly columns: readonly NamedDtype[];
  readonly estimatedRows: number;
  readonly #types: readonly ColumnType[];

  constructor(
    private readonly opened: Opened,
    private readonly guesses: Guesses,
    private readonly restarts: number,
  ) {
    const { file, schema, bytesPerRow } = opened;
    this.label = `csv ${file.bytes.name}`;
    this.estimatedRows = Math.round((file.bytes.size - file.start) / bytesPerRow);
    this.#types = file.names.map((name, i) => ({
      dtype: guesses[i]?.dtype ?? (Object.hasOwn(schema, name) ? schema[name] : 'string'),
      guessed: guesses[i] !== null,
    }));
    this.columns = this.#types.map(({ dtype, guessed }, i) => ({
      name: file.names[i],
      dtype: guessed && dtype === 'null' ? 'string' : dtype,
    }));
  }

  scan(request: ScanRequest): Stream<Morsels> {
    return new Stream(this.#waves(request));
  }

  /** Sets of morsels that start small, so that a query that stops early reads little, and grow to a bound. */
  *#waves(request: ScanRequest): Producer<CsvMorsels> {
    const { id: table, file, bytesPerRow } = this.opened;
    const columns = request.columns.map(({ position }) => ({ position, ...this.#types[position] }));
    const roomy = Math.max(MORSEL_BYTES, file.names.length * MORSEL_BYTES_PER_COLUMN);
    const size = Math.min(roomy, MOST_MORSEL_BYTES, Math.ceil(thresholds.current.morselRows * bytesPerRow));
    const ranges = divide(file, size);
    for (let first = 0, wave = 1; first < ranges.count; ) {
      const count = Math.min(wave, ranges.count - first);
      const bytes = Math.min(count * size, file.bytes.size - file.start - first * size);
      const rows = Math.ceil(bytes / Math.min(bytesPerRow, BYTES_PER_ROW_OF_WORK));
      yield emit({ reader: 'csv', count, rows, fileBytes: bytes, table, file, columns, ranges, first });
      first += count;
      wave = Math.min(wave * WAVE_GROWTH, Math.ceil(MOST_WAVE_BYTES / size));
    }
  }

  revise(error: unknown): Table | undefined {
    const { id, file } = this.opened;
    const wrong = error instanceof ParseError ? (error as { wrongGuess?: WrongGuess }).wrongGuess : undefined;
    if (wrong?.table !== id) return undefined;
    const [start, end] = this.restarts < MOST_RESTARTS ? [wrong.start, wrong.end] : [file.start, file.bytes.size];
    const guesses = explained(file, () => surveyRange(file, this.guesses, start, end));
    return new CsvTable(this.opened, guesses, this.restarts + 1);
  }

  /** Each CSV file of a list guesses from the values of them all, as if they were one file. */
  reconcile(parts: readonly Table[]): Table[] {
    const pooled = new Map<string, Guess>();
    for (const part of parts.filter((table) => table instanceof CsvTable)) {
      const { names, spelling } = part.opened.file;
      part.guesses.forEach((guess, i) => {
        if (guess) pooled.set(names[i], mergeGuesses(pooled.get(names[i]) ?? guess, guess, spelling));
      });
    }
    return parts.map((part) => {
      if (!(part instanceof CsvTable)) return part;
      const guesses = part.opened.file.names.map((name, i) => part.guesses[i] && pooled.get(name)!);
      return new CsvTable(part.opened, guesses, part.restarts);
    });
  }
}
