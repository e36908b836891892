import { zoneOf } from '../types/traits.js';
/** Bound expressions as SQL that binds back to the same expression. Only callbacks and objects have no such form. */

import { bindCall } from '../bind/call.js';
import { LazuliError } from '../errors.js';
import { dtypeOption } from '../functions/conversion.js';
import type { FunctionRow, Option, Options } from '../functions/row.js';
import { aggregateRows, scalarRows, windowRows } from '../functions/table.js';
import { sqlCast } from '../sql/spelling/cast.js';
import { spellBare, spellLiteral } from '../sql/spelling/constants.js';
import { listLiteral } from '../sql/spelling/literals.js';
import { isTest, Precedence, precedenceOf, prefixPrecedenceOf } from '../sql/spelling/precedence.js';
import { spellType } from '../sql/spelling/type-names.js';
import { commaSeparated, quoteName, spellString } from '../sql/spelling/words.js';
import { foldUp } from '../tree.js';
import { type Dtype, isKind, sameDtype } from '../types/dtype.js';
import { compareScalars, type Scalar } from '../types/scalar.js';
import { splitAggregate } from './aggregate.js';
import {
  type AggregateNode,
  type CallNode,
  type Direction,
  type ExprNode,
  type Field,
  type FrameBound,
  isCall,
  type LiteralNode,
  literal,
  type WindowFrame,
  type WindowNode,
} from './nodes.js';
import { isWhole, partsOfWindow, readsFrame, splitInputs } from './window.js';

interface Printed {
  readonly text: string;
  /** That of the outermost operator. */
  readonly precedence: number;
  /** The text of its negation, if that has a form of its own, such as `a NOT IN (1, 2)`. */
  readonly negated?: string;
}

/** The expression as SQL. `nameOf` says what to call a column. */
export function printExpr(expr: ExprNode, nameOf: (field: Field) => string = (field) => field.name): string {
  return foldUp<ExprNode, Printed>(expr, (node, args) => {
    switch (node.kind) {
      case 'column':
      case 'outer':
        return atom(quoteName(nameOf(node)));
      case 'literal':
        return atom(spellLiteral(node));
      case 'call':
        return printCall(node, withExactDurations(node, withBareLiterals(node, args)));
      case 'aggregate':
        return printAggregate(node, args);
      case 'window':
        return printWindow(node, args);
      case 'subquery':
        return atom('(SELECT ...)');
    }
  }).text;
}

function atom(text: string): Printed {
  return { text, precedence: Precedence.atom };
}

/** The text, in parentheses unless it binds at least as tightly as `least`. */
function operand({ text, precedence }: Printed, least: number): string {
  return precedence >= least ? text : `(${text})`;
}

function printCall(call: CallNode, args: readonly Printed[]): Printed {
  const row = scalarRows[call.fn];
  return (
    printSyntax(call, args) ??
    atom(
      printFunction(
        row,
        call.options,
        args.map((arg) => arg.text),
      ),
    )
  );
}

/** The call in syntax of its own, unless it has none that says all of it. */
function printSyntax(call: CallNode, args: readonly Printed[]): Printed | undefined {
  switch (call.fn) {
    case 'cast':
      return printCast(call, args[0]);
    case 'case':
      return printCase(args);
    case 'isIn':
      return printIn(call, args[0]);
    case 'not':
      if (args[0].negated) return { text: args[0].negated, precedence: args[0].precedence };
      return { text: `NOT ${operand(args[0], Precedence.not)}`, precedence: Precedence.not };
    case 'str.like':
    case 'str.ilike': {
      const clause = call.options.escape === '' ? '' : ` ESCAPE ${spellString(call.options.escape as string)}`;
      return negatable(args[0], `${scalarRows[call.fn].operator} ${operand(args[1], Precedence.other)}${clause}`);
    }
    default:
      return printOperator(call, args);
  }
}

function printOperator(call: CallNode, args: readonly Printed[]): Printed | undefined {
  const row = scalarRows[call.fn];
  const { operator } = row;
  if (operator === undefined || changedOptions(row, call.options).length > 0) return undefined;

  const precedence = precedenceOf(operator);
  // SQL would do without the parentheses in `(a = b) IS NULL`, but a reader would not.
  const tighter = isTest(precedence) ? Precedence.other : precedence + 1;
  if (args.length > 1) {
    const chains = !isTest(precedence) && !row.variadic;
    const operands = args.map((arg, i) => operand(arg, i === 0 && chains ? precedence : tighter));
    return { text: operands.reduce((left, right) => `${left} ${operator} ${right}`), precedence };
  }
  if (precedence === Precedence.is) return { text: `${operand(args[0], tighter)} ${operator}`, precedence };
  // A sign before a number would be read as part of it.
  if (call.inputs[0].kind === 'literal') return undefined;
  return { text: operator + operand(args[0], Precedence.atom), precedence: prefixPrecedenceOf(operator) };
}

