/** A table with an array or an object for each column. Finding those takes a pass anyway, so every value is looked at. */
import { distinctNames } from '../../../planner/types/names.js';
import { Stream } from '../../runtime/stream.js';
import type { Morsels, ScanRequest, Table } from '../table.js';
import { Flaw } from './flaws.js';
import type { Columns } from './layout.js';
import { type Piece, readPiece } from './pieces.js';
import { type ColumnMorsels, keyAsValue } from './reader.js';
import { Shape } from './shape.js';
import { type JsonFile, JsonTable, momentsOf, type Shapes } from './table.js';

/** The first column, if rows have keys that say more than their order does. */
const KEYS = 'index';

interface ColumnFile extends JsonFile {
  /** Where each column is. */
  readonly places: readonly { readonly pieces: readonly Piece[]; readonly ofKeys: boolean }[];
  /** How many rows each piece of a column has. */
  readonly lengths: readonly number[];
}

export function openColumns(file: JsonFile, { names, pieces }: Columns): Table {
  const moments = momentsOf(file.settings);
  const shapes = names.map(() => new Shape());
  const keyShape = new Shape();
  let rows = 0;
  let keysMatter = false;

  const lengths = (pieces[0] ?? []).map(({ of }, index) => {
    const keys: string[] = [];
    shapes.forEach((shape, column) => {
      readPiece(file.bytes, pieces[column][index], (cursor, row, key) => {
        if (column === 0) keys.push(key);
        else if (key !== keys[row]) {
          const problem = `the column '${names[column]}' has the row '${key}' where the first has '${keys[row]}'.`;
          throw new Flaw(cursor.at, `${problem} If the object is one record, set the option 'layout' to 'records'.`);
        }
        shape.observe(cursor, moments);
      });
    });
    if (of === 'members') {
      keysMatter ||= keys.some((key, row) => key !== String(rows + row));
      for (const key of keys) keyShape.observe(keyAsValue(key), moments);
    }
    rows += keys.length;
    return keys.length;
  });

  const distinct = distinctNames([...names, KEYS]);
  const columns = shapes.map((shape, i) => ({ name: distinct[i], shape, pieces: pieces[i], ofKeys: false }));
  if (keysMatter) columns.unshift({ name: distinct[names.length], shape: keyShape, pieces: pieces[0], ofKeys: true });
  const places = columns.map(({ pieces, ofKeys }) => ({ pieces, ofKeys }));
  return new ColumnTable({ ...file, places, lengths }, new Map(columns.map(({ name, shape }) => [name, shape])), rows);
}

class ColumnTable extends JsonTable {
  constructor(
    protected override readonly file: ColumnFile,
    shapes: Shapes,
    rows: number,
  ) {
    super(file, shapes, rows);
  }

  scan(request: ScanRequest): Stream<Morsels> {
    const { bytes, places, lengths } = this.file;
    const columns = request.columns.map(({ position }) => ({ ...this.wanted(position), ...places[position] }));
    const rows = this.estimatedRows;
    const morsels: ColumnMorsels = { reader: 'jsonColumns', count: lengths.length, rows, bytes, columns, lengths };
    return Stream.of<Morsels>(morsels);
  }

  protected withShapes(shapes: Shapes): ColumnTable {
    return new ColumnTable(this.file, shapes, this.estimatedRows);
  }
}
