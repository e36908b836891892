import { crossing, type Grid, product, type Side, sideOf } from '../../../exec/labels/grid.js';
import { type Level, levelOf, partsOf } from '../../../exec/labels/level.js';
import { collectSync } from '../../../exec/runtime/query.js';
import { isPlainObject } from '../../../exec/values/kinds.js';
import { LabelError, SchemaError } from '../../../planner/errors.js';
import type { Term } from '../../../planner/expr/term.js';
import { checkOptionNames } from '../../../planner/functions/options.js';
import { plainAggregates } from '../../../planner/functions/table.js';
import type { Query } from '../../../planner/plan/query.js';
import { suggest } from '../../../planner/suggest.js';
import { isFloat, isInteger } from '../../../planner/types/traits.js';
import { badArgument, checkNames } from '../../lazy/arguments.js';
import { Expr } from '../../lazy/expr/core.js';
import type { HasRows } from '../../lazy/tabular.js';
import { aliasTerm, nameTerm } from '../../lazy/terms.js';
import type { AnyName, Argument, Checked } from '../../lazy/types/names.js';
import { computeColumns } from '../columnwise.js';
import { showLabel } from '../errors.js';
import { labelsOfNames } from '../frame/column-labels.js';
import { assemble, type Frame } from '../frame/core.js';
import { withLabels } from '../frame/labels.js';
import { trustedIndex } from '../index/core.js';
import { columnAt, positionOf, requireColumn } from '../tables.js';
import { checkCells, type FillOptions, fillGrid } from './cells.js';

type AggregateName = 'sum' | 'mean' | 'median' | 'min' | 'max' | 'first' | 'last' | 'count' | 'len' | (string & {});

/** The name of an aggregate, such as `'sum'`; a function that makes one from a column of values; or an expression. */
export type PivotAggregate = AggregateName | Expr | ((values: Expr) => Expr);

export interface PivotOptions<Row = unknown, Index = string, Columns = string, Values = string> extends FillOptions {
  /** The keys that label the rows. By default they are the frame's labels if it has any, and else all the other columns. */
  readonly index?: Checked<Row, Index>;
  /** The keys that label the columns. */
  readonly columns?: Checked<Row, Columns>;
  /** The columns that fill the cells. By default they are all that are not keys. */
  readonly values?: Checked<Row, Values>;
  /** What to make of the values in a cell: an aggregate, an array of names, or an object of aggregates by label. */
  readonly agg?: PivotAggregate | readonly AggregateName[] | Readonly<Record<string, PivotAggregate>>;
}

interface Roles {
  readonly index: readonly string[];
  readonly columns: readonly string[];
  readonly values: readonly string[];
}

type Names<Row> = Argument<AnyName<Row>>;

export class FramePivot {
  /**
   * From long to wide: a row for each distinct `index` and a column for each distinct `columns`, both sorted. Empty cells
   * are null. Several values or aggregates each add an inner level to the labels of the columns. Without `agg`, two
   * rows in one cell are a `LabelError`.
   *
   * @example frame.pivot({ index: 'city', columns: 'month', values: 'rain', agg: 'mean' })
   */
  pivot<
    Row,
    const Index extends Names<Row> = never,
    const Columns extends Names<Row> = never,
    const Values extends Names<Row> = never,
  >(this: HasRows<Row>, options: PivotOptions<Row, Index, Columns, Values>): Frame;
  pivot(this: Frame, given: unknown): Frame {
    const options = checkOptionNames(['index', 'columns', 'values', 'agg', 'fillValue'], given, 'pivot');
    const roles = rolesOf(this, options);
    const summaries = options.agg === undefined ? undefined : labelledAggregates(options.agg);
    const { down, across, grid, cells } = summaries
      ? (ungrouped(this, roles, summaries) ?? placed(grouped(this, roles, summaries)))
      : placed(longForm(this, roles));
    const blocks = cells.map((values) => fillGrid('pivot', values, grid, options.fillValue));
    const columns = blocks[0].flatMap((_, key) => blocks.map((block) => block[key]));

    const inner = innerLabels(roles, [...(summaries?.keys() ?? [])]);
    const columnIndex = trustedIndex(product(across.labels, inner), false);
    return assemble(columns, { index: trustedIndex(down.labels, false), columnIndex, name: this.name });
  }
}

