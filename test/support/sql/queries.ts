/** The grammar of random SQL queries over the tables `t` and `u`. Each query has one right answer. */
import type fc from 'fast-check';
import { type Dtype, decimal, type Schema } from '../../../planner/types/dtype.js';
import { arbitrary } from '../../../src/testing/arbitrary.js';
import { callsOf } from '../../../src/testing/code.js';
import type { Random } from '../../../src/testing/random.js';
import { Expressions, type Reference, type Sort } from './expressions.js';
import { joined, optional, type Phrase, phrase, type Syntax, simplerSyntax, textOf } from './syntax.js';

/** A column's first letter tells its sort, so that columns of one name can be joined by `USING`. */
const LETTERS: Record<Sort, string> = {
  int: 'i',
  float: 'f',
  decimal: 'n',
  string: 's',
  bool: 'b',
  date: 'd',
  timestamp: 'm',
};

const shared = { i: 'int64', f: 'float64', s: 'string', b: 'bool', d: 'date' } satisfies Record<string, Dtype>;

export const SCHEMAS = {
  t: { ...shared, i2: 'int32', n: decimal(9, 2), m: 'timestamp' },
  u: { ...shared, i: 'int32', i3: 'int64', n: decimal(5, 1), s2: 'string' },
} satisfies Record<string, Schema>;

export function sortOf(column: string): Sort {
  return (Object.keys(LETTERS) as Sort[]).find((sort) => LETTERS[sort] === column[0])!;
}

export interface SqlQuery {
  readonly text: string;
  /** Whether the order of the rows is part of the answer. */
  readonly ordered: boolean;
}

export function sqlQueries(): fc.Arbitrary<SqlQuery> {
  const query = (text: string): SqlQuery => ({ text, ordered: /ORDER BY [^()]*$/.test(text) });
  return arbitrary<Syntax, SqlQuery>('sqlQueries', {
    draw: (random) => new Grammar(random).outermost(),
    simpler: simplerSyntax,
    code: (syntax) => callsOf<SqlQuery>({ query })(textOf(syntax)),
  });
}

/** What stands after `FROM`, and the columns that it gives. */
interface Relation {
  readonly syntax: Syntax;
  readonly references: readonly Reference[];
  /** The names of the columns, as long as none is ambiguous. */
  readonly names: readonly string[];
}

const JOINS = [
  'JOIN',
  'INNER JOIN',
  'LEFT JOIN',
  'LEFT OUTER JOIN',
  'RIGHT JOIN',
  'FULL JOIN',
  'SEMI JOIN',
  'ANTI JOIN',
];
const DIRECTIONS = ['', '', ' ASC', ' DESC', ' NULLS FIRST', ' DESC NULLS FIRST', ' DESC NULLS LAST'];
const MOST_NESTING = 2;

class Grammar {
  #aliases = 0;

  constructor(private readonly random: Random) {}

  outermost(): Syntax {
    const { random } = this;
    if (random.chance(0.65)) return this.query(this.columns(), MOST_NESTING);
    if (random.chance(0.7)) {
      // A star hides nothing that a join got wrong.
      const pair = this.join(this.item(1), this.item(1), true);
      return phrase`SELECT * FROM ${pair.syntax}${this.where(pair)}`;
    }
    const from = this.from(1);
    // With no aliases, the columns are named after their expressions.
    const [grouping, scope] = this.grouping(from);
    const items = [scope.rounded(), scope.of(scope.sort())];
    return phrase`SELECT ${joined(items)} FROM ${from.syntax}${this.where(from)}${grouping}`;
  }

  /** The names of a query's columns. */
  columns(): string[] {
    return this.random.sample(Object.keys({ ...SCHEMAS.t, ...SCHEMAS.u }), 1, 4);
  }

  query(columns: readonly string[], depth: number): Phrase {
    const { random } = this;
    const selects = random.several(1, random.chance(0.2) ? 3 : 1, (): Syntax => this.select(columns, depth));
    const others = selects.slice(1).map((select) => optional(phrase` UNION ALL ${select}`));
    return {
      parts: [selects[0], ...others, random.chance(0.35) ? optional(this.ordering(columns)) : ''],
      role: 'query',
    };
  }

  select(columns: readonly string[], depth: number): Phrase {
    const from = this.from(depth);
    const [grouping, scope] = this.grouping(from);
    const item = (sort: Sort): Phrase => (this.random.chance(0.08) ? scope.window(sort) : scope.of(sort));
    const items = columns.map((name) => phrase`${item(sortOf(name))} AS ${name}`);
    const distinct = this.random.chance(0.15) ? optional('DISTINCT ') : '';
    return phrase`SELECT ${distinct}${joined(items)} FROM ${from.syntax}${this.where(from)}${grouping}`;
  }

