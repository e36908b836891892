import { listRows } from '../../../exec/column/rows.js';
import { SchemaError } from '../../../planner/errors.js';
import { checkOptionNames, oneOf, resolveOptions } from '../../../planner/functions/options.js';
import { type AssignOptions, type Cell, type OrMade, withNewcomers } from '../../labelled/combine/assigning.js';
import { frameOf, like } from '../../labelled/combine/containers.js';
import { newcomersFor } from '../../labelled/combine/newcomers.js';
import { shapeMismatch } from '../../labelled/errors.js';
import type { Frame } from '../../labelled/frame/core.js';
import type { Axis, LabelSelector, PositionSelector } from '../../labelled/index/select.js';
import { fillOf } from '../../labelled/pairing.js';
import { Series } from '../../labelled/series/core.js';
import { badArgument } from '../../lazy/arguments.js';
import type { Literal } from '../../lazy/types/values.js';
import { isLabel } from './aligning.js';
import { alignedBlock, type Block, blockByLabel, blockByPosition, cellsOf } from './blocks.js';
import type { DictOfSeries } from './core.js';
import { isTable, OPERAND_OPTIONS, type OperandOptions, partsByName } from './operands.js';
import { ALOC_OPTIONS, type AlocOptions } from './selecting.js';

type NewValues = Literal | ArrayLike<unknown> | Series | Frame | DictOfSeries;
type Condition = DictOfSeries | Frame | Series | readonly (boolean | null)[];
type With<T, Value> = DictOfSeries<T | (Value extends DictOfSeries<infer Other> ? Other | null : Cell<Value>)>;

/** New values for some cells. No series gains or loses a row, and those that are left alone are shared. */
export class DictAssigning<T> {
  /**
   * With new values where `loc` would select: a constant; a series, a `DictOfSeries` or a frame, matched by label and by
   * name, with null where it has no row; or what a function makes of the old ones. An array has an item for each chosen
   * series, unless that is chosen by its name alone or `axis` is `'rows'`.
   */
  assignLoc<Value extends NewValues>(
    rows: LabelSelector,
    columns: LabelSelector,
    value: OrMade<Value, DictOfSeries<T>>,
    options?: AssignOptions & OperandOptions,
  ): With<T, NoInfer<Value>>;
  assignLoc(this: DictOfSeries, rows: unknown, columns: unknown, value: unknown, options?: unknown): DictOfSeries {
    const block = blockByLabel('assignLoc', this, rows, columns);
    return assigned('assignLoc', this, block, madeFor('assignLoc', block, value), options, !isLabel(columns));
  }

  /** Like `assignLoc`, by position within each series. */
  assignIloc<Value extends NewValues>(
    rows: PositionSelector,
    columns: PositionSelector,
    value: OrMade<Value, DictOfSeries<T>>,
    options?: AssignOptions & OperandOptions,
  ): With<T, NoInfer<Value>>;
  assignIloc(this: DictOfSeries, rows: unknown, columns: unknown, value: unknown, options?: unknown): DictOfSeries {
    const block = blockByPosition('assignIloc', this, rows, columns);
    return assigned('assignIloc', this, block, madeFor('assignIloc', block, value), options, !isLabel(columns));
  }

  /**
   * Like `assignLoc`, where `aloc` would select. An array runs down each chosen series, and a series that a table of
   * new values lacks is left alone.
   *
   * @example sensors.assignAloc(sensors.lt(0), all, null)
   */
  assignAloc<Value extends NewValues>(
    rows: LabelSelector,
    columns: LabelSelector,
    value: OrMade<Value, DictOfSeries<T>>,
    options?: AssignOptions & OperandOptions & AlocOptions,
  ): With<T, NoInfer<Value>>;
  assignAloc(this: DictOfSeries, rows: unknown, columns: unknown, given: unknown, options?: unknown): DictOfSeries {
    const method = 'assignAloc';
    const { useBool, ...others } = checkOptionNames(['useBool', 'fillValue', 'axis'], options, method);
    const block = alignedBlock(
      method,
      this,
      [rows, columns],
      resolveOptions(ALOC_OPTIONS, { useBool }, method).useBool,
    );
    const value = madeFor(method, block, given);
    return assigned(method, this, isTable(value) ? within(block, new Set(value.columns)) : block, value, others, false);
  }

