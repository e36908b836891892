/** What the command line may choose from in the `ragged` suite. Its size is the number of values in all the series. */
export const ragged = { rows: 10_000_000, engines: ['lazuli'], questions: {} };

export const SERIES = 100;

export type Holder = 'dict' | 'frame';
