/** SQL as it was written. Every `at` is an offset into the text, for errors. */

export type Expression = Readonly<
  { inputs: readonly Expression[]; at: number } & (
    | { kind: 'column'; path: readonly string[] }
    | { kind: 'number'; text: string }
    | { kind: 'string'; value: string }
    | { kind: 'boolean'; value: boolean }
    | { kind: 'null' }
    /** Those given by position are named from `'1'` up. */
    | { kind: 'parameter'; name: string }
    /** Spelt as in the function table. `AND`, `OR` and `||` take a whole chain of inputs. */
    | { kind: 'operator'; operator: string }
    /** `IS TRUE` or `IS FALSE`. */
    | { kind: 'truth'; value: boolean; negated: boolean }
    | { kind: 'between'; negated: boolean }
    /** The subject and then the candidates, as in `a IN (1, 2)`. */
    | { kind: 'in'; negated: boolean }
    /** The subject and one list, as in `a IN [1, 2]`. */
    | { kind: 'inList'; negated: boolean }
    /** The subject, the pattern and perhaps the escape character. */
    | { kind: 'like'; ignoreCase: boolean; negated: boolean }
    /** The subject if it `hasSubject`, then each `WHEN` with its `THEN`, and last the `ELSE`. */
    | { kind: 'case'; hasSubject: boolean }
    /** `DATE '2024-01-01'` is the cast of a string too. */
    | { kind: 'cast'; type: TypeName; strict: boolean }
    | { kind: 'interval'; unit: string }
    /** The owner, and then the index, both ends of the slice, or the name of the field as a string. */
    | { kind: 'subscript'; form: 'index' | 'slice' | 'field' }
    | { kind: 'list' }
    | { kind: 'struct'; names: readonly string[] }
    /** Keys and values alternate. */
    | { kind: 'map' }
    /** The inputs are the arguments, then the values of `options`, a key for each of `order`, and any `FILTER` condition. */
    | {
        kind: 'call';
        name: string;
        options: readonly string[];
        distinct: boolean;
        star: boolean;
        order: readonly Omit<OrderItem, 'expression'>[];
        filtered: boolean;
        ignoreNulls: boolean;
        /** Whether it has a syntax of its own, as `TRIM` does. */
        special?: boolean;
      }
    /** The inputs are those of the call, and then the window's own expressions. */
    | { kind: 'window'; call: ExpressionOf<'call'>; window: WindowSpec }
    /** `spelling` is the same for two that are written alike. */
    | { kind: 'subquery'; form: 'scalar' | 'exists' | 'array'; query: Query; spelling: string }
    /**
     * A comparison with `ANY` or `ALL`; `IN` is `= ANY`, and `NOT IN` is `<> ALL`. The inputs are a subject for each
     * column of the query or, without a query, the subject and a list.
     */
    | { kind: 'quantified'; operator: string; all: boolean; query: Query | null; spelling: string }
    /** `EXTRACT` or `AT TIME ZONE`, as the function that it stands for. */
    | { kind: 'timeSyntax'; name: 'date_part' | 'timezone' }
  )
>;

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export interface WindowSpec {
  /** The named window that it adds its clauses to. */
  readonly base: Name | null;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly OrderItem[];
  readonly frame: Frame | null;
}

export interface Frame {
  readonly unit: 'rows' | 'groups' | 'range';
  readonly start: Bound;
  readonly end: Bound;
  readonly at: number;
}

/** A null distance is `UNBOUNDED`. */
export type Bound = 'current' | { readonly distance: Expression | null; readonly following: boolean };

export interface NamedWindow extends Name {
  readonly window: WindowSpec;
}

export interface TypeName {
  /** Words are joined by a space, as in `DOUBLE PRECISION`. */
  readonly name: string;
  readonly quoted: boolean;
  /** What stands in parentheses after the name, if they are there. */
  readonly args: readonly TypeArgument[] | null;
  /** How many times `[]` follows. */
  readonly dimensions: number;
  readonly at: number;
}

export interface TypeArgument {
  /** The name of a struct's field. */
  readonly label: string | null;
  readonly value: number | string | TypeName;
}

export interface Name {
  readonly name: string;
  readonly at: number;
}

/** A query with the clauses that apply to its whole result. */
export interface Query {
  readonly kind: 'query';
  readonly with: readonly CommonTable[];
  readonly body: QueryBody;
  readonly orderBy: Ordering;
  readonly limit: Expression | null;
  readonly offset: Expression | null;
}

export type QueryBody = Select | Values | SetOperations | Query;

/** One of the queries that `WITH` names. */
export interface CommonTable extends Name {
  /** New names for the first columns. */
  readonly columns: readonly Name[];
  readonly query: Query;
  /** Whether it stands in a `WITH RECURSIVE`, and so may read itself. */
  readonly recursive: boolean;
}

export interface Values {
  readonly kind: 'values';
  readonly rows: readonly (readonly Expression[])[];
}