type LongForm = Record<keyof Roles, Level[]> & { height: number };

interface Placed {
  readonly down: Side;
  readonly across: Side;
  readonly grid: Grid;
  readonly cells: readonly Level[];
}

function placed({ index, columns, values, height }: LongForm): Placed {
  const down = sideOf(index, height, 'sorted');
  const across = sideOf(columns, height, 'sorted');
  checkCells('pivot', down.length, across.length * values.length);
  const grid = crossing(down, across, (first, second) => crowdedCell([...index, ...columns], first, second));
  return { down, across, grid, cells: values };
}

/** What the usual aggregates make of a single number. Adding 0 turns -0 into 0, as they do. */
const OF_ONE = new Map<unknown, (value: Expr) => Expr>([
  ['sum', (value) => value.fillNull(0).add(0)],
  ...['mean', 'min', 'max'].map((name) => [name, (value: Expr) => value.add(0)] as const),
  ...['first', 'last'].map((name) => [name, (value: Expr) => value] as const),
]);

const TRIAL_ROWS = 1 << 14;

/**
 * The cells without grouping, which is most of the work, if each proves to hold one number. The first rows are grouped
 * all the same: that gives the dtypes, and soon shows most data that has crowded cells.
 */
function ungrouped(frame: Frame, roles: Roles, summaries: ReadonlyMap<string, unknown>): Placed | undefined {
  const shortcuts = Array.from(summaries.values(), (agg) => OF_ONE.get(agg)).filter((each) => each !== undefined);
  if (frame.height <= TRIAL_ROWS || shortcuts.length < summaries.size) return undefined;
  const trial = grouped(frame.head(TRIAL_ROWS), roles, summaries);
  if (trial.height < TRIAL_ROWS) return undefined;
  const long = longForm(frame, roles);
  if (!long.values.every(({ dtype }) => isInteger(dtype) || isFloat(dtype))) return undefined;
  const inputs = long.values.flatMap((level) => shortcuts.map(() => [partsOf(level)]));
  const values = computeColumns(long.height, inputs, ([term], i) => {
    return shortcuts[i % shortcuts.length](new Expr(term)).cast(trial.values[i].dtype).term;
  }).map((column, i) => levelOf(column, trial.values[i].name));
  try {
    return placed({ ...long, values });
  } catch (error) {
    if (error instanceof LabelError) return undefined;
    throw error;
  }
}

/** The columns that were named for each role, with the rest in the role that was left out. */
function rolesOf(frame: Frame, options: Readonly<Record<string, unknown>>): Roles {
  const [index, columns = [], values] = [options.index, options.columns, options.values].map((names) =>
    names === undefined ? undefined : checkNames('pivot', [names]),
  );
  const named = new Set([index ?? [], columns, values ?? []].flat());
  const others = frame.columns.filter((name) => !named.has(name));
  const table = withLabels(frame.table, frame.index);
  for (const name of named) requireColumn('pivot', table, name);
  const levels = table.labelling?.columns.filter((name) => !named.has(name));
  const roles = { index: index ?? levels ?? (values ? others : []), columns, values: values ?? others };
  // A count of rows or a whole expression is the same for every column, so any one will do.
  if (!values && (options.agg === 'len' || options.agg instanceof Expr)) roles.values = roles.index.slice(0, 1);
  if (roles.index.length === 0) throw new SchemaError("pivot needs a key to label the rows. Name one in 'index'.");
  if (roles.values.length === 0) throw new SchemaError("pivot needs a column to fill the cells. Name one in 'values'.");
  return roles;
}

