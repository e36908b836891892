/** Random expressions. Calls come from the function table, so a new function needs nothing here. */
import { acceptedAs, bindAggregate, bindCall, paramsOf } from '../../../planner/bind/call.js';
import { canFail, columnsIn } from '../../../planner/expr/facts.js';
import { columnOf, type Direction, newField } from '../../../planner/expr/nodes.js';
import { dtypeOption } from '../../../planner/functions/conversion.js';
import type { Accepts, FunctionRow, Options } from '../../../planner/functions/row.js';
import { type AggregateName, aggregateRows, type ScalarName, scalarRows } from '../../../planner/functions/table.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import { supertype } from '../../../planner/types/supertype.js';
import { isComparable } from '../../../planner/types/traits.js';
import type { Expr } from '../../lazy/expr/index.js';
import { len } from '../../lazy/expr/starts.js';
import { type Call, callsOf, dtypeCode } from '../code.js';
import type { Shape } from '../data/options.js';
import type { Random } from '../random.js';
import { distinct } from '../reference/groups.js';
import { type Drawn, Operands } from './operands.js';
import { firstOf } from './refusal.js';
import { type CallDrawer, constantOperands, specialCalls, whenCode } from './special-calls.js';
import type { Table } from './stage.js';
import { textCalls } from './text-calls.js';
import { timeCalls } from './time-calls.js';

const SCALARS = Object.keys(scalarRows) as ScalarName[];
const AGGREGATES = Object.keys(aggregateRows) as AggregateName[];
/** Most rules and kernels are about these, so they get half of the draws however long the table grows. */
const CORE: readonly ScalarName[] = [
  ...SCALARS.filter((name) => scalarRows[name].operator !== undefined || scalarRows[name].shortCircuits),
  ...(['cast', 'cast', 'cast', 'add', 'sub', 'mul', 'and'] as const),
];

const TRIES = 6;
const MOST_EXCLUDED = 3;

/** A call that fails in some row, and a condition that does not hold in any such row. */
export interface Hazard {
  readonly risky: Drawn;
  readonly guard: Call<Expr>;
}

/** Draws expressions over one table. Unless `errors` is set, none fails on any of its rows. */
export class Expressions extends Operands implements CallDrawer {
  /** The calls so far, which are sometimes used again. */
  readonly #drawn: Drawn[] = [];
  /** Each draws a call like an earlier one, but for its constants or options, which must not be taken for it. */
  readonly #twins: (() => Drawn)[] = [];

  constructor(
    random: Random,
    shape: Shape,
    table: Table,
    readonly errors: boolean,
  ) {
    super(random, shape, table);
  }

  /** An expression of any dtype, with calls up to `depth` deep. */
  any(depth = this.random.int(1, 3)): Drawn {
    return this.#call(depth, () => true) ?? this.column()!;
  }

  condition(depth = this.random.int(1, 3)): Drawn {
    const call = this.#call(Math.max(1, depth), (dtype) => dtype === 'bool', 'bool');
    return call ?? this.bind(this.column()!.code.call('isNotNull'));
  }

  /** Something to sort, group or join by: most often a column. */
  key(): Drawn {
    return (this.random.chance(0.75) ? this.column(isComparable) : undefined) ?? this.argument('ordered', 2);
  }

  aggregate(name: AggregateName = this.random.pick(AGGREGATES)): Drawn {
    const { random } = this;
    const row = aggregateRows[name];
    const attempt = (): Drawn => {
      const [args, options] = [this.arguments(row, random.int(0, 1)), this.options(row)];
      if (args.length > 1) args[1] = constantOperands[name]?.(this) ?? args[1];
      const isDistinct = args.length > 0 && random.chance(0.1);
      const filter = random.chance(0.1) ? this.condition(1).node : undefined;
      const direction = (): Direction => ({ descending: random.chance(0.5), nullsFirst: random.chance(0.5) });
      const orderBy = row.ordered && random.chance(0.3) ? [{ expr: this.key().node, ...direction() }] : undefined;
      if (row.method !== false && !isDistinct && !filter && !orderBy)
        return this.bind(this.methodCode(name, args, options));
      const nodes = args.map(({ node }) => node);
      return this.bind(this.inSql(bindAggregate(name, nodes, options, { distinct: isDistinct, filter, orderBy })));
    };
    return firstOf(TRIES, attempt) ?? this.bind(callsOf<Expr>({ len })());
  }

