/** The rules on dtypes: of one container, and of a frame's columns by name. */
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { columnsOfQuery } from '../../exec/runtime/query.js';
import { awaited, type Task } from '../../exec/runtime/task.js';
import { isNumberArray, isPlainObject } from '../../exec/values/kinds.js';
import { dtypeOfArray } from '../../exec/values/typed-arrays.js';
import type { ValidationIssue } from '../../planner/errors.js';
import { flag, resolveOptions } from '../../planner/functions/options.js';
import { nearest } from '../../planner/suggest.js';
import { checkDtype, type Dtype, formatDtype, type NamedDtype, sameDtype } from '../../planner/types/dtype.js';
import { isFloat, isInteger, isNested, isNumeric, isTemporal } from '../../planner/types/traits.js';
import { Frame } from '../labelled/frame/core.js';
import { Index } from '../labelled/index/core.js';
import { Series } from '../labelled/series/core.js';
import { badArgument } from '../lazy/arguments.js';
import { LazyFrame } from '../lazy/lazy-frame.js';
import type { Flat } from '../lazy/types/rows.js';
import type { ValueOf } from '../lazy/types/values.js';
import { mismatch, under, wrongKind } from './report.js';
import { listed } from './rest.js';
import { type Inspector, inspectorOf, isStandardSchema, Rule } from './rule.js';

const FAMILIES = { numeric: isNumeric, integer: isInteger, float: isFloat, temporal: isTemporal, nested: isNested };

/** A dtype, or a family of them, named as in `selectors`. */
type Choice = Dtype | keyof typeof FAMILIES;

/** What a column must be: of a dtype, of any of several, or a series that passes a rule. */
type ColumnRule = Choice | readonly Choice[] | StandardSchemaV1;

type ValueFor<R> = R extends readonly (infer Each)[]
  ? ValueFor<Each>
  : R extends 'numeric' | 'integer'
    ? number | bigint
    : R extends 'float'
      ? number
      : R extends Dtype
        ? ValueOf<R>
        : unknown;

type RowFor<Columns> = string extends keyof Columns
  ? Record<string, unknown>
  : Flat<{ -readonly [Name in keyof Columns]: ValueFor<Columns[Name]> | null }>;

type DtypeCheck = (dtype: Dtype) => ValidationIssue[];

/**
 * A series, an index or a typed array, or every column of a frame, must have one of these dtypes. `'numeric'`,
 * `'integer'`, `'float'`, `'temporal'` and `'nested'` each stand for a family of them.
 */
export function dtype(...dtypes: Choice[] | [readonly Choice[]]): Rule {
  const check = dtypeCheck('Require.dtype', listed(dtypes));
  return new Rule(function* (value) {
    if (value instanceof Series || value instanceof Index) return check(value.dtype);
    if (isNumberArray(value)) return check(dtypeOfArray(value));
    const columns = yield* columnsOf(value);
    if (!columns) return wrongKind('a Frame, a LazyFrame, a Series, an Index or a typed array', value);
    return columns.flatMap((column) => under([column.name], check(column.dtype)));
  });
}

/**
 * A frame must have these columns, in any order, and under `{ exact: true }` no others. Each is given what `Require.dtype`
 * takes, or a rule for its series. The rule narrows the frame's type, and checks a `LazyFrame` without running it.
 *
 * @example Require.schema({ city: 'string', rain: 'numeric' }).check(frame).get('city').str.toUppercase()
 */
export function schema<const Columns extends Readonly<Record<string, ColumnRule>>>(
  columns: Columns,
  options?: { readonly exact?: boolean },
): Rule<RowFor<Columns>>;
export function schema(columns: unknown, options?: unknown): Rule {
  const method = 'Require.schema';
  const { exact } = resolveOptions({ exact: flag(false) }, options, method);
  if (!isPlainObject(columns)) throw badArgument(method, 'the columns', 'an object of dtypes by name', columns);
  const wanted = new Map(Object.entries(columns).map(([name, rule]) => [name, columnInspector(method, name, rule)]));
  return new Rule(function* (value) {
    const actual = yield* columnsOf(value);
    if (!actual) return wrongKind('a Frame or a LazyFrame', value);
    const positions = new Map(actual.map(({ name }, position) => [name, position]));
    const others = [...positions.keys()].filter((name) => !wanted.has(name));
    const issues: ValidationIssue[][] = [];
    for (const [name, inspect] of wanted) {
      const position = positions.get(name);
      const found =
        position === undefined ? [missing(name, others)] : yield* inspect(value, position, actual[position].dtype);
      issues.push(under([name], found));
    }
    if (exact) issues.push(others.map((name) => ({ message: 'The column is not in the schema.', path: [name] })));
    return issues.flat();
  });
}

function* columnsOf(value: unknown): Task<readonly NamedDtype[] | undefined> {
  if (value instanceof LazyFrame) return yield* columnsOfQuery(value.query);
  return value instanceof Frame ? value.table.columns : undefined;
}

type ColumnInspector = (frame: unknown, position: number, dtype: Dtype) => ReturnType<Inspector>;

function columnInspector(method: string, name: string, rule: unknown): ColumnInspector {
  if (!isStandardSchema(rule)) {
    const check = dtypeCheck(method, listed([rule]));
    return (_frame, _position, dtype) => awaited(check(dtype));
  }
  const inspect = inspectorOf(method, `the rule for '${name}'`, rule);
  const unread = {
    message: 'The rule needs the values, which a LazyFrame does not have yet. Collect it first.',
    path: [],
  };
  return (frame, position) => (frame instanceof Frame ? inspect(frame.seriesAt(position)) : awaited([unread]));
}

function dtypeCheck(method: string, choices: readonly unknown[]): DtypeCheck {
  if (choices.length === 0) throw badArgument(method, 'the number of dtypes', 'at least 1', 0);
  const tests = choices.map((choice) => {
    if (typeof choice === 'string' && Object.hasOwn(FAMILIES, choice)) return FAMILIES[choice as keyof typeof FAMILIES];
    const wanted = checkDtype(choice as Dtype);
    return (dtype: Dtype): boolean => sameDtype(dtype, wanted);
  });
  const shown = (choices as Dtype[]).map(formatDtype).join(' or ');
  return (dtype) => (tests.some((test) => test(dtype)) ? [] : [mismatch('The dtype', shown, formatDtype(dtype))]);
}

const MOST_COMPARED = 200;

function missing(name: string, others: readonly string[]): ValidationIssue {
  const match = nearest(name, others.slice(0, MOST_COMPARED));
  return { message: `The column is missing.${match === undefined ? '' : ` There is one named '${match}'.`}`, path: [] };
}
