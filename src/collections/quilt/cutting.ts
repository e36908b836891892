import { linesOn } from '../../labelled/axes.js';
import type { Frame } from '../../labelled/frame/core.js';
import { type Index, pinned } from '../../labelled/index/core.js';
import type { Axis } from '../../labelled/index/select.js';

interface Cut {
  readonly size: number;
  readonly axis: Axis;
  readonly retainLabels: boolean;
  readonly label: ((labels: Index) => unknown) | undefined;
}

/** The pieces of a frame, each with its label. A frame with no lines is one piece, which keeps its other axis. */
export function piecesOf(frame: Frame, { size, axis, retainLabels, label }: Cut): [label: unknown, piece: Frame][] {
  const labels = pinned(linesOn(frame, axis).labels);
  if (labels.length === 0) return [[0, frame]];
  // Default labels start afresh in each piece, and come out right again only if nothing goes before them.
  const lines = linesOn(retainLabels && axis === 'rows' ? frame.picked(null, pinned(frame.index)) : frame, axis);
  return Array.from({ length: Math.ceil(labels.length / size) }, (_, i) => {
    const range = { start: i * size, end: Math.min(labels.length, (i + 1) * size) };
    return [label ? label(labels.picked(range)) : labels.reader()(range.start), lines.pick(range) as Frame];
  });
}
