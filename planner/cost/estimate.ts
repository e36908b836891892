/** How many rows a plan gives, and how many values its columns have. Statistics are asked for only as they are needed. */
import { conjunctsOf } from '../expr/conjuncts.js';
import { columnsIn } from '../expr/facts.js';
import type { ColumnId, ExprNode } from '../expr/nodes.js';
import { gives, type Origin, originsOf } from '../plan/lineage.js';
import type { AggregatePlan, JoinPlan, Plan, SlicePlan } from '../plan/nodes.js';
import type { ColumnStatistics } from '../plan/source.js';
import { foldUp } from '../tree.js';
import { domainsOf, type StatisticsOf, selectivity } from './selectivity.js';

/** What is known of the values that a column draws from. A filter on another column leaves that as it is. */
export interface ColumnEstimate extends ColumnStatistics {
  /** The rows of the table or the step that made the column. */
  readonly tableRows: number;
}

/** A column is followed through so many steps at most, which keeps long chains linear. */
const LONGEST_LINEAGE = 48;
const ITEMS_PER_LIST = 4;
const ROWS_PER_ROUND = 100;
const ROUNDS = 10;

const known = new WeakMap<Plan, number>();

export function estimateRows(plan: Plan): number {
  return foldUp(plan, (node, inputs) => Math.min(Number.MAX_SAFE_INTEGER, rowsOf(node, inputs)), known);
}

/** The estimate for an expression over the rows of `plan`. A function of one column has at most its values. */
export function estimateValues(plan: Plan, expr: ExprNode): ColumnEstimate {
  if (expr.kind === 'column') return estimateColumn(plan, expr.id);
  const ids = [...columnsIn([expr])];
  if (ids.length !== 1) return anyValues(ids.length === 0 ? 1 : estimateRows(plan));
  const { distinct, tableRows } = estimateColumn(plan, ids[0]);
  return { distinct: { least: 1, most: distinct.most }, tableRows };
}

/** The statistics of the columns of some plans. */
export function statisticsOver(plans: readonly Plan[]): StatisticsOf {
  return (id) => {
    const plan = plans.length === 1 ? plans[0] : plans.find((each) => gives(each, id));
    return plan && estimateColumn(plan, id);
  };
}

/** How many values a key draws from, given that of each part. Its parts are seldom independent, so its tables bound it. */
export function jointDomain(domains: readonly number[], columns: readonly ColumnEstimate[]): number {
  const product = domains.reduce((all, domain) => all * domain, 1);
  const smallestTable = columns.reduce((least, { tableRows }) => Math.min(least, tableRows), product);
  return domains.reduce((most, domain) => Math.max(most, domain), Math.max(1, smallestTable));
}

/** The share of a side's rows whose keys the other side has. */
export function shareMatched(join: JoinPlan, other: Plan): number {
  const domain = keyDomain(join);
  const own = join.keys.map((key) => estimateValues(other, other === join.inputs[0] ? key.left : key.right));
  const values = own.reduce((all, { distinct }) => all * distinct.most, 1);
  return Math.min(1, estimateRows(other) / domain, values / domain);
}

function estimateColumn(plan: Plan, id: ColumnId): ColumnEstimate {
  const tests: { id: ColumnId; conjunct: ExprNode }[] = [];
  let origin: Origin = { plan, id };
  for (let step = 0; step < LONGEST_LINEAGE; step++) {
    for (const conjunct of filtersAt(origin.plan)) {
      const read = columnsIn([conjunct]);
      if (read.size === 1 && read.has(origin.id)) tests.push({ id: origin.id, conjunct });
    }
    const origins = originsOf(origin);
    if (origins.length !== 1) break;
    [origin] = origins;
  }
  const whole = valuesAt(origin);
  const conjuncts = tests.map(({ conjunct }) => conjunct);
  const share = selectivity(conjuncts, () => whole);
  const [least, most] = [whole.distinct.least, whole.distinct.most].map((count) => Math.max(1, count * share));
  return { ...whole, distinct: { least, most } };
}

const MOST_FILTERS = 16;