function negatable(left: Printed, test: string): Printed {
  const subject = operand(left, Precedence.other);
  return { text: `${subject} ${test}`, negated: `${subject} NOT ${test}`, precedence: Precedence.membership };
}

function printCast({ inputs, options, dtype }: CallNode, input: Printed): Printed | undefined {
  const inSql = sqlCast(inputs[0], dtype, options.strict as boolean);
  if (!isCall(inSql, 'cast') || inSql.options.round !== options.round) return undefined;
  return atom(`${options.strict ? 'CAST' : 'TRY_CAST'}(${input.text} AS ${spellType(dtype)})`);
}

function printCase(args: readonly Printed[]): Printed {
  let text = 'CASE';
  for (let i = 0; i + 1 < args.length; i += 2) text += ` WHEN ${args[i].text} THEN ${args[i + 1].text}`;
  const otherwise = args[args.length - 1].text;
  return atom(otherwise === 'NULL' ? `${text} END` : `${text} ELSE ${otherwise} END`);
}

function printIn(call: CallNode, subject: Printed): Printed | undefined {
  const [input, list] = call.inputs;
  if (list.kind !== 'literal' || !isKind(list.dtype, 'list') || list.value === null) return undefined;
  const { item } = list.dtype;
  const items = (list.value as Scalar[]).map((value) => literal(value, item));
  // SQL has no empty IN list, and gives a null in one a meaning that isIn does not.
  if (items.length === 0 || items.some(({ value }) => value === null)) return undefined;

  const bare = items.map(spellBare).filter((spelt) => spelt !== undefined);
  const bareList = bare.length === items.length ? listLiteral(bare.map(({ reads }) => reads)) : undefined;
  const texts = bareList && bindsAs(call, [input, bareList]) ? bare.map(({ text }) => text) : items.map(spellLiteral);
  return negatable(input.kind === 'literal' ? atom(spellLiteral(input)) : subject, `IN (${texts.join(', ')})`);
}

/** Whether another function has the name that this one is printed under, so that only dtypes tell them apart. */
function sharesName({ fn }: CallNode): boolean {
  const row = scalarRows[fn];
  return Object.values(scalarRows).some((other) => other !== row && other.sql.includes(row.sql[0]));
}

/** The arguments with their literals untyped, if the call gives them their dtypes anyway: `x > 2.5` for a float `x`. */
function withBareLiterals(call: CallNode, args: readonly Printed[]): readonly Printed[] {
  if (isOverloaded(call)) return args;
  const bare = call.inputs.map((input) => (input.kind === 'literal' ? spellBare(input) : undefined));
  if (bare.every((spelt, i) => spelt === undefined || spelt.text === args[i].text)) return args;
  if (bare.some((spelt) => spelt?.reads.value === null) && sharesName(call)) return args;
  const inputs = call.inputs.map((input, i) => bare[i]?.reads ?? input);
  return bindsAs(call, inputs) ? args.map((arg, i) => (bare[i] ? atom(bare[i].text) : arg)) : args;
}

/** The functions in which SQL takes an `INTERVAL` for more than a length of time, by their SQL names. */
const READING_INTERVALS = new Set(['add', 'subtract', 'multiply', 'range', 'generate_series', 'time_bucket']);

/** There an `INTERVAL` merges with other constants, and counts its days on the calendar. A cast keeps it a duration. */
function withExactDurations({ fn, inputs }: CallNode, args: readonly Printed[]): readonly Printed[] {
  const movesPlainly = (input: ExprNode): boolean =>
    (fn === 'add' || fn === 'sub') && input.kind !== 'literal' && zoneOf(input.dtype) === null;
  if (!READING_INTERVALS.has(scalarRows[fn].sql[0]) || inputs.some(movesPlainly)) return args;
  return args.map((arg, i) =>
    inputs[i].kind === 'literal' && arg.text.startsWith('INTERVAL') ? atom(`CAST(${arg.text} AS INTERVAL)`) : arg,
  );
}

const sqlNames = Object.values(scalarRows).flatMap((row) => row.sql);

/** Whether the call is written under a name that another function has too, so that only its dtypes tell them apart. */
function isOverloaded({ fn }: CallNode): boolean {
  const {
    sql: [name],
    operator,
  } = scalarRows[fn];
  return operator === undefined && sqlNames.indexOf(name) !== sqlNames.lastIndexOf(name);
}

