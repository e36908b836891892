import type { Expression } from '../ast.js';
import { unquote } from '../lexer.js';
import * as t from '../tokens.js';
import type { Rule } from './base.js';
import { OperandGrammar } from './operands.js';

/** What picks out part of the value before it. */
export abstract class PostfixGrammar extends OperandGrammar {
  /** `[i]`, or `[a:b]` with either end left out. */
  protected readonly subscript: Rule<Expression, [owner: Expression]> = this.rule('subscript', (owner) => {
    const at = this.CONSUME(t.LeftBracket).startOffset;
    const number = (text: string): Expression => ({ kind: 'number', inputs: [], text, at });
    const rest = (index: number): Expression => {
      this.consume(index, t.Colon);
      return this.option(index, () => this.subrule(index, this.expression)) ?? number('-1');
    };
    const bounds = this.OR<(Expression | undefined)[]>({
      DEF: [
        { ALT: () => [number('1'), rest(10)] },
        { ALT: () => [this.SUBRULE(this.expression), this.OPTION(() => rest(11))] },
      ],
      ERR_MSG: 'an expression',
    });
    this.CONSUME(t.RightBracket);
    return this.ACTION(() => {
      const inputs = [owner, ...bounds].filter((input) => input !== undefined);
      return { kind: 'subscript', form: inputs.length === 3 ? 'slice' : 'index', inputs, at };
    });
  });

  protected readonly field: Rule<Expression, [owner: Expression]> = this.rule('field', (owner) => {
    const at = this.CONSUME(t.Dot).startOffset;
    const name: Expression = { kind: 'string', inputs: [], value: unquote(this.CONSUME(t.Name)), at };
    return { kind: 'subscript', form: 'field', inputs: [owner, name], at };
  });
}
