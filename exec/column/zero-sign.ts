import { type Column, floatColumn } from './column.js';

/** The column with 0 for every -0, however deep. The two are equal, so which stands for both must not be left to chance. */
export function withoutMinusZero(column: Column): Column {
  switch (column.kind) {
    case 'float':
      return floatColumn(
        column.values.map((value) => value + 0),
        column.valid,
      );
    case 'list':
      return { ...column, items: withoutMinusZero(column.items) };
    case 'struct':
      return { ...column, fields: column.fields.map(withoutMinusZero) };
    default:
      return column;
  }
}
