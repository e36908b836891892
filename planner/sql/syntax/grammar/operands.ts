import { intervalUnit } from '../../../types/interval.js';
import { type Expression, type ExpressionOf, type OrderItem, rowOf } from '../ast.js';
import { unquote } from '../lexer.js';
import { syntaxError } from '../place.js';
import * as t from '../tokens.js';
import { Keyword } from '../tokens.js';
import type { Rule } from './base.js';
import { TypeGrammar } from './types.js';

interface Argument {
  readonly option: string | undefined;
  readonly value: Expression;
}

/** What stands between operators: literals, columns, calls, `CASE`, `CAST` and anything in brackets. */
export abstract class OperandGrammar extends TypeGrammar {
  abstract readonly expression: Rule<Expression>;
  protected abstract readonly orderBy: Rule<OrderItem[]>;
  protected abstract readonly callOrWindow: Rule<Expression>;
  /** A call with words between its arguments, if `seesTextCall`. */
  protected abstract readonly textCall: Rule<Expression>;
  protected abstract seesTextCall(): boolean;
  /** A query in parentheses, perhaps after `EXISTS` or `ARRAY`, if `seesSubquery`. */
  protected abstract readonly subquery: Rule<Expression>;
  protected abstract seesSubquery(): boolean;

  protected readonly primary: Rule<Expression> = this.rule('primary', () =>
    this.OR<Expression>({
      DEF: [
        { ALT: () => this.SUBRULE(this.constant) },
        { GATE: () => this.seesSubquery(), ALT: () => this.SUBRULE(this.subquery) },
        { ALT: () => this.SUBRULE(this.parenthesized) },
        { ALT: () => this.SUBRULE(this.caseExpression) },
        { ALT: () => this.SUBRULE(this.cast) },
        { ALT: () => this.SUBRULE(this.struct) },
        { GATE: () => this.sees(1, t.LeftBracket) || this.sees(2, t.LeftBracket), ALT: () => this.SUBRULE(this.list) },
        { GATE: () => this.sees(2, t.LeftBrace), ALT: () => this.SUBRULE(this.map) },
        { GATE: () => this.#seesIntervalWithUnit(), ALT: () => this.SUBRULE(this.interval) },
        { GATE: () => this.sees(2, t.Text) || this.seesZone(2), ALT: () => this.SUBRULE(this.typedText) },
        { GATE: () => this.seesWords('EXTRACT', '('), ALT: () => this.SUBRULE(this.extract) },
        { GATE: () => this.seesTextCall(), ALT: () => this.SUBRULE(this.textCall) },
        { GATE: () => this.sees(2, t.LeftParen), ALT: () => this.SUBRULE(this.callOrWindow) },
        { ALT: () => this.SUBRULE(this.column) },
      ],
      ERR_MSG: 'an expression',
    }),
  );

  private readonly constant: Rule<Expression> = this.rule('constant', () => {
    const leaf = { inputs: [], at: this.place() };
    return this.OR<Expression>([
      { ALT: () => ({ ...leaf, kind: 'number', text: this.CONSUME(t.Numeral).image.replaceAll('_', '') }) },
      { ALT: () => ({ ...leaf, kind: 'string', value: unquote(this.CONSUME(t.Text)) }) },
      { ALT: () => ({ ...leaf, kind: 'parameter', name: this.CONSUME(t.Parameter).payload }) },
      { ALT: () => this.CONSUME(Keyword.TRUE) && { ...leaf, kind: 'boolean', value: true } },
      { ALT: () => this.CONSUME(Keyword.FALSE) && { ...leaf, kind: 'boolean', value: false } },
      { ALT: () => this.CONSUME(Keyword.NULL) && { ...leaf, kind: 'null' } },
    ]);
  });

  protected readonly column: Rule<ExpressionOf<'column'>> = this.rule('column', () => {
    const first = this.CONSUME(t.Name);
    const path = [unquote(first)];
    this.MANY(() => {
      this.CONSUME(t.Dot);
      path.push(unquote(this.CONSUME1(t.Name)));
    });
    return { kind: 'column', inputs: [], path, at: first.startOffset };
  });

  private readonly parenthesized: Rule<Expression> = this.rule('parenthesized', () => {
    const at = this.CONSUME(t.LeftParen).startOffset;
    const inputs = [this.SUBRULE(this.expression)];
    this.MANY(() => this.CONSUME(t.Comma) && inputs.push(this.SUBRULE1(this.expression)));
    this.CONSUME(t.RightParen);
    return inputs.length === 1 ? inputs[0] : rowOf(inputs, at);
  });

  private readonly caseExpression: Rule<Expression> = this.rule('caseExpression', () => {
    const at = this.CONSUME(Keyword.CASE).startOffset;
    const subject = this.OPTION(() => this.SUBRULE(this.expression));
    const inputs = subject ? [subject] : [];
    this.AT_LEAST_ONE({
      DEF: () => {
        this.CONSUME(Keyword.WHEN);
        inputs.push(this.SUBRULE1(this.expression));
        this.CONSUME(Keyword.THEN);
        inputs.push(this.SUBRULE2(this.expression));
      },
      ERR_MSG: 'WHEN',
    });
    const otherwise = this.OPTION1(() => this.CONSUME(Keyword.ELSE) && this.SUBRULE3(this.expression));
    this.CONSUME(Keyword.END);
    inputs.push(otherwise ?? { kind: 'null', inputs: [], at });
    return { kind: 'case', inputs, hasSubject: subject !== undefined, at };
  });

  private readonly cast: Rule<Expression> = this.rule('cast', () => {
    const word = this.OR([{ ALT: () => this.CONSUME(Keyword.CAST) }, { ALT: () => this.CONSUME(Keyword.TRY_CAST) }]);
    this.CONSUME(t.LeftParen);
    const input = this.SUBRULE(this.expression);
    this.CONSUME(Keyword.AS);
    const type = this.SUBRULE(this.type);
    this.CONSUME(t.RightParen);
    return { kind: 'cast', inputs: [input], type, strict: word.tokenType === Keyword.CAST, at: word.startOffset };
  });

  /** `DATE '2024-01-01'`, and likewise for any other type. */
  private readonly typedText: Rule<Expression> = this.rule('typedText', () => {
    const type = this.SUBRULE(this.type);
    const token = this.CONSUME(t.Text);
    const text: Expression = { kind: 'string', inputs: [], value: unquote(token), at: token.startOffset };
    return { kind: 'cast', inputs: [text], type, strict: true, at: type.at };
  });

  /** `INTERVAL 3 DAY`, `INTERVAL '3' DAY` or `INTERVAL (n) DAY`. */
  private readonly interval: Rule<Expression> = this.rule('interval', () => {
    const at = this.CONSUME(Keyword.INTERVAL).startOffset;
    const count = this.OR([
      { ALT: () => this.SUBRULE(this.constant) },
      { GATE: () => this.seesSubquery(), ALT: () => this.SUBRULE(this.subquery) },
      { ALT: () => this.SUBRULE(this.parenthesized) },
    ]);
    return { kind: 'interval', inputs: [count], unit: this.CONSUME(t.Word).image.toLowerCase(), at };
  });

  /** `EXTRACT(YEAR FROM x)`. */
  private readonly extract: Rule<Expression> = this.rule('extract', () => {
    const at = this.CONSUME(t.Word).startOffset;
    this.CONSUME(t.LeftParen);
    const place = this.place();
    const written = this.SUBRULE(this.nameOrText);
    this.CONSUME(Keyword.FROM);
    const value = this.SUBRULE(this.expression);
    this.CONSUME(t.RightParen);
    const part = this.ACTION(
      (): Expression => ({ kind: 'string', inputs: [], value: written.toLowerCase(), at: place }),
    );
    return { kind: 'timeSyntax', name: 'date_part', inputs: [part, value], at };
  });

  #seesIntervalWithUnit(): boolean {
    if (!this.sees(2, t.Text)) return [t.Numeral, t.Parameter, t.LeftParen].some((type) => this.sees(2, type));
    // A short word after the string, such as `d`, is an alias.
    const { image } = this.LA(3);
    return this.sees(3, t.Word) && image.length > 2 && intervalUnit(image) !== undefined;
  }