function filtersAt(plan: Plan): readonly ExprNode[] {
  if (plan.kind === 'scan') return plan.filters.slice(0, MOST_FILTERS);
  return plan.kind === 'filter' ? conjunctsOf(plan.predicate).slice(0, MOST_FILTERS) : [];
}

function valuesAt({ plan, id }: Origin): ColumnEstimate {
  if (plan.kind !== 'scan') return anyValues(estimateRows(plan));
  const { source, columns } = plan;
  const statistics = source.statistics?.(columns.find((column) => column.id === id)!.position);
  return { ...anyValues(source.estimatedRows), ...statistics };
}

function anyValues(rows: number): ColumnEstimate {
  return { distinct: { least: 1, most: Math.max(1, rows) }, tableRows: rows };
}

function rowsOf(plan: Plan, inputs: readonly number[]): number {
  const [rows = 0] = inputs;
  switch (plan.kind) {
    case 'scan': {
      const share = selectivity(plan.filters, (id) => valuesAt({ plan, id }));
      return Math.min(part(plan.source.estimatedRows, share), plan.limit ?? Number.POSITIVE_INFINITY);
    }
    case 'filter':
      return part(rows, selectivity([plan.predicate], statisticsOver(plan.inputs)));
    case 'aggregate':
      return groupsOf(plan, rows);
    case 'join':
      return joinedRows(plan, inputs);
    case 'sort':
      return Math.min(rows, plan.limit ?? rows);
    case 'slice':
      return slicedRows(plan, rows);
    case 'concat':
      return inputs.reduce((sum, each) => sum + each, 0);
    case 'explode':
      return rows * ITEMS_PER_LIST;
    case 'unpivot':
      return rows * plan.on.length;
    case 'sample': {
      const { size } = plan.sampling;
      return 'n' in size ? size.n : rows * size.fraction;
    }
    case 'counter':
      return plan.count;
    case 'lastRound':
      return ROWS_PER_ROUND;
    case 'recursive':
      return rows + inputs[1] * ROUNDS;
    case 'empty':
      return Number(plan.oneRow);
    default:
      return rows;
  }
}

/** An estimate of no rows would make everything above it look free. */
function part(rows: number, share: number): number {
  return Math.max(Math.min(1, rows), rows * share);
}

function groupsOf({ inputs: [input], keys }: AggregatePlan, rows: number): number {
  let groups = 1;
  for (const { expr } of keys) {
    if (groups >= rows) break;
    const { distinct, range } = estimateValues(input, expr);
    // A bound that comes from a range is seldom far off, unlike one that is only the number of rows.
    groups *= range ? distinct.most : Math.sqrt(distinct.least * distinct.most);
  }
  return keys.length === 0 ? 1 : Math.min(rows, groups);
}

function keyDomain({ inputs: [left, right], keys }: JoinPlan): number {
  const pairs = keys.map((key) => [estimateValues(left, key.left), estimateValues(right, key.right)]);
  const domains = pairs.map((pair) => Math.max(...domainsOf(pair)));
  return jointDomain(domains, pairs.flat());
}

/** Containment makes an anti join look empty, which is seldom why it is asked for. */
const LEAST_UNMATCHED = 0.1;

function joinedRows(join: JoinPlan, [left, right]: readonly number[]): number {
  const passing = join.condition ? selectivity([join.condition], statisticsOver(join.inputs)) : 1;
  const pairs = part(left * right, passing / keyDomain(join));
  const matched = (): number => Math.min(pairs, left * shareMatched(join, join.inputs[1]));
  switch (join.how) {
    case 'inner':
      return pairs;
    case 'semi':
      return matched();
    case 'anti':
      return Math.max(left - matched(), left * LEAST_UNMATCHED);
    case 'right':
      return Math.max(pairs, right);
    case 'full':
      return Math.max(pairs, left, right);
    default:
      return Math.max(pairs, left);
  }
}

function slicedRows({ offset, length }: SlicePlan, rows: number): number {
  const rest = offset < 0 ? Math.min(rows, -offset) : Math.max(0, rows - offset);
  return length === null ? rest : length < 0 ? Math.max(0, rest + length) : Math.min(rest, length);
}
