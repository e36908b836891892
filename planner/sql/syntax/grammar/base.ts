/**
 * The grammar is one chevrotain parser, written as a chain of classes that each add a family of rules:
 * base, types, operands, operators, from, query.
 *
 * Chevrotain learns the grammar by running each rule once on dummy tokens. Whatever would trip over those goes in `ACTION`.
 */
import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type ParserMethod,
  type TokenType,
  tokenLabel,
  tokenMatcher,
} from 'chevrotain';
import type { Name } from '../ast.js';
import { unquote } from '../lexer.js';
import * as t from '../tokens.js';

export type Rule<Result, Args extends unknown[] = []> = ParserMethod<Args, Result>;

/** Each message is only what was expected. `parse.ts` words the rest. */
const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => tokenLabel(expected),
  buildNotAllInputParsedMessage: () => '',
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? '',
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? '',
};

export abstract class BaseGrammar extends EmbeddedActionsParser {
  /** The text that is being parsed. */
  text = '';

  /** Checking the grammar for ambiguity takes longer than building it, so only a test asks to `validate`. */
  constructor(validate: boolean) {
    // With one token of lookahead, and gates for more, an error is found at the very token that is wrong.
    super(t.VOCABULARY, { maxLookahead: 1, skipValidations: !validate, errorMessageProvider: expectations });
  }

  /** `RULE`, typed so that the body takes its types from the rule's declaration. */
  protected rule<Result, Args extends unknown[]>(name: string, body: (...args: Args) => Result): Rule<Result, Args> {
    return this.RULE(name, body);
  }

  /** Where the next token starts. */
  protected place(): number {
    return this.ACTION(() => this.LA(1).startOffset);
  }

  /** Whether the token that is `ahead` is of this kind. The next token is 1 ahead. */
  protected sees(ahead: number, type: TokenType): boolean {
    return tokenMatcher(this.LA(ahead), type);
  }

  /** Whether the next tokens are these words, keywords or not. */
  protected seesWords(...words: string[]): boolean {
    return words.every((word, i) => this.LA(i + 1).image.toUpperCase() === word);
  }

  /** Consumes a token if it is next. Uses in one rule each need an `index` of their own, from 10 up. */
  protected accepts(index: number, type: TokenType): boolean {
    return this.option(index, () => this.consume(index, type)) !== undefined;
  }

  /** Parses one or more items between commas, and allows a comma after the last. `index` is as for `accepts`. */
  protected commaList<T>(index: number, item: (index: number) => T): T[] {
    const items = [item(index)];
    let ended = false;
    this.many(index, {
      GATE: () => !ended,
      DEF: () => {
        this.consume(index, t.Comma);
        ended = this.option(index, () => items.push(item(index + 1))) === undefined;
      },
    });
    return items;
  }

  protected readonly name: Rule<Name> = this.rule('name', () => {
    const token = this.CONSUME(t.Name);
    return { name: unquote(token), at: token.startOffset };
  });

  protected readonly nameList: Rule<Name[]> = this.rule('nameList', () => {
    this.CONSUME(t.LeftParen);
    const names = this.commaList(10, (index) => this.subrule(index, this.name));
    this.CONSUME(t.RightParen);
    return names;
  });

  protected readonly nameOrText: Rule<string> = this.rule('nameOrText', () =>
    this.OR({
      DEF: [{ ALT: () => unquote(this.CONSUME(t.Name)) }, { ALT: () => unquote(this.CONSUME(t.Text)) }],
      ERR_MSG: 'a name',
    }),
  );

  protected readonly alias: Rule<string> = this.rule('alias', () =>
    this.OR([
      {
        ALT: () => {
          this.CONSUME(t.Keyword.AS);
          return this.SUBRULE(this.nameOrText);
        },
      },
      { ALT: () => unquote(this.CONSUME(t.Name)) },
    ]),
  );
}
