/** The value of an expression in one row. */
import { type EagerName, scalarImpls } from '../../../exec/functions/table.js';
import { LazuliError } from '../../../planner/errors.js';
import { conjunctsOf } from '../../../planner/expr/conjuncts.js';
import { passesNulls } from '../../../planner/expr/facts.js';
import type { CallNode, ColumnId, ExprNode, Field } from '../../../planner/expr/nodes.js';
import { descend, type Recursion, recurse } from '../../../planner/tree.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import type { Row } from '../rows.js';
import { choices, definitions } from './functions/table.js';

/** Evaluates expressions on rows that have the given columns. */
export class Evaluator {
  readonly #positions: ReadonlyMap<ColumnId, number>;

  constructor(fields: readonly Field[]) {
    this.#positions = new Map(fields.map(({ id }, position) => [id, position]));
  }

  value(expr: ExprNode, row: Row): Scalar {
    return expr.kind === 'call' ? recurse(this.#called(expr, row, new Map())) : this.#leaf(expr, row);
  }

  values(exprs: readonly ExprNode[], row: Row): Scalar[] {
    return exprs.map((expr) => this.value(expr, row));
  }

  /** Whether a filter keeps the row. A conjunct that is false or null spares it those that follow. */
  passes(predicate: ExprNode, row: Row): boolean {
    return conjunctsOf(predicate).every((conjunct) => this.value(conjunct, row) === true);
  }

  #leaf(expr: ExprNode, row: Row): Scalar {
    if (expr.kind === 'literal') return expr.value;
    const position = expr.kind === 'column' ? this.#positions.get(expr.id) : undefined;
    if (position === undefined) throw new Error(`The plan is ill-formed: it reads a ${expr.kind} that is not there.`);
    return row[position];
  }

  /** `known` has the calls that this row has been through, since an expression may share its parts. */
  *#called(call: CallNode, row: Row, known: Map<ExprNode, Scalar>): Recursion<Scalar> {
    const steps = choices[call.fn]?.(call.inputs.length) ?? withAllArguments(call);
    let step = steps.next();
    while (!step.done) {
      const arg = call.inputs[step.value];
      if (arg.kind === 'call' && !known.has(arg)) known.set(arg, yield* descend(this.#called(arg, row, known)));
      step = steps.next(arg.kind === 'call' ? known.get(arg)! : this.#leaf(arg, row));
    }
    return step.value;
  }
}

function* withAllArguments(call: CallNode): Generator<number, Scalar, Scalar> {
  const args: Scalar[] = [];
  while (args.length < call.inputs.length) args.push(yield args.length);
  if (passesNulls(call) && args.includes(null)) return null;
  const definition = definitions[call.fn];
  return definition ? definition(args, call) : byValue(call)(...args);
}

type ByValue = (...args: Scalar[]) => Scalar;

const prepared = new WeakMap<CallNode, ByValue>();

/** The executor's definition of a function for one value, without its kernels or its handling of batches. */
function byValue(call: CallNode): ByValue {
  const impl = scalarImpls[call.fn as EagerName];
  if (typeof impl === 'function') return impl as ByValue;
  if (impl?.kind !== 'perRow') throw undefinedHere(call.fn);
  if (!prepared.has(call)) prepared.set(call, impl.prepare(call) as ByValue);
  return prepared.get(call)!;
}

export function undefinedHere(name: string): LazuliError {
  return new LazuliError(`reference: there is no definition of ${name}.`);
}
