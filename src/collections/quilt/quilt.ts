import { listRows, type Rows } from '../../../exec/column/rows.js';
import type { Table } from '../../../exec/formats/table.js';
import { Stream } from '../../../exec/runtime/stream.js';
import type { ValueOptions } from '../../../exec/values/export.js';
import { SchemaError } from '../../../planner/errors.js';
import {
  checkOptionNames,
  count,
  flag,
  oneOf,
  optional,
  resolveOptions,
  text,
} from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import type { Schema } from '../../../planner/types/dtype.js';
import { INSPECT } from '../../display/inspect.js';
import type { OnAxis } from '../../labelled/axes.js';
import { showLabel } from '../../labelled/errors.js';
import { Frame } from '../../labelled/frame/index.js';
import { type AnyValue, columnPosition, type Narrowed } from '../../labelled/frame/selecting.js';
import { defaultIndex, type Index, trustedIndex } from '../../labelled/index/core.js';
import {
  type Axis,
  type LabelSelector,
  onlyPositionOf,
  type PositionSelector,
  positionIn,
  rowsByLabel,
  rowsByPosition,
} from '../../labelled/index/select.js';
import { resolveWindows, WINDOW_OPTIONS, type WindowOptions } from '../../labelled/iterate/spans.js';
import type { Series } from '../../labelled/series/core.js';
import type { EqualsOptions } from '../../labelled/whole/comparing.js';
import { badArgument, checkInteger, checkString } from '../../lazy/arguments.js';
import { all, Slice, slice } from '../../lazy/label-selectors.js';
import { LazyFrame } from '../../lazy/lazy-frame.js';
import type { AnyName } from '../../lazy/types/names.js';
import type { Fields, ValueAt } from '../../lazy/types/rows.js';
import type { Defaults, HandedOut } from '../../lazy/types/values.js';
import { Bus, type BusFrames } from '../bus/bus.js';
import { queryOf } from '../bus/opening.js';
import type { SaveOptions } from '../bus/options.js';
import { Abreast } from './abreast.js';
import { piecesOf } from './cutting.js';
import { AsyncEntries } from './entries.js';
import { patchesOf } from './patch.js';
import { scanStacked } from './scan-stacked.js';
import { Stacked } from './stacked.js';
import { columnBlocks, continued, named, windowBlocks } from './walks.js';

export interface QuiltOptions {
  /** The axis along which the parts follow one another: by default `'rows'`. On the other, they must line up. */
  readonly axis?: Axis;
  /** True makes the labels of the parts an outer level of that axis. */
  readonly retainLabels?: boolean;
  /** The name of that level, which is its column's in a query. By default the column is `level_0`. */
  readonly levelName?: string;
  /** False lets a label be in several parts. */
  readonly unique?: boolean;
  /** The name of the quilt. By default it is that of the bus. */
  readonly name?: string;
}

export interface CutOptions extends QuiltOptions {
  /** The number of rows, or of columns, in a part. */
  readonly size: number;
  /** Gives the label of a part from those of its lines. By default it is the first of them. */
  readonly label?: (labels: Index) => unknown;
}

const AXIS_OPTION = { axis: oneOf('rows', 'columns') };
const anyText = optional(text(undefined, []));
const QUILT_OPTIONS = {
  ...AXIS_OPTION,
  retainLabels: flag(false),
  levelName: anyText,
  unique: flag(true),
  name: anyText,
};
const labeller: Option<(labels: Index) => unknown> = {
  expects: 'a function',
  accepts: (value): value is (labels: Index) => unknown => typeof value === 'function',
  samples: [],
};
const CUT_OPTIONS = { ...QUILT_OPTIONS, size: count(undefined, 1), label: optional(labeller) };

/**
 * The frames of a bus seen as one, without being joined in memory. What gives values returns a promise, and loads only the
 * parts that it touches. Make one with `Quilt.from` or `Quilt.fromFrame`.
 */
