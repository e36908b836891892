/**
 * Summaries of moving frames, in constant time for each row however wide they are. A frame is split in two: the summary
 * of every tail of its front part is stored, and that of its back part grows. When the front runs out, the back becomes
 * it. Nothing is ever subtracted, so a NaN or a huge value leaves no trace once it is out of the frame.
 */
import { scratch } from '../../kernels/scratch.js';
import type { Frames } from './frames.js';
import { compareWords, type Words } from './words.js';

interface Stacks {
  /** Empties the back. */
  clear(): void;
  /** Adds a row to the back. */
  push(row: number): void;
  /** Stores the back as the tail that starts at `row`. */
  store(row: number): void;
  /** Gives a frame the summary of the back, joined to the tail that starts at `row` unless that is -1. */
  finish(frame: number, row: number): void;
}

function slide({ starts, ends }: Frames, stacks: Stacks): void {
  let low = 0;
  let middle = 0;
  let high = 0;
  for (let frame = 0; frame < starts.length; frame++) {
    const start = starts[frame];
    const end = ends[frame];
    if (start >= high || start < low || end < high) {
      stacks.clear();
      low = middle = high = start;
    } else if (start > middle) {
      stacks.clear();
      for (let row = high - 1; row >= start; row--) {
        stacks.push(row);
        stacks.store(row);
      }
      stacks.clear();
      low = start;
      middle = high;
    }
    while (high < end) stacks.push(high++);
    stacks.finish(frame, start < middle ? start : -1);
  }
}

class Sums implements Stacks {
  readonly results: Float64Array;
  private readonly tails: Float64Array;
  private readonly back = new Float64Array(1);

  constructor(
    private readonly values: Float64Array,
    frames: number,
  ) {
    this.results = scratch(Float64Array, frames);
    this.tails = scratch(Float64Array, values.length);
  }

  clear(): void {
    this.back[0] = 0;
  }

  push(row: number): void {
    this.back[0] += this.values[row];
  }

  store(row: number): void {
    this.tails[row] = this.back[0];
  }

  finish(frame: number, row: number): void {
    this.results[frame] = row < 0 ? this.back[0] : this.tails[row] + this.back[0];
  }
}

export function slidingSums(values: Float64Array, frames: Frames): Float64Array {
  const sums = new Sums(values, frames.starts.length);
  slide(frames, sums);
  return sums.results;
}

type Parts = readonly [counts: Float64Array, means: Float64Array, squares: Float64Array];

function newParts(length: number): Parts {
  return [scratch(Float64Array, length), scratch(Float64Array, length), scratch(Float64Array, length)];
}

class Moments implements Stacks {
  readonly results: Parts;
  private readonly tails: Parts;
  private readonly back = new Float64Array(3);

  constructor(
    private readonly values: Float64Array,
    frames: number,
  ) {
    this.results = newParts(frames);
    this.tails = newParts(values.length);
  }

  clear(): void {
    this.back[0] = this.back[1] = this.back[2] = 0;
  }

  push(row: number): void {
    const { back } = this;
    const value = this.values[row];
    const gap = value - back[1];
    back[1] += gap / ++back[0];
    back[2] += gap * (value - back[1]);
  }

  store(row: number): void {
    for (let part = 0; part < 3; part++) this.tails[part][row] = this.back[part];
  }

  finish(frame: number, row: number): void {
    const { back, tails, results } = this;
    if (row < 0 || back[0] === 0) {
      for (let part = 0; part < 3; part++) results[part][frame] = row < 0 ? back[part] : tails[part][row];
      return;
    }
    const count = tails[0][row];
    const share = back[0] / (count + back[0]);
    const gap = back[1] - tails[1][row];
    results[0][frame] = count + back[0];
    results[1][frame] = tails[1][row] + gap * share;
    results[2][frame] = tails[2][row] + back[2] + gap * gap * count * share;
  }
}

/** Each frame's count, mean, and sum of squared deviations from that. */
export function slidingMoments(values: Float64Array, frames: Frames): Parts {
  const moments = new Moments(values, frames.starts.length);
  slide(frames, moments);
  return moments.results;
}

class Leaders implements Stacks {
  readonly results: Int32Array;
  private readonly tails: Int32Array;
  private back = -1;

  constructor(
    private readonly words: Words,
    private readonly sign: number,
    frames: number,
  ) {
    this.results = scratch(Int32Array, frames);
    this.tails = scratch(Int32Array, words.length / 2);
  }

  clear(): void {
    this.back = -1;
  }

  push(row: number): void {
    this.back = this.better(row);
  }

  store(row: number): void {
    this.tails[row] = this.back;
  }

  finish(frame: number, row: number): void {
    this.results[frame] = row < 0 ? this.back : this.better(this.tails[row]);
  }

  /** The row or the back's leader, and of equals the earlier. */
  private better(row: number): number {
    const { back } = this;
    if (back < 0) return row;
    const lead = this.sign * compareWords(this.words, row, back);
    return lead > 0 || (lead === 0 && row < back) ? row : back;
  }
}

/** The row with the greatest or the least word in each frame, or -1 if it is empty. */
export function slidingLeaders(words: Words, frames: Frames, greatest: boolean): Int32Array {
  const leaders = new Leaders(words, greatest ? 1 : -1, frames.starts.length);
  slide(frames, leaders);
  return leaders.results;
}
