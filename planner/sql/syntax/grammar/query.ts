import type { Expression, OrderItem, Query, QueryBody, Select, SelectItem } from '../ast.js';
import { unquote } from '../lexer.js';
import * as t from '../tokens.js';
import { Keyword } from '../tokens.js';
import type { Rule } from './base.js';
import { FromGrammar } from './from.js';

type Paging = Pick<Query, 'limit' | 'offset'>;

/** `SELECT` and its clauses, and queries made of several. This completes the grammar. */
export class Grammar extends FromGrammar {
  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }

  readonly statement: Rule<Query> = this.rule('statement', () => {
    const query = this.SUBRULE(this.query);
    this.MANY(() => this.CONSUME(t.Semicolon));
    return query;
  });

  /** An expression string, which may name its result with `AS`. */
  readonly namedExpression: Rule<Extract<SelectItem, { kind: 'item' }>> = this.rule('namedExpression', () => {
    const expression = this.SUBRULE(this.expression);
    const alias = this.OPTION(() => this.CONSUME(Keyword.AS) && this.SUBRULE(this.nameOrText));
    return { kind: 'item', expression, alias: alias ?? null };
  });

  protected readonly query: Rule<Query> = this.rule('query', () => {
    const branches = [this.SUBRULE(this.branch)];
    const places: number[] = [];
    this.MANY(() => {
      places.push(this.CONSUME(Keyword.UNION).startOffset);
      this.CONSUME(Keyword.ALL);
      branches.push(this.SUBRULE1(this.branch));
    });
    const body: QueryBody = branches.length === 1 ? branches[0] : { kind: 'unionAll', branches, places };
    const orderBy = this.OPTION(() => this.SUBRULE(this.orderBy)) ?? [];
    return { kind: 'query', body, orderBy, ...this.SUBRULE(this.paging) };
  });

  private readonly branch: Rule<QueryBody> = this.rule('branch', () =>
    this.OR<QueryBody>({
      DEF: [{ ALT: () => this.SUBRULE(this.select) }, { ALT: () => this.nest(this.parenthesizedQuery) }],
      ERR_MSG: 'SELECT',
    }),
  );

  private readonly parenthesizedQuery: Rule<QueryBody> = this.rule('parenthesizedQuery', () => {
    this.CONSUME(t.LeftParen);
    const query = this.SUBRULE(this.query);
    this.CONSUME(t.RightParen);
    return this.ACTION(() => (query.orderBy.length > 0 || query.limit || query.offset ? query : query.body));
  });

  private readonly select: Rule<Select> = this.rule('select', () => {
    this.CONSUME(Keyword.SELECT);
    const quantifier = this.OPTION(() =>
      this.OR([{ ALT: () => this.CONSUME(Keyword.DISTINCT) }, { ALT: () => this.CONSUME(Keyword.ALL) }]),
    );
    return {
      kind: 'select',
      distinct: quantifier?.tokenType === Keyword.DISTINCT,
      items: this.commaList(10, (index) => this.subrule(index, this.selectItem)),
      from: this.OPTION1(() => this.SUBRULE(this.from)) ?? null,
      where: this.OPTION2(() => this.CONSUME(Keyword.WHERE) && this.SUBRULE(this.expression)) ?? null,
      groupBy: this.OPTION3(() => this.SUBRULE(this.groupBy)) ?? null,
      having: this.OPTION4(() => this.CONSUME(Keyword.HAVING) && this.SUBRULE1(this.expression)) ?? null,
      windows: this.OPTION5(() => this.SUBRULE(this.namedWindows)) ?? [],
      qualify: this.OPTION6(() => this.CONSUME(Keyword.QUALIFY) && this.SUBRULE2(this.expression)) ?? null,
    };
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

  private readonly star: Rule<SelectItem> = this.rule('star', () => {
    const at = this.place();
    const table = this.OPTION(() => {
      const name = unquote(this.CONSUME(t.Name));
      this.CONSUME(t.Dot);
      return name;
    });
    this.CONSUME(t.Star);
    return { kind: 'star', table: table ?? null, at };
  });

  private readonly groupBy: Rule<Expression[]> = this.rule('groupBy', () => {
    this.CONSUME(Keyword.GROUP);
    this.CONSUME(Keyword.BY);
    return this.OR<Expression[]>({
      DEF: [
        {
          GATE: () => this.sees(2, t.RightParen),
          ALT: () => this.CONSUME(t.LeftParen) && this.CONSUME(t.RightParen) && [],
        },
        { ALT: () => this.commaList(10, (index) => this.subrule(index, this.expression)) },
      ],
      ERR_MSG: 'an expression',
    });
  });

  protected readonly orderBy: Rule<OrderItem[]> = this.rule('orderBy', () => {
    this.CONSUME(Keyword.ORDER);
    this.CONSUME(Keyword.BY);
    return this.commaList(10, (index) => this.subrule(index, this.orderItem));
  });

  private readonly orderItem: Rule<OrderItem> = this.rule('orderItem', () => {
    const expression = this.SUBRULE(this.expression);
    const direction = this.OPTION(() =>
      this.OR([{ ALT: () => this.CONSUME(Keyword.ASC) }, { ALT: () => this.CONSUME(Keyword.DESC) }]),
    );
    const nulls = this.OPTION1(() => {
      this.CONSUME(Keyword.NULLS);
      return this.OR1({
        DEF: [{ ALT: () => this.CONSUME(Keyword.FIRST) }, { ALT: () => this.CONSUME(Keyword.LAST) }],
        ERR_MSG: 'FIRST or LAST',
      });
    });
    return {
      expression,
      descending: direction?.tokenType === Keyword.DESC,
      nullsFirst: nulls?.tokenType === Keyword.FIRST,
    };
  });

  /** `LIMIT` and `OFFSET`, in either order. */
  private readonly paging: Rule<Paging> = this.rule('paging', () => {
    const early = this.OPTION(() => this.SUBRULE(this.offset));
    const limit = this.OPTION1(() => {
      this.CONSUME(Keyword.LIMIT);
      return this.OR<Expression | null>({
        DEF: [{ ALT: () => this.CONSUME(Keyword.ALL) && null }, { ALT: () => this.SUBRULE(this.expression) }],
        ERR_MSG: 'a number',
      });
    });
    const late = this.OPTION2({ GATE: () => early === undefined, DEF: () => this.SUBRULE1(this.offset) });
    return { limit: limit ?? null, offset: early ?? late ?? null };
  });

  private readonly offset: Rule<Expression> = this.rule('offset', () => {
    this.CONSUME(Keyword.OFFSET);
    const count = this.SUBRULE(this.expression);
    this.OPTION(() => this.OR([{ ALT: () => this.CONSUME(Keyword.ROW) }, { ALT: () => this.CONSUME(Keyword.ROWS) }]));
    return count;
  });
}
