import { SchemaError } from '../../errors.js';
import { columnsIn } from '../../expr/facts.js';
import type { ColumnId, ExprNode, OuterNode } from '../../expr/nodes.js';
import { substitution } from '../../expr/substitute.js';
import { parameterFor, parametersIn } from '../../unnest/subquery.js';
import type { ExpressionOf } from '../syntax/ast.js';

type Lookup = (reference: ExpressionOf<'column'>) => ExprNode | undefined;

/** What a query reads from the row of the query around it. Each such value becomes a parameter. */
export class Correlation {
  /** The value of each parameter, in the query around. */
  readonly args = new Map<ColumnId, ExprNode>();
  readonly #parameters = new Map<ExprNode, OuterNode>();

  /** `enclosing` is the correlation of the query around, if that is itself inside one. */
  constructor(
    protected readonly lookup: Lookup,
    protected readonly enclosing: Correlation | undefined,
  ) {}

  /** What a name means in the nearest query that knows it. */
  resolve(reference: ExpressionOf<'column'>): OuterNode | undefined {
    const found = this.lookup(reference) ?? this.enclosing?.resolve(reference);
    return found && this.parameterFor(found);
  }

  parameterFor(argument: ExprNode): OuterNode {
    const parameter = this.#parameters.get(argument) ?? parameterFor(argument);
    this.#parameters.set(argument, parameter);
    this.args.set(parameter.id, argument);
    return parameter;
  }

  /** An aggregate that reads outer columns and no others belongs to the query that they come from. */
  placeAggregate(aggregate: ExprNode): ExprNode {
    if (!readsOnlyParameters(aggregate)) return aggregate;
    const outside = substitution(this.args)(aggregate);
    return this.parameterFor(this.enclosing?.placeAggregate(outside) ?? outside);
  }
}

/** What the right side of a join reads from the left. What it reads from further out is no concern of the join's. */
export class LateralCorrelation extends Correlation {
  override resolve(reference: ExpressionOf<'column'>): OuterNode | undefined {
    const found = this.lookup(reference);
    return found ? this.parameterFor(found) : this.enclosing?.resolve(reference);
  }

  override placeAggregate(aggregate: ExprNode): ExprNode {
    if (readsOnlyParameters(aggregate) && parametersIn([aggregate]).some(({ id }) => this.args.has(id))) {
      throw new SchemaError('A table in FROM cannot aggregate the tables before it. Aggregate in the outer SELECT.');
    }
    return this.enclosing?.placeAggregate(aggregate) ?? aggregate;
  }
}

function readsOnlyParameters(expr: ExprNode): boolean {
  return columnsIn([expr]).size === 0 && parametersIn([expr]).length > 0;
}
