import type { TypeArgument, TypeName } from '../ast.js';
import { unquote } from '../lexer.js';
import * as t from '../tokens.js';
import { BaseGrammar, type Rule } from './base.js';

/** The names of types. */
export abstract class TypeGrammar extends BaseGrammar {
  readonly type: Rule<TypeName> = this.rule('type', () => {
    const twoWords = this.ACTION(() => this.#seesTwoWordType());
    const first = this.OR({
      DEF: [{ ALT: () => this.CONSUME(t.Name) }, { ALT: () => this.CONSUME(t.Keyword.NULL) }],
      ERR_MSG: 'a type',
    });
    const second = this.OPTION({ GATE: () => twoWords, DEF: () => this.CONSUME1(t.Name).image });
    const args = this.OPTION1(() => {
      this.CONSUME(t.LeftParen);
      const given = this.OPTION2(() => this.commaList(10, (index) => this.subrule(index, this.typeArgument)));
      this.CONSUME(t.RightParen);
      return given ?? [];
    });
    const zone = this.OPTION3({ GATE: () => this.seesZone(1), DEF: () => this.SUBRULE(this.zone) });
    let dimensions = 0;
    this.MANY(() => {
      this.CONSUME(t.LeftBracket);
      this.CONSUME(t.RightBracket);
      dimensions++;
    });
    const name = this.ACTION(() => [unquote(first), second, zone].filter((part) => part !== undefined).join(' '));
    return { name, quoted: first.tokenType === t.QuotedName, args: args ?? null, dimensions, at: first.startOffset };
  });

  /** Whether `WITH TIME ZONE` or `WITHOUT TIME ZONE` starts at the token that is `ahead`. */
  protected seesZone(ahead: number): boolean {
    return /^WITH(OUT)?$/i.test(this.LA(ahead).image) && /^TIME$/i.test(this.LA(ahead + 1).image);
  }

  #seesTwoWordType(): boolean {
    return this.seesWords('DOUBLE', 'PRECISION') || this.seesWords('CHARACTER', 'VARYING');
  }

  private readonly zone: Rule<string> = this.rule('zone', () => {
    const first = this.OR([{ ALT: () => this.CONSUME(t.Keyword.WITH) }, { ALT: () => this.CONSUME(t.Name) }]);
    return `${first.image} ${this.CONSUME1(t.Name).image} ${this.CONSUME2(t.Name).image}`;
  });

  private readonly typeArgument: Rule<TypeArgument> = this.rule('typeArgument', () => {
    const label = this.OPTION({
      GATE: () => this.sees(2, t.Colon) || (this.sees(2, t.Name) && !this.#seesTwoWordType() && !this.seesZone(2)),
      DEF: () => {
        const name = unquote(this.CONSUME(t.Name));
        this.accepts(10, t.Colon);
        return name;
      },
    });
    const value = this.OR<TypeArgument['value']>({
      DEF: [
        { ALT: () => Number(this.CONSUME(t.Numeral).image) },
        { ALT: () => unquote(this.CONSUME(t.Text)) },
        { ALT: () => this.SUBRULE(this.type) },
      ],
      ERR_MSG: 'a type',
    });
    return { label: label ?? null, value };
  });
}
