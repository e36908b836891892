/** A sheet as cells of plain text, which each markup language then escapes and lays out. */
import { toScalars } from '../../../exec/column/read.js';
import { totalLength } from '../../../exec/column/slice.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Boxed, Scalar } from '../../../planner/types/scalar.js';
import { formatScalar } from '../../../planner/types/text.js';
import { isFloat, isNumeric } from '../../../planner/types/traits.js';
import { formatObject } from '../cells.js';
import type { Sheet } from '../sheet.js';

export interface Grid {
  /** A row for each level of the column labels. */
  readonly head: readonly (readonly string[])[];
  readonly body: readonly (readonly string[])[];
  /** For each column, whether it is set to the right. */
  readonly numeric: readonly boolean[];
  readonly labelColumns: number;
}

export interface CellFormat {
  readonly nullText: string;
  /** Left out, floats have all their digits. */
  readonly decimals?: number | undefined;
}

export function gridOf({ table: { columns, chunks }, labelColumns, headersOf }: Sheet, format: CellFormat): Grid {
  const headers = columns.map((_, column) => headersOf(column));
  const cells = columns.map(({ dtype }, column) => {
    // Rounded labels could look alike.
    const own = column < labelColumns ? { nullText: format.nullText } : format;
    return chunks.flatMap((chunk) => toScalars(chunk.columns[column], dtype).map((value) => textOf(value, dtype, own)));
  });
  return {
    head: (headers[0] ?? []).map((_, level) => headers.map((lines) => lines[level])),
    body: Array.from({ length: totalLength(chunks) }, (_, row) => cells.map((column) => column[row])),
    numeric: columns.map(({ dtype }) => isNumeric(dtype)),
    labelColumns,
  };
}

function textOf(value: Scalar, dtype: Dtype, { nullText, decimals }: CellFormat): string {
  if (value === null) return nullText;
  if (dtype === 'object') return formatObject((value as Boxed).boxed);
  return isFloat(dtype) && decimals !== undefined ? (value as number).toFixed(decimals) : formatScalar(value, dtype);
}

/** The headers of one level. Neighbours that agree in it and in all above it are one, except in the innermost. */
export function mergedHeaders({ head, labelColumns }: Grid, level: number): { text: string; span: number }[] {
  const merged: { text: string; span: number }[] = [];
  const outer = head.slice(0, level + 1);
  for (const [column, text] of head[level].entries()) {
    const continues =
      level < head.length - 1 && column > labelColumns && outer.every((row) => row[column] === row[column - 1]);
    if (continues) merged[merged.length - 1].span++;
    else merged.push({ text, span: 1 });
  }
  return merged;
}
