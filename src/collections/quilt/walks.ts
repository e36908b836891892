/** Going through a quilt a block at a time, with as few of its parts in hand as may be. */
import { intColumn } from '../../../exec/column/column.js';
import { keep } from '../../../exec/column/keep.js';
import { longSequence } from '../../../exec/column/numbers.js';
import { listRows } from '../../../exec/column/rows.js';
import { withScratch } from '../../../exec/kernels/scratch.js';
import { linesOn } from '../../labelled/axes.js';
import type { Frame } from '../../labelled/frame/core.js';
import { type Index, trustedIndex } from '../../labelled/index/core.js';
import type { Axis } from '../../labelled/index/select.js';
import { Entries } from '../../labelled/iterate/entries.js';
import { type Span, type WindowOptions, windowSpans } from '../../labelled/iterate/spans.js';
import type { Fabric } from './fabric.js';

const MOST_BLOCK_WINDOWS = 1 << 20;

/** Neighbouring windows, and the lines from `start` up to `end` that they and their labels cover. */
interface Block {
  readonly key: number;
  readonly spans: Span[];
  start: number;
  end: number;
}

export async function* windowBlocks(
  fabric: Fabric,
  axis: Axis,
  options: Required<WindowOptions>,
  name: string | undefined,
): AsyncIterable<Entries<Frame>> {
  const length = axis === 'rows' ? fabric.height : fabric.blank.width;
  for (const { spans, start, end } of blocksOf(fabric, axis, windowSpans(length, options))) {
    const stretch = named(await stretchOf(fabric, axis, start, end), name);
    const lines = linesOn(stretch, axis);
    yield new Entries(continued(lines.labels, start), function* () {
      for (const span of spans)
        yield [span.label - start, lines.pick({ start: span.start - start, end: span.end - start }) as Frame];
    });
  }
}

/** All the columns, as frames: those of one part at a time, or each by itself if it runs through every part. */
export async function* columnBlocks(fabric: Fabric): AsyncIterable<Frame> {
  const cuts = fabric.axis === 'columns' ? fabric.seams.starts : [...Array(fabric.blank.width + 1).keys()];
  for (let i = 1; i < cuts.length; i++)
    if (cuts[i] > cuts[i - 1]) yield stretchOf(fabric, 'columns', cuts[i - 1], cuts[i]);
}

/**
 * Windows that end in the same part go together, so a loop that is left early has loaded no part that it did not see.
 * Each window of the columns of a quilt of rows is read by itself.
 */
function* blocksOf({ axis: own, seams }: Fabric, axis: Axis, spans: Iterable<Span>): Generator<Block> {
  let block: Block | undefined;
  for (const span of spans) {
    const [start, end] = [Math.min(span.start, span.label), Math.max(span.end, span.label + 1)];
    const key = axis === own ? seams.patchAt(end - 1) : axis === 'columns' ? end : 0;
    if (block?.key !== key || block.spans.length === MOST_BLOCK_WINDOWS) {
      if (block) yield block;
      block = { key, spans: [], start, end };
    }
    block.spans.push(span);
    block.end = end;
  }
  if (block) yield block;
}

function stretchOf(fabric: Fabric, axis: Axis, start: number, end: number): Promise<Frame> {
  const [rows, columns] = [fabric.height, fabric.blank.width].map((length) => ({ start: 0, end: length }));
  return axis === 'rows'
    ? fabric.select({ start, end }, listRows(columns))
    : fabric.select(rows, listRows({ start, end }));
}

/** The labels of a block whose first line is at `start`. Default ones count on from there. */
export function continued(labels: Index, start: number): Index {
  if (!labels.isDefault) return labels;
  const column = withScratch(() => keep(intColumn(longSequence(labels.length, start))));
  return trustedIndex([{ dtype: 'int64', column }], false);
}

export function named(frame: Frame, name: string | undefined): Frame {
  return name === undefined ? frame : frame.alias(name);
}
