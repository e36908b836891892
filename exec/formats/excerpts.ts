/** The parts of a remote file that have been fetched. */
import { FormatError } from '../../planner/errors.js';

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export interface Excerpt {
  readonly start: number;
  readonly bytes: Uint8Array;
}

export interface Excerpts {
  /** In the order of their starts. They may overlap. */
  readonly held: readonly Excerpt[];
  /** Gets others. This stays on the calling thread, with the secrets that it needs. */
  readonly fetch?: (ranges: readonly ByteRange[]) => Promise<Excerpt[]>;
}

/** A reader asked for bytes that are not held. */
export class NotFetched extends FormatError {
  constructor(
    name: string,
    readonly range: ByteRange,
  ) {
    super(
      `'${name}' is damaged: it refers to bytes ${range.start} to ${range.end}, outside the parts that its footer lists.`,
    );
  }
}

export function readExcerptsInto({ held }: Excerpts, name: string, position: number, into: Uint8Array): void {
  const end = position + into.length;
  let at = position;
  for (const { start, bytes } of held) {
    if (at === end) return;
    if (start > at) throw new NotFetched(name, { start: at, end: Math.min(start, end) });
    if (start + bytes.length <= at) continue;
    const piece = bytes.subarray(at - start, end - start);
    into.set(piece, at - position);
    at += piece.length;
  }
  if (at < end) throw new NotFetched(name, { start: at, end });
}
