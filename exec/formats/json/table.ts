/** What JSON tables of either layout have in common. */
import type { NamedDtype } from '../../../planner/types/dtype.js';
import type { Stream } from '../../runtime/stream.js';
import type { Bytes } from '../bytes.js';
import type { Morsels, ScanRequest, Table } from '../table.js';
import type { JsonSettings } from './options.js';
import type { WantedColumn } from './reader.js';
import { type Moments, momentParsers, type Shape, shapeIn } from './shape.js';

export interface JsonFile {
  readonly bytes: Bytes;
  readonly settings: JsonSettings;
  /** The columns that have been warned of, since a query may scan a file more than once. */
  readonly warned: Set<string>;
}

/** What has been seen of each column, in order. */
export type Shapes = ReadonlyMap<string, Shape>;

export function momentsOf({ inferTypes, dateFormat }: JsonSettings): Moments {
  return inferTypes ? momentParsers(dateFormat ?? null) : null;
}

export abstract class JsonTable implements Table {
  readonly label: string;
  readonly columns: readonly NamedDtype[];

  constructor(
    protected readonly file: JsonFile,
    protected readonly shapes: Shapes,
    readonly estimatedRows: number,
  ) {
    const { schema } = file.settings;
    this.label = `json ${file.bytes.name}`;
    // A file with no rows cannot name its columns, so the schema does.
    const names = shapes.size === 0 && estimatedRows === 0 ? Object.keys(schema) : [...shapes.keys()];
    this.columns = names.map((name) => ({
      name,
      dtype: Object.hasOwn(schema, name) ? schema[name] : shapes.get(name)!.dtype,
    }));
  }

  abstract scan(request: ScanRequest): Stream<Morsels>;

  protected abstract withShapes(shapes: Shapes): JsonTable;

  /** How to read a column. Only those that are read are warned of. */
  protected wanted(position: number): WantedColumn {
    const { bytes, settings, warned } = this.file;
    const { name, dtype } = this.columns[position];
    const guessed = !Object.hasOwn(settings.schema, name);
    const conflict = guessed && !warned.has(name) && this.shapes.get(name)!.conflict;
    if (conflict) {
      warned.add(name);
      settings.onWarning(
        `The column '${name}' of '${bytes.name}' is read as text, because it has ${conflict}. The option 'schema' sets its dtype.`,
      );
    }
    return { name, dtype, guessed, dateFormat: settings.dateFormat ?? null };
  }

  /** Each JSON file of a list guesses from the values of them all, as if they were one file. */
  reconcile(parts: readonly Table[]): Table[] {
    const pooled = new Map<string, Shape>();
    for (const part of parts.filter((table) => table instanceof JsonTable)) {
      for (const [name, shape] of part.shapes) shapeIn(pooled, name).absorb(shape);
    }
    return parts.map((part) =>
      part instanceof JsonTable
        ? part.withShapes(new Map(Array.from(part.shapes.keys(), (name) => [name, pooled.get(name)!])))
        : part,
    );
  }
}
