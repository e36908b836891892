import type { Expression, Grouping, Select, SelectItem, Star } from '../ast.js';
import { spanOf, unquote } from '../lexer.js';
import * as t from '../tokens.js';
import { Keyword } from '../tokens.js';
import type { Rule } from './base.js';
import { FromGrammar } from './from.js';

type Projection = Pick<Select, 'distinct' | 'distinctOn' | 'items'>;

function plainStar(at: number): Star {
  return { kind: 'star', table: null, exclude: [], replace: [], rename: [], at };
}

/** One `SELECT` and its clauses. */
export abstract class SelectGrammar extends FromGrammar {
  protected readonly select: Rule<Select> = this.rule('select', () => {
    const at = this.place();
    const everything: Projection = { distinct: false, distinctOn: [], items: [plainStar(at)] };
    const head = this.OR<Projection & Pick<Select, 'from'>>([
      { ALT: () => ({ ...this.SUBRULE(this.projection), from: this.OPTION(() => this.SUBRULE(this.from)) ?? null }) },
      {
        ALT: () => ({
          from: this.SUBRULE1(this.from),
          ...(this.OPTION1(() => this.SUBRULE1(this.projection)) ?? everything),
        }),
      },
    ]);
    return {
      kind: 'select',
      ...head,
      where: this.OPTION2(() => this.CONSUME(Keyword.WHERE) && this.SUBRULE(this.expression)) ?? null,
      groupBy: this.OPTION3(() => this.SUBRULE(this.groupBy)) ?? null,
      having: this.OPTION4(() => this.CONSUME(Keyword.HAVING) && this.SUBRULE1(this.expression)) ?? null,
      windows: this.OPTION5(() => this.SUBRULE(this.namedWindows)) ?? [],
      qualify: this.OPTION6(() => this.CONSUME(Keyword.QUALIFY) && this.SUBRULE2(this.expression)) ?? null,
    };
  });

  private readonly projection: Rule<Projection> = this.rule('projection', () => {
    this.CONSUME(Keyword.SELECT);
    const quantifier = this.OPTION(() =>
      this.OR([{ ALT: () => this.CONSUME(Keyword.DISTINCT) }, { ALT: () => this.CONSUME(Keyword.ALL) }]),
    );
    const distinct = quantifier?.tokenType === Keyword.DISTINCT;
    const distinctOn = this.OPTION1({
      GATE: () => distinct,
      DEF: () => this.CONSUME(Keyword.ON) && this.SUBRULE(this.tuple),
    });
    const items = this.commaList(10, (index) => this.subrule(index, this.selectItem));
    return { distinct, distinctOn: distinctOn ?? [], items };
  });

  /** One or more expressions in parentheses. */
  protected readonly tuple: Rule<Expression[]> = this.rule('tuple', () => {
    this.CONSUME(t.LeftParen);
    const expressions = this.commaList(10, (index) => this.subrule(index, this.expression));
    this.CONSUME(t.RightParen);
    return expressions;
  });

  private readonly selectItem: Rule<SelectItem> = this.rule('selectItem', () =>
    this.OR<SelectItem>({
      DEF: [
        {
          GATE: () => this.sees(1, t.Star) || (this.sees(2, t.Dot) && this.sees(3, t.Star)),
          ALT: () => this.SUBRULE(this.star),
        },
        {
          ALT: () => ({
            kind: 'item',
            expression: this.SUBRULE(this.expression),
            alias: this.OPTION(() => this.SUBRULE(this.alias)) ?? null,
          }),
        },
      ],
      ERR_MSG: 'an expression',
    }),
  );

