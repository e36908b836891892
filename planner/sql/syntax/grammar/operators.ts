import type { IToken } from 'chevrotain';
import { Precedence, precedenceOf, prefixPrecedenceOf } from '../../spelling/precedence.js';
import type { Expression, ExpressionOf } from '../ast.js';
import { type Build, OperatorStack } from '../operator-stack.js';
import { syntaxError } from '../place.js';
import * as t from '../tokens.js';
import { Keyword } from '../tokens.js';
import type { Rule } from './base.js';
import { TextCallGrammar } from './text-calls.js';

/** A rule that adds what it reads to an expression's stack. */
type Step<More extends unknown[] = []> = Rule<void, [stack: OperatorStack, ...More]>;

/** What comes before the parentheses of `IN`, `ANY` or `ALL`. */
export interface Quantifier extends Pick<ExpressionOf<'quantified'>, 'operator' | 'all' | 'at'> {
  readonly subject: Expression;
}

const SYNONYMS: Readonly<Record<string, string>> = { '==': '=', '!=': '<>' };

function applying(operator: string, at: number): Build {
  return (inputs) => ({ kind: 'operator', operator, inputs, at });
}

/** A minus sign is part of the number after it, or the least integer could not be written. */
function signing({ image, startOffset: at }: IToken): Build {
  return ([input]) => {
    if (image !== '-' || input.kind !== 'number') return { kind: 'operator', operator: image, inputs: [input], at };
    return { ...input, text: input.text.startsWith('-') ? input.text.slice(1) : `-${input.text}`, at };
  };
}

function pushInfix(stack: OperatorStack, operator: string, at: number): void {
  const precedence = precedenceOf(operator);
  if (['AND', 'OR', '||'].includes(operator) && stack.extend(operator, precedence)) return;
  stack.infix(operator, precedence, at, applying(operator, at));
}

function pushNullTest(stack: OperatorStack, negated: boolean, at: number): void {
  stack.postfix(Precedence.is, at, applying(negated ? 'IS NOT NULL' : 'IS NULL', at));
}

/** Expressions, as a flat run of operands and operators. `OperatorStack` gives them their shape. */
export abstract class OperatorGrammar extends TextCallGrammar {
  protected abstract readonly quantified: Rule<Expression, [Quantifier]>;

  readonly expression: Rule<Expression> = this.rule('expression', () => {
    const stack = new OperatorStack(this.text);
    this.SUBRULE(this.operand, { ARGS: [stack] });
    this.MANY({
      GATE: () => !this.#seesAliasAt(),
      DEF: () =>
        this.OR([
          { ALT: () => this.SUBRULE(this.symbolic, { ARGS: [stack] }) },
          { ALT: () => this.SUBRULE(this.connective, { ARGS: [stack] }) },
          {
            GATE: () => !this.sees(1, Keyword.NOT) || this.sees(2, Keyword.NULL),
            ALT: () => this.SUBRULE(this.isTest, { ARGS: [stack] }),
          },
          { ALT: () => this.SUBRULE(this.negatable, { ARGS: [stack] }) },
          { ALT: () => this.SUBRULE(this.escape, { ARGS: [stack] }) },
          { ALT: () => this.SUBRULE(this.postfixCast, { ARGS: [stack] }) },
          { ALT: () => this.SUBRULE(this.postfixPart, { ARGS: [stack] }) },
          { ALT: () => this.SUBRULE(this.atTimeZone, { ARGS: [stack] }) },
        ]),
    });
    return this.ACTION(() => stack.finish());
  });

  /** An expression with no words for operators, which therefore ends at the `AND` of a `BETWEEN`. */
  protected readonly lowerBound: Rule<Expression> = this.rule('lowerBound', () => {
    const stack = new OperatorStack(this.text);
    this.SUBRULE(this.operand, { ARGS: [stack] });
    this.MANY({
      GATE: () => !this.#seesAliasAt(),
      DEF: () =>
        this.OR([
          { ALT: () => this.SUBRULE(this.symbolic, { ARGS: [stack] }) },
          { ALT: () => this.SUBRULE(this.postfixCast, { ARGS: [stack] }) },
          { ALT: () => this.SUBRULE(this.postfixPart, { ARGS: [stack] }) },
          { ALT: () => this.SUBRULE(this.atTimeZone, { ARGS: [stack] }) },
        ]),
    });
    return this.ACTION(() => stack.finish());
  });

  private readonly operand: Step = this.rule('operand', (stack) => {
    this.MANY(() => {
      const token = this.OR([{ ALT: () => this.CONSUME(t.Sign) }, { ALT: () => this.CONSUME(Keyword.NOT) }]);
      this.ACTION(() => {
        if (token.tokenType === Keyword.NOT) stack.prefix(Precedence.not, applying('NOT', token.startOffset));
        else stack.prefix(prefixPrecedenceOf(token.image), signing(token));
      });
    });
    const operand = this.nest(this.primary);
    this.ACTION(() => stack.operand(operand));
  });