  /**
   * The values where a condition is true, and elsewhere `other`, or null. Either may be a function of this. A label or
   * a series that the condition lacks counts as false, and so does null.
   */
  where<Value extends NewValues = null>(
    condition: OrMade<Condition, DictOfSeries<T>>,
    other?: OrMade<Value, DictOfSeries<T>>,
    options?: OperandOptions,
  ): With<T, NoInfer<Value>>;
  where(this: DictOfSeries, condition: unknown, other?: unknown, options?: unknown): DictOfSeries {
    return replaced('where', this, [condition, other], options);
  }

  /** The opposite of `where`: `other`, or null, where the condition is true. */
  mask<Value extends NewValues = null>(
    condition: OrMade<Condition, DictOfSeries<T>>,
    other?: OrMade<Value, DictOfSeries<T>>,
    options?: OperandOptions,
  ): With<T, NoInfer<Value>>;
  mask(this: DictOfSeries, condition: unknown, other?: unknown, options?: unknown): DictOfSeries {
    return replaced('mask', this, [condition, other], options);
  }
}

function madeFor(method: string, block: Block, value: unknown): unknown {
  if (value === undefined)
    throw new SchemaError(`${method} needs the new values after its selectors. Give null for none.`);
  return typeof value === 'function' ? value(cellsOf(method, block)) : value;
}

function within({ chosen, rows }: Block, names: ReadonlySet<string>): Block {
  const { columns } = chosen;
  return {
    chosen: chosen.select(columns.filter((name) => names.has(name))),
    rows: rows.filter((_, position) => names.has(columns[position])),
  };
}

function assigned(
  method: string,
  dict: DictOfSeries,
  { chosen, rows }: Block,
  value: unknown,
  options: unknown,
  arraysRunAcross: boolean,
): DictOfSeries {
  const { fillValue, ...along } = checkOptionNames(['fillValue', 'axis'], options, method);
  const declared = arraysRunAcross && Array.isArray(value) ? { axis: oneOf<Axis>('columns', 'rows') } : OPERAND_OPTIONS;
  const partAt = partsOf(method, chosen, value, resolveOptions(declared, along, method).axis);
  const fill = fillOf(method, fillValue);
  const changed = chosen.changed(method, (series, name, position) => {
    const frame = frameOf(series);
    const selection = { rows: listRows(rows[position]), columns: Int32Array.of(0) };
    const newcomers = newcomersFor(method, partAt(name, position), { frame, selection, axis: 'rows', fill });
    return like(series, withNewcomers(method, frame, selection, newcomers)) as Series;
  });
  return dict.withColumns(changed);
}

/** The new values for each chosen series. */
function partsOf(
  method: string,
  chosen: DictOfSeries,
  value: unknown,
  axis: Axis,
): (name: string, position: number) => unknown {
  if (axis === 'rows' || !Array.isArray(value)) return partsByName(method, chosen, value, axis);
  if (value.length !== chosen.width)
    throw shapeMismatch(method, 'a list with the values for each series', [value.length], [chosen.width]);
  return (name, position) => partsByName(method, chosen, value[position], 'rows')(name);
}

function replaced(method: 'where' | 'mask', dict: DictOfSeries, args: unknown[], options: unknown): DictOfSeries {
  const { axis } = resolveOptions(OPERAND_OPTIONS, options, method);
  const [condition, other] = args.map((arg) => (typeof arg === 'function' ? arg(dict) : arg));
  if (!(isTable(condition) || condition instanceof Series || Array.isArray(condition)))
    throw badArgument(method, 'the condition', 'booleans in a DictOfSeries, a frame, a series or an array', condition);
  const byPosition = Array.isArray(condition) ? Series.from(condition) : undefined;
  const conditionFor = byPosition ? () => byPosition : partsByName(method, dict, condition, 'rows');
  const otherFor = partsOf(method, dict, other, axis);
  return dict.changed(method, (series, name, position) =>
    series[method](conditionFor(name) as Series, otherFor(name, position) as Series),
  );
}
