/** Parameters, casts and intervals. */
import { bindCall } from '../../bind/call.js';
import { SchemaError } from '../../errors.js';
import { type ExprNode, type LiteralNode, literal } from '../../expr/nodes.js';
import { suggest } from '../../suggest.js';
import type { Dtype } from '../../types/dtype.js';
import { fixedLength, intervalUnit, parseSqlInterval } from '../../types/interval.js';
import { formatScalar } from '../../types/text.js';
import { isInteger, isNumeric } from '../../types/traits.js';
import { sqlCast } from '../spelling/cast.js';
import type { ExpressionOf } from '../syntax/ast.js';
import { syntaxError, unsupported } from '../syntax/place.js';
import type { TextContext } from './context.js';

const CALENDAR_INTERVALS = 'intervals of months or years, which have no fixed length';
const SECOND = 1_000_000;

export function bindParameter({ name }: ExpressionOf<'parameter'>, { params }: TextContext): LiteralNode {
  const [param] = params.find(name);
  if (param) return param.value;
  const given = params.names();
  const advice =
    given.length === 0
      ? 'Pass one to sql() in params.'
      : /^\d/.test(name)
        ? `There are only ${given.length}.`
        : suggest(name, given, 'parameters');
  throw new SchemaError(`No value was given for the parameter $${name}. ${advice}`);
}

export function bindCast(node: ExpressionOf<'cast'>, input: ExprNode, to: Dtype, text: string): ExprNode {
  const cast = sqlCast(input, to, node.strict);
  const isBadInterval =
    cast.kind === 'call' && to === 'duration' && input.kind === 'literal' && input.dtype === 'string';
  if (isBadInterval && parseSqlInterval(input.value as string)?.months)
    throw unsupported(text, node.at, CALENDAR_INTERVALS);
  return cast;
}

/** As in DuckDB, a count of seconds or milliseconds keeps its fraction, and any other drops it. */
export function bindInterval({ unit, at }: ExpressionOf<'interval'>, count: ExprNode, text: string): ExprNode {
  const one = intervalUnit(unit);
  if (!one) throw syntaxError(text, at, `'${unit}' is not a unit of time, such as DAY or SECOND.`);
  const length = fixedLength(one, 'duration') as number | undefined;
  if (length === undefined) throw unsupported(text, at, CALENDAR_INTERVALS);
  const keepsFraction = length === SECOND || length === 1000;

  if (count.kind === 'literal' && count.value !== null && (count.dtype === 'string' || isNumeric(count.dtype))) {
    const written = formatScalar(count.value, count.dtype).trim();
    const interval = parseSqlInterval(`${keepsFraction ? written : written.replace(/\.\d*$/, '')} ${unit}`);
    const value = interval && fixedLength(interval, 'duration');
    if (value !== undefined) return literal(value, 'duration');
  }
  const scale = (whole: ExprNode, by: number): ExprNode =>
    bindCall('mul', [whole, literal(by, 'duration')], {}, 'INTERVAL');
  if (isInteger(count.dtype)) return scale(count, length);
  const float = sqlCast(count, 'float64', true);
  if (!keepsFraction) return scale(bindCall('cast', [float], { to: 'int64' }), length);
  return scale(sqlCast(bindCall('mul', [float, literal(length, 'float64')]), 'int64', true), 1);
}
