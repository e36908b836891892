/** A frame as plain data, which can be drawn, shrunk and written as code. */
import type { Dtype, NamedDtype } from '../../../planner/types/dtype.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { Frame } from '../../labelled/frame/index.js';
import { Series } from '../../labelled/series/index.js';
import { type Call, callsOf, dtypeCode, Verbatim } from '../code.js';
import type { Random } from '../random.js';
import { isPlainName, plainName, randomDtype, randomName } from './dtypes.js';
import { type Layout, randomLayout, withLayout } from './layout.js';
import type { Shape } from './options.js';
import { shorter, simplerValues, simplestValue, withOneSimpler } from './simpler.js';
import { presentValue, valueCode } from './values.js';

export interface ColumnDraft extends NamedDtype {
  readonly values: readonly Scalar[];
}

export interface FrameDraft {
  /** There is at least one. */
  readonly columns: readonly ColumnDraft[];
  readonly layout: Layout;
}

export function drawFrame(random: Random, shape: Shape, fields = drawFields(random, shape)): FrameDraft {
  const { minRows, maxRows } = shape;
  const height = random.chance(0.08) ? Math.min(maxRows, minRows + random.int(0, 1)) : random.int(minRows, maxRows);
  return {
    columns: fields.map(({ name, dtype }) => ({ name, dtype, values: drawValues(random, dtype, height, shape) })),
    layout: randomLayout(random, height),
  };
}

export function drawFields(random: Random, shape: Shape): readonly NamedDtype[] {
  if (shape.schema) return Object.entries(shape.schema).map(([name, dtype]) => ({ name, dtype }));
  const names: string[] = [];
  for (let left = random.int(shape.minColumns, shape.maxColumns); left > 0; left--)
    names.push(randomName(random, names));
  return names.map((name) => ({ name, dtype: drawDtype(random, shape) }));
}

export function drawDtype(random: Random, { dtypes, kinds }: Shape): Dtype {
  return dtypes ? random.pick(dtypes) : randomDtype(random, kinds);
}

/** Each column has a temper of its own, since kernels choose their path by what a whole batch holds. */
function drawValues(random: Random, dtype: Dtype, height: number, shape: Shape): Scalar[] {
  const nulls = shape.nulls ?? (random.chance(0.03) ? 1 : random.pick([0, 0, 0.1, 0.25, 0.5]));
  const extremes = shape.extremes ? random.pick([0, 0.1, 0.4, 1]) : 0;
  const repeats = random.pick([0, 0.3, 0.8]);
  const drawn: Scalar[] = [];
  return Array.from({ length: height }, () => {
    if (random.chance(nulls)) return null;
    if (drawn.length > 0 && random.chance(repeats)) return random.pick(drawn);
    const value = presentValue(random, dtype, { nulls, extremes });
    drawn.push(value);
    return value;
  });
}

export function* simplerFrames({ columns, layout }: FrameDraft, shape: Shape): Generator<FrameDraft> {
  for (const entries of shorter(Object.entries(layout))) yield { columns, layout: Object.fromEntries(entries) };
  if (!shape.schema) for (const fewer of shorter(columns, shape.minColumns)) yield { columns: fewer, layout };
  for (const rows of shorter([...columns[0].values.keys()], shape.minRows)) {
    yield { columns: columns.map((column) => ({ ...column, values: rows.map((row) => column.values[row]) })), layout };
  }
  const names = columns.map(({ name }) => name);
  for (const simpler of withOneSimpler(columns, (column) => simplerColumns(column, names, shape))) {
    yield { columns: simpler, layout };
  }
}

function* simplerColumns(column: ColumnDraft, names: readonly string[], shape: Shape): Generator<ColumnDraft> {
  const { name, dtype, values } = column;
  if (!shape.schema && !isPlainName(name)) yield { ...column, name: plainName(names) };
  if (!shape.schema && !shape.dtypes && shape.kinds.includes('int64') && dtype !== 'int64') {
    yield { name, dtype: 'int64', values: values.map((value) => (value === null && shape.nulls !== 0 ? null : 0)) };
  }
  if (shape.nulls === 1) return;
  const canShrink = (value: Scalar): boolean => !simplerValues(value, dtype).next().done;
  if (values.filter(canShrink).length > 1) yield { ...column, values: values.map(() => simplestValue(dtype)) };
  for (const simpler of withOneSimpler(values, (value) => simplerValues(value, dtype))) {
    yield { ...column, values: simpler };
  }
}

const fromColumns = callsOf<Frame>({ Frame }, 'fromColumns');
const seriesFrom = callsOf<Series>({ Series }, 'from');

export function frameCode({ columns, layout }: FrameDraft): Call<Frame> {
  const entries = columns.map((column) => [column.name, valuesOf(column)] as const);
  const record = Object.fromEntries(entries);
  // An object puts the names that look like integers first.
  const keepsOrder = Object.keys(record).every((name, i) => name === columns[i].name);
  const schema = Object.fromEntries(columns.map(({ name, dtype }) => [name, dtypeCode(dtype)]));
  return laidOut(fromColumns(new Verbatim(keepsOrder ? record : new Map(entries)), { schema }), layout);
}

export function seriesCode({ columns: [column], layout }: FrameDraft): Call<Series> {
  return laidOut(seriesFrom(new Verbatim(valuesOf(column)), { dtype: dtypeCode(column.dtype) }), layout);
}

function valuesOf({ values, dtype }: ColumnDraft): unknown[] {
  return values.map((value) => valueCode(value, dtype).value);
}

function laidOut<T>(code: Call<T>, layout: Layout): Call<T> {
  return Object.keys(layout).length === 0 ? code : callsOf<T>({ withLayout })(code, layout);
}
