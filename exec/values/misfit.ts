import type { LazuliError } from '../../planner/errors.js';

/** Says where a value is, as the start of a sentence: `fromRecords: column 'a', row 3`. */
export type Place = (row: number) => string;

/** Thrown for a value that cannot be converted, by code that does not know where the value came from. */
export class Misfit {
  constructor(
    readonly type: new (message: string) => LazuliError,
    readonly reason: string,
  ) {}
}

/** The error to throw for what was caught at `place`. */
export function located(thrown: unknown, place: string): unknown {
  return thrown instanceof Misfit ? new thrown.type(`${place}: ${thrown.reason}`) : thrown;
}
