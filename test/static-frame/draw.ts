/** Data that both libraries can hold. Rows always have labels, since Lazuli's default ones start afresh in each result. */
import { Frame, Index, Series } from '../../src/index.js';
import { Random } from '../../src/testing/random.js';

export type LabelKind = 'string' | 'integer' | 'date' | 'hierarchy';
export type ValueKind = 'int64' | 'float64' | 'string' | 'bool';

export interface IndexShape {
  /** By default any. Indexes of one kind are drawn from the same 12 labels, so they overlap. */
  readonly labels?: LabelKind;
  /** By default from 1 to 8, and at most 12. */
  readonly length?: number;
  readonly sorted?: boolean;
}

export interface SeriesShape extends IndexShape {
  readonly index?: Index;
  /** By default either kind of number. */
  readonly dtype?: ValueKind;
  /** The share of nulls, 0 by default. StaticFrame gets them as NaN among numbers, and otherwise as None. */
  readonly nulls?: number;
}

export interface FrameShape extends SeriesShape {
  /** Names, or labels of any kind. By default from 1 to 4 of the letters from p to t. */
  readonly columns?: readonly string[] | Index;
}

const TWELVE = Array.from({ length: 12 }, (_, i) => i);
const LABELS: Record<LabelKind, (i: number) => unknown> = {
  string: (i) => 'abcdefghijkl'[i],
  integer: (i) => 3 * i - 5,
  date: (i) => new Date(Date.UTC(2024, 0, 1 + 9 * i)),
  hierarchy: (i) => ['xyz'[i >> 2], i % 4],
};

export class Draw extends Random {
  labelKind(): LabelKind {
    return this.pick(Object.keys(LABELS) as LabelKind[]);
  }

  index({ labels = this.labelKind(), length = this.int(1, 8), sorted }: IndexShape = {}): Index {
    const chosen = this.sample(TWELVE, length, length);
    if (sorted) chosen.sort((a, b) => a - b);
    return Index.from(chosen.map(LABELS[labels]), { dtype: labels === 'date' ? 'date' : undefined });
  }

  /** Values that often repeat, and are often 0, false or empty. */
  values(length: number, dtype: ValueKind, nulls = 0): unknown[] {
    const makers = {
      int64: () => this.int(-4, 9),
      float64: () => this.int(-12, 20) / 4,
      string: () => this.pick(['', 'ant', 'Bee', 'cat', 'cat nap', ' dog ', '42']),
      bool: () => this.chance(0.5),
    };
    return Array.from({ length }, () => (this.chance(nulls) ? null : makers[dtype]()));
  }

  series(shape: SeriesShape = {}): Series {
    const { index = this.index(shape), dtype = this.pick(['int64', 'float64']), nulls } = shape;
    return Series.from(this.values(index.length, dtype, nulls), { index, dtype });
  }

  frame(shape: FrameShape = {}): Frame {
    const { index = this.index(shape), columns = this.sample([...'pqrst'], 1, 4) } = shape;
    const series = Array.from(
      { length: columns.length },
      (_, i) => [`${i}`, this.series({ ...shape, index })] as const,
    );
    return Frame.fromColumns(new Map(series), { index, columnIndex: columns });
  }
}
