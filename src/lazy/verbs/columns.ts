import { isPlainObject } from '../../../exec/values/kinds.js';
import { count, resolveOptions } from '../../../planner/functions/options.js';
import { badArgument, checkString } from '../arguments.js';
import type { Expr } from '../expr/core.js';
import { selectorNodes } from '../expr/selectors.js';
import { outputTerms } from '../selections.js';
import type { FrameKind, Frames, Tabular } from '../tabular.js';
import type { AllChecked, AnyName, Argument, ByColumn, Choice, Chosen, Name } from '../types/names.js';
import type { Flat, Merged, Without } from '../types/rows.js';
import type { Outputs, Selected } from '../types/selections.js';

type Renamed<Row, Names> = [Row] extends [infer Known extends object]
  ? string extends keyof Names | Names[keyof Names]
    ? unknown
    : Flat<{ [Column in keyof Known as Column extends keyof Names ? Names[Column] & string : Column]: Known[Column] }>
  : unknown;

const ROW_INDEX_OPTIONS = { offset: count(0) };

/** The verbs that choose, compute and name columns. */
export class ColumnVerbs<Row, Kind extends FrameKind> {
  /**
   * Only the given columns: names, expressions, or an object of definitions, in which a string is SQL. If they are all
   * aggregates or constants, there is one row.
   *
   * @example frame.select('origin', { hours: (c) => c.delay.div(60), late: 'delay > 15' })
   */
  select<const Given extends readonly Argument<AnyName<Row>, Outputs<Row>>[]>(
    ...columns: AllChecked<Row, Given, Outputs<Row>>
  ): Frames<Selected<Row, Given>>[Kind];
  select(this: Tabular<Row, Kind>, ...columns: unknown[]): unknown {
    return this.follow({ kind: 'select', inputs: [this.query], terms: outputTerms('select', columns) });
  }

  /**
   * The frame with more columns, each of which replaces any of its name. All are computed from the columns as they were.
   *
   * @example frame.withColumns({ speed: (c) => c.distance.div(c.hours), late: 'delay > 15' })
   */
  withColumns<const Given extends readonly Argument<Outputs<Row>>[]>(
    ...columns: Given
  ): Frames<Merged<Row, Selected<Row, Given>>>[Kind];
  withColumns(this: Tabular<Row, Kind>, ...columns: unknown[]): unknown {
    return this.follow({ kind: 'withColumns', inputs: [this.query], terms: outputTerms('withColumns', columns) });
  }

  /** The frame without the columns that are named or selected. */
  drop<const Given extends readonly Choice<Row>[]>(
    ...columns: AllChecked<Row, Given, Expr | RegExp>
  ): Frames<Without<Row, Chosen<Given[number]>>>[Kind];
  drop(this: Tabular<Row, Kind>, ...columns: unknown[]): unknown {
    return this.follow({ kind: 'drop', inputs: [this.query], columns: selectorNodes('drop', columns) });
  }

  /** The frame with columns renamed, all at once, from each key of `names` to its value. */
  rename<const Names extends ByColumn<Row, Names, string>>(
    names: Names & { readonly [Column in Name<Row>]?: string },
  ): Frames<Renamed<Row, Names>>[Kind];
  rename(this: Tabular<Row, Kind>, given: unknown): unknown {
    if (!isPlainObject(given)) throw badArgument('rename', 'the argument', "an object such as { old: 'new' }", given);
    const names = new Map<string, string>();
    for (const [from, to] of Object.entries(given))
      names.set(from, checkString('rename', `the new name of '${from}'`, to));
    return this.follow({ kind: 'rename', inputs: [this.query], names });
  }

  /** The frame with a first column, `'index'` by default, that numbers the rows from `offset`, which is 0 by default. */
  withRowIndex<Column extends string = 'index'>(
    ...args: [name?: Column, options?: { readonly offset?: number }] | [options: { readonly offset?: number }]
  ): Frames<Merged<Row, string extends Column ? Record<string, unknown> : Record<Column, number>>>[Kind];
  withRowIndex(this: Tabular<Row, Kind>, ...args: unknown[]): unknown {
    const [given, options] = isPlainObject(args[0]) ? [undefined, args[0]] : args;
    const name = checkString('withRowIndex', 'the name', given ?? 'index');
    const { offset } = resolveOptions(ROW_INDEX_OPTIONS, options, 'withRowIndex');
    return this.follow({ kind: 'rowIndex', inputs: [this.query], name, offset });
  }
}
