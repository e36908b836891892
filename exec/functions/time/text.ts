import { ComputeError } from '../../../planner/errors.js';
import type { Call } from '../../../planner/functions/row.js';
import { parsersOf, type timeParsing } from '../../../planner/functions/time/text.js';
import { clockOf, NANOS_PER_SECOND } from '../../../planner/types/clock.js';
import { formatDtype, timestamp } from '../../../planner/types/dtype.js';
import { addInts, type Int } from '../../../planner/types/scalar.js';
import { timeFormatter } from '../../../planner/types/strftime.js';
import { type ParsedTime, parseIsoMoment, parseTime } from '../../../planner/types/temporal-text.js';
import { showScalar } from '../../../planner/types/text.js';
import type { Dialect } from '../../../planner/types/time-pattern.js';
import { unitOf } from '../../../planner/types/traits.js';
import type { Column } from '../../column/column.js';
import { DictionaryMemo } from '../../column/dictionary.js';
import { countSet, restrict } from '../../column/mask.js';
import { take } from '../../column/take.js';
import { type Impl, type Impls, perRow, type Shortcut } from '../impl.js';
import { rowwise } from '../rowwise.js';
import { rangeTest } from './arguments.js';
import { localizer } from './zones.js';

export function formatting(dialect: Dialect): Impl {
  return perRow(({ inputs, options }) => timeFormatter(options.format as string, dialect, inputs[0].dtype));
}

function parseIsoTime(text: string): ParsedTime | undefined {
  const time = parseTime(text);
  return time === undefined ? undefined : { day: 0, time, offset: undefined };
}

function readerOf({ options, dtype }: Call, dialect: Dialect): (text: string) => ParsedTime | undefined {
  const parsers = parsersOf(options, dialect);
  if (parsers.length === 0) return (text) => (dtype === 'time' ? parseIsoTime : parseIsoMoment)(text.trim());
  return (text) => {
    for (const { parse } of parsers) {
      const parsed = parse(text);
      if (parsed) return parsed;
    }
    return undefined;
  };
}

/** A date or a time is taken as it is written. A timestamp with an offset is that instant. */
function valueFinder({ options, dtype }: Call): (parsed: ParsedTime) => Int | null {
  const [valueAt, utc] = [localizer(dtype, options), clockOf(timestamp(unitOf(dtype)))];
  const heedsOffset = dtype !== 'date' && dtype !== 'time';
  return ({ day, time, offset }) =>
    offset !== undefined && heedsOffset
      ? addInts(utc.valueAt(day, time), -offset * (NANOS_PER_SECOND / utc.tick))
      : valueAt(day, time);
}

function parserOf(call: Call, dialect: Dialect): (text: string) => Int | null {
  const [read, findValue, fits] = [readerOf(call, dialect), valueFinder(call), rangeTest(call.dtype)];
  return (text) => {
    const parsed = read(text);
    const value = parsed && findValue(parsed);
    if (value === null || (value !== undefined && fits(value))) return value;
    if (call.options.strict) throw unreadable(text, call, dialect);
    return null;
  };
}

/** Reads a dictionary's values once, without failing. A batch that uses one that gave null goes value by value. */
function oncePerValue(call: Call, dialect: Dialect): ReturnType<Shortcut> {
  const options = { ...call.options, strict: false, ambiguous: 'null', nonExistent: 'null' };
  const parseAll = rowwise(call, parserOf({ ...call, options }, dialect));
  const memo = new DictionaryMemo<Column>();
  return ([texts]) => {
    if (texts.kind !== 'dictionary') return undefined;
    const values = memo.get(texts, ({ values }) => parseAll([values], { length: values.length, valid: null }));
    const result = values && restrict(take(values, texts.codes), texts.valid);
    const present = ({ valid, length }: Column): number => (valid ? countSet(valid) : length);
    return result && present(result) === present(texts) ? result : undefined;
  };
}

function parsing(dialect: Dialect): Impl {
  return perRow(
    (call) => parserOf(call, dialect),
    (call) => oncePerValue(call, dialect),
  );
}

function unreadable(text: string, { options, dtype }: Call, dialect: Dialect): ComputeError {
  const form = options.format === undefined ? 'ISO 8601' : `the format '${[options.format].flat().join("' or '")}'`;
  const lenient = dialect === 'sql' ? 'use try_strptime or { strict: false }' : 'pass { strict: false }';
  return new ComputeError(
    `${showScalar(text, 'string')} is not a ${formatDtype(dtype)} in ${form}. Give a format that fits, or ${lenient} for null.`,
  );
}

export const timeParsingImpls: Impls<typeof timeParsing> = {
  toDate: parsing('polars'),
  toTime: parsing('polars'),
  toTimestamp: parsing('polars'),
  strptime: parsing('sql'),
};
