/** Checks a call against its row of the function table, and casts its arguments. Fluent calls and SQL both end here. */

import { SchemaError } from '../errors.js';
import { type AggregateNode, type CallNode, type ExprNode, literal } from '../expr/nodes.js';
import type { WindowKey } from '../expr/window.js';
import { commonDtype } from '../functions/coercion.js';
import { resolveOptions } from '../functions/options.js';
import type { Accepts, FunctionRow, Options } from '../functions/row.js';
import { type AggregateName, aggregateRows, type ScalarName, scalarRows } from '../functions/table.js';
import { temporalOverload } from '../functions/time/durations.js';
import { convertConstant } from '../types/constant.js';
import { type Dtype, formatDtype, isKind, list, sameDtype } from '../types/dtype.js';
import { parserFor, showScalar } from '../types/text.js';
import { isComparable, isInteger, isMoment, isNumeric, isTemporal } from '../types/traits.js';

/** `shown` is the name that the user called it by, for errors. */
export function bindCall(
  fn: ScalarName,
  args: readonly ExprNode[],
  options: Options = {},
  shown: string = fn,
): CallNode {
  const overload = args.length === 2 ? temporalOverload(fn, args[0].dtype, args[1].dtype) : undefined;
  if (overload) return bindCall(overload.fn, overload.swapped ? args.toReversed() : args, options, shown);
  return { kind: 'call', fn, ...resolveCall(scalarRows[fn], args, options, shown) };
}

export interface AggregateClauses {
  readonly distinct?: boolean;
  readonly filter?: ExprNode;
  readonly orderBy?: readonly WindowKey[];
  readonly shown?: string;
}

export function bindAggregate(
  fn: AggregateName,
  args: readonly ExprNode[],
  given: Options = {},
  { distinct = false, filter, orderBy = [], shown = fn }: AggregateClauses = {},
): AggregateNode {
  const { inputs, options, dtype } = resolveCall(aggregateRows[fn], args, given, shown);
  if (distinct) for (const input of inputs) checkComparable(input, `${shown} with DISTINCT`);
  for (const { expr } of orderBy) checkComparable(expr, `The order of ${shown}`);
  const keys = aggregateRows[fn].ordered ? orderBy : [];
  const order = keys.map(({ descending, nullsFirst }) => ({ descending, nullsFirst }));
  const all = [...inputs, ...keys.map(({ expr }) => expr), ...(filter ? [asPredicate(filter, 'FILTER')] : [])];
  return { kind: 'aggregate', fn, inputs: all, options, distinct, filtered: filter !== undefined, order, dtype };
}

/** The expression in dtype `to`, which must be a fair home for its values. */
export function castTo(expr: ExprNode, to: Dtype): ExprNode {
  if (sameDtype(expr.dtype, to)) return expr;
  if (expr.kind === 'literal') {
    const { value, dtype } = expr;
    const converted = convertConstant(value, dtype, to);
    if (converted !== undefined) return literal(converted, to);
    if (dtype === 'string' && parserFor(to)) {
      throw new SchemaError(`${showScalar(value, dtype)} is not a value of ${formatDtype(to)}.`);
    }
  }
  return bindCall('cast', [expr], { to });
}

/** The expression as the condition of a filter or a join. `place` names that for the error. */
export function asPredicate(expr: ExprNode, place: string): ExprNode {
  if (expr.dtype === 'bool' || expr.dtype === 'null') return castTo(expr, 'bool');
  throw new SchemaError(`${place} needs a condition, but got ${describe(expr)}. Compare it with something.`);
}

/** Checks a key to sort, group or join by. */
export function checkComparable(expr: ExprNode, place: string): void {
  if (isComparable(expr.dtype)) return;
  throw new SchemaError(`${place} cannot compare ${describe(expr)}. Map the objects to numbers or strings first.`);
}

/** An argument as errors show it: its dtype, with its name or value if it has one. */
export function describe(expr: ExprNode): string {
  const dtype = formatDtype(expr.dtype);
  if (expr.kind === 'column') return `column '${expr.name}' (${dtype})`;
  return expr.kind === 'literal' ? `${showScalar(expr.value, expr.dtype)} (${dtype})` : dtype;
}

