import type { NamedDtype } from '../types/dtype.js';

/** What the planner knows of a table that it scans. The executor knows how to read it. */
export interface Source {
  /** How plans show it, such as `parquet flights.parquet` or `frame`. */
  readonly label: string;
  /** Its columns, whose names are distinct. */
  readonly columns: readonly NamedDtype[];
  /** How many rows it has, or a guess. */
  readonly estimatedRows: number;
}
