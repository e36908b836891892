import { SchemaError } from '../../errors.js';
import { columnsIn } from '../../expr/facts.js';
import type { ColumnId, ExprNode, OuterNode } from '../../expr/nodes.js';
import { substitution } from '../../expr/substitute.js';
import { foldUp } from '../../tree.js';
import { parameterFor, parametersIn, type Subquery } from '../../unnest/subquery.js';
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

  /** The aggregate, or a parameter for it if it belongs to a query around. */
  placeAggregate(aggregate: ExprNode): ExprNode {
    if (!belongsOutside(aggregate)) return aggregate;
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
    if (belongsOutside(aggregate) && parametersIn([aggregate]).some(({ id }) => this.args.has(id))) {
      throw new SchemaError('A table in FROM cannot aggregate the tables before it. Aggregate in the outer SELECT.');
    }
    return this.enclosing?.placeAggregate(aggregate) ?? aggregate;
  }
}

/** Whether an aggregate reads outer columns and no others. As in DuckDB, those that only a subquery in it reads do not count. */
function belongsOutside(aggregate: ExprNode): boolean {
  const namesParameter = (node: ExprNode, inputs: boolean[]): boolean => {
    if (node.kind !== 'subquery') return node.kind === 'outer' || inputs.includes(true);
    const body = node.body as Subquery;
    return body.form === 'any' && inputs.slice(0, body.subjects.length).includes(true);
  };
  return columnsIn([aggregate]).size === 0 && foldUp(aggregate, namesParameter);
}
