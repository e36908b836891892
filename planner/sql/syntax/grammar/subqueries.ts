import { tokenMatcher } from 'chevrotain';
import type { Expression, ExpressionOf, Query } from '../ast.js';
import { spanOf } from '../lexer.js';
import * as t from '../tokens.js';
import { Keyword } from '../tokens.js';
import type { Rule } from './base.js';
import type { Quantifier } from './operators.js';
import { WindowGrammar } from './windows.js';

/** What may follow a query in parentheses inside a larger query. */
const CONTINUES_QUERY = new Set([
  t.RightParen,
  Keyword.UNION,
  Keyword.EXCEPT,
  Keyword.INTERSECT,
  Keyword.ORDER,
  Keyword.LIMIT,
  Keyword.OFFSET,
]);

/** Queries inside expressions. */
export abstract class SubqueryGrammar extends WindowGrammar {
  protected abstract readonly parenthesizedQuery: Rule<Query>;

  /** Tells `(SELECT 1) UNION ALL ...` from `(SELECT 1) a JOIN ...` and `(SELECT 1) + 1`. */
  protected seesQuery(from = 1): boolean {
    let ahead = from;
    for (; this.sees(ahead, t.LeftParen); ahead++) {
      const span = spanOf(this.LA(ahead));
      if (span !== undefined && !CONTINUES_QUERY.has(this.LA(ahead + span + 1).tokenType)) return false;
    }
    if (this.sees(ahead, Keyword.VALUES)) return this.sees(ahead + 1, t.LeftParen);
    return [Keyword.SELECT, Keyword.FROM, Keyword.WITH].some((word) => this.sees(ahead, word));
  }

  protected seesSubquery(): boolean {
    if (this.sees(1, t.LeftParen)) return this.seesQuery(2);
    return this.sees(2, t.LeftParen) && (this.seesWords('EXISTS') || (this.seesWords('ARRAY') && this.seesQuery(3)));
  }

  protected readonly subquery: Rule<Expression> = this.rule('subquery', () => {
    const at = this.place();
    const word = this.OPTION(() => this.CONSUME(t.Name).image.toLowerCase() as 'exists' | 'array');
    const spelling = this.#spelling();
    return {
      kind: 'subquery',
      inputs: [],
      form: word ?? 'scalar',
      query: this.SUBRULE(this.parenthesizedQuery),
      spelling,
      at,
    };
  });

  /** What follows `IN`, `ANY` or `ALL`: a query or a list, in parentheses. */
  protected readonly quantified: Rule<Expression, [Quantifier]> = this.rule('quantified', (quantifier) => {
    const spelling = this.#spelling();
    const list = (): Expression[] => {
      this.CONSUME(t.LeftParen);
      const expression = this.SUBRULE(this.expression);
      this.CONSUME(t.RightParen);
      return [expression];
    };
    const { query, lists } = this.OR<{ query: Query | null; lists: Expression[] }>([
      { GATE: () => this.seesQuery(2), ALT: () => ({ query: this.SUBRULE(this.parenthesizedQuery), lists: [] }) },
      { ALT: () => ({ query: null, lists: list() }) },
    ]);
    return this.ACTION((): ExpressionOf<'quantified'> => {
      const { subject, ...test } = quantifier;
      const subjects = query && subject.kind === 'call' && subject.name === 'row' ? subject.inputs : [subject];
      return { kind: 'quantified', inputs: [...subjects, ...lists], ...test, query, spelling };
    });
  });

  /** The tokens in the parentheses that come next, as text that ignores spaces and tells one `?` from another. */
  #spelling(): string {
    return this.ACTION(() => {
      const tokens = Array.from({ length: spanOf(this.LA(1)) ?? 0 }, (_, i) => this.LA(i + 1));
      return tokens.map((token) => (tokenMatcher(token, t.Parameter) ? `$${token.payload}` : token.image)).join(' ');
    });
  }
}
