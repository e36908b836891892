import type { TypedArray } from './buffers.js';
import type { Column } from './column.js';

/** All the arrays that columns are made of. */
export function* arraysOf(columns: readonly Column[]): Generator<TypedArray> {
  for (const column of columns) {
    if (column.valid) yield column.valid;
    if (column.kind === 'int' || column.kind === 'float') yield column.values;
    else if (column.kind === 'wide') yield column.words;
    else if (column.kind === 'bytes') yield* [column.offsets, column.bytes];
    else if (column.kind === 'dictionary') yield* [column.codes, ...arraysOf([column.dictionary.values])];
    else if (column.kind === 'list') yield* [column.offsets, ...arraysOf([column.items])];
    else if (column.kind === 'struct') yield* arraysOf(column.fields);
  }
}
