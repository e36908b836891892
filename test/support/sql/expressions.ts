/**
 * The grammar of random SQL expressions. To extend it, add a form: `{int}` stands for any expression of that sort, and
 * `{T}` for one of a sort that is drawn once for the form. Every form must give exactly the same in both engines, so
 * floats stay small multiples of a power of two, whose sums do not depend on their order.
 */
import type { Random } from '../../../src/testing/random.js';
import type { Phrase, Syntax } from './syntax.js';

export const SORTS = ['int', 'float', 'decimal', 'string', 'bool', 'date', 'timestamp'] as const;
export type Sort = (typeof SORTS)[number];

const LITERALS: Record<Sort, readonly string[]> = {
  int: ['0', '1', '2', '3', '5', '-1', '-2', '100', 'CAST(NULL AS BIGINT)'],
  float: ['0e0', '1e0', '2.5e0', '-0.25e0', 'CAST(NULL AS DOUBLE)'],
  decimal: ['0.0', '1.0', '2.5', '-0.05', 'CAST(NULL AS DECIMAL(4, 1))'],
  string: ["''", "'a'", "'b'", "'ab'", "'A'", "'7'", "'it''s'", 'CAST(NULL AS VARCHAR)'],
  bool: ['TRUE', 'TRUE', 'FALSE', 'CAST(NULL AS BOOLEAN)'],
  date: ["DATE '1970-01-01'", "DATE '2024-02-29'", "DATE '2000-03-01'", 'CAST(NULL AS DATE)'],
  timestamp: ["TIMESTAMP '1970-01-01 00:00:00'", "TIMESTAMP '2024-02-29 01:00:00.5'", 'CAST(NULL AS TIMESTAMP)'],
};

/** These give a `T`, whatever it is. */
const OF_ANY_SORT = [
  'CASE WHEN {bool} THEN {T} ELSE {T} END',
  'CASE WHEN {bool} THEN {T} WHEN {bool} THEN NULL WHEN {bool} THEN {T} END',
  'CASE {int} WHEN {int} THEN {T} WHEN 1 THEN {T} END',
  'coalesce({T}, {T})',
  'coalesce(NULL, {T}, {T})',
  'nullif({T}, {T})',
];

const COMPARISONS = ['=', '<>', '<', '<=', '>', '>=', 'IS DISTINCT FROM', 'IS NOT DISTINCT FROM'];

const FORMS: Record<Sort, readonly string[]> = {
  int: [
    ...['{int} + {int}', '{int} - {int}', '{int} * {int}', '{int} % {int}', '- {int}', 'abs({int})'],
    ...['{int} - {int} - {int}', '{int} + {int} * {int} % 7', '{date} - {date}'],
    ...['CAST({bool} AS INTEGER)', 'CAST({decimal} AS BIGINT)', '{float}::BIGINT', 'TRY_CAST({string} AS BIGINT)'],
    'TRY_CAST({int} AS TINYINT)::BIGINT',
  ],
  float: [
    ...['{float} + {float}', '{float} - {int}', '{float} * 2', '{int} / 4', '{float} / -2', '- {float}'],
    ...['abs({float})', 'CAST({int} AS DOUBLE)', 'coalesce({float}, {int})', '{float} % 4'],
  ],
  decimal: [
    ...['{decimal} + {decimal}', '{decimal} - {int}', '{decimal} * 1.5', '- {decimal}', 'abs({decimal})'],
    ...['TRY_CAST({decimal} AS DECIMAL(4, 1))', 'CAST({int} AS DECIMAL(20, 2))', 'coalesce({int}, {decimal})'],
  ],
  string: ['CAST({int} AS VARCHAR)', 'CAST({bool} AS VARCHAR)', '{date}::VARCHAR', 'CAST({timestamp} AS VARCHAR)'],
  bool: [
    ...COMPARISONS.flatMap((operator) => [`{T} ${operator} {T}`, `{int} ${operator} {int}`]),
    ...['{int} < {float}', '{decimal} = {int}', '{date} <= {timestamp}', "{date} > '2000-02-29'", '{T} = NULL'],
    ...['{bool} AND {bool}', '{bool} AND {bool}', '{bool} OR {bool}', '{bool} OR {bool}', 'NOT {bool}'],
    ...['{bool} OR {bool} AND NOT {bool}', 'NOT {int} + 1 > {int} AND {bool}', '{int} < {int} IS NULL'],
    ...['{T} IS NULL', '{T} IS NOT NULL', '{bool} IS TRUE', '{bool} IS NOT TRUE', '{bool} IS NOT FALSE'],
    ...['{T} BETWEEN {T} AND {T}', '{T} NOT BETWEEN {T} AND {T}', '{int} BETWEEN 0 AND 3 AND {bool}'],
    ...['{T} IN ({T}, {T})', '{T} NOT IN ({T}, {T})', '{int} IN (0, 1, 2.0)', '{int} NOT IN (1, NULL)'],
    ...["{string} IN ('a', '', NULL)", '{string} LIKE {string}', "{string} LIKE 'a%'", "{string} NOT ILIKE '%A_'"],
    'CAST({int} AS BOOLEAN)',
  ],
  date: ['{date} + 1', '{date} - CAST({int} % 400 AS INTEGER)', 'CAST({timestamp} AS DATE)'],
  timestamp: ['{timestamp} + INTERVAL 90 MINUTE', '{date} - INTERVAL 1 DAY', 'CAST({date} AS TIMESTAMP)'],
};

/** These give a `T`, whatever it is. */
const AGGREGATES_OF_ANY_SORT = ['min({T})', 'max({T})', 'max({T}) FILTER (WHERE {bool})'];

