import '../../labelled/frame/index.js';
import '../../labelled/index/index.js';
import type { Column } from '../../../exec/column/column.js';
import { LabelError } from '../../../planner/errors.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import { checkOptionNames, optional, resolveOptions, text } from '../../../planner/functions/options.js';
import type { Dtype, NamedDtype, Schema } from '../../../planner/types/dtype.js';
import { INSPECT } from '../../display/inspect.js';
import { Frame } from '../../labelled/frame/core.js';
import { schemaOption } from '../../labelled/frame/from.js';
import { defaultIndex, Index, trustedIndex } from '../../labelled/index/core.js';
import { asIndex, levelsBeside, levelsOf } from '../../labelled/index/from.js';
import { fillOf } from '../../labelled/pairing.js';
import { Series } from '../../labelled/series/core.js';
import { tableOf } from '../../labelled/tables.js';
import { badArgument, checkItems } from '../../lazy/arguments.js';
import type { Fields, Merged } from '../../lazy/types/rows.js';
import type { Literal, Stored, Widened } from '../../lazy/types/values.js';
import { appended, type NewColumn, newColumn, newColumns, placed, rowsOf, transposed } from './additions.js';
import { Fitting } from './fitting.js';
import { GrowingLabels } from './row-labels.js';
import { GrowingTable } from './table.js';

export interface BuilderOptions {
  /** The columns to start with, whose dtypes never change. Those of the others widen as their values need. */
  readonly schema?: Schema;
  /** A name for the frames. */
  readonly name?: string;
}

export interface AddColumnOptions {
  /** The dtype, which then never changes. Left out, it is inferred. */
  readonly dtype?: Dtype;
  /** Stands for the value at a label that a series lacks. By default it is null. */
  readonly fillValue?: Literal;
}

const OPTIONS = { schema: schemaOption, name: optional(text(undefined, [])) };

/** That of a column which has no values yet. */
const UNKNOWN = new Fitting('null', 'widen');

/** The type of the values of a new column. Alignment may leave gaps in a series. */
type ItemOf<Values> =
  Values extends Series<infer T> ? T | null : Values extends Iterable<infer T> & object ? Stored<T> : Widened<Values>;

/** The row type after a column is added, which the compiler can follow only for a name that it knows. */
type WithColumn<Row, Label, Values> = string extends Label
  ? unknown
  : [Label] extends [string]
    ? Merged<Row, Record<Label, ItemOf<Values>>>
    : unknown;

/**
 * A table that grows by rows and by columns, in amortised constant time for each value. Nothing in it can be changed or
 * removed, so the frames that it has given never change. A call that throws adds nothing.
 *
 * @example new FrameBuilder().addRow({ city: 'Oslo', rain: 763 }).addRow({ city: 'Lima' }).toFrame()
 */
export class FrameBuilder<Row = unknown> {
  private readonly table = new GrowingTable();
  private readonly names: string[] = [];
  private readonly dtypes: NamedDtype[] = [];
  private readonly positions = new Map<string, number>();
  private readonly columnLabels: unknown[] = [];
  /** Whether the labels of the columns say more than their names do. */
  private hasColumnLabels = false;
  /** The labels of the columns that it started with, if they do. */
  private firstColumnLabels: Index | undefined;
  private madeColumnLabels: Index | undefined;
  /** Without them, the rows count from 0. */
  private rowLabels: GrowingLabels | undefined;
  private readonly name: string | undefined;

  /** An empty builder. The compiler takes your word for `Row`. */
  constructor(options?: BuilderOptions) {
    const { schema, name } = resolveOptions(OPTIONS, options, 'FrameBuilder');
    this.name = name;
    for (const [column, dtype] of Object.entries(schema))
      this.open(newColumn(column, null), new Fitting(dtype, 'none'));
  }

