import { fieldPosition, type structs } from '../../../planner/functions/struct.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { type StructColumn, structColumn } from '../../column/column.js';
import { broadcast } from '../../column/take.js';
import { type Impls, perRow, withShortcut } from '../impl.js';

const field = perRow(
  ({ inputs }) => {
    const position = fieldPosition(inputs, true);
    return (fields: Scalar[]) => fields[position];
  },
  ({ inputs }) => {
    const position = fieldPosition(inputs, true);
    return ([column]) => (column as StructColumn).fields[position];
  },
);

export const structImpls: Impls<typeof structs> = {
  field,
  extract: field,
  renameFields: withShortcut(
    (fields: Scalar[]) => fields,
    ([column]) => column,
  ),
  pack: withShortcut(
    (...fields: Scalar[]) => fields,
    (fields, { length }) =>
      structColumn(
        length,
        fields.map((column) => broadcast(column, length)),
      ),
  ),
};