/** DuckDB gives a sum 38 digits, and would drop the decimal places of what it meets. So sums are cast. */
const AGGREGATES: Partial<Record<Sort, readonly string[]>> = {
  int: [
    ...['count(*)', 'count(*)', 'count({T})', 'count(DISTINCT {T})', 'count(*) FILTER (WHERE {bool})'],
    ...['sum({int})::BIGINT', 'sum(DISTINCT {int})::BIGINT', 'CAST(sum({int}) FILTER (WHERE {bool}) AS BIGINT)'],
  ],
  float: ['sum({float})', 'sum(DISTINCT {float}) FILTER (WHERE {bool})'],
  decimal: ['sum({decimal})::DECIMAL(20, 6)'],
};

/** Rows that tie get the same result from each of these, so the order among them does not show. */
const WINDOWS_OF_ANY_SORT = [
  'max({T}) OVER (PARTITION BY {bool})',
  'min({T}) OVER (ORDER BY {string} DESC NULLS FIRST, {int})',
  'min({T}) FILTER (WHERE {bool}) OVER (PARTITION BY {int} ORDER BY {date} RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)',
  'max({T}) OVER (ORDER BY {int} GROUPS BETWEEN CURRENT ROW AND 1 FOLLOWING)',
];

const INTEGER_WINDOWS = [
  'rank() OVER (PARTITION BY {T} ORDER BY {int} DESC)',
  'dense_rank() OVER (ORDER BY {T} NULLS FIRST)',
  'count({T}) FILTER (WHERE {bool}) OVER ()',
  'count(DISTINCT {T}) OVER (PARTITION BY {bool})',
  'count(*) OVER (PARTITION BY {T} ORDER BY {decimal} DESC)',
  'CAST(sum({int}) OVER (PARTITION BY {bool} ORDER BY {int} RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING) AS BIGINT)',
];

/** Floats that may differ in their last bits, and so can only be shown: nothing may compare them. */
const ROUNDED = ['{int} / {int}', '{decimal} / 3', '{float} * {decimal}'];
const ROUNDED_AGGREGATES = [
  'avg({int})',
  'avg({decimal})',
  'avg(DISTINCT {float})',
  'stddev_samp({int})',
  'var_pop({float})',
];

/** What an expression can refer to: a column, or in a grouped query a key. */
export interface Reference {
  readonly syntax: Syntax;
  readonly sort: Sort;
  /** Whether it has a name with no table, which could mean another column inside a subquery. */
  readonly isBare?: boolean;
}

export interface Extras {
  /** In a grouped query, what its aggregates read. */
  readonly ungrouped?: Expressions;
  /** Sometimes draws a subquery of a sort, which may read what `scope` can. */
  readonly subquery?: (sort: Sort, scope: Expressions) => Phrase | undefined;
}

/** Draws expressions over some references. */
export class Expressions {
  constructor(
    readonly random: Random,
    readonly references: readonly Reference[],
    private readonly extras: Extras = {},
  ) {}

  /** One with operators up to `depth` deep. */
  of(sort: Sort, depth = this.random.int(0, 2)): Phrase {
    const subquery = this.extras.subquery?.(sort, this);
    if (subquery) return { parts: ['(', subquery, ')'], role: sort, simplest: LITERALS[sort][0] };
    if (depth === 0) return this.#leaf(sort);
    const isGeneric = this.random.chance(sort === 'bool' ? 0.1 : 0.3);
    return this.#fill(this.random.pick(isGeneric ? OF_ANY_SORT : FORMS[sort]), sort, isGeneric, depth - 1);
  }

  condition(): Phrase {
    return this.of('bool', this.random.int(1, 2));
  }

  window(sort: Sort): Phrase {
    const isGeneric = sort !== 'int' || this.random.chance(0.2);
    return this.#fill(this.random.pick(isGeneric ? WINDOWS_OF_ANY_SORT : INTEGER_WINDOWS), sort, isGeneric, 1);
  }

  aggregate(sort: Sort): Phrase {
    const forms = this.random.chance(0.7) ? AGGREGATES[sort] : undefined;
    return this.#fill(this.random.pick(forms ?? AGGREGATES_OF_ANY_SORT), sort, !forms, 1);
  }

  rounded(): Phrase {
    const { ungrouped } = this.extras;
    if (ungrouped) return ungrouped.#fill(this.random.pick(ROUNDED_AGGREGATES), 'float', false, 1);
    return this.#fill(this.random.pick(ROUNDED), 'float', false, 1);
  }

  /** Most often one that some reference has. */
  sort(): Sort {
    const { random, references } = this;
    return references.length > 0 && random.chance(0.8) ? random.pick(references).sort : random.pick(SORTS);
  }

  #leaf(sort: Sort): Phrase {
    const { random } = this;
    const { ungrouped } = this.extras;
    const fitting = this.references.filter((reference) => reference.sort === sort);
    if (ungrouped && random.chance(fitting.length > 0 ? 0.4 : 0.8)) return ungrouped.aggregate(sort);
    const isLiteral = fitting.length === 0 || random.chance(0.25);
    const part = isLiteral ? random.pick(LITERALS[sort]) : random.pick(fitting).syntax;
    return { parts: [part], role: sort, simplest: LITERALS[sort][0] };
  }

  #fill(form: string, sort: Sort, isGeneric: boolean, depth: number): Phrase {
    const anySort = isGeneric ? sort : this.sort();
    const operand = (name: string): Phrase =>
      this.of(name === 'T' ? anySort : (name as Sort), this.random.int(0, depth));
    const parts = form.split(/\{(\w+)\}/).map((piece, i) => (i % 2 === 0 ? piece : operand(piece)));
    return { parts: ['(', ...parts, ')'], role: sort, simplest: LITERALS[sort][0] };
  }
}
