/** Tables as plain rows of scalars. */
import { fromScalars } from '../../exec/column/build.js';
import { toScalars } from '../../exec/column/read.js';
import type { Result } from '../../exec/column/result.js';
import type { NamedDtype } from '../../planner/types/dtype.js';
import type { Scalar } from '../../planner/types/scalar.js';

export type Row = readonly Scalar[];

export function rowsOf({ columns, chunks }: Result): Row[] {
  return chunks.flatMap((chunk) => {
    const values = columns.map(({ dtype }, i) => toScalars(chunk.columns[i], dtype));
    return Array.from({ length: chunk.length }, (_, row) => values.map((column) => column[row]));
  });
}

export function tableOfRows(fields: readonly NamedDtype[], rows: readonly Row[]): Result {
  const columns = fields.map(({ dtype }, i) => fromScalars(valuesAt(rows, i), dtype));
  return {
    columns: fields.map(({ name, dtype }) => ({ name, dtype })),
    chunks: rows.length === 0 ? [] : [{ length: rows.length, columns }],
  };
}

/** One column of the rows. */
export function valuesAt(rows: readonly Row[], position: number): Scalar[] {
  return rows.map((row) => row[position]);
}
