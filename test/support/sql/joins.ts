/** The joins of random SQL. */
import type { Random } from '../../../src/testing/random.js';
import type { Expressions, Reference } from './expressions.js';
import { joined, optional, type Phrase, phrase, type Syntax } from './syntax.js';
import { sortOf } from './tables.js';

/** What stands after `FROM`, and the columns that it gives. */
export interface Relation {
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

export class Joins {
  constructor(
    private readonly random: Random,
    private readonly scopeOver: (references: readonly Reference[]) => Expressions,
  ) {}

  /** The right side may read the left. */
  lateral(kind: string, left: Relation, right: Relation): Relation {
    const on = kind === 'CROSS JOIN' ? '' : phrase` ON ${kind === 'JOIN' ? this.condition(left, right) : 'TRUE'}`;
    const syntax = phrase`${left.syntax}${optional(phrase` ${kind} LATERAL ${right.syntax}${on}`)}`;
    return { syntax, references: [...left.references, ...right.references], names: [] };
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
      const merged = isLast ? used.map((name) => ({ syntax: name, sort: sortOf(name), isBare: true })) : [];
      return joining(phrase` ${kind} ${right.syntax} USING (${used.join(', ')})`, [...visible, ...merged, ...merged]);
    }
    return joining(phrase` ${kind} ${right.syntax} ON ${this.condition(left, right)}`, visible);
  }

  condition(left: Relation, right: Relation): Syntax {
    const { random } = this;
    const scopeOf = (...sides: Relation[]) => this.scopeOver(sides.flatMap((side) => side.references));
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
