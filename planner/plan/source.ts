import type { Term } from '../expr/term.js';
import type { NamedDtype } from '../types/dtype.js';

/** What the planner knows of a table that it scans. The executor knows how to read it. */
export interface Source {
  /** How plans show it, such as `parquet flights.parquet` or `frame`. */
  readonly label: string;
  /** Its columns, whose names are distinct. */
  readonly columns: readonly NamedDtype[];
  /** How many rows it has, or a guess. */
  readonly estimatedRows: number;
  readonly labels?: SourceLabels | undefined;
  /** What it can cheaply tell of the column at a position. It may be asked many times. */
  statistics?(position: number): ColumnStatistics | undefined;
}

/** Guesses about a column. They guide the choice of a plan, and no result depends on them. */
export interface ColumnStatistics {
  /** Bounds on how many different values it has, which are equal if that is known well. */
  readonly distinct: { readonly least: number; readonly most: number };
  /** Its extremes: numbers by their value, and dates and times by the integers that stand for them. */
  readonly range?: { readonly min: number; readonly max: number } | undefined;
  /** The share of its rows that are null. */
  readonly nulls?: number | undefined;
}

/** The labels that a table comes with. */
export interface SourceLabels {
  /** Its columns are the table's first. */
  readonly labelling?: Labelling | undefined;
  /** What replaces those of them that are stored in another dtype than their own. */
  readonly decoded?: readonly Term[] | undefined;
  readonly heading?: HeadingRef | undefined;
}

/** Which of a table's columns are its labels. */
export interface Labelling {
  readonly columns: readonly string[];
  /** What each level is called, if anything. Its column always has a name. */
  readonly names: readonly (string | undefined)[];
  readonly unique: boolean;
  /** The file whose metadata says so, if it was not `setIndex`. */
  readonly origin?: string;
}

/** A frame's name and the labels of its columns. Only the executor looks inside. */
export interface HeadingRef {
  readonly kind: 'heading';
}