type Resolved = Pick<CallNode, 'inputs' | 'options' | 'dtype'>;

export function resolveCall(row: FunctionRow, args: readonly ExprNode[], given: Options, shown: string): Resolved {
  const options = resolveOptions(row.options ?? {}, given, shown);
  const accepted = acceptArguments(row, args);
  const returns = row.returns === 'same' ? accepted?.[0].dtype : (row.returns as Dtype);
  const signature = accepted && (row.resolve ? row.resolve(accepted, options) : { returns: returns! });
  if (!accepted || !signature) throw mismatch(row, args, shown, accepted !== undefined);
  const inputs = accepted.map((arg, i) => castTo(arg, signature.args?.[i] ?? arg.dtype));
  return { inputs, options, dtype: signature.returns };
}

/** Whether the row's parameters take these arguments, which is how rows that share a name are told apart. */
export function takesArguments(row: FunctionRow, args: readonly ExprNode[]): boolean {
  return acceptArguments(row, args) !== undefined;
}

/** The call as an error shows what is accepted: `left(string, integer)`. */
export function formOf(row: FunctionRow, shown: string): string {
  return `${shown}(${paramsOf(row).join(', ')}${row.variadic ? ', ...' : ''})`;
}

/** The arguments as an error shows them. */
export function describeAll(args: readonly ExprNode[]): string {
  return args.slice(0, MOST_DESCRIBED).map(describe).join(' and ') || 'no arguments';
}

/** What each argument may be, from the first on. */
export function paramsOf(row: FunctionRow): readonly string[] {
  return row.input === 'none' ? [] : [row.input, ...row.params];
}

/** The arguments cast to what the parameters accept, or `undefined` if their number or a dtype is wrong. */
function acceptArguments(row: FunctionRow, args: readonly ExprNode[]): ExprNode[] | undefined {
  const params = paramsOf(row);
  const required = params.filter((param) => !param.endsWith('?')).length;
  if (args.length < required || (args.length > params.length && !row.variadic)) return undefined;

  const accepts = args.map((_, i) => params[Math.min(i, params.length - 1)].replace('?', '') as Accepts);
  const common = commonDtype(args.filter((_, i) => accepts[i] === 'common'));
  const dtypes = args.map((arg, i) => (accepts[i] === 'common' ? common : acceptedAs(accepts[i], arg)));
  return dtypes.includes(undefined) ? undefined : args.map((arg, i) => castTo(arg, dtypes[i]!));
}

/** The dtype in which a parameter takes the argument, or `undefined` if it does not. */
export function acceptedAs(accepts: Accepts, { dtype, kind }: ExprNode): Dtype | undefined {
  const either = (test: boolean, nullAs: Dtype): Dtype | undefined =>
    test ? dtype : dtype === 'null' ? nullAs : undefined;
  switch (accepts) {
    case 'any':
    case 'common':
      return dtype;
    case 'bool':
    case 'binary':
      return either(dtype === accepts, accepts);
    case 'integer':
      return either(isInteger(dtype), 'int64');
    case 'number':
      return either(isNumeric(dtype), 'int64');
    case 'float':
      return isNumeric(dtype) || dtype === 'null' ? 'float64' : undefined;
    case 'string':
      return isKind(dtype, 'category') ? 'string' : either(dtype === 'string', 'string');
    case 'moment':
    case 'temporal':
      if (kind === 'literal' && dtype === 'string') return 'timestamp';
      return either(accepts === 'moment' ? isMoment(dtype) : isTemporal(dtype), 'timestamp');
    case 'list':
      return either(isKind(dtype, 'list'), list('null'));
    case 'struct':
      return isKind(dtype, 'struct') ? dtype : undefined;
    case 'ordered':
      return isComparable(dtype) ? dtype : undefined;
  }
}

const MOST_DESCRIBED = 6;

function mismatch(row: FunctionRow, args: readonly ExprNode[], shown: string, eachAccepted: boolean): SchemaError {
  const advice = eachAccepted ? 'Cast to dtypes that suit it.' : `It takes ${formOf(row, shown)}.`;
  return new SchemaError(`${shown} cannot take ${describeAll(args)}. ${advice}`);
}
