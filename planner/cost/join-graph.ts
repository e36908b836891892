/** Inner joins without their order: some relations, and what links them. */
import { columnsIn } from '../expr/facts.js';
import { ExprNumbering } from '../expr/identity.js';
import { type ColumnId, type ExprNode, isCall } from '../expr/nodes.js';
import { outputOf } from '../plan/fields.js';
import { equalityOf } from '../plan/joins.js';
import type { JoinKey, Plan } from '../plan/nodes.js';
import { type ColumnEstimate, estimateRows, estimateValues, jointDomain, statisticsOver } from './estimate.js';
import { domainsOf, selectivity } from './selectivity.js';

/** A set of relations, with a bit for each. */
export type Relations = bigint;

/** An expression over one relation. */
interface Member {
  readonly expr: ExprNode;
  readonly relation: Relations;
  readonly values: ColumnEstimate;
}

/** Members that must all be equal, so that any two of them make a key. Those with fewer values come first. */
type Equivalence = readonly (Member & { readonly domain: number })[];

/** What multiplies the rows of any set that has all of `relations`. */
interface Factor {
  readonly relations: Relations;
  readonly share: number;
}

export class JoinGraph {
  /** For each relation, those that it can be hashed against. */
  readonly neighbours: Relations[];
  readonly #owners = new Map<ColumnId, Relations>();
  readonly #equivalences: Equivalence[];
  readonly #conditions: (Factor & { readonly conjunct: ExprNode })[];
  readonly #factors: Factor[];
  readonly #rows = new Map<Relations, number>();

