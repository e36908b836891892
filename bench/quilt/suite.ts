/** What the `quilt` suite works on, and what the command line may choose from in it. */
export const PARTS = 16;
export const COLUMNS = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'];

export const quilt = {
  rows: 32_000_000,
  engines: ['lazuli'],
  questions: {
    scan: 'Sums by part, through `quilt.lazy()`',
    load: 'The same, loading each part in turn',
  },
};

/** What a process is to do. */
export interface Job {
  readonly step: 'save' | keyof typeof quilt.questions;
  readonly path: string;
  readonly rows: number;
  readonly threads: number;
}

/** What it prints, as JSON. */
export interface Outcome {
  /** For each part, the sum of each column. */
  readonly sums: number[][];
  readonly seconds: number;
  readonly peakBytes: number;
}
