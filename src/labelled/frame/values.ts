import type * as Arrow from 'apache-arrow';
import { toArrowTable } from '../../../exec/formats/arrow/table.js';
import type { ValueOptions } from '../../../exec/values/export.js';
import { toRecords, toRows, toValues } from '../../../exec/values/from-column.js';
import { optional, resolveOptions } from '../../../planner/functions/options.js';
import type { AnyName, Checked } from '../../lazy/types/names.js';
import type { Fields, ValueAt } from '../../lazy/types/rows.js';
import type { Defaults, HandedOut } from '../../lazy/types/values.js';
import type { Series } from '../series/core.js';
import { positionOf } from '../tables.js';
import { checkValueOptions } from '../value-options.js';
import type { Frame } from './core.js';
import { columnPosition } from './selecting.js';

export interface ArrowOptions {
  /** The copy of apache-arrow to make the table with, from `import * as arrow`. By default it is Lazuli's own. */
  readonly arrow?: typeof Arrow;
}

const ARROW_OPTIONS = {
  arrow: optional({
    expects: "the module from import * as arrow from 'apache-arrow'",
    accepts: (value): value is typeof Arrow => typeof (value as Partial<typeof Arrow> | null)?.makeData === 'function',
    samples: [],
  }),
};

/** The ways out of a frame. Nothing that is handed out can change it. */
export class FrameValues<Row> {
  /** The column with that label, as a series, or `undefined` if there is none. */
  get(label: number | bigint | boolean | Date | readonly unknown[]): Series | undefined;
  /** The column of that name, as a series. A name that the compiler could not check may give `undefined`. */
  get<Given extends AnyName<Row>>(name: Checked<Row, Given>): Series<ValueAt<Row, Given>>;
  get(this: Frame<Row>, label: unknown): unknown {
    const exists = positionOf(this.table, label as string) !== undefined || this.columnIndex.find(label) >= 0;
    return exists ? this.seriesAt(columnPosition('get', this, label)) : undefined;
  }

  /** An object for each row, with its values by name. */
  toRecords<const Options extends ValueOptions = Defaults>(options?: Options): HandedOut<Fields<Row>, Options>[];
  toRecords(this: Frame<Row>, options?: unknown): unknown[] {
    return toRecords(this.table, checkValueOptions('toRecords', options));
  }

  /** An array for each row, with its values in the order of `columns`. */
  toRows<const Options extends ValueOptions = Defaults>(
    options?: Options,
  ): HandedOut<Fields<Row>[keyof Fields<Row>], Options>[][];
  toRows(this: Frame<Row>, options?: unknown): unknown[][] {
    return toRows(this.table, checkValueOptions('toRows', options));
  }

  /** An array for each column, by name. */
  toColumns<const Options extends ValueOptions = Defaults>(
    options?: Options,
  ): { [Column in keyof Fields<Row>]: HandedOut<Fields<Row>[Column], Options>[] };
  toColumns(this: Frame<Row>, given?: unknown): unknown {
    const options = checkValueOptions('toColumns', given);
    return Object.fromEntries(this.columns.map((name, position) => [name, toValues(this.table, position, options)]));
  }

  /** The records, which is what `JSON.stringify` then writes. */
  toJSON(): Fields<Row>[];
  toJSON(this: Frame<Row>): unknown[] {
    return toRecords(this.table, {});
  }

  /** A copy of the frame as an apache-arrow table. */
  toArrow(options?: ArrowOptions): Arrow.Table;
  toArrow(this: Frame<Row>, given?: unknown): Arrow.Table {
    return toArrowTable(this.labelledTable, resolveOptions(ARROW_OPTIONS, given, 'toArrow').arrow);
  }
}