export class Quilt<out Row = unknown> {
  /** Its parts. `bus.status` tells which are in memory. */
  readonly bus: Bus;
  /** The name that it was given, which passes to the frames that it gives. */
  readonly name: string | undefined;
  readonly #fabric: Stacked | Abreast;

  /** @internal */
  constructor(bus: Bus, fabric: Stacked | Abreast, name: string | undefined) {
    if (!fabric) throw new SchemaError('Make a Quilt with await Quilt.from(bus).');
    this.bus = bus;
    this.name = name;
    this.#fabric = fabric;
  }

  /**
   * The frames of a bus, or any that `Bus.from` takes, as one. A part that does not line up is an error that names it.
   *
   * @example await Quilt.from(await Bus.open('months.zip', { maxPersist: 1 }), { retainLabels: true })
   */
  static from<Row>(parts: Bus<Row> | BusFrames<Row>, options?: QuiltOptions & OnAxis<'rows'>): Promise<Quilt<Row>>;
  static from(parts: Bus | BusFrames, options?: QuiltOptions): Promise<Quilt>;
  static async from(parts: Bus | BusFrames, options?: QuiltOptions): Promise<Quilt> {
    const { axis, retainLabels, levelName, unique, name } = resolveOptions(QUILT_OPTIONS, options, 'Quilt.from');
    if (levelName !== undefined && !retainLabels)
      throw new SchemaError("Quilt.from: the option 'levelName' needs { retainLabels: true }.");
    const bus = parts instanceof Bus ? parts : Bus.from(parts);
    const { levels } = bus.index;
    const outer = trustedIndex(levels.with(0, { ...levels[0], name: levelName ?? levels[0].name }), false);
    const joining = { outer: retainLabels ? outer : undefined, unique };
    const patches = await patchesOf(bus);
    const fabric = axis === 'rows' ? new Stacked(patches, joining) : await Abreast.of(patches, joining);
    // A label that is in two parts is found now if that takes no reading, and otherwise when the two meet.
    if (!retainLabels && bus.parts.every(({ frame }) => frame)) await fabric.index();
    return new Quilt(bus, fabric, name ?? bus.name);
  }

  /** A frame cut into parts of `size` rows or columns, which share its memory. */
  static fromFrame<Row>(frame: Frame<Row>, options: CutOptions & OnAxis<'rows'>): Promise<Quilt<Row>>;
  static fromFrame(frame: Frame, options: CutOptions): Promise<Quilt>;
  static async fromFrame(frame: Frame, options: CutOptions): Promise<Quilt> {
    if (!(frame instanceof Frame)) throw badArgument('Quilt.fromFrame', 'the first argument', 'a Frame', frame);
    const { size, label, ...rest } = resolveOptions(CUT_OPTIONS, options, 'Quilt.fromFrame');
    return Quilt.from(Bus.from(piecesOf(frame, { ...rest, size, label }), { name: frame.name }), rest);
  }

  /** The axis along which its parts follow one another. */
  get axis(): Axis {
    return this.#fabric.axis;
  }

  /** The number of rows. */
  get height(): number {
    return this.#fabric.height;
  }

  /** The number of columns. */
  get width(): number {
    return this.#fabric.blank.width;
  }

  /** The numbers of rows and of columns. */
  get shape(): [height: number, width: number] {
    return [this.height, this.width];
  }

  /** The names of the columns, in order. */
  get columns(): string[] {
    return this.#fabric.blank.columns;
  }

  /** The label of each column. */
  get columnIndex(): Index {
    return this.#fabric.blank.columnIndex;
  }

  /** The dtype of each column, by name, which is one that holds its values in every part. */
  get schema(): Schema {
    return this.#fabric.blank.schema;
  }

  /** The label of each row. Only the labels are read, and no part is loaded. */
  index(): Promise<Index> {
    return this.#fabric.index();
  }