  /** A builder that starts with the rows, the columns, the labels and the name of a container, and shares its memory. */
  static from<Row>(frame: Frame<Row>): FrameBuilder<Row>;
  static from(container: Series | Index): FrameBuilder;
  static from(container: unknown): FrameBuilder {
    const method = 'FrameBuilder.from';
    const frame = container instanceof Series || container instanceof Index ? container.toFrame() : container;
    if (!(frame instanceof Frame)) throw badArgument(method, 'the start', 'a Frame, a Series or an Index', container);
    const builder = new FrameBuilder({ name: frame.name });
    builder.firstColumnLabels = frame.columnLabels;
    builder.hasColumnLabels = frame.columnLabels !== undefined;
    builder.addFrame(method, frame);
    builder.madeColumnLabels = frame.columnLabels;
    return builder;
  }

  /** The number of rows so far. */
  get height(): number {
    return this.table.height;
  }

  /** The number of columns so far. */
  get width(): number {
    return this.names.length;
  }

  /** The names of the columns so far, in order. */
  get columns(): string[] {
    return [...this.names];
  }

  /**
   * Adds a column: a value for each row, one value for them all, or a series, which is aligned if it has set labels.
   * To an empty builder it also brings the rows. It returns this builder.
   */
  addColumn<const Label, Values>(
    label: Label,
    values: Values,
    options?: AddColumnOptions,
  ): FrameBuilder<WithColumn<Row, Label, Values>>;
  addColumn(label: unknown, values: unknown, options?: unknown): unknown {
    const { fillValue, ...others } = checkOptionNames(['dtype', 'fillValue'], options, 'addColumn');
    const { dtype } = resolveOptions({ dtype: optional(dtypeOption) }, others, 'addColumn');
    return this.place('addColumn', [newColumn(label, values)], dtype, fillValue);
  }

  /** Adds the columns of a frame, a named series, an object, a map or pairs, each as `addColumn` does. */
  addColumns(
    columns: Frame | Series | Iterable<readonly [label: unknown, values: unknown]> | Readonly<Record<string, unknown>>,
    options?: Pick<AddColumnOptions, 'fillValue'>,
  ): FrameBuilder;
  addColumns(columns: unknown, options?: unknown): unknown {
    const { fillValue } = checkOptionNames(['fillValue'], options, 'addColumns');
    return this.place('addColumns', newColumns('addColumns', columns), undefined, fillValue);
  }

  /**
   * Adds a row: an array with a value for each column, or a record, in which a new key adds a column and a missing one
   * gives null. Either every row has a `label`, or none has. It returns this builder.
   */
  addRow(row: Fields<Row> | readonly unknown[], options?: { readonly label?: unknown }): this {
    const { label } = checkOptionNames(['label'], options, 'addRow');
    return this.addValues('addRow', [row], label);
  }

  /** Adds records or arrays, each as `addRow` does, or the rows of a frame with their labels. */
  addRows(rows: Frame<Row> | Iterable<Fields<Row> | readonly unknown[]>): this {
    if (rows instanceof Frame) return this.addFrame('addRows', rows);
    const items = checkItems('addRows', 'the rows', rows);
    return items.length === 0 ? this : this.addValues('addRows', items, undefined);
  }

  /** A frame of all that has been added so far. It shares the builder's memory, and the builder can go on growing. */
  toFrame(): Frame<Row> {
    const table = { columns: this.dtypes.slice(), chunks: this.table.snapshot() };
    return new Frame(table, this.name, this.rowLabels?.index, this.columnIndex());
  }