  /** Nothing in `keys` and `conjuncts` may be able to fail, since it can end up anywhere. */
  constructor(
    readonly relations: readonly Plan[],
    keys: readonly JoinKey[],
    conjuncts: readonly ExprNode[],
  ) {
    for (const [i, plan] of relations.entries()) for (const { id } of outputOf(plan)) this.#owners.set(id, only(i));
    const isLink = ({ left, right, nullsEqual }: JoinKey): boolean => {
      const [a, b] = [this.#readBy(left), this.#readBy(right)];
      return !nullsEqual && isSingle(a) && isSingle(b) && a !== b;
    };
    const links = keys.filter(isLink);
    this.#equivalences = this.#equate(links);

    const statisticsOf = statisticsOver(relations);
    this.#conditions = [...keys.filter((key) => !isLink(key)).map(equalityOf), ...conjuncts].map((conjunct) => ({
      conjunct,
      relations: this.#readBy(conjunct) || only(0),
      share: selectivity([conjunct], statisticsOf),
    }));
    const sizes = relations.map((plan, i) => ({ relations: only(i), share: Math.max(1, estimateRows(plan)) }));
    this.#factors = [...sizes, ...this.#conditions, ...this.#compositeKeys(links)];

    const cliques = [
      ...this.#equivalences.map((members) => members.reduce((all, { relation }) => all | relation, 0n)),
      ...this.#conditions.filter(({ conjunct }) => this.#equatesTwo(conjunct)).map((each) => each.relations),
    ];
    this.neighbours = relations.map((_, i) => cliques.reduce((all, each) => (each & only(i) ? all | each : all), 0n));
  }

  /** The rows that joining a set gives, in whatever order. */
  rowsOf(set: Relations): number {
    if (this.#rows.has(set)) return this.#rows.get(set)!;
    // The product of 60 tables' rows may pass the largest float.
    let logarithm = 0;
    for (const { relations, share } of this.#factors) if (includes(set, relations)) logarithm += Math.log(share);
    for (const members of this.#equivalences) {
      let isFirst = true;
      for (const { relation, domain } of members) {
        if (!(set & relation)) continue;
        if (!isFirst) logarithm -= Math.log(domain);
        isFirst = false;
      }
    }
    const rows = Math.min(MOST_ROWS, Math.max(1, Math.exp(logarithm)));
    this.#rows.set(set, rows);
    return rows;
  }

  /** The keys by which two sets are joined. */
  keysBetween(left: Relations, right: Relations): JoinKey[] {
    return this.#equivalences.flatMap((members) => {
      const [lefts, rights] = [left, right].map((set) => {
        const own = members.filter(({ relation }) => set & relation);
        // Those of several relations have been made equal already, so one stands for all.
        return own.every(({ relation }) => relation === own[0].relation) ? own : [own[0]];
      });
      if (lefts.length === 0 || rights.length === 0) return [];
      const key = (a: Member, b: Member): JoinKey => ({ left: a.expr, right: b.expr, nullsEqual: false });
      return [...lefts.map((each) => key(each, rights[0])), ...rights.slice(1).map((each) => key(lefts[0], each))];
    });
  }

  /** The conjuncts that can first be tested when two sets are joined. */
  conditionsBetween(left: Relations, right: Relations): ExprNode[] {
    const isTestedIn = (set: Relations, read: Relations): boolean => !isSingle(set) && includes(set, read);
    return this.#conditions
      .filter(({ relations: read }) => includes(left | right, read))
      .filter(({ relations: read }) => !isTestedIn(left, read) && !isTestedIn(right, read))
      .map(({ conjunct }) => conjunct);
  }

  #readBy(expr: ExprNode): Relations {
    return [...columnsIn([expr])].reduce((all, id) => all | this.#owners.get(id)!, 0n);
  }

  #equatesTwo(conjunct: ExprNode): boolean {
    const isEquality = isCall(conjunct, 'eq') || isCall(conjunct, 'eqMissing');
    return isEquality && conjunct.inputs.every((side) => isSingle(this.#readBy(side)));
  }

  #memberFor(expr: ExprNode): Member {
    const relation = this.#readBy(expr);
    return { expr, relation, values: estimateValues(this.relations[positionOf(relation)], expr) };
  }

  #equate(links: readonly JoinKey[]): Equivalence[] {
    const numbering = new ExprNumbering();
    const classes = new Map<number, Member[]>();
    const classOf = (expr: ExprNode): Member[] => {
      const number = numbering.numberOf(expr);
      if (!classes.has(number)) classes.set(number, [this.#memberFor(expr)]);
      return classes.get(number)!;
    };
    for (const { left, right } of links) {
      const [kept, absorbed] = [classOf(left), classOf(right)];
      for (const member of kept === absorbed ? [] : absorbed) {
        kept.push(member);
        classes.set(numbering.numberOf(member.expr), kept);
      }
    }
    return [...new Set(classes.values())].map((members) => {
      const domains = domainsOf(members.map(({ values }) => values));
      return members.map((member, i) => ({ ...member, domain: domains[i] })).sort((a, b) => a.domain - b.domain);
    });
  }

  /** Corrections for the pairs of relations that share a key of several parts, which would be counted as independent. */
  #compositeKeys(links: readonly JoinKey[]): Factor[] {
    const byPair = new Map<Relations, JoinKey[]>();
    for (const link of links) {
      const pair = this.#readBy(link.left) | this.#readBy(link.right);
      if (!byPair.has(pair)) byPair.set(pair, []);
      byPair.get(pair)!.push(link);
    }
    return [...byPair].flatMap(([relations, keys]) => {
      if (keys.length === 1) return [];
      const parts = keys.map(({ left, right }) => [left, right].map((side) => this.#memberFor(side).values));
      const domains = parts.map((pair) => Math.max(...domainsOf(pair)));
      const independent = domains.reduce((all, domain) => all * domain, 1);
      return [{ relations, share: Math.min(MOST_ROWS, independent / jointDomain(domains, parts.flat())) }];
    });
  }
}

/** Far more than can ever be computed, yet safe to multiply by itself. */
const MOST_ROWS = 1e100;

export function only(position: number): Relations {
  return 1n << BigInt(position);
}

export function positionOf(single: Relations): number {
  return single.toString(2).length - 1;
}

function includes(set: Relations, part: Relations): boolean {
  return (set & part) === part;
}

function isSingle(set: Relations): boolean {
  return set !== 0n && (set & (set - 1n)) === 0n;
}
