import type { Result } from '../../exec/column/result.js';

/** A table with the headers that it is shown under. */
export interface Sheet {
  readonly table: Result;
  /** How many of the first columns are the labels of the rows. */
  readonly labelColumns: number;
  /** The lines above a column, outermost first. All columns have as many. */
  headersOf(column: number): readonly string[];
  /** Whether a cell is left blank in a terminal, because it is not even null. */
  isBlank?(row: number, column: number): boolean;
}

/** A table without labels, under its names. */
export function plainSheet(table: Result): Sheet {
  return { table, labelColumns: 0, headersOf: (column) => [table.columns[column].name] };
}