function labelledAggregates(agg: unknown): Map<string, unknown> {
  if (!Array.isArray(agg) && !isPlainObject(agg)) return new Map([['', agg]]);
  const entries = Array.isArray(agg) ? agg.map((name) => [name, name] as const) : Object.entries(agg);
  if (entries.length > 0 && entries.every(([label]) => typeof label === 'string')) return new Map(entries);
  throw new SchemaError("pivot: give several aggregates as ['min', 'max'], or as { least: (v) => v.min(), n: 'len' }.");
}

function aggregateTerm(agg: unknown, column: string): Term {
  if (agg === 'len') return { kind: 'aggregate', fn: 'len', inputs: [], options: {} };
  const values = new Expr(nameTerm(column));
  const made: unknown = typeof agg === 'function' ? agg(values) : typeof agg === 'string' ? named(agg, values) : agg;
  if (made instanceof Expr) return made.term;
  throw badArgument('pivot', 'an aggregate', "a name such as 'sum', or a function such as (v) => v.sum()", made);
}

function named(name: string, values: Expr): unknown {
  const known = Object.keys(plainAggregates).filter((each) => each in values);
  if (known.includes(name)) return Reflect.apply(Reflect.get(values, name), values, []);
  throw new SchemaError(`pivot: there is no aggregate '${name}'. ${suggest(name, ['len', ...known], 'aggregates')}`);
}

/** The keys and the values of each row. */
function longForm(frame: Frame, { index, columns, values }: Roles): LongForm {
  const table = withLabels(frame.table, frame.index);
  const levelsOf = (names: readonly string[]): Level[] =>
    names.map((name) => levelOf(columnAt(table, positionOf(table, name)!), name));
  return { index: levelsOf(index), columns: levelsOf(columns), values: levelsOf(values), height: frame.height };
}

/** The keys and the aggregates of each cell. */
function grouped(frame: Frame, { index, columns, values }: Roles, summaries: ReadonlyMap<string, unknown>): LongForm {
  const names = [...index, ...columns];
  const cells = values.flatMap((name) => Array.from(summaries.values(), (agg) => aggregateTerm(agg, name)));
  // The outputs go by number, since one column may have several roles.
  const outputs = [...names.map(nameTerm), ...cells].map((term, i) => aliasTerm(term, String(i)));
  const inputs: [Query] = [{ kind: 'labels', inputs: [frame.query], labelling: null, discard: false }];
  const query: Query = {
    kind: 'groupBy',
    inputs,
    keys: outputs.slice(0, names.length),
    terms: outputs.slice(names.length),
  };
  // Cells seldom hold many rows each, and merging the threads' groups then costs more than sharing the work saves.
  const table = collectSync(query, { threads: 1 });
  const sources = [...names, ...values.flatMap((name) => Array<string>(summaries.size).fill(name))];
  const levels = sources.map((name, i) => levelOf(columnAt(table, i), name));
  return {
    index: levels.slice(0, index.length),
    columns: levels.slice(index.length, names.length),
    values: levels.slice(names.length),
    height: levels[0].column.length,
  };
}

/** The levels that tell apart the columns of one key. A lone value has one only if there is nothing else to go by. */
function innerLabels({ columns, values }: Roles, summaries: readonly string[]): Level[] {
  const bySummary = summaries.length > 1;
  const byValue = values.length > 1 || (columns.length === 0 && !bySummary);
  return product(byValue ? labelsOfNames(values).levels : [], bySummary ? labelsOfNames(summaries).levels : []);
}

function crowdedCell(keys: readonly Level[], first: number, second: number): LabelError {
  const label = showLabel(trustedIndex(keys, true).reader()(first));
  return new LabelError(
    `pivot: rows ${first} and ${second} both belong in the cell for ${label}. Say how to combine them, as with { agg: 'sum' }.`,
  );
}