  /** The table so far. */
  toString(): string {
    return `FrameBuilder of ${this.toFrame()}`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  private columnIndex(): Index | undefined {
    if (!this.hasColumnLabels) return undefined;
    const first = this.firstColumnLabels;
    this.madeColumnLabels ??= trustedIndex(
      first ? levelsBeside('toFrame', this.columnLabels, first) : levelsOf('toFrame', this.columnLabels),
      first?.allowsRepeats ?? false,
    );
    return this.madeColumnLabels;
  }

  private place(method: string, columns: readonly NewColumn[], dtype: Dtype | undefined, fillValue: unknown): this {
    const isBlank = this.width === 0 && this.height === 0;
    const settings = { dtype, fill: fillOf(method, fillValue) };
    const seen = new Set<string>();
    const index = isBlank ? rowsOf(method, columns) : (this.rowLabels?.index ?? defaultIndex(this.height));
    const made = columns.map((column) => {
      if (this.positions.has(column.name) || seen.has(column.name))
        throw new LabelError(
          `${method}: there is already a column '${column.name}'. A builder only grows, so use another name.`,
        );
      seen.add(column.name);
      return placed(method, column, index, settings);
    });
    if (isBlank) this.addFrame(method, new Frame(tableOf([], index.length), undefined, index));
    for (const [i, { dtype: own, parts }] of made.entries())
      this.open(columns[i], new Fitting(own, dtype ? 'none' : 'widen'), parts);
    return this;
  }

  private addValues(method: string, rows: readonly unknown[], label: unknown): this {
    this.checkLabelling(method, label !== undefined);
    const given = transposed(method, rows, this.names);
    const added = [...given.keys()].filter((name) => !this.positions.has(name));
    const fitted = [...this.names, ...added].map((name, position) =>
      (this.table.fittings[position] ?? UNKNOWN).fit(
        given.get(name) ?? rows.map(() => null),
        (row) => `${method}: column '${name}', row ${this.height + row}`,
      ),
    );
    if (this.rowLabels) this.rowLabels.addLabel(method, label);
    else if (label !== undefined) this.rowLabels = new GrowingLabels(asIndex(method, [label]));
    this.reshape(
      added.map((name) => newColumn(name, null)),
      fitted.map(([, fitting]) => fitting),
    );
    this.table.addScalars(
      fitted.map(([scalars]) => scalars),
      rows.length,
    );
    return this;
  }

  private addFrame(method: string, frame: Frame): this {
    const { index, height } = frame;
    if (height > 0) this.checkLabelling(method, !index.isDefault);
    const given = new Map(newColumns(method, frame).map((column) => [column.name, column]));
    const added = [...given.values()].filter(({ name }) => !this.positions.has(name));
    const columns = [...this.names, ...added.map(({ name }) => name)].map((name, position) => {
      const series = given.get(name)?.values as Series | undefined;
      return appended(method, name, this.table.fittings[position] ?? UNKNOWN, series, height);
    });
    if (this.rowLabels && height > 0) this.rowLabels.addIndex(method, index);
    else if (!index.isDefault && this.height === 0) this.rowLabels ??= new GrowingLabels(index);
    this.reshape(
      added,
      columns.map(({ fitting }) => fitting),
    );
    this.table.addChunks(tableOf(columns, height).chunks);
    return this;
  }

  private checkLabelling(method: string, hasLabels: boolean): void {
    if (this.rowLabels && !hasLabels)
      throw new LabelError(
        `${method}: the rows have labels, so a new one needs one too. Use addRow(row, { label }), or a frame with an index.`,
      );
    if (!this.rowLabels && hasLabels && this.height > 0)
      throw new LabelError(
        `${method}: the rows have no labels, so a new one cannot have one. Leave it out, or call resetIndex() on a frame.`,
      );
  }

  /** Adds columns of nulls, and gives every column its fitting. */
  private reshape(added: readonly NewColumn[], fittings: readonly Fitting[]): void {
    for (const [position, name] of this.names.entries()) {
      if (fittings[position] === this.table.fittings[position]) continue;
      this.table.widen(position, fittings[position]);
      this.dtypes[position] = { name, dtype: fittings[position].dtype };
    }
    for (const column of added) this.open(column, fittings[this.width]);
  }

  private open({ label, name }: NewColumn, fitting: Fitting, parts?: readonly Column[]): void {
    this.table.addColumn(fitting, parts);
    this.positions.set(name, this.width);
    this.names.push(name);
    this.dtypes.push({ name, dtype: fitting.dtype });
    this.columnLabels.push(label);
    this.hasColumnLabels ||= label !== name;
    this.madeColumnLabels = undefined;
  }
}
