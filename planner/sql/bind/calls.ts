/** Calls by name. Every row of the function table is callable, with its options as named arguments. */
import { bindAggregate, bindCall, describeAll, formOf, takesArguments } from '../../bind/call.js';
import { bindWindowCall } from '../../bind/window-call.js';
import { SchemaError } from '../../errors.js';
import type { AggregateNode, ExprNode, WindowCall } from '../../expr/nodes.js';
import { dtypeOption } from '../../functions/conversion.js';
import type { FunctionRow, Options } from '../../functions/row.js';
import {
  type AggregateName,
  aggregateRows,
  type ScalarName,
  scalarRows,
  type WindowName,
  windowRows,
} from '../../functions/table.js';
import { suggest } from '../../suggest.js';
import { type Dtype, isKind } from '../../types/dtype.js';
import { decimalToFloat } from '../../types/number-text.js';
import type { Int, Scalar } from '../../types/scalar.js';
import { type ExpressionOf, partsOfCall } from '../syntax/ast.js';
import { unsupported } from '../syntax/place.js';
import { suitedTo } from './implicit-casts.js';
import { bindNestedCall } from './nested.js';
import { asCondition, bindNullIf } from './operators.js';
import { dtypeOfType } from './types.js';

interface Named<Fn> {
  readonly fn: Fn;
  readonly row: FunctionRow;
  /** The options that the name fixes. */
  readonly preset: Options;
}

function bySqlName<Fn extends string>(rows: Readonly<Record<Fn, FunctionRow>>): Map<string, Named<Fn>[]> {
  const named = new Map<string, Named<Fn>[]>();
  const add = (name: string, entry: Named<Fn>): unknown => named.set(name, [...(named.get(name) ?? []), entry]);
  for (const [fn, row] of Object.entries(rows) as [Fn, FunctionRow][]) {
    for (const name of row.sql) add(name, { fn, row, preset: {} });
    for (const [name, preset] of Object.entries(row.presets ?? {})) add(name, { fn, row, preset });
  }
  return named;
}

const scalars = bySqlName<ScalarName>(scalarRows);
const aggregates = bySqlName<AggregateName>(aggregateRows);
const windows = bySqlName<WindowName>(windowRows);

export function isAggregateCall({ name }: ExpressionOf<'call'>): boolean {
  return aggregates.has(name) || isGroupingName(name);
}

export function isGroupingName(name: string): boolean {
  return name === 'grouping' || name === 'grouping_id';
}

export function bindNamedCall(call: ExpressionOf<'call'>, inputs: readonly ExprNode[], text: string): ExprNode {
  const { name, distinct, star } = call;
  const { args, options, keys, filter } = partsOfCall(call, inputs);
  const nested = distinct || star || filter || keys.length > 0 ? undefined : bindNestedCall(name, args, options);
  if (nested) return nested;
  const countsRows = name === 'count' && args.length === 0;
  const aggregate = aggregates.get(countsRows ? 'count_star' : name)?.[0];
  if (!aggregate && !scalars.has(name)) {
    if (windows.has(name)) throw new SchemaError(`${name} is a window function, and needs OVER (...) after it.`);
    if (name === 'unnest') throw new SchemaError('unnest belongs in FROM, or in an item of SELECT.');
    if (isGroupingName(name)) throw new SchemaError(`${name} belongs in a SELECT with GROUP BY.`);
    if (name === 'columns') throw unsupported(text, call.at, 'COLUMNS');
    throw new SchemaError(
      `Unknown function '${name}'. ${suggest(name, [...aggregates.keys(), ...scalars.keys(), ...windows.keys()], 'functions')}`,
    );
  }
  if (call.ignoreNulls)
    throw new SchemaError(`IGNORE NULLS is for window functions such as lag and last_value, not for ${name}.`);
  if (star && !countsRows) throw new SchemaError(`${name} cannot take *. Only count can.`);
  if (distinct && args.length === 0) throw new SchemaError(`${name}(DISTINCT ...) needs a column or an expression.`);

  if (aggregate) {
    const orderBy = keys.map((expr, i) => ({ expr, ...call.order[i] }));
    const clauses = { distinct, orderBy, filter: filter && asCondition(filter, 'FILTER'), shown: name };
    return bindAggregate(aggregate.fn, args, bindOptions(name, aggregate, options), clauses);
  }
  refuseAggregateClauses(call);
  if (name === 'nullif' && args.length === 2 && options.length === 0) return bindNullIf(args[0], args[1]);
  return bindScalar(name, args, options);
}