  /** A call of the named function, if one is found that is well-typed. It may fail on some rows. */
  callOf(name: ScalarName, depth: number): Drawn | undefined {
    const special = specialCalls[name] ?? textCalls[name] ?? timeCalls[name];
    return firstOf(TRIES, () =>
      special ? this.bind(special(this, depth - 1)) : this.#applied(name, this.arguments(scalarRows[name], depth - 1)),
    );
  }

  #applied(name: ScalarName, args: readonly Drawn[]): Drawn {
    const row = scalarRows[name];
    const options = this.options(row);
    const nodes = args.map(({ node }) => node);
    const call = this.bind(
      row.method === false ? this.inSql(bindCall(name, nodes, options)) : this.methodCode(name, args, options),
    );
    this.#twins.push(() =>
      this.#applied(
        name,
        args.map((arg) =>
          arg.node.kind === 'literal' && this.random.chance(0.5) ? this.literal(arg.node.dtype) : arg,
        ),
      ),
    );
    return call;
  }

  /** A call that fails here, if one is found, with its guard. */
  hazard(): Hazard | undefined {
    const fallible = (name: ScalarName): boolean => scalarRows[name].canFail !== false;
    return firstOf(TRIES * 2, () => {
      const risky = this.callOf(this.#name(fallible), 1);
      const guard = risky && this.#fails(risky) ? this.#guardFor(risky) : undefined;
      return guard && { risky: risky!, guard };
    });
  }

  /** A condition on the value of an expression. */
  testOf(drawn: Drawn): Call<Expr> {
    const { dtype } = drawn.node;
    if (dtype === 'bool') return drawn.code;
    if (!isComparable(dtype) || this.random.chance(0.25))
      return drawn.code.call(this.random.pick(['isNull', 'isNotNull']));
    return drawn.code.call(
      this.random.pick(['ge', 'lt', 'ne', 'neMissing']),
      this.literal(dtype, this.valueLike(drawn)).code,
    );
  }

  arguments(row: FunctionRow, depth: number): Drawn[] {
    const params = paramsOf(row);
    const required = params.filter((param) => !param.endsWith('?')).length;
    const count = this.random.chance(0.7)
      ? params.length
      : this.random.int(required, params.length + (row.variadic ? 2 : 0));
    const args: Drawn[] = [];
    while (args.length < count) {
      const accepts = params[Math.min(args.length, params.length - 1)].replace('?', '') as Accepts;
      args.push(this.argument(accepts, depth, args[0]));
    }
    return args;
  }

  argument(accepts: Accepts, depth: number, beside?: Drawn): Drawn {
    const { random } = this;
    if (accepts === 'bool' && random.chance(0.8)) return depth >= 0 ? this.condition(depth) : this.literal('bool');
    const isAccepted = (dtype: Dtype): boolean => acceptedAs(accepts, columnOf(newField('', dtype))) !== undefined;
    const like = beside && isAccepted(beside.node.dtype) && random.chance(0.85) ? beside : undefined;
    const fits = (dtype: Dtype): boolean =>
      isAccepted(dtype) &&
      (dtype !== 'null' || random.chance(0.3)) &&
      (!like || supertype(dtype, like.node.dtype) !== undefined);

    if (random.chance(beside ? 0.4 : 0.05)) return this.#constant(fits, like);

    const found = (random.chance(0.5) ? this.#call(depth, fits) : undefined) ?? this.column(fits);
    // A value says little when it meets itself.
    if (found && (found.code !== beside?.code || random.chance(0.2))) return found;
    if (like) return this.#constant(fits, like);
    const to = dtypeCode(this.dtype(fits));
    return firstOf(2, () => this.bind(this.column()!.code.call('cast', to, { strict: false }))) ?? this.#constant(fits);
  }

  #constant(fits: (dtype: Dtype) => boolean, like?: Drawn): Drawn {
    if (like && this.random.chance(0.8)) return this.literal(like.node.dtype, this.valueLike(like));
    return this.literal(this.dtype(fits));
  }

  /** Each option is left at its default half of the time. */
  options(row: FunctionRow): Options {
    const chosen = Object.entries(row.options ?? {}).filter(
      ([, option]) => option.samples.length > 0 && (option.default === undefined || this.random.chance(0.5)),
    );
    return Object.fromEntries(chosen.map(([name, { samples }]) => [name, this.random.pick(samples)]));
  }

  methodCode(name: string, [input, ...operands]: readonly Drawn[], options: Options): Call<Expr> {
    const isDtype = (value: unknown): value is Dtype => dtypeOption.samples.includes(value as Dtype);
    const settings = Object.entries(options).map(([key, value]) => [key, isDtype(value) ? dtypeCode(value) : value]);
    const last = settings.length > 0 ? [Object.fromEntries(settings)] : [];
    return input.code.call(name, ...operands.map(({ code }) => code), ...last);
  }

  #name(test: (name: ScalarName) => boolean): ScalarName {
    return this.random.pick((this.random.chance(0.5) ? CORE : SCALARS).filter(test));
  }

  /** `returns` narrows the functions that are tried to those that declare it. */
  #call(depth: number, fits: (dtype: Dtype) => boolean, returns?: Dtype): Drawn | undefined {
    if (depth <= 0) return undefined;
    const earlier = this.#drawn.filter(({ node }) => fits(node.dtype));
    if (earlier.length > 0 && this.random.chance(0.15)) return this.random.pick(earlier);
    const mayFit = (name: ScalarName): boolean => returns === undefined || scalarRows[name].returns === returns;
    const call = firstOf(3, () => {
      const isTwin = this.#twins.length > 0 && this.random.chance(0.15);
      const drawn = isTwin ? this.random.pick(this.#twins)() : this.callOf(this.#name(mayFit), depth);
      return drawn && fits(drawn.node.dtype) ? this.#safe(drawn) : undefined;
    });
    if (call) this.#drawn.push(call);
    return call;
  }

  #fails({ node }: Drawn): boolean {
    return canFail(node) && this.table.rows.some((row) => this.valueIn(node, row) === undefined);
  }

  /** The call, behind a guard if it needs one. */
  #safe(call: Drawn): Drawn | undefined {
    if ((this.errors && this.random.chance(0.7)) || !this.#fails(call)) return call;
    const guard = this.#guardFor(call);
    if (!guard) return undefined;
    const forms = [whenCode(guard).call<Expr>('then', call.code)];
    if (call.node.dtype === 'bool') forms.push(guard.call('and', call.code), guard.call('not').call('or', call.code));
    const guarded = this.bind(this.random.pick(forms));
    return this.#fails(guarded) ? undefined : guarded;
  }

  /** Rules out the values that one of the call's columns has where it fails, or else lets just one other through. */
  #guardFor({ node }: Drawn): Call<Expr> | undefined {
    const read = columnsIn([node]);
    const field = this.table.fields.find(({ id, dtype }) => read.has(id) && isComparable(dtype));
    if (!field) return undefined;
    const column = this.named(field.name);
    const valuesWhere = (failing: boolean): Call<Expr>[] => {
      const rows = this.table.rows.filter((row) => (this.valueIn(node, row) === undefined) === failing);
      const values = rows.map((row) => this.valueIn(column.node, row)!);
      const some = distinct(values, (value) => [value]).slice(0, MOST_EXCLUDED + 1);
      return some.map((value) => this.literal(field.dtype, value).code);
    };
    const bad = valuesWhere(true);
    if (bad.length > MOST_EXCLUDED) return column.code.call('eq', valuesWhere(false)[0] ?? null);
    return bad.map((value) => column.code.call('ne', value)).reduce((all, next) => all.call('and', next));
  }
}