  private readonly symbolic: Step = this.rule('symbolic', (stack) => {
    const { image, startOffset: at } = this.CONSUME(t.Infix);
    const operator = SYNONYMS[image] ?? image;
    const plain = (): void => {
      this.ACTION(() => pushInfix(stack, operator, at));
      this.SUBRULE(this.operand, { ARGS: [stack] });
    };
    this.OR({
      DEF: [{ ALT: () => this.SUBRULE(this.anyOrAll, { ARGS: [stack, operator, at] }) }, { ALT: plain }],
      ERR_MSG: 'an expression',
    });
  });

  private readonly anyOrAll: Step<[operator: string, at: number]> = this.rule('anyOrAll', (stack, operator, at) => {
    const words = [Keyword.ANY, Keyword.SOME, Keyword.ALL];
    const all = this.OR(words.map((word) => ({ ALT: () => this.CONSUME(word) }))).tokenType === Keyword.ALL;
    const subject = this.ACTION(() => stack.takeLeftOperand(precedenceOf(operator), at));
    const test = this.nest(this.quantified, { subject, operator, all, at });
    this.ACTION(() => stack.operand(test));
  });

  private readonly connective: Step = this.rule('connective', (stack) => {
    const token = this.OR([{ ALT: () => this.CONSUME(Keyword.AND) }, { ALT: () => this.CONSUME(Keyword.OR) }]);
    this.ACTION(() => pushInfix(stack, token.tokenType.name, token.startOffset));
    this.SUBRULE(this.operand, { ARGS: [stack] });
  });

  private readonly postfixCast: Step = this.rule('postfixCast', (stack) => {
    const at = this.CONSUME(t.DoubleColon).startOffset;
    const type = this.SUBRULE(this.type);
    this.ACTION(() =>
      stack.postfix(Precedence.atom, at, (inputs) => ({ kind: 'cast', inputs, type, strict: true, at })),
    );
  });

  private readonly postfixPart: Step = this.rule('postfixPart', (stack) => {
    const owner = this.ACTION(() => stack.takeLeftOperand(Precedence.atom, this.place()));
    const part = this.OR([
      { ALT: () => this.nest(this.subscript, owner) },
      { ALT: () => this.SUBRULE(this.field, { ARGS: [owner] }) },
    ]);
    this.ACTION(() => stack.operand(part));
  });

  private readonly atTimeZone: Step = this.rule('atTimeZone', (stack) => {
    const at = this.CONSUME(Keyword.AT).startOffset;
    this.CONSUME(t.Name);
    this.CONSUME1(t.Name);
    const build: Build = ([value, zone]) => ({ kind: 'timeSyntax', name: 'timezone', inputs: [zone, value], at });
    this.ACTION(() => stack.infix('AT TIME ZONE', Precedence.sign, at, build));
    this.SUBRULE(this.operand, { ARGS: [stack] });
  });

