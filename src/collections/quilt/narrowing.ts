/** Which parts of a quilt can be passed over, judged by their labels alone. */
import { Batch } from '../../../exec/column/batch.js';
import { trueMask } from '../../../exec/column/mask.js';
import { getterOf } from '../../../exec/column/read.js';
import { listRows } from '../../../exec/column/rows.js';
import { prepareProgram } from '../../../exec/expression/evaluate.js';
import { compile, positionsOf } from '../../../exec/expression/program.js';
import { ANYTHING, mayPass, type Summary, summaryOfValue } from '../../../exec/formats/statistics.js';
import type { ScanRequest } from '../../../exec/formats/table.js';
import { withStore } from '../../../exec/kernels/store.js';
import type { Level } from '../../../exec/labels/level.js';
import { ComputeError } from '../../../planner/errors.js';
import { columnsIn, isOpaque } from '../../../planner/expr/facts.js';
import { type ExprNode, type LiteralNode, literal } from '../../../planner/expr/nodes.js';
import type { ScanColumn } from '../../../planner/plan/nodes.js';
import { isNested } from '../../../planner/types/traits.js';
import { type Index, trustedIndex } from '../../labelled/index/core.js';
import { isListOfLabels, type LabelSelector, rowsWith } from '../../labelled/index/select.js';
import { Series } from '../../labelled/series/core.js';
import { all, Between, Levels, Slice } from '../../lazy/label-selectors.js';

/** The parts that have all the rows which a selector can pick, in order, if their `outer` labels tell. */
export function partsMatching(outer: Index, selector: LabelSelector): number[] | undefined {
  if (selector instanceof Levels) {
    const [first, ...rest] = selector.selectors;
    // A list orders the rows by where the labels of the levels above it first come, in any part.
    if (!namesLabels(first) || rest.slice(1).some(isListOfLabels)) return undefined;
    return partsMatching(trustedIndex(outer.levels.slice(0, 1), true), first);
  }
  if (!namesLabels(selector)) return undefined;
  const parts = new Set<number>();
  for (const label of isListOfLabels(selector) ? selector : [selector]) {
    const leading = !Array.isArray(label) ? label : outer.depth === 1 ? label[0] : label.slice(0, outer.depth);
    for (const part of listRows(rowsWith(outer, leading))) parts.add(part);
  }
  return [...parts].sort((a, b) => a - b);
}

function namesLabels(selector: LabelSelector): boolean {
  return (
    selector !== all && selector !== undefined && ![Between, Slice, Series].some((kind) => selector instanceof kind)
  );
}

/** Tells whether any row of a part may pass the filters of a scan, whose first columns are the `outer` levels. */
export function filterOfParts(outer: readonly Level[], { columns, filters }: ScanRequest): (part: number) => boolean {
  const known = columns.filter(({ position }) => position < outer.length);
  if (known.length === 0 || filters.length === 0) return () => true;
  const byId = new Map(known.map((column) => [column.id, outer[column.position]]));
  const verdicts = filters
    .filter((filter) => !isOpaque(filter) && [...columnsIn([filter])].every((id) => byId.has(id)))
    .flatMap((filter) => verdictsOf(filter, known, outer) ?? []);
  // A filter that also reads other columns, as `loc` with whole labels does, may still rule a part out.
  return (part) =>
    verdicts.every((passes) => passes[part] !== 0) && mayPass(filters, (id) => summaryOf(byId.get(id), part));
}

/** Whether each part passes a filter on its label. One that fails for some label, which others may guard it from, has no say. */
function verdictsOf(filter: ExprNode, known: readonly ScanColumn[], outer: readonly Level[]): Uint8Array | undefined {
  const labels = { length: outer[0].column.length, columns: known.map(({ position }) => outer[position].column) };
  const program = compile([filter], positionsOf(known));
  try {
    return withStore((store) => trueMask(prepareProgram(program, store)(Batch.of(labels))[0]).slice());
  } catch (error) {
    if (error instanceof ComputeError) return undefined;
    throw error;
  }
}

function summaryOf(level: Level | undefined, part: number): Summary {
  if (!level || level.dtype === 'object' || isNested(level.dtype)) return ANYTHING;
  return summaryOfValue(labelOfPart(level, part).value);
}

export function labelOfPart({ column, dtype }: Level, part: number): LiteralNode {
  return literal(getterOf(column, dtype)(part), dtype);
}
