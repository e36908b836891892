/** The axis along which the parts of a quilt follow one another. */
import { countAtMost, countRows, type Rows } from '../../../exec/column/rows.js';
import { concatLevels, type Level, pickLabels } from '../../../exec/labels/level.js';
import { distinctLabels } from '../../../exec/labels/match.js';
import { LabelError } from '../../../planner/errors.js';
import { duplicateLabel, showLabel } from '../../labelled/errors.js';
import { type Index, trustedIndex } from '../../labelled/index/core.js';
import type { Patch } from './patch.js';

/** Some lines of one part, counted from its first. */
export interface Share {
  readonly patch: number;
  readonly lines: Rows;
}

/** The labels of such lines, in that part's own levels. */
export interface LabelledShare {
  readonly patch: number;
  readonly levels: readonly Level[];
}

/** Positions in the whole, and in its parts. */
export class Cuts {
  /** Where each part starts, and then where the last ends. */
  readonly starts: number[] = [0];

  constructor(lengths: readonly number[]) {
    for (const length of lengths) this.starts.push(this.length + length);
  }

  get length(): number {
    return this.starts.at(-1)!;
  }

  /** The part that a position is in. */
  patchAt(position: number): number {
    return countAtMost(this.starts, position) - 1;
  }

  /** The share of each part that `lines` touch, in order; and for a list, where each of its lines is among those. */
  split(lines: Rows): { shares: Share[]; order: Int32Array | null } {
    if (!(lines instanceof Int32Array)) return { shares: this.#splitRange(lines.start, lines.end), order: null };
    const places = new Map<number, number[]>();
    for (const [place, line] of lines.entries()) {
      const patch = this.patchAt(line);
      if (!places.has(patch)) places.set(patch, []);
      places.get(patch)!.push(place);
    }
    const order = new Int32Array(lines.length);
    let taken = 0;
    const shares = [...places]
      .sort(([a], [b]) => a - b)
      .map(([patch, own]): Share => {
        for (const place of own) order[place] = taken++;
        return { patch, lines: Int32Array.from(own, (place) => lines[place] - this.starts[patch]) };
      });
    return { shares, order };
  }

  #splitRange(start: number, end: number): Share[] {
    const shares: Share[] = [];
    for (let patch = this.patchAt(start); this.starts[patch] < end; patch++) {
      const first = this.starts[patch];
      const lines = { start: Math.max(start - first, 0), end: Math.min(end, this.starts[patch + 1]) - first };
      if (countRows(lines) > 0) shares.push({ patch, lines });
    }
    return shares;
  }
}

/** The cuts, and the labels that run across them. */
export class Seams extends Cuts {
  constructor(
    private readonly patches: readonly Patch[],
    lengths: readonly number[],
    /** A label for each part, in the levels that go before their own. There are none unless labels are retained. */
    readonly outer: readonly Level[],
    readonly allowsRepeats: boolean,
  ) {
    super(lengths);
  }

  /** The labels of one or more shares in turn, under the outer ones. A repeat is an error that names its parts. */
  join(shares: readonly LabelledShare[]): Index {
    const inner = shares[0].levels.map((_, depth) => concatLevels(shares.map(({ levels }) => levels[depth])));
    const owners = new Int32Array(inner[0].column.length);
    let start = 0;
    for (const { patch, levels } of shares) {
      owners.fill(patch, start, start + levels[0].column.length);
      start += levels[0].column.length;
    }
    const levels = [...this.outer.map((level) => pickLabels(level, owners)), ...inner];
    const lenient = trustedIndex(levels, true);
    if (this.allowsRepeats) return lenient;
    if (lenient.isUnique) return trustedIndex(levels, false);
    throw this.#repeatIn(lenient, owners);
  }

  #repeatIn(labels: Index, owners: Int32Array): LabelError {
    const { ids, firsts } = distinctLabels(labels.levels);
    const second = ids.findIndex((id, place) => id !== place);
    const first = firsts[ids[second]];
    const label = labels.reader()(first);
    if (owners[first] === owners[second]) return duplicateLabel('Quilt', label, first, second, 'Ask for it once.');
    const [a, b] = [first, second].map((place) => this.patches[owners[place]].shown);
    return new LabelError(
      `Quilt: the label ${showLabel(label)} is in both the part ${a} and the part ${b}. ` +
        'Pass { retainLabels: true } to tell them apart, or { unique: false } to keep the repeats.',
    );
  }
}

/** The first of the parts that have any lines, once the labels of them all are found to have as many levels as its. */
export function leadOf(filled: readonly Patch[], labelsOf: (patch: Patch) => Index): Patch {
  const [lead] = filled;
  const { depth } = labelsOf(lead);
  const odd = filled.find((patch) => labelsOf(patch).depth !== depth);
  if (!odd) return lead;
  throw odd.misfit(`Its labels have a depth of ${labelsOf(odd).depth}, and those of ${lead.shown} of ${depth}.`);
}