  #seesAliasAt(): boolean {
    return this.sees(1, Keyword.AT) && !this.seesWords('AT', 'TIME', 'ZONE');
  }

  private readonly isTest: Step = this.rule('isTest', (stack) => {
    const at = this.place();
    this.OR([
      { ALT: () => this.CONSUME(Keyword.ISNULL) && this.ACTION(() => pushNullTest(stack, false, at)) },
      { ALT: () => this.CONSUME(Keyword.NOTNULL) && this.ACTION(() => pushNullTest(stack, true, at)) },
      {
        ALT: () =>
          this.CONSUME(Keyword.NOT) && this.CONSUME(Keyword.NULL) && this.ACTION(() => pushNullTest(stack, true, at)),
      },
      { ALT: () => this.CONSUME(Keyword.IS) && this.SUBRULE(this.afterIs, { ARGS: [stack, at] }) },
    ]);
  });

  private readonly afterIs: Step<[at: number]> = this.rule('afterIs', (stack, at) => {
    const negated = this.accepts(10, Keyword.NOT);
    const pushTruth = (value: boolean): void =>
      stack.postfix(Precedence.is, at, (inputs) => ({ kind: 'truth', inputs, value, negated, at }));
    this.OR({
      DEF: [
        { ALT: () => this.CONSUME(Keyword.NULL) && this.ACTION(() => pushNullTest(stack, negated, at)) },
        { ALT: () => this.CONSUME(Keyword.UNKNOWN) && this.ACTION(() => pushNullTest(stack, negated, at)) },
        { ALT: () => this.CONSUME(Keyword.TRUE) && this.ACTION(() => pushTruth(true)) },
        { ALT: () => this.CONSUME(Keyword.FALSE) && this.ACTION(() => pushTruth(false)) },
        {
          ALT: () => {
            this.CONSUME(Keyword.DISTINCT);
            this.CONSUME(Keyword.FROM);
            this.ACTION(() => pushInfix(stack, negated ? 'IS NOT DISTINCT FROM' : 'IS DISTINCT FROM', at));
            this.SUBRULE(this.operand, { ARGS: [stack] });
          },
        },
      ],
      ERR_MSG: 'NULL, TRUE, FALSE or DISTINCT FROM',
    });
  });

  /** The tests that `NOT` may stand before. */
  private readonly negatable: Step = this.rule('negatable', (stack) => {
    const negated = this.accepts(10, Keyword.NOT);
    this.OR({
      DEF: [
        { ALT: () => this.SUBRULE(this.between, { ARGS: [stack, negated] }) },
        { ALT: () => this.SUBRULE(this.membership, { ARGS: [stack, negated] }) },
        { ALT: () => this.SUBRULE(this.like, { ARGS: [stack, negated] }) },
        { ALT: () => this.SUBRULE(this.similar, { ARGS: [stack, negated] }) },
      ],
      ERR_MSG: 'BETWEEN, IN or LIKE',
    });
  });

  private readonly between: Step<[negated: boolean]> = this.rule('between', (stack, negated) => {
    const at = this.CONSUME(Keyword.BETWEEN).startOffset;
    const lower = this.SUBRULE(this.lowerBound);
    this.CONSUME(Keyword.AND);
    const build: Build = ([subject, upper]) => ({ kind: 'between', inputs: [subject, lower, upper], negated, at });
    this.ACTION(() => stack.infix('BETWEEN', Precedence.membership, at, build));
    this.SUBRULE(this.operand, { ARGS: [stack] });
  });

  private readonly membership: Step<[negated: boolean]> = this.rule('membership', (stack, negated) => {
    const at = this.CONSUME(Keyword.IN).startOffset;
    const subject = this.ACTION(() => stack.takeLeftOperand(Precedence.membership, at));
    const test = this.OR<Expression>({
      DEF: [
        {
          GATE: () => this.sees(1, t.LeftParen) && this.seesSubquery(),
          ALT: () => this.nest(this.quantified, { subject, operator: negated ? '<>' : '=', all: negated, at }),
        },
        { GATE: () => this.sees(1, t.LeftParen), ALT: () => this.nest(this.candidates, subject, negated, at) },
        { ALT: () => ({ kind: 'inList', inputs: [subject, this.nest(this.primary)], negated, at }) },
      ],
      ERR_MSG: 'a list of values',
    });
    this.ACTION(() => stack.operand(test));
  });

  private readonly candidates: Rule<Expression, [subject: Expression, negated: boolean, at: number]> = this.rule(
    'candidates',
    (subject, negated, at) => {
      this.CONSUME(t.LeftParen);
      const items = this.commaList(10, (index) => this.subrule(index, this.expression));
      this.CONSUME(t.RightParen);
      return { kind: 'in', inputs: [subject, ...items], negated, at };
    },
  );

  private readonly like: Step<[negated: boolean]> = this.rule('like', (stack, negated) => {
    const token = this.OR([{ ALT: () => this.CONSUME(Keyword.LIKE) }, { ALT: () => this.CONSUME(Keyword.ILIKE) }]);
    const [at, ignoreCase] = [token.startOffset, token.tokenType === Keyword.ILIKE];
    const build: Build = (inputs) => ({ kind: 'like', inputs, ignoreCase, negated, at });
    this.ACTION(() => stack.infix('LIKE', Precedence.membership, at, build));
    this.SUBRULE(this.operand, { ARGS: [stack] });
  });

  private readonly similar: Step<[negated: boolean]> = this.rule('similar', (stack, negated) => {
    const at = this.CONSUME(Keyword.SIMILAR).startOffset;
    this.CONSUME(Keyword.TO);
    this.ACTION(() => stack.infix('SIMILAR TO', Precedence.membership, at, applying(negated ? '!~' : '~', at)));
    this.SUBRULE(this.operand, { ARGS: [stack] });
  });

  private readonly escape: Step = this.rule('escape', (stack) => {
    const at = this.CONSUME(Keyword.ESCAPE).startOffset;
    this.ACTION(() => {
      if (!stack.extend('LIKE', Precedence.membership))
        throw syntaxError(this.text, at, 'ESCAPE must follow a LIKE pattern.');
    });
    this.SUBRULE(this.operand, { ARGS: [stack] });
  });
}