/** Whether calling the function on other inputs gives the same call. */
function bindsAs(call: CallNode, inputs: readonly ExprNode[]): boolean {
  try {
    const rebound = bindCall(call.fn, inputs, call.options);
    const sameInputs = rebound.inputs.every(
      (input, i) => input === call.inputs[i] || sameLiteral(input, call.inputs[i]),
    );
    return sameInputs && sameDtype(rebound.dtype, call.dtype);
  } catch (error) {
    if (error instanceof LazuliError) return false;
    throw error;
  }
}

function sameLiteral(a: ExprNode, b: ExprNode): boolean {
  const isLiteral = (node: ExprNode): node is LiteralNode => node.kind === 'literal';
  return isLiteral(a) && isLiteral(b) && sameDtype(a.dtype, b.dtype) && compareScalars(a.value, b.value) === 0;
}

function printAggregate(node: AggregateNode, inputs: readonly Printed[]): Printed {
  const { fn, options, distinct, order } = node;
  const { args, keys, filter } = splitAggregate(
    node,
    inputs.map(({ text }) => text),
  );
  if (distinct) args[0] = `DISTINCT ${args[0]}`;
  const sorted = keys.map((key, i) => key + printDirection(order[i]));
  const clause = sorted.length > 0 ? ` ORDER BY ${commaSeparated(sorted)}` : '';
  const call = fn === 'len' ? 'count(*)' : printFunction(aggregateRows[fn], options, args, clause);
  return atom(filter === undefined ? call : `${call} FILTER (WHERE ${filter})`);
}

function printWindow(window: WindowNode, inputs: readonly Printed[]): Printed {
  const { call, frame } = partsOfWindow(window);
  const { operands, partitionBy, orderBy } = splitInputs(window, inputs);
  const texts = (parts: readonly Printed[]): string[] => parts.map(({ text }) => text);
  const keys = orderBy.map(({ text }, i) => text + printDirection(window.directions[i]));
  const isImplied = !readsFrame(call) || (keys.length === 0 && isWhole(frame));
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${commaSeparated(texts(partitionBy))}`,
    keys.length > 0 && `ORDER BY ${commaSeparated(keys)}`,
    !isImplied && printFrame(frame),
  ];
  const head =
    call.kind === 'aggregate'
      ? printAggregate(call, operands).text
      : printFunction(windowRows[call.fn], call.options, texts(operands));
  return atom(`${head} OVER (${clauses.filter((clause) => clause !== false).join(' ')})`);
}

function printFrame({ unit, start, end }: WindowFrame): string {
  const printBound = (bound: FrameBound, edge: string): string => {
    if (bound === null) return `UNBOUNDED ${edge}`;
    if (bound === 'current') return 'CURRENT ROW';
    const distance = (bound.distance.dtype === 'string' ? 'INTERVAL ' : '') + spellLiteral(bound.distance);
    return `${distance} ${bound.following ? 'FOLLOWING' : 'PRECEDING'}`;
  };
  return `${unit.toUpperCase()} BETWEEN ${printBound(start, 'PRECEDING')} AND ${printBound(end, 'FOLLOWING')}`;
}

/** What follows a key to sort by. */
export function printDirection({ descending, nullsFirst }: Direction): string {
  return (descending ? ' DESC' : '') + (nullsFirst ? ' NULLS FIRST' : '');
}

function printFunction(row: FunctionRow, options: Options, args: readonly string[], clause = ''): string {
  const changed = changedOptions(row, options);
  const preset = Object.entries(row.presets ?? {}).find(([, fixed]) =>
    Object.entries(fixed).every(([name, value]) => options[name] === value && changed.includes(name)),
  );
  const [name, fixed] = preset ?? [row.sql[0], {}];
  const named = changed
    .filter((option) => !Object.hasOwn(fixed, option))
    .map((option) => `${quoteName(option)} := ${printOption(row.options![option], options[option])}`);
  return `${name}(${commaSeparated(args.concat(named))}${clause})`;
}

function changedOptions(row: FunctionRow, options: Options): string[] {
  return Object.entries(row.options ?? {})
    .filter(([name, option]) => options[name] !== option.default)
    .map(([name]) => name);
}

function printOption(option: Option, value: unknown): string {
  if (option === dtypeOption) return spellString(spellType(value as Dtype));
  if (typeof value === 'function') return '<function>';
  if (value instanceof RegExp) return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => printOption(option, item)).join(', ')}]`;
  return typeof value === 'string' ? spellString(value) : String(value).toUpperCase();
}
