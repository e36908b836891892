/** A frame's aggregates and window functions: those of an expression, run along either axis. */
import { literal } from '../../../planner/expr/nodes.js';
import { checkOptionNames, resolveOptions } from '../../../planner/functions/options.js';
import type { FunctionRow } from '../../../planner/functions/row.js';
import { plainAggregates } from '../../../planner/functions/table.js';
import { windows } from '../../../planner/functions/window.js';
import { splitOptions } from '../../lazy/arguments.js';
import { Expr } from '../../lazy/expr/core.js';
import { type Class, define } from '../../lazy/install.js';
import { callTerm } from '../../lazy/terms.js';
import { Frame } from '../frame/core.js';
import type { Axis } from '../index/select.js';
import type { Series } from '../series/core.js';
import { AXIS_OPTION, summariesAlong, valuesAlong } from './along.js';
import type { Formula } from './lanes.js';

/** Methods of an expression: how many arguments come before the options, and the names of those. */
type Listing = Readonly<Record<string, readonly [arity: number, ...options: string[]]>>;
type Runner<Receiver> = (method: string, receiver: Receiver, axis: Axis, formula: Formula) => unknown;

export const SUMMARIES: Listing = { ...listed(plainAggregates), quantile: [1, 'interpolation'], range: [0] };

const SEQUENCES: Listing = {
  ...listed(windows),
  diff: [1],
  pctChange: [1],
  rollingRange: [1, 'minSamples', 'center'],
  standardize: [0, 'ddof'],
  streak: [0],
  rleId: [0],
};

/** The methods of a table that need no second column. */
function listed(table: Readonly<Record<string, FunctionRow>>): Listing {
  const rows = Object.entries(table).filter(
    ([, { method, params }]) => method !== false && params.every((param) => param === 'integer'),
  );
  return Object.fromEntries(
    rows.map(([name, row]) => [
      name,
      [row.params.length, ...Object.keys(row.options ?? {}), ...(row.skipsNulls ? ['skipNulls'] : [])],
    ]),
  );
}

export function installAlongMethods(): void {
  const { count, nullCount, ...summaries } = SUMMARIES;
  installAlong(Frame, summaries, summariesAlong);
  installAlong(Frame, { count, nullCount }, countsAlong);
  installAlong(Frame, SEQUENCES, valuesAlong);
}

/** Only where the nulls are matters to a count, so a row may have values of any kinds. */
function countsAlong(method: string, frame: Frame, axis: Axis, formula: Formula): Series {
  const marks = axis === 'rows' ? frame : valuesAlong(method, frame, 'rows', trueOrNull);
  return summariesAlong(method, marks, axis, formula);
}

const trueOrNull: Formula = (values) => callTerm('nullIf', [callTerm('isNotNull', [values]), literal(false, 'bool')]);

/** Gives `target` each listed method, with the option `axis`. */
export function installAlong<Receiver>(target: Class, listing: Listing, run: Runner<Receiver>): void {
  for (const [name, [arity, ...optionNames]] of Object.entries(listing)) {
    function method(this: Receiver, ...args: unknown[]): unknown {
      const [operands, given] = args.length > arity ? [args.slice(0, arity), args[arity]] : splitOptions(args);
      const { axis, ...options } = checkOptionNames(['axis', ...optionNames], given, name);
      const own = Reflect.get(Expr.prototype, name) as (...args: readonly unknown[]) => Expr;
      const passed = Object.keys(options).length > 0 ? [...operands, options] : operands;
      const formula: Formula = (values) => own.call(new Expr(values), ...passed).term;
      return run(name, this, resolveOptions(AXIS_OPTION, { axis }, name).axis, formula);
    }
    define(target, name, { value: method, writable: true });
  }
}