  where({ references }: Relation): Syntax {
    if (this.random.chance(0.5)) return '';
    return optional(phrase` WHERE ${new Expressions(this.random, references).condition()}`);
  }

  /** `GROUP BY` and `HAVING`, if any, and the expressions that may then be selected. */
  grouping({ references }: Relation): [Syntax, Expressions] {
    const { random } = this;
    const rows = new Expressions(random, references);
    if (random.chance(0.6)) return ['', rows];
    const keys = random.several(0, 2, (): Reference => {
      const key = random.pick(references);
      // A key is kept whole, since it must stay as the select list spells it.
      return random.chance(0.7)
        ? key
        : { ...key, syntax: `coalesce(${textOf(key.syntax)}, ${textOf(rows.of(key.sort))})` };
    });
    const groups = new Expressions(random, keys, rows);
    const groupBy = keys.length > 0 ? phrase` GROUP BY ${joined(keys.map((key) => key.syntax))}` : '';
    return [phrase`${groupBy}${random.chance(0.35) ? optional(phrase` HAVING ${groups.condition()}`) : ''}`, groups];
  }

  /** It sorts by every column, so that rows which tie are equal and a limit has one answer. */
  ordering(columns: readonly string[]): Phrase {
    const { random } = this;
    const keys = random
      .sample(columns, columns.length, columns.length)
      .map((name) => (random.chance(0.5) ? name : columns.indexOf(name) + 1) + random.pick(DIRECTIONS));
    const limit = random.chance(0.6) ? optional(` LIMIT ${random.int(0, 6)}`) : '';
    const offset = random.chance(0.25) ? optional(` OFFSET ${random.int(0, 3)}`) : '';
    return phrase` ORDER BY ${keys.join(', ')}${limit}${offset}`;
  }

  from(depth: number): Relation {
    let relation = this.item(depth);
    for (let joins = this.random.pick([0, 0, 0, 1, 1, 1, 2]); joins > 0; joins--) {
      relation = this.join(relation, this.item(depth - 1), joins === 1);
    }
    return relation;
  }

  item(depth: number): Relation {
    const { random } = this;
    const alias = `r${++this.#aliases}`;
    const table = random.pick(['t', 'u'] as const);
    const isDerived = depth > 0 && random.chance(0.3);
    const names = isDerived ? this.columns() : Object.keys(SCHEMAS[table]);
    const source = isDerived ? { ...phrase`(${this.query(names, depth - 1)})`, simplest: table } : table;
    const references = names.map((name) => ({ syntax: `${alias}.${name}`, sort: sortOf(name) }));
    return { syntax: phrase`${source} ${alias}`, references, names };
  }

  /** Only the last join may be a comma, which binds more loosely, or give a column that has no qualifier. */
  join(left: Relation, right: Relation, isLast: boolean): Relation {
    const { random } = this;
    const both = [...left.references, ...right.references];
    const joining = (clause: Phrase, references: readonly Reference[]): Relation => ({
      syntax: phrase`${left.syntax}${optional(clause)}`,
      references,
      names: [],
    });
    if (random.chance(0.1)) return joining(phrase`${isLast ? ',' : ' CROSS JOIN'} ${right.syntax}`, both);

    const kind = random.pick(JOINS);
    const visible = /SEMI|ANTI/.test(kind) ? left.references : both;
    const common = left.names.filter((name) => right.names.includes(name));
    if (common.length > 0 && random.chance(0.4)) {
      const used = random.sample(common, 1, 2);
      const merged = isLast ? used.map((name) => ({ syntax: name, sort: sortOf(name) })) : [];
      return joining(phrase` ${kind} ${right.syntax} USING (${used.join(', ')})`, [...visible, ...merged, ...merged]);
    }
    return joining(phrase` ${kind} ${right.syntax} ON ${this.joinCondition(left, right)}`, visible);
  }

  joinCondition(left: Relation, right: Relation): Syntax {
    const { random } = this;
    const scopeOf = (...sides: Relation[]) =>
      new Expressions(
        random,
        sides.flatMap((side) => side.references),
      );
    const [ours, theirs] = [scopeOf(left), scopeOf(right)];
    const match = (): Phrase => {
      const sort = theirs.sort();
      const operator = random.pick(['=', '=', '=', '=', 'IS NOT DISTINCT FROM', '<']);
      return phrase`(${ours.of(sort, random.pick([0, 0, 1]))} ${operator} ${theirs.of(sort, 0)})`;
    };
    const term = (): Phrase =>
      random.chance(0.5) ? match() : random.pick([ours, theirs, scopeOf(left, right)]).condition();
    const others = random.several(0, 2, () => optional(phrase` AND ${term()}`));
    return joined([random.chance(0.8) ? match() : term(), ...others], '');
  }
}
