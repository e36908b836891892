/** Adds `mapBatches`, the one verb that needs to know of `Frame`. */
import type { Chunk } from '../../exec/column/column.js';
import type { BatchMapper } from '../../exec/runtime/lower/map-batches.js';
import { isPlainObject, showValue } from '../../exec/values/kinds.js';
import { SchemaError } from '../../planner/errors.js';
import { checkOptionNames } from '../../planner/functions/options.js';
import {
  checkDtype,
  type Dtype,
  formatDtype,
  type NamedDtype,
  type Schema,
  sameDtype,
} from '../../planner/types/dtype.js';
import { supertype } from '../../planner/types/supertype.js';
import { badArgument } from '../lazy/arguments.js';
import { Expr } from '../lazy/expr/index.js';
import { install } from '../lazy/install.js';
import { type FrameKind, type Frames, type HasRows, Tabular } from '../lazy/tabular.js';
import { nameTerm } from '../lazy/terms.js';
import type { RowOf } from '../lazy/types/rows.js';
import { Frame } from './frame/index.js';

type Returned<Kind> = Frame | (Kind extends 'lazy' ? Promise<Frame> : never);

export class MapBatchesVerb<Kind extends FrameKind> {
  /**
   * The rows that `fn` returns for each batch of this frame's. It is called in order, on the calling thread, and for a
   * lazy frame it may be async. Its frames must have the columns of `schema`, which by default is this frame's.
   *
   * @example flights.mapBatches(async (batch) => batch.join(await lookUp(batch), { on: 'origin', how: 'semi' }))
   */
  mapBatches<Row, const S extends Schema = never>(
    this: HasRows<Row>,
    fn: (batch: Frame<Row>) => Returned<Kind>,
    options?: { readonly schema?: S },
  ): Frames<[S] extends [never] ? Row : RowOf<S>>[Kind];
  mapBatches(this: Tabular<unknown, Kind>, fn: unknown, options?: unknown): unknown {
    if (typeof fn !== 'function') throw badArgument('mapBatches', 'the first argument', 'a function', fn);
    const { schema } = checkOptionNames(['schema'], options, 'mapBatches');
    const isEager = this instanceof Frame;
    const callback: BatchMapper = {
      kind: 'batchCallback',
      apply(batch, expected) {
        const returned: unknown = fn(new Frame(batch));
        if (!(returned instanceof Promise)) return conformed(returned, expected);
        if (!isEager) return returned.then((frame) => conformed(frame, expected));
        returned.catch(() => {});
        throw new SchemaError(
          "mapBatches: a Frame's verbs run at once, and cannot wait for an async function. Call lazy() first.",
        );
      },
    };
    return this.follow({ kind: 'mapBatches', inputs: [this.query], callback, columns: columnsOf(schema) });
  }
}

function columnsOf(schema: unknown): NamedDtype[] | null {
  if (schema === undefined) return null;
  if (!isPlainObject(schema)) throw badArgument('mapBatches', "the option 'schema'", 'an object of dtypes', schema);
  return Object.entries(schema).map(([name, dtype]) => ({ name, dtype: checkDtype(dtype as Dtype) }));
}

/** The rows of a returned frame. Its dtypes may be narrower than expected, as those guessed from a few values often are. */
function conformed(frame: unknown, expected: readonly NamedDtype[]): readonly Chunk[] {
  if (!(frame instanceof Frame)) {
    const advice = frame instanceof Tabular ? ' Return what collect() gives.' : '';
    throw new SchemaError(`mapBatches: the function must return a Frame, not ${showValue(frame)}.${advice}`);
  }
  if (frame.height === 0) return [];
  const { columns, chunks } = frame.table;
  const isSame = ({ name, dtype }: NamedDtype, i: number): boolean =>
    name === expected[i].name && sameDtype(dtype, expected[i].dtype);
  if (columns.length === expected.length && columns.every(isSame)) return chunks;

  const unclaimed = new Map(columns.map(({ name, dtype }) => [name, dtype]));
  const casts = expected.map(({ name, dtype }) => {
    const actual = unclaimed.get(name);
    if (!actual) throw mismatch(`no column '${name}'`);
    if (!sameDtype(supertype(dtype, actual) ?? actual, dtype)) {
      throw mismatch(`the column '${name}' as ${formatDtype(actual)}, and not ${formatDtype(dtype)}`);
    }
    unclaimed.delete(name);
    return new Expr(nameTerm(name)).cast(dtype);
  });
  const [extra] = unclaimed.keys();
  if (extra !== undefined) throw mismatch(`an unexpected column '${extra}'`);
  return frame.select(casts).table.chunks;
}

function mismatch(what: string): SchemaError {
  return new SchemaError(
    `mapBatches: the function returned a frame with ${what}. ` +
      "Its columns must be those of the option 'schema', or without that those of the frame that it is given.",
  );
}

declare module '../lazy/tabular.js' {
  interface Tabular<Row, Kind extends FrameKind> extends MapBatchesVerb<Kind> {}
}
install(Tabular, [MapBatchesVerb]);
