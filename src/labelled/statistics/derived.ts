/** A frame's aggregates and window functions: those of an expression, run along either axis. */
import { literal } from '../../../planner/expr/nodes.js';
import { checkOptionNames, resolveOptions } from '../../../planner/functions/options.js';
import type { FunctionRow } from '../../../planner/functions/row.js';
import { plainAggregates } from '../../../planner/functions/table.js';
import { windows } from '../../../planner/functions/window.js';
import { splitOptions } from '../../lazy/arguments.js';
import { Expr } from '../../lazy/expr/core.js';
import { define } from '../../lazy/install.js';
import { callTerm } from '../../lazy/terms.js';
import { Frame } from '../frame/core.js';
import type { Axis } from '../index/select.js';
import type { Series } from '../series/core.js';
import { AXIS_OPTION, summariesAlong, valuesAlong } from './along.js';
import type { Formula } from './lanes.js';

/** Methods of an expression, each with the names of its options. */
type Listing = Readonly<Record<string, readonly string[]>>;
type Runner = (method: string, frame: Frame, axis: Axis, formula: Formula) => unknown;

const SUMMARIES: Listing = { ...listed(plainAggregates), quantile: ['interpolation'], range: [] };

const SEQUENCES: Listing = {
  ...listed(windows),
  diff: [],
  pctChange: [],
  rollingRange: ['minSamples', 'center'],
  standardize: ['ddof'],
  streak: [],
  rleId: [],
};

/** The methods of a table that need no second column. */
function listed(table: Readonly<Record<string, FunctionRow>>): Listing {
  const rows = Object.entries(table).filter(
    ([, { method, params }]) => method !== false && params.every((param) => param === 'integer'),
  );
  return Object.fromEntries(
    rows.map(([name, row]) => [name, [...Object.keys(row.options ?? {}), ...(row.skipsNulls ? ['skipNulls'] : [])]]),
  );
}

export function installAlongMethods(): void {
  const { count, nullCount, ...summaries } = SUMMARIES;
  installAlong(summaries, summariesAlong);
  installAlong({ count, nullCount }, countsAlong);
  installAlong(SEQUENCES, valuesAlong);
}

/** Only where the nulls are matters to a count, so a row may have values of any kinds. */
function countsAlong(method: string, frame: Frame, axis: Axis, formula: Formula): Series {
  const marks = axis === 'rows' ? frame : valuesAlong(method, frame, 'rows', trueOrNull);
  return summariesAlong(method, marks, axis, formula);
}

const trueOrNull: Formula = (values) => callTerm('nullIf', [callTerm('isNotNull', [values]), literal(false, 'bool')]);

function installAlong(listing: Listing, run: Runner): void {
  for (const [name, optionNames] of Object.entries(listing)) {
    function method(this: Frame, ...args: unknown[]): unknown {
      const [operands, given] = splitOptions(args);
      const { axis, ...options } = checkOptionNames([...optionNames, 'axis'], given, name);
      const own = Reflect.get(Expr.prototype, name) as (...args: readonly unknown[]) => Expr;
      const passed = Object.keys(options).length > 0 ? [...operands, options] : operands;
      const formula: Formula = (values) => own.call(new Expr(values), ...passed).term;
      return run(name, this, resolveOptions(AXIS_OPTION, { axis }, name).axis, formula);
    }
    define(Frame, name, { value: method, writable: true });
  }
}