export interface Select {
  readonly kind: 'select';
  readonly distinct: boolean;
  /** The keys of `DISTINCT ON`. With none, all the items are keys. */
  readonly distinctOn: readonly Expression[];
  readonly items: readonly SelectItem[];
  readonly from: FromItem | null;
  readonly where: Expression | null;
  readonly groupBy: readonly Grouping[] | 'all' | null;
  readonly having: Expression | null;
  readonly windows: readonly NamedWindow[];
  readonly qualify: Expression | null;
}

export type SelectItem = Star | Readonly<{ kind: 'item'; expression: Expression; alias: string | null }>;

export interface Star {
  readonly kind: 'star';
  readonly table: string | null;
  readonly exclude: readonly ExpressionOf<'column'>[];
  readonly replace: readonly (Name & { readonly expression: Expression })[];
  readonly rename: readonly { readonly column: ExpressionOf<'column'>; readonly name: string }[];
  readonly at: number;
}

/** An item of `GROUP BY`. A `list` is one expression, or any number of them in parentheses. */
export type Grouping = Readonly<
  | { kind: 'list'; expressions: readonly Expression[] }
  | { kind: 'rollup' | 'cube' | 'sets'; parts: readonly Grouping[]; at: number }
>;

/** Operations that apply from left to right. `INTERSECT` binds more tightly than the others, and so nests in them. */
export interface SetOperations {
  readonly kind: 'setOperations';
  readonly first: QueryBody;
  readonly steps: readonly SetStep[];
}

export interface SetStep {
  readonly operator: 'UNION' | 'INTERSECT' | 'EXCEPT';
  readonly all: boolean;
  readonly byName: boolean;
  readonly operand: QueryBody;
  readonly at: number;
}

/** The keys of `ORDER BY`, or the direction of `ORDER BY ALL`. */
export type Ordering = readonly OrderItem[] | { readonly all: Omit<OrderItem, 'expression'>; readonly place: number };

export interface OrderItem {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
  /** The words that say so, each after a space. */
  readonly words: string;
}

export type FromItem = TableName | TableFunction | Join | Derived | Aliased;

export interface TableName extends Name {
  readonly kind: 'table';
  readonly inputs: readonly [];
  /** Whether it was written as a string or with a dot, and so names a file if it names no table. */
  readonly mayBeFile: boolean;
}

export interface TableFunction {
  readonly kind: 'function';
  readonly inputs: readonly [];
  readonly call: ExpressionOf<'call'>;
}

export interface Derived {
  readonly kind: 'derived';
  readonly inputs: readonly [];
  readonly query: Query;
}

export interface Aliased extends Name {
  readonly kind: 'aliased';
  readonly inputs: readonly [FromItem];
  /** New names for the first columns. */
  readonly columns: readonly string[];
}

/** A comma or a cross join is an inner one with neither `on` nor `using`. */
export interface Join {
  readonly kind: 'join';
  readonly inputs: readonly [left: FromItem, right: FromItem];
  readonly how: 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';
  readonly asof: boolean;
  readonly on: Expression | null;
  /** A natural join uses every name that both sides have, and a positional one the numbers of the rows. */
  readonly using: readonly Name[] | 'natural' | 'positional';
  readonly at: number;
}

/** A call's inputs, told apart. `inputs` may be the call's own, or what they were turned into. */
export function partsOfCall<T>(
  call: ExpressionOf<'call'>,
  inputs: readonly T[],
): { args: T[]; options: [name: string, value: T][]; keys: T[]; filter: T | undefined } {
  const keysFrom = inputs.length - Number(call.filtered) - call.order.length;
  const count = keysFrom - call.options.length;
  return {
    args: inputs.slice(0, count),
    options: call.options.map((name, i) => [name, inputs[count + i]]),
    keys: inputs.slice(keysFrom, keysFrom + call.order.length),
    filter: call.filtered ? inputs[inputs.length - 1] : undefined,
  };
}

export function expressionsOfWindow({ partitionBy, orderBy, frame }: WindowSpec): Expression[] {
  const distances = (frame ? [frame.start, frame.end] : []).flatMap(
    (bound) => (bound !== 'current' && bound.distance) || [],
  );
  return [...partitionBy, ...orderBy.map(({ expression }) => expression), ...distances];
}

/** The body as a query, with no clauses of its own. */
export function queryOf(body: QueryBody): Query {
  return { kind: 'query', with: [], body, orderBy: [], limit: null, offset: null };
}

/** Whether the query is more than its body. */
export function hasClauses({ with: tables, orderBy, limit, offset }: Query): boolean {
  return tables.length > 0 || 'all' in orderBy || orderBy.length > 0 || limit !== null || offset !== null;
}

/** `(a, b)`, which is short for `row(a, b)`. */
export function rowOf(inputs: readonly Expression[], at: number): Expression {
  const clauses = { options: [], distinct: false, star: false, order: [], filtered: false, ignoreNulls: false };
  return { kind: 'call', name: 'row', inputs, ...clauses, at };
}