  private readonly list: Rule<Expression> = this.rule('list', () => {
    this.accepts(12, Keyword.ARRAY);
    const at = this.CONSUME(t.LeftBracket).startOffset;
    const items = this.OPTION(() => this.commaList(10, (index) => this.subrule(index, this.expression)));
    this.CONSUME(t.RightBracket);
    return { kind: 'list', inputs: items ?? [], at };
  });

  private readonly struct: Rule<Expression> = this.rule('struct', () => {
    const at = this.CONSUME(t.LeftBrace).startOffset;
    const names: string[] = [];
    const values = this.OPTION(() =>
      this.commaList(10, (index) => {
        names.push(this.subrule(index, this.nameOrText));
        this.consume(index, t.Colon);
        return this.subrule(index, this.expression);
      }),
    );
    this.CONSUME(t.RightBrace);
    return { kind: 'struct', inputs: values ?? [], names, at };
  });

  private readonly map: Rule<Expression> = this.rule('map', () => {
    const at = this.CONSUME(Keyword.MAP).startOffset;
    this.CONSUME(t.LeftBrace);
    const pairs = this.OPTION(() =>
      this.commaList(10, (index) => {
        const key = this.subrule(index, this.expression);
        this.consume(index, t.Colon);
        return [key, this.subrule(index + 2, this.expression)];
      }),
    );
    this.CONSUME(t.RightBrace);
    return { kind: 'map', inputs: this.ACTION(() => pairs?.flat() ?? []), at };
  });

