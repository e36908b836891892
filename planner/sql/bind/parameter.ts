import { SchemaError } from '../../errors.js';
import type { LiteralNode } from '../../expr/nodes.js';
import { suggest } from '../../suggest.js';
import type { ExpressionOf } from '../syntax/ast.js';
import type { TextContext } from './context.js';

export function bindParameter({ name }: ExpressionOf<'parameter'>, { params }: TextContext): LiteralNode {
  const [param] = params.find(name);
  if (param) return param.value;
  const given = params.names();
  const advice =
    given.length === 0
      ? 'Pass one to sql() in params.'
      : /^\d/.test(name)
        ? `There are only ${given.length}.`
        : suggest(name, given, 'parameters');
  throw new SchemaError(`No value was given for the parameter $${name}. ${advice}`);
}
