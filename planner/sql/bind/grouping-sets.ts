/** `GROUPING SETS`, `ROLLUP`, `CUBE` and `grouping()`. Each set is a grouping of its own, and their rows are stacked. */
import { bindAggregate } from '../../bind/call.js';
import { LimitError, SchemaError } from '../../errors.js';
import { ExprNumbering } from '../../expr/identity.js';
import { type AggregateNode, type ExprNode, literal } from '../../expr/nodes.js';
import { printExpr } from '../../expr/print.js';
import { oneRow, project } from '../../plan/build.js';
import { copyPlan } from '../../plan/copy.js';
import { outputOf } from '../../plan/fields.js';
import { type AggregatePlan, type Computed, type Plan, passOn } from '../../plan/nodes.js';
import type { Expression, Grouping } from '../syntax/ast.js';
import { syntaxError } from '../syntax/place.js';

const MOST_SETS = 4096;
/** Each argument of `grouping()` is a bit of a safe integer. */
const MOST_BITS = 53;

type Sets = (readonly Expression[])[];

/** The sets that the items of `GROUP BY` stand for: one for each way to choose a set from every item. */
export function expandGroupingSets(groupBy: readonly Grouping[], text: string): Sets {
  const plain = groupBy.flatMap((item) => (item.kind === 'list' ? item.expressions : []));
  return groupBy
    .filter((item) => item.kind !== 'list')
    .reduce<Sets>((sets, item) => product(sets, setsOf(item, text)), [plain]);
}

function setsOf(item: Grouping, text: string): Sets {
  if (item.kind === 'list') return [item.expressions];
  if (item.kind === 'sets') return item.parts.flatMap((part) => setsOf(part, text));
  const lists = item.parts.map((part) => {
    if (part.kind === 'list') return part.expressions;
    throw syntaxError(text, part.at, `${item.kind.toUpperCase()} takes only expressions and lists of them.`);
  });
  if (item.kind === 'cube') return lists.reduce<Sets>((sets, list) => product(sets, [list, []]), [[]]);
  checkCount(lists.length + 1);
  return [...lists.map((_, dropped) => lists.slice(0, lists.length - dropped).flat()), []];
}

function product(left: Sets, right: Sets): Sets {
  checkCount(left.length * right.length);
  return left.flatMap((a) => right.map((b) => a.concat(b)));
}

function checkCount(count: number): void {
  if (count > MOST_SETS) throw new LimitError(`GROUP BY can have at most ${MOST_SETS} grouping sets. Split the query.`);
}

/** `grouping(...)` may stand wherever an aggregate may, and so passes for one until `groupBySets` gives it its values. */
export function bindGroupingCall(keys: readonly ExprNode[]): AggregateNode {
  if (keys.length === 0 || keys.length > MOST_BITS)
    throw new SchemaError(`grouping takes from 1 to ${MOST_BITS} keys.`);
  return { ...bindAggregate('len', []), inputs: keys, options: { grouping: true } };
}

export function isGroupingCall(expr: ExprNode): boolean {
  return expr.kind === 'aggregate' && 'grouping' in expr.options;
}

/** The columns of `whole`, which has all the keys, for each set in turn. A key that a set lacks is null in its rows. */
export function groupBySets(whole: AggregatePlan, sets: readonly (readonly ExprNode[])[]): Plan {
  const aggregates = whole.aggregates.filter(({ expr }) => !isGroupingCall(expr));
  if (sets.length === 1 && aggregates.length === whole.aggregates.length) return whole;
  const numbering = new ExprNumbering();
  const allKeys = new Set(whole.keys.map(({ expr }) => numbering.numberOf(expr)));

  const groupedBy = (set: readonly ExprNode[]): Plan => {
    const members = new Set(set.map((key) => numbering.numberOf(key)));
    const isMember = (key: ExprNode): boolean => members.has(numbering.numberOf(key));
    const addBit = (bits: number, key: ExprNode): number => {
      if (allKeys.has(numbering.numberOf(key))) return bits * 2 + Number(!isMember(key));
      throw new SchemaError(`grouping takes only keys of GROUP BY, and ${printExpr(key)} is not one.`);
    };
    const columns: Computed[] = [
      ...whole.keys.map(({ field, expr }) =>
        isMember(expr) ? passOn(field) : { field, expr: literal(null, field.dtype) },
      ),
      ...whole.aggregates.map(({ field, expr }) =>
        isGroupingCall(expr) ? { field, expr: literal(expr.inputs.reduce(addBit, 0), field.dtype) } : passOn(field),
      ),
    ];
    const keys = whole.keys.filter(({ expr }) => isMember(expr));
    return project(keys.length + aggregates.length > 0 ? { ...whole, keys, aggregates } : oneRow(), columns);
  };

  if (sets.length === 1) return groupedBy(sets[0]);
  const inputs = sets.map((set) => copyPlan(groupedBy(set)));
  const columns = outputOf(whole).map((field, i) => ({ field, from: inputs.map((input) => outputOf(input)[i]) }));
  return { kind: 'concat', inputs, columns };
}
