/** Tables whose columns a library has read. */
import type { Source } from '../../../planner/plan/source.js';
import type { Schema } from '../../../planner/types/dtype.js';
import { Stream } from '../../runtime/stream.js';
import { alignParts } from '../../values/align.js';
import type { ColumnParts } from '../../values/to-column.js';
import { memoryMorsels } from '../memory.js';
import type { Morsels, Table } from '../table.js';
import type { Warn } from './book.js';
import { type CellColumn, columnOfCells } from './cells.js';
import { labelsIn, type Manifest } from './manifest.js';
import { declaredIn } from './options.js';

/** A table of exactly `source.estimatedRows` rows, which reads only the columns that a query needs. */
export function tableOfParts(source: Source, read: (positions: readonly number[]) => readonly ColumnParts[]): Table {
  return {
    ...source,
    scan({ columns }): Stream<Morsels> {
      const parts = read(columns.map(({ position }) => position)).map(({ parts }) => parts);
      return Stream.of<Morsels>(memoryMorsels(alignParts(parts, source.estimatedRows)));
    },
  };
}

export interface CellTable {
  readonly format: string;
  readonly file: string;
  readonly height: number;
  readonly names: readonly string[];
  /** One that fits the table. Its names, dtypes and labels come before what the cells suggest. */
  readonly manifest: Manifest | undefined;
  column(position: number): CellColumn;
}

export function tableOfCells(table: CellTable, schema: Schema, warn: Warn): Table {
  const { format, file, height, manifest } = table;
  const names = manifest?.columns.map(({ name }) => name) ?? table.names;
  const parts = names.map((name, position) => {
    const column = table.column(position);
    const likely = manifest?.columns[position].dtype ?? column.likely;
    return columnOfCells(name, { ...column, likely, declared: declaredIn(schema, name) ?? column.declared }, warn);
  });
  const columns = names.map((name, position) => ({ name, dtype: parts[position].dtype }));
  const labels = labelsIn(manifest, columns, `'${file}'`);
  const source = { label: `${format} ${file}`, columns, estimatedRows: height, labels };
  return tableOfParts(source, (positions) => positions.map((position) => parts[position]));
}
