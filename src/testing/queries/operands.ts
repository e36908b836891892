/** The columns and constants that expressions are made of, and what an expression gives on the rows at hand. */
import { literalOf } from '../../../exec/values/literal.js';
import type { BindContext } from '../../../planner/bind/context.js';
import { Scope } from '../../../planner/bind/scope.js';
import { bindTerms } from '../../../planner/bind/term.js';
import { LazuliError } from '../../../planner/errors.js';
import type { ExprNode } from '../../../planner/expr/nodes.js';
import { printExpr } from '../../../planner/expr/print.js';
import type { Dtype } from '../../../planner/types/dtype.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import type { Expr } from '../../lazy/expr/index.js';
import { col, expr, lit } from '../../lazy/expr/starts.js';
import { type Call, callsOf, dtypeCode } from '../code.js';
import { drawDtype } from '../data/draft.js';
import type { Shape } from '../data/options.js';
import { simplerValues } from '../data/simpler.js';
import { randomValue, valueCode } from '../data/values.js';
import type { Random } from '../random.js';
import { Evaluator } from '../reference/evaluate.js';
import type { Row } from '../rows.js';
import { firstOf } from './refusal.js';
import { shrinkable } from './shrink.js';
import type { Table } from './stage.js';

/** A well-typed expression. */
export interface Drawn {
  readonly code: Call<Expr>;
  readonly node: ExprNode;
}

const colCode = callsOf<Expr>({ col });
const litCode = callsOf<Expr>({ lit });
const exprCode = callsOf<Expr>({ expr });

/** Generated expressions open no source, and their callbacks declare a dtype. */
const NO_CONTEXT = {} as BindContext;

export class Operands {
  readonly #scope: Scope;
  readonly #evaluator: Evaluator;
  readonly #columns = new Map<string, Drawn>();

  constructor(
    readonly random: Random,
    readonly shape: Shape,
    readonly table: Table,
  ) {
    this.#scope = new Scope(table.fields);
    this.#evaluator = new Evaluator(table.fields);
  }

  /** Throws if the expression is not well-typed. */
  bind(code: Call<Expr>): Drawn {
    const [node] = bindTerms([code.value.term], { verb: 'queries', scope: this.#scope, context: NO_CONTEXT });
    return { code, node };
  }

  /** For what has no method, and can be written only in SQL. */
  inSql(node: ExprNode): Call<Expr> {
    return exprCode(printExpr(node));
  }

  named(name: string): Drawn {
    if (!this.#columns.has(name)) this.#columns.set(name, this.bind(colCode(name)));
    return this.#columns.get(name)!;
  }

  /** A column that passes the test, if there is one. */
  column(test: (dtype: Dtype) => boolean = () => true): Drawn | undefined {
    const fields = this.table.fields.filter(({ dtype }) => test(dtype));
    return fields.length > 0 ? this.named(this.random.pick(fields).name) : undefined;
  }

  /** A dtype that passes the test, or else `'null'`, which nearly every function takes. */
  dtype(test: (dtype: Dtype) => boolean = () => true): Dtype {
    return firstOf(100, () => [drawDtype(this.random, this.shape)].find(test)) ?? 'null';
  }

  value(dtype: Dtype): Scalar {
    return randomValue(this.random, dtype, { nulls: 0.06, extremes: this.shape.extremes ? 0.2 : 0 });
  }

  /** Most often a value that the expression has in some row, so that a comparison with it goes both ways. */
  valueLike({ node }: Drawn): Scalar {
    const { random, table } = this;
    const found = table.rows.length > 0 && random.chance(0.7) ? this.valueIn(node, random.pick(table.rows)) : null;
    return found ?? this.value(node.dtype);
  }

  literal(dtype: Dtype, value: Scalar = this.value(dtype)): Drawn {
    const codeOf = (scalar: Scalar): Call<Expr> => {
      const code = valueCode(scalar, dtype);
      const isInferred = typeof code.value !== 'object' && literalOf(code.value, 'lit').dtype === dtype;
      return isInferred ? litCode(code) : litCode(code, dtypeCode(dtype));
    };
    return this.bind(shrinkable(value, codeOf, (scalar) => simplerValues(scalar, dtype)));
  }

  /** The value in a row, or `undefined` if the expression fails there. */
  valueIn(node: ExprNode, row: Row): Scalar | undefined {
    try {
      return this.#evaluator.value(node, row);
    } catch (error) {
      // A crash is a fault, so the expression is kept for the test to see.
      return error instanceof LazuliError ? undefined : null;
    }
  }
}
