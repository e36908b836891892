import type { Chunk, Column } from '../column/column.js';
import { slice } from '../column/slice.js';

/** Columns of `length` rows, each in parts of its own, as chunks. A chunk ends wherever a part does; nothing is copied. */
export function alignParts(columns: readonly (readonly Column[])[], length: number): Chunk[] {
  const cursors = columns.map((parts) => ({ parts, part: 0, row: 0 }));
  const chunks: Chunk[] = [];
  for (let left = length; left > 0; ) {
    const step = cursors.reduce((least, { parts, part, row }) => Math.min(least, parts[part].length - row), left);
    const pieces = cursors.map((cursor) => {
      const part = cursor.parts[cursor.part];
      const piece = slice(part, cursor.row, cursor.row + step);
      cursor.row = (cursor.row + step) % part.length;
      if (cursor.row === 0) cursor.part++;
      return piece;
    });
    chunks.push({ length: step, columns: pieces });
    left -= step;
  }
  return chunks;
}
