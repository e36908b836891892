import { isPlainObject } from '../../../exec/values/kinds.js';
import { SchemaError } from '../../../planner/errors.js';
import { callbackOption } from '../../../planner/functions/conversion.js';
import { optional, resolveOptions } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import { Frame } from '../../labelled/frame/core.js';
import { Index } from '../../labelled/index/core.js';
import { Series } from '../../labelled/series/core.js';
import { importColumn } from '../../labelled/series/from.js';
import type { Cell } from '../../labelled/statistics/signatures.js';
import { badArgument, checkString, checkTuples } from '../../lazy/arguments.js';
import type { Stored } from '../../lazy/types/values.js';
import { DictOfSeries, type DictOfSeriesOptions, inSeries, type NamedSeries } from './core.js';
import { castPolicyOption, indexTypeOption } from './index-types.js';

/** What can stand under a name: a series, an index, any other values, or a frame of several series. */
export type Member = (Iterable<unknown> & object) | Frame;

/** Members by name. */
export type Members<M extends Member = Member> = Readonly<Record<string, M>> | Iterable<readonly [string, M]>;

export type ValueIn<M> = M extends Frame<infer Row> ? Cell<Row> : M extends Iterable<infer T> ? Stored<T> : never;

const attrsOption: Option<Record<string, unknown>> = { expects: 'an object', accepts: isPlainObject, samples: [] };

const OPTIONS = {
  indexType: optional(indexTypeOption),
  castPolicy: optional(castPolicyOption),
  onWarning: optional(callbackOption),
  attrs: optional(attrsOption),
};

export const SETTING_NAMES = Object.keys(OPTIONS);

/** Only the options that were given, so that they can be laid over others. */
export function checkSettings(method: string, given: unknown): DictOfSeriesOptions {
  const { attrs, ...others } = resolveOptions(OPTIONS, given, method);
  const settings = Object.entries({ ...others, attrs: attrs && { ...attrs } });
  return Object.fromEntries(settings.filter(([, value]) => value !== undefined));
}

/** The columns of a frame, each with all its labels. Follow it with `dropNulls()` if the nulls are only padding. */
export function from<Row>(frame: Frame<Row>, options?: DictOfSeriesOptions): DictOfSeries<Cell<Row>>;
/**
 * Series by name, from an object, a `Map` or pairs. Plain values are labelled from 0, an index stands under itself, and
 * a frame gives a series `name_column` for each of its columns.
 *
 * @example DictOfSeries.from({ wind: Series.from([3, 5], { index: [10, 20] }), rain: [0.2] })
 */
export function from<M extends Member = never>(
  members?: Members<M>,
  options?: DictOfSeriesOptions,
): DictOfSeries<ValueIn<M>>;
export function from(members: unknown = {}, options?: unknown): DictOfSeries {
  const method = 'DictOfSeries.from';
  const inherited = members instanceof DictOfSeries ? members.settings : {};
  return new DictOfSeries(method, namedSeries(method, members), { ...inherited, ...checkSettings(method, options) });
}

/** The series in whatever `from` takes. */
export function namedSeries(method: string, given: unknown): NamedSeries[] {
  if (given instanceof Frame) return given.columns.map((name, position) => [name, given.seriesAt(position)]);
  if (typeof given !== 'object' || given === null || given instanceof Series)
    throw badArgument(method, 'the argument', 'series by name, such as { wind: series }, or a frame', given);
  const [names, members] = checkTuples(
    method,
    ['name', 'series'],
    isPlainObject(given) ? Object.entries(given) : given,
  );
  const columns = members.flatMap((member, i) => seriesIn(method, checkString(method, 'a name', names[i]), member));
  return requireDistinct(method, columns);
}

function seriesIn(method: string, name: string, member: unknown): NamedSeries[] {
  if (member instanceof Series) return [[name, member]];
  if (member instanceof Index) return [[name, member.toSeries()]];
  if (member instanceof Frame) return namedSeries(method, member).map(([inner, own]) => [`${name}_${inner}`, own]);
  const place = (row: number): string => `${method}: row ${row}`;
  return [[name, inSeries(name, () => new Series(importColumn(method, 'the values', member, { place })))]];
}

export function requireDistinct(method: string, columns: NamedSeries[]): NamedSeries[] {
  const seen = new Set<string>();
  for (const [name] of columns) {
    if (seen.has(name)) throw new SchemaError(`${method}: two series would be named '${name}'. Rename one of them.`);
    seen.add(name);
  }
  return columns;
}
