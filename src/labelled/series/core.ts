import '../../lazy/expr/index.js';
import type { Result } from '../../../exec/column/result.js';
import { totalLength } from '../../../exec/column/slice.js';
import { memoryRef } from '../../../exec/formats/memory.js';
import { collectSync } from '../../../exec/runtime/query.js';
import { toValues } from '../../../exec/values/from-column.js';
import { literalOf } from '../../../exec/values/literal.js';
import type { ColumnParts } from '../../../exec/values/to-column.js';
import { SchemaError } from '../../../planner/errors.js';
import type { Term } from '../../../planner/expr/term.js';
import type { Query } from '../../../planner/plan/query.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { distinctNames } from '../../../planner/types/names.js';
import { checkString } from '../../lazy/arguments.js';
import { Computable, type TermBuilder } from '../../lazy/expr/computable.js';
import { nameTerm } from '../../lazy/terms.js';
import { columnAt, tableOf } from '../tables.js';

declare module '../../lazy/expr/computable.js' {
  interface Computed<T> {
    series: { each: Series<T>; all: T };
  }
}

/**
 * One column of `T`s in memory, which never changes. It has every method of an expression, and runs each at once: an
 * aggregate gives a JavaScript value, and any other a new series. Make one with `Series.from` or `frame.get`.
 */
export class Series<out T = unknown> extends Computable<T, 'series'> {
  /** @internal */
  readonly column: ColumnParts;
  /** The name that it was given, or had as a column of a frame. */
  readonly name: string | undefined;
  /** The number of values, nulls included. */
  readonly length: number;

  /** @internal */
  constructor(column: ColumnParts, name?: string) {
    super();
    if (column?.parts === undefined) throw new SchemaError('Make a Series with Series.from().');
    this.column = column;
    this.name = name;
    this.length = totalLength(column.parts);
  }

  /** The type of the values. */
  get dtype(): Dtype {
    return this.column.dtype;
  }

  /** The same values under another name. */
  alias(name: string): Series<T> {
    return new Series(this.column, checkString('alias', 'the name', name));
  }

  /**
   * The values as a table's only column.
   * @internal
   */
  get table(): Result {
    return tableOf([{ ...this.column, name: this.name ?? '' }], this.length);
  }

  /** @internal */
  compute<Computed>(method: string, operands: readonly unknown[], build: TermBuilder): Computed {
    const inputs = [this, ...operands];
    const series = inputs.filter((input) => input instanceof Series);
    const table = sideBySide(method, series);
    let position = 0;
    const term = build(
      inputs.map((input) =>
        input instanceof Series ? nameTerm(table.columns[position++].name) : constant(input, method),
      ),
    );
    const source: Query = { kind: 'source', inputs: [], source: memoryRef(table) };
    const result = collectSync({ kind: 'select', inputs: [source], terms: [term] }, {});
    return (
      term.kind === 'aggregate' ? toValues(result, 0, {})[0] : new Series(columnAt(result, 0), this.name)
    ) as Computed;
  }
}

/** Series meet by position. */
function sideBySide(method: string, series: readonly Series[]): Result {
  const [{ length }] = series;
  const misfit = series.find((other) => other.length !== length);
  if (misfit)
    throw new SchemaError(
      `${method}: the series must be equally long, but have ${length} and ${misfit.length} values.`,
    );
  const names = distinctNames(series.map(({ name }) => name ?? 'series'));
  return tableOf(
    series.map(({ column }, i) => ({ ...column, name: names[i] })),
    length,
  );
}

function constant(operand: unknown, method: string): Term {
  if (!(operand instanceof Computable)) return literalOf(operand, method);
  throw new SchemaError(`${method}: a Series takes values and other series, not an expression. Use it on a Frame.`);
}