  /** The same quilt under another name. */
  alias(name: string): Quilt<Row> {
    return new Quilt(this.bus, this.#fabric, checkString('alias', 'the name', name));
  }

  /**
   * A query that scans the parts. It reads only the columns that it needs, passes over the parts that a filter on the
   * outer labels rules out, and loads none into the bus.
   */
  lazy(): LazyFrame<Row> {
    const fabric = this.#fabric;
    const { columns, labelling, heading } = named(fabric.blank, this.name).labelledTable;
    const open = (): Table => {
      const opened = new Set<Pick<Table, 'close'>>();
      return {
        label: `quilt of ${this.#parts}`,
        columns,
        labels: { labelling, heading },
        estimatedRows: fabric.height,
        scan: (request) =>
          new Stream(fabric.axis === 'rows' ? scanStacked(fabric, request, opened) : fabric.scan(request, opened)),
        async close(): Promise<void> {
          for (const source of opened) await source.close?.();
        },
      };
    };
    return new LazyFrame(queryOf(open));
  }

  /** All of it as one frame in memory. */
  toFrame(): Promise<Frame<Row>> {
    return this.iloc(all);
  }

  /** What a frame's `loc` selects, as a frame. */
  loc<const Columns = undefined>(rows: LabelSelector, columns?: Columns): Promise<Frame<Narrowed<Row, Columns>>>;
  async loc(rows: LabelSelector, columns?: LabelSelector): Promise<Frame> {
    const across = rowsByLabel('loc', this.columnIndex, columns, 'columns');
    const down =
      rows === all || rows === undefined || rows instanceof Slice
        ? rowsByPosition('loc', defaultIndex(this.height), rows)
        : await this.#fabric.locate(rows, (labels) => rowsByLabel('loc', labels, rows));
    return this.#select(down, across);
  }

  /** What a frame's `iloc` selects, as a frame. */
  iloc(rows: PositionSelector): Promise<Frame<Row>>;
  iloc(rows: PositionSelector, columns: PositionSelector): Promise<Frame>;
  async iloc(rows: PositionSelector, columns?: PositionSelector): Promise<Frame> {
    const across = rowsByPosition('iloc', this.columnIndex, columns);
    const down = rowsByPosition('iloc', defaultIndex(this.height), rows);
    return this.#select(down, across);
  }

  /** The value in the row and the column with these labels. */
  at<Column extends AnyName<Row>, const Options extends ValueOptions = Defaults>(
    row: unknown,
    column: Column,
    options?: Options,
  ): Promise<HandedOut<ValueAt<Row, Column>, Options>>;
  async at(row: unknown, column: unknown, options?: ValueOptions): Promise<unknown> {
    const position = columnPosition('at', this.#fabric.blank, column);
    const rows = await this.#fabric.locate([row], (labels) => Int32Array.of(onlyPositionOf('at', labels, row)));
    return this.iat(listRows(rows)[0], position, options);
  }

  /** The value in the row and the column at these positions. Negative ones count from the end. */
  iat<const Options extends ValueOptions = Defaults>(
    row: number,
    column: number,
    options?: Options,
  ): Promise<HandedOut<AnyValue<Row>, Options>>;
  async iat(row: number, column: number, options?: ValueOptions): Promise<unknown> {
    const cell = await this.iloc(positionIn('iat', this.height, row), positionIn('iat', this.width, column));
    return cell.iat(0, 0, options);
  }

  /** The column with a name or a label, or `undefined` if there is none. No other column is read. */
  get<Name extends keyof Row & string>(name: Name): Promise<Series<Row[Name]>>;
  get(label: unknown): Promise<Series | undefined>;
  async get(label: unknown): Promise<Series | undefined> {
    const { blank } = this.#fabric;
    if (!blank.get(label as string)) return undefined;
    return (await this.iloc(all, columnPosition('get', blank, label))).seriesAt(0);
  }

  /** The first `count` rows, or for a negative count all but that many at the end. */
  async head(count = 5): Promise<Frame<Row>> {
    return this.iloc(slice(0, checkInteger('head', 'the count', count)));
  }

  /** The last `count` rows, or for a negative count all but that many at the start. */
  async tail(count = 5): Promise<Frame<Row>> {
    return this.iloc(checkInteger('tail', 'the count', count) === 0 ? [] : slice(-count));
  }

  /** Each row's label with its values, as a frame's `rowEntries` gives them. The parts are streamed. */
  rowEntries(options: { readonly as: 'series' }): AsyncEntries<Series<AnyValue<Row>>>;
  rowEntries<const Options extends ValueOptions & { readonly as: 'array' }>(
    options: Options,
  ): AsyncEntries<HandedOut<AnyValue<Row>, Options>[]>;
  rowEntries<const Options extends ValueOptions & { readonly as?: 'record' } = Defaults>(
    options?: Options,
  ): AsyncEntries<HandedOut<Fields<Row>, Options>>;
  rowEntries(options?: object): AsyncEntries {
    const query = this.lazy();
    return new AsyncEntries(async function* () {
      let start = 0;
      for await (const batch of query.batches()) {
        yield batch.picked(null, continued(batch.index, start)).rowEntries(options);
        start += batch.height;
      }
    });
  }

  /** Each column's label with its series. */
  columnEntries(): AsyncEntries<Series<AnyValue<Row>>>;
  columnEntries(): AsyncEntries {
    const fabric = this.#fabric;
    return new AsyncEntries(async function* () {
      for await (const block of columnBlocks(fabric)) yield block.columnEntries();
    });
  }

  /**
   * The windows that a frame's `windows` gives, which run across the parts.
   *
   * @example for await (const [day, week] of quilt.windows({ size: 7 })) console.log(day, week.height);
   */
  windows(options: WindowOptions & OnAxis<'rows'>): AsyncEntries<Frame<Row>>;
  windows(options: WindowOptions & OnAxis<Axis>): AsyncEntries<Frame>;
  windows(given: unknown): AsyncEntries {
    const { axis: asked, ...rest } = checkOptionNames([...Object.keys(WINDOW_OPTIONS), 'axis'], given, 'windows');
    const { axis } = resolveOptions(AXIS_OPTION, { axis: asked }, 'windows');
    const options = resolveWindows('windows', rest);
    return new AsyncEntries(() => windowBlocks(this.#fabric, axis, options, this.name));
  }

  /** Whether `other` is a quilt whose frame `equals` this one's, however it is cut. They are compared a part at a time. */
  async equals(other: unknown, options?: EqualsOptions): Promise<boolean> {
    if (!(other instanceof Quilt) || other.height !== this.height) return false;
    if (!(await this.head(0)).equals(await other.head(0), options)) return false;
    const { starts } = this.#fabric.seams;
    for (let i = 1; i < starts.length; i++) {
      const lines = slice(starts[i - 1], starts[i]);
      const [rows, columns] = this.axis === 'rows' ? ([lines, all] as const) : ([all, lines] as const);
      if (!(await this.iloc(rows, columns)).equals(await other.iloc(rows, columns), options)) return false;
    }
    return true;
  }

  /** Saves its parts, as `bus.save` does. */
  save(path: string | URL, options?: SaveOptions): Promise<void> {
    return new Bus(this.bus.index, this.bus.parts, this.name).save(path, options);
  }

  /** Its shape and the status of its parts. Nothing is loaded: `await quilt.head()` has values to show. */
  toString(): string {
    const title = this.name === undefined ? 'Quilt' : `Quilt ${showLabel(this.name)}`;
    const shape = `${this.height.toLocaleString('en')} × ${this.width.toLocaleString('en')}`;
    return `${title} of ${shape}, in ${this.#parts} along the ${this.axis}\n${this.bus.status}`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  get #parts(): string {
    return this.bus.length === 1 ? '1 part' : `${this.bus.length} parts`;
  }

  async #select(rows: Rows, columns: Rows): Promise<Frame> {
    return named(await this.#fabric.select(rows, listRows(columns)), this.name);
  }
}
