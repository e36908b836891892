/** What `explain` and errors show of an expression is SQL that means just that expression. */
import assert from 'node:assert/strict';
import { bindAggregate, bindCall } from '../../planner/bind/call.js';
import { type AggregateNode, type ExprNode, type Field, newField } from '../../planner/expr/nodes.js';
import { printExpr } from '../../planner/expr/print.js';
import { type AggregateName, aggregateRows, type ScalarName, scalarRows } from '../../planner/functions/table.js';
import { bindText } from '../../planner/sql/index.js';
import { postOrder } from '../../planner/tree.js';
import { formatDtype } from '../../planner/types/dtype.js';
import { arbitrary } from '../../src/testing/arbitrary.js';
import { Verbatim } from '../../src/testing/code.js';
import { drawFields } from '../../src/testing/data/draft.js';
import { shapeOf } from '../../src/testing/data/options.js';
import { Expressions } from '../../src/testing/queries/expressions.js';
import { firstOf } from '../../src/testing/queries/refusal.js';
import { specialCalls } from '../../src/testing/queries/special-calls.js';
import { textCalls } from '../../src/testing/queries/text-calls.js';
import { drawWindowCall, overAnyWindow, WINDOWS } from '../../src/testing/queries/windows.js';
import type { Random } from '../../src/testing/random.js';
import { Expressions as SqlExpressions } from '../support/sql/expressions.js';
import { textOf } from '../support/sql/syntax.js';
import { SCHEMAS, sortOf } from '../support/sql/tables.js';
import { property } from './runner.js';

const SCALARS = (Object.keys(scalarRows) as ScalarName[]).filter((name) => !scalarRows[name].opaque);
const AGGREGATES = Object.keys(aggregateRows) as AggregateName[];
const OPERATORS = SCALARS.filter((name) => scalarRows[name].operator !== undefined);
const SHAPE = shapeOf('frames', { minColumns: 4, maxColumns: 8, exclude: ['object'] });
const TRIES = 20;

interface Case {
  readonly fields: readonly Field[];
  readonly expr: ExprNode;
}

/** The outermost call is bound directly, since the generator writes what has no method with the printer under test. */
function drawCall(draw: Expressions, name: ScalarName): ExprNode | undefined {
  if (specialCalls[name] || (textCalls[name] && draw.random.chance(0.5))) return draw.callOf(name, 2)?.node;
  const row = scalarRows[name];
  const args = draw.arguments(row, draw.random.int(0, 2)).map(({ node }) => node);
  return bindCall(name, args, draw.options(row));
}

function drawAggregate(draw: Expressions, name: AggregateName): AggregateNode {
  const row = aggregateRows[name];
  const args = draw.arguments(row, 1).map(({ node }) => node);
  const distinct = args.length > 0 && draw.random.chance(0.3);
  const filter = draw.random.chance(0.3) ? draw.condition(1).node : undefined;
  return bindAggregate(name, args, draw.options(row), { distinct, filter });
}

/** Operators inside operators, which is where parentheses matter. */
function drawOperators(draw: Expressions): ExprNode | undefined {
  const { random } = draw;
  const nodes = [draw.argument('number', 0).node, draw.argument('number', 1).node, draw.condition(1).node];
  const grow = (): ExprNode => {
    const name = random.pick(OPERATORS);
    const args = [nodes.at(-1)!, ...scalarRows[name].params.map(() => random.pick(nodes))];
    return bindCall(name, random.sample(args, args.length, args.length));
  };
  nodes.push(random.pick(nodes));
  for (let left = random.int(2, 4); left > 0; left--) nodes.push(firstOf(TRIES, grow) ?? nodes[0]);
  return nodes.at(-1);
}

/** Callbacks have no form in SQL. */
function isPrintable(expr: ExprNode): boolean {
  return postOrder(expr).every((node) => node.kind !== 'call' || !scalarRows[node.fn].opaque);
}

/** `attemptFor` gives a way to draw an expression, which is tried until one is well-typed. */
function generated(attemptFor: (draw: Expressions, random: Random) => () => ExprNode | undefined) {
  return cases((random) => {
    const fields = drawFields(random, SHAPE).map(({ name, dtype }) => newField(name, dtype));
    const draw = new Expressions(random, SHAPE, { fields, rows: [] }, true);
    const attempt = attemptFor(draw, random);
    const expr = firstOf(TRIES, () => [attempt()].find((drawn) => drawn && isPrintable(drawn)));
    return { fields, expr: expr ?? draw.column()!.node };
  });
}

function cases(draw: (random: Random) => Case) {
  return arbitrary<Case, Case>('expressions', {
    draw,
    simpler: ({ fields, expr }) => expr.inputs.map((input) => ({ fields, expr: input })),
    code({ fields, expr }) {
      const columns = fields.map(({ name, dtype }) => `${JSON.stringify(name)} ${formatDtype(dtype)}`);
      return new Verbatim({ fields, expr }, `${printExpr(expr)}\n  over ${columns.join(', ')}`);
    },
  });
}

function parsesBack({ fields, expr }: Case, saw: (situation: string) => void): void {
  assert.deepEqual(bindText(printExpr(expr), fields), expr);
  for (const node of postOrder(expr)) if ('fn' in node) saw(node.fn);
}

export const calls = property({
  name: 'a printed call parses back to itself',
  runs: 500 + SCALARS.length * 10,
  given: generated((draw, random) => {
    const name = random.pick(SCALARS);
    return () => drawCall(draw, name);
  }),
  covers: SCALARS,
  check: parsesBack,
});

export const aggregates = property({
  name: 'a printed aggregate parses back to itself',
  runs: 100 + AGGREGATES.length * 10,
  given: generated((draw, random) => {
    const name = random.pick(AGGREGATES);
    return () => drawAggregate(draw, name);
  }),
  covers: AGGREGATES,
  check: parsesBack,
});

export const windows = property({
  name: 'a printed window parses back to itself',
  runs: 100 + WINDOWS.length * 10,
  given: generated((draw, random) => {
    const name = random.chance(0.7) ? random.pick(WINDOWS) : undefined;
    return () => overAnyWindow(draw, name ? drawWindowCall(draw, name) : drawAggregate(draw, random.pick(AGGREGATES)));
  }),
  covers: WINDOWS,
  check(given, saw) {
    parsesBack(given, saw);
    if (given.expr.kind === 'window') saw(given.expr.call.fn);
  },
});

export const operators = property({
  name: 'printed operators parse back with their grouping',
  runs: 600,
  given: generated((draw) => () => drawOperators(draw)),
  check: parsesBack,
});

export const written = property({
  name: 'SQL expressions and windows, once bound, print and parse back',
  runs: 200,
  given: cases((random) => {
    const fields = Object.entries(SCHEMAS.t).map(([name, dtype]) => newField(name, dtype));
    const draw = new SqlExpressions(
      random,
      fields.map(({ name }) => ({ syntax: name, sort: sortOf(name) })),
    );
    const syntax = random.chance(0.5) ? draw.window(draw.sort()) : draw.of(draw.sort(), 2);
    return { fields, expr: bindText(textOf(syntax), fields) };
  }),
  check: parsesBack,
});
