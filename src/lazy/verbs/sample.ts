import { isPlainObject } from '../../../exec/values/kinds.js';
import { SchemaError } from '../../../planner/errors.js';
import { count, flag, optional, resolveOptions } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import type { FrameKind, Frames, Tabular } from '../tabular.js';

export interface SampleOptions {
  /** How many rows to draw. It is 1 by default. */
  readonly n?: number;
  /** The share of the rows to draw, in place of `n`. Their number is rounded down. */
  readonly fraction?: number;
  /** Whether a row may be drawn more than once. It may not by default. */
  readonly withReplacement?: boolean;
  /** Whether the rows come in a random order. By default they keep the frame's. */
  readonly shuffle?: boolean;
  /** A whole number that fixes the draw. Without it, each call of `sample` draws afresh. */
  readonly seed?: number;
}

const share: Option<number> = {
  expects: 'a number from 0 up',
  accepts: (value): value is number => Number.isFinite(value) && (value as number) >= 0,
  samples: [],
};

const OPTIONS = {
  n: optional(count(undefined)),
  fraction: optional(share),
  withReplacement: flag(false),
  shuffle: flag(false),
  seed: optional(count(undefined)),
};

export class SampleVerb<Row, Kind extends FrameKind> {
  /**
   * Rows drawn at random, each as likely as any other. A seed gives the same rows whatever the threads and batches.
   *
   * @example frame.sample(100, { seed: 7 })
   * @example frame.sample({ fraction: 1, shuffle: true })
   */
  sample(
    ...args: [n?: number, options?: Omit<SampleOptions, 'n' | 'fraction'>] | [options: SampleOptions]
  ): Frames<Row>[Kind];
  sample(this: Tabular<Row, Kind>, ...args: unknown[]): unknown {
    const [first, given] = isPlainObject(args[0]) ? [undefined, args[0]] : args;
    const { n: named, fraction, seed, ...flags } = resolveOptions(OPTIONS, given, 'sample');
    const { n = named } = resolveOptions({ n: OPTIONS.n }, { n: first }, 'sample');
    if ([first, named, fraction].filter((size) => size !== undefined).length > 1) {
      throw new SchemaError('sample: give one size, either a number of rows or a fraction.');
    }
    if (fraction !== undefined && fraction > 1 && !flags.withReplacement) {
      throw new SchemaError(
        `sample: a fraction of ${fraction} is more than all the rows. Pass { withReplacement: true }.`,
      );
    }
    const size = fraction === undefined ? { n: n ?? 1 } : { fraction };
    // Drawn now, so that a query which uses this sample twice, or starts again, sees the same rows.
    const sampling = { size, ...flags, seed: seed ?? Math.floor(Math.random() * 2 ** 32) };
    return this.follow({ kind: 'sample', inputs: [this.query], sampling });
  }
}