/** Calls the first function of this SQL name that takes the arguments. */
export function bindScalar(
  name: string,
  args: readonly ExprNode[],
  options: readonly [string, ExprNode][] = [],
): ExprNode {
  const overloads = scalars.get(name)!;
  const operandsOf = ({ row }: Named<string>): readonly ExprNode[] => {
    const count = row.params.length + 1;
    return args.length <= count + (row.positional?.length ?? 0) && row.positional ? args.slice(0, count) : args;
  };
  const chosen =
    overloads.length === 1
      ? overloads[0]
      : (overloads.find((named) => takesArguments(named.row, operandsOf(named))) ??
        overloads.find((named) => takesArguments(named.row, suitedTo(named.row, operandsOf(named)))));
  if (!chosen) {
    const forms = overloads.map(({ row }) => formOf(row, name)).join(' or ');
    throw new SchemaError(`${name} cannot take ${describeAll(args)}. It takes ${forms}.`);
  }
  const operands = suitedTo(chosen.row, operandsOf(chosen));
  const byPosition = args.slice(operands.length).map((arg, i): [string, ExprNode] => [chosen.row.positional![i], arg]);
  return bindCall(chosen.fn, operands, bindOptions(name, chosen, [...byPosition, ...options]), name);
}

/** A call that `OVER` follows. */
export function bindCallOverWindow(
  call: ExpressionOf<'call'>,
  inputs: readonly ExprNode[],
  text: string,
): AggregateNode | WindowCall {
  const { name, ignoreNulls } = call;
  const isEnd = ignoreNulls && (name === 'first' || name === 'last');
  const window = windows.get(isEnd ? `${name}_value` : name)?.[0];
  if (!window) {
    const bound = bindNamedCall(call, inputs, text);
    if (bound.kind === 'aggregate') return bound;
    throw new SchemaError(`OVER is for aggregates and window functions, and ${name} is neither.`);
  }
  const { args, options } = partsOfCall(call, inputs);
  refuseAggregateClauses(call);
  if (ignoreNulls && !window.row.options?.ignoreNulls) throw new SchemaError(`${name} cannot take IGNORE NULLS.`);
  return bindWindowCall(
    window.fn,
    args,
    { ...bindOptions(name, window, options), ...(ignoreNulls && { ignoreNulls }) },
    name,
  );
}

function refuseAggregateClauses({ name, star, distinct, order, filtered }: ExpressionOf<'call'>): void {
  const misplaced =
    (star && '*') || (distinct && 'DISTINCT') || (order.length > 0 && 'ORDER BY') || (filtered && 'FILTER');
  if (misplaced) throw new SchemaError(`${misplaced} is for aggregates, and ${name} is not one.`);
}

function bindOptions(shown: string, { row, preset }: Named<string>, given: readonly [string, ExprNode][]): Options {
  const options = new Map(Object.entries(preset));
  for (const [written, expr] of given) {
    const name =
      Object.keys(row.options ?? {}).find((known) => known.toLowerCase() === written.toLowerCase()) ?? written;
    if (options.has(name)) throw new SchemaError(`${shown}: the option '${name}' is already set.`);
    if (expr.kind !== 'literal') throw new SchemaError(`${shown}: the option '${name}' must be a constant.`);
    const { value, dtype } = expr;
    const namesType = row.options?.[name] === dtypeOption && typeof value === 'string';
    options.set(name, namesType ? dtypeOfType(value) : optionValue(value, dtype));
  }
  return Object.fromEntries(options);
}

/** A constant as it would be given in JavaScript. */
export function optionValue(value: Scalar, dtype: Dtype): unknown {
  if (value === null) return null;
  if (isKind(dtype, 'list')) return (value as Scalar[]).map((item) => optionValue(item, dtype.item));
  if (isKind(dtype, 'struct')) {
    return Object.fromEntries(
      dtype.names.map((name, i) => [name, optionValue((value as Scalar[])[i], dtype.fields[name])]),
    );
  }
  return isKind(dtype, 'decimal') ? decimalToFloat(value as Int, dtype.scale) : value;
}
