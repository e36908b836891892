import { isPlainObject } from '../../../exec/values/kinds.js';
import { SchemaError } from '../../../planner/errors.js';
import { checkOptionNames, flag, optional, resolveOptions, text } from '../../../planner/functions/options.js';
import { splitOptions } from '../arguments.js';
import type { Expr } from '../expr/core.js';
import { selectorNodes } from '../expr/selectors.js';
import type { FrameKind, Frames, HasRows, Tabular } from '../tabular.js';
import type { AllChecked, Checked, Choice, Choices, Chosen } from '../types/names.js';
import type { Exploded, Unnested, Unpivoted } from '../types/reshaping.js';

export interface ExplodeOptions {
  /** Whether an empty list gives a row with a null. By default it gives no row. */
  readonly emptyAsNull?: boolean;
  /** Whether a null list gives a row with a null. It does by default. */
  readonly keepNulls?: boolean;
}

export interface UnnestOptions {
  /** What goes between a struct's name and a field's. Without it, a column takes just the field's name. */
  readonly separator?: string;
}

export interface UnpivotOptions<Row, On, Index, Variable, Value> {
  /** The columns to stack. By default they are all that are not in `index`. */
  readonly on?: Checked<Row, On, Expr | RegExp>;
  /** The columns to repeat beside them. */
  readonly index?: Checked<Row, Index, Expr | RegExp>;
  /** What to call the column of names. It is `'variable'` by default. */
  readonly variableName?: Variable;
  /** What to call the column of values. It is `'value'` by default. */
  readonly valueName?: Value;
}

const EXPLODE_OPTIONS = { emptyAsNull: flag(false), keepNulls: flag(true) };
const UNNEST_OPTIONS = { separator: optional(text(undefined, [])) };
const UNPIVOT_NAMES = { variableName: text('variable', []), valueName: text('value', []) };

/** The verbs that move values between rows and columns. */
export class ReshapeVerbs<Row, Kind extends FrameKind> {
  /**
   * A row for each item of the named lists, which must be equally long in each row. The other columns are repeated.
   *
   * @example frame.explode('tags')
   */
  explode<const Given extends Choices<Row, ExplodeOptions>>(
    ...columnsAndOptions: AllChecked<Row, Given, Expr | RegExp | ExplodeOptions | undefined>
  ): Frames<Exploded<Row, Chosen<Given[number]>>>[Kind];
  explode(this: Tabular<Row, Kind>, ...args: unknown[]): unknown {
    const [chosen, given] = splitOptions(args);
    if (chosen.length === 0) throw new SchemaError('explode needs the name of a column of lists.');
    const options = resolveOptions(EXPLODE_OPTIONS, given, 'explode');
    return this.follow({
      kind: 'explode',
      inputs: [this.query],
      columns: selectorNodes('explode', chosen),
      ...options,
    });
  }

  /**
   * The frame with a column for each field of the given structs, or of all, in their places.
   *
   * @example frame.unnest('address', { separator: '_' })
   */
  unnest<const Given extends Choices<Row, UnnestOptions>>(
    ...columnsAndOptions: AllChecked<Row, Given, Expr | RegExp | UnnestOptions | undefined>
  ): Frames<Unnested<Row, Chosen<Given[number]>, Extract<Given[number], Required<UnnestOptions>>['separator']>>[Kind];
  unnest(this: Tabular<Row, Kind>, ...args: unknown[]): unknown {
    const [chosen, given] = splitOptions(args);
    const { separator = null } = resolveOptions(UNNEST_OPTIONS, given, 'unnest');
    const columns = chosen.length > 0 ? selectorNodes('unnest', chosen) : null;
    return this.follow({ kind: 'unnest', inputs: [this.query], columns, separator });
  }

  /** From wide to long, with the columns to stack given before the other options. */
  unpivot<
    Wide,
    const On extends Choice<Wide> = never,
    const Index extends Choice<Wide> = never,
    Variable extends string = 'variable',
    Value extends string = 'value',
  >(
    this: HasRows<Wide>,
    on: Checked<Wide, On, Expr | RegExp>,
    options?: UnpivotOptions<Wide, never, Index, Variable, Value>,
  ): Frames<Unpivoted<Wide, Chosen<On>, Chosen<Index>, Variable, Value>>[Kind];
  /**
   * From wide to long: all the rows once for each column of `on`, with the `index` columns, that column's name and its
   * value.
   *
   * @example frame.unpivot({ index: 'city', on: ['jan', 'feb'], variableName: 'month', valueName: 'rain' })
   */
  unpivot<
    Wide,
    const On extends Choice<Wide> = never,
    const Index extends Choice<Wide> = never,
    Variable extends string = 'variable',
    Value extends string = 'value',
  >(
    this: HasRows<Wide>,
    options?: UnpivotOptions<Wide, On, Index, Variable, Value>,
  ): Frames<Unpivoted<Wide, Chosen<On>, Chosen<Index>, Variable, Value>>[Kind];
  unpivot(this: Tabular<Row, Kind>, ...args: unknown[]): unknown {
    const [first, given] = isPlainObject(args[0]) ? [undefined, args[0]] : args;
    const {
      on,
      index = [],
      ...names
    } = checkOptionNames(['on', 'index', ...Object.keys(UNPIVOT_NAMES)], given, 'unpivot');
    if (first !== undefined && on !== undefined) {
      throw new SchemaError("unpivot: give the columns to stack either first or in the option 'on', not both.");
    }
    const stacked = first ?? on;
    return this.follow({
      kind: 'unpivot',
      inputs: [this.query],
      index: selectorNodes('unpivot', [index]),
      on: stacked === undefined ? null : selectorNodes('unpivot', [stacked]),
      ...resolveOptions(UNPIVOT_NAMES, names, 'unpivot'),
    });
  }
}