  private readonly star: Rule<Star> = this.rule('star', () => {
    const at = this.place();
    const table = this.OPTION(() => {
      const name = unquote(this.CONSUME(t.Name));
      this.CONSUME(t.Dot);
      return name;
    });
    this.CONSUME(t.Star);
    const exclude = this.OPTION1(() => this.CONSUME(Keyword.EXCLUDE) && this.#oneOrList(10, this.column));
    const replace = this.OPTION2(() => this.CONSUME(Keyword.REPLACE) && this.#oneOrList(20, this.replacement));
    const rename = this.OPTION3(() => this.CONSUME(Keyword.RENAME) && this.#oneOrList(30, this.renaming));
    return {
      ...plainStar(at),
      table: table ?? null,
      exclude: exclude ?? [],
      replace: replace ?? [],
      rename: rename ?? [],
    };
  });

  /** One item, or several in parentheses. `index` is as for `accepts`. */
  #oneOrList<T>(index: number, item: Rule<T>): T[] {
    const list = (): T[] => {
      this.consume(index, t.LeftParen);
      const items = this.commaList(index, (inner) => this.subrule(inner, item));
      this.consume(index, t.RightParen);
      return items;
    };
    return this.or(index, {
      DEF: [{ GATE: () => this.sees(1, t.LeftParen), ALT: list }, { ALT: () => [this.subrule(index + 2, item)] }],
      ERR_MSG: 'a name',
    });
  }

  private readonly replacement: Rule<Star['replace'][number]> = this.rule('replacement', () => {
    const expression = this.SUBRULE(this.expression);
    this.CONSUME(Keyword.AS);
    return { expression, ...this.SUBRULE(this.name) };
  });

  private readonly renaming: Rule<Star['rename'][number]> = this.rule('renaming', () => {
    const column = this.SUBRULE(this.column);
    this.CONSUME(Keyword.AS);
    return { column, name: this.SUBRULE(this.nameOrText) };
  });

  private readonly groupBy: Rule<Select['groupBy']> = this.rule('groupBy', () => {
    this.CONSUME(Keyword.GROUP);
    this.CONSUME(Keyword.BY);
    return this.OR<Select['groupBy']>({
      DEF: [
        { ALT: () => this.CONSUME(Keyword.ALL) && 'all' },
        { ALT: () => this.commaList(10, (index) => this.subrule(index, this.grouping)) },
      ],
      ERR_MSG: 'an expression',
    });
  });

  private readonly grouping: Rule<Grouping> = this.rule('grouping', () => {
    const list = (expressions: Expression[]): Grouping => ({ kind: 'list', expressions });
    return this.OR<Grouping>({
      DEF: [
        {
          GATE: () =>
            this.seesWords('GROUPING', 'SETS') || this.seesWords('ROLLUP', '(') || this.seesWords('CUBE', '('),
          ALT: () => this.SUBRULE(this.groupingSets),
        },
        {
          GATE: () => this.sees(2, t.RightParen),
          ALT: () => this.CONSUME(t.LeftParen) && this.CONSUME(t.RightParen) && list([]),
        },
        { GATE: () => this.#seesTuple(), ALT: () => list(this.SUBRULE(this.tuple)) },
        { ALT: () => list([this.SUBRULE(this.expression)]) },
      ],
      ERR_MSG: 'an expression',
    });
  });

  /** Tells `(a, b)` from `(a + b) * 2` and `(SELECT a, b ...)`. */
  #seesTuple(): boolean {
    if (!this.sees(1, t.LeftParen) || this.seesQuery(2)) return false;
    const end = 1 + (spanOf(this.LA(1)) ?? 0);
    for (let ahead = 2; ahead < end; ahead += 1 + (spanOf(this.LA(ahead)) ?? 0)) {
      if (this.sees(ahead, t.Comma)) return true;
    }
    return false;
  }

  private readonly groupingSets: Rule<Grouping> = this.rule('groupingSets', () => {
    const at = this.place();
    const kind = this.OR<'rollup' | 'cube' | 'sets'>([
      { ALT: () => this.CONSUME(Keyword.ROLLUP) && 'rollup' },
      { ALT: () => this.CONSUME(Keyword.CUBE) && 'cube' },
      { ALT: () => this.CONSUME(Keyword.GROUPING) && this.CONSUME(t.Word) && 'sets' },
    ]);
    this.CONSUME(t.LeftParen);
    const parts = this.commaList(10, (index) => this.subrule(index, this.grouping));
    this.CONSUME(t.RightParen);
    return { kind, parts, at };
  });
}