  /** With `equalsNames`, as in a table function, `header = true` is an option and not a comparison. */
  protected readonly call: Rule<ExpressionOf<'call'>, [equalsNames?: boolean]> = this.rule('call', (equalsNames) => {
    const name = this.OR([
      { ALT: () => this.CONSUME(t.Name) },
      { ALT: () => this.CONSUME(Keyword.LEFT) },
      { ALT: () => this.CONSUME(Keyword.RIGHT) },
    ]);
    this.CONSUME(t.LeftParen);
    const distinct = this.accepts(12, Keyword.DISTINCT);
    this.accepts(13, Keyword.ALL);
    const star = this.accepts(14, t.Star);
    const args = this.OPTION({
      GATE: () => !star,
      DEF: () => this.commaList(10, (index) => this.subrule(index, this.argument, { ARGS: [equalsNames] })),
    });
    const orderBy = this.OPTION9(() => this.SUBRULE(this.orderBy)) ?? [];
    const inside = this.OPTION7(() => this.SUBRULE(this.ignoresNulls));
    this.CONSUME(t.RightParen);
    const after = this.OPTION8({
      GATE: () => this.sees(2, Keyword.NULLS),
      DEF: () => this.SUBRULE1(this.ignoresNulls),
    });
    const filter = this.OPTION1({ GATE: () => this.sees(2, t.LeftParen), DEF: () => this.SUBRULE(this.filter) });
    return this.ACTION(() => ({
      kind: 'call',
      name: unquote(name).toLowerCase(),
      inputs: (args ?? [])
        .map(({ value }) => value)
        .concat(
          orderBy.map(({ expression }) => expression),
          filter ?? [],
        ),
      order: orderBy.map(({ expression, ...direction }) => direction),
      options: this.#optionNames(args ?? []),
      distinct,
      star,
      filtered: filter !== undefined,
      ignoreNulls: inside ?? after ?? false,
      at: name.startOffset,
    }));
  });

  #optionNames(args: readonly Argument[]): string[] {
    const misplaced = args.find(({ option }, i) => option === undefined && args[i - 1]?.option !== undefined);
    if (misplaced) throw syntaxError(this.text, misplaced.value.at, 'Named arguments must come last.');
    return args.flatMap(({ option }) => option ?? []);
  }

  private readonly argument: Rule<Argument, [equalsNames?: boolean]> = this.rule('argument', (equalsNames) => {
    const option = this.OPTION({
      GATE: () => this.sees(2, t.Assign) || (equalsNames === true && this.sees(2, t.Equals)),
      DEF: () => {
        const name = unquote(this.CONSUME(t.Name));
        this.OR([{ ALT: () => this.CONSUME(t.Assign) }, { ALT: () => this.CONSUME(t.Equals) }]);
        return name;
      },
    });
    return { option, value: this.SUBRULE(this.expression) };
  });

  private readonly ignoresNulls: Rule<boolean> = this.rule('ignoresNulls', () => {
    const word = this.OR([{ ALT: () => this.CONSUME(Keyword.IGNORE) }, { ALT: () => this.CONSUME(Keyword.RESPECT) }]);
    this.CONSUME(Keyword.NULLS);
    return word.tokenType === Keyword.IGNORE;
  });

  private readonly filter: Rule<Expression> = this.rule('filter', () => {
    this.CONSUME(Keyword.FILTER);
    this.CONSUME(t.LeftParen);
    this.accepts(10, Keyword.WHERE);
    const condition = this.SUBRULE(this.expression);
    this.CONSUME(t.RightParen);
    return condition;
  });
}
