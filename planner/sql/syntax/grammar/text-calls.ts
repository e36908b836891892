import type { Expression } from '../ast.js';
import * as t from '../tokens.js';
import { Keyword } from '../tokens.js';
import type { Rule } from './base.js';
import { PostfixGrammar } from './postfixes.js';

interface Called {
  readonly name: string;
  readonly inputs: Expression[];
}

/** The standard's calls of text, which may have words between their arguments. Each becomes an ordinary call. */
export abstract class TextCallGrammar extends PostfixGrammar {
  /** An expression that ends at the first operator that is a word. */
  protected abstract readonly lowerBound: Rule<Expression>;

  protected seesTextCall(): boolean {
    return ['SUBSTRING', 'TRIM', 'POSITION'].some((name) => this.seesWords(name, '('));
  }

  protected readonly textCall: Rule<Expression> = this.rule('textCall', () => {
    const word = this.CONSUME(t.Word);
    const is = (name: string) => (): boolean => word.image.toUpperCase() === name;
    this.CONSUME(t.LeftParen);
    const called = this.OR<Called>({
      DEF: [
        { GATE: is('TRIM'), ALT: () => this.SUBRULE(this.trim) },
        { GATE: is('POSITION'), ALT: () => this.SUBRULE(this.position) },
        { ALT: () => this.SUBRULE(this.substring) },
      ],
      ERR_MSG: 'an expression',
    });
    this.CONSUME(t.RightParen);
    return {
      kind: 'call',
      ...called,
      options: [],
      distinct: false,
      star: false,
      ignoreNulls: false,
      order: [],
      filtered: false,
      special: true,
      at: word.startOffset,
    };
  });

  /** `x FROM a FOR b`, in which either clause may be left out. */
  private readonly substring: Rule<Called> = this.rule('substring', () => {
    const inputs = this.commaList(10, (index) => this.subrule(index, this.expression));
    const start = this.OPTION(() => this.CONSUME(Keyword.FROM) && this.SUBRULE(this.expression));
    const length = this.OPTION1(() => this.CONSUME(Keyword.FOR) && this.SUBRULE1(this.expression));
    if (start || length) inputs.push(start ?? { kind: 'number', inputs: [], text: '1', at: this.place() });
    return { name: 'substring', inputs: inputs.concat(length ?? []) };
  });

  /** `BOTH characters FROM x`, in which all before `x` may be left out. */
  private readonly trim: Rule<Called> = this.rule('trim', () => {
    const name = this.OPTION(() =>
      this.OR([
        { ALT: () => this.CONSUME(Keyword.BOTH) && 'trim' },
        { ALT: () => this.CONSUME(Keyword.LEADING) && 'ltrim' },
        { ALT: () => this.CONSUME(Keyword.TRAILING) && 'rtrim' },
      ]),
    );
    const before = this.OPTION1(() => this.commaList(10, (index) => this.subrule(index, this.expression)));
    const text = this.OPTION2(() => this.CONSUME(Keyword.FROM) && this.SUBRULE(this.expression));
    return this.ACTION(() => ({ name: name ?? 'trim', inputs: [text ?? [], before ?? []].flat() }));
  });

  /** `part IN x`. */
  private readonly position: Rule<Called> = this.rule('position', () => {
    const part = this.SUBRULE(this.lowerBound);
    this.CONSUME(Keyword.IN);
    return { name: 'strpos', inputs: [this.SUBRULE(this.expression), part] };
  });
}
