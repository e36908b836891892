import type {
  CommonTable,
  Expression,
  OrderItem,
  Ordering,
  Query,
  QueryBody,
  SelectItem,
  SetStep,
  Values,
} from '../ast.js';
import { hasClauses } from '../ast.js';
import * as t from '../tokens.js';
import { Keyword } from '../tokens.js';
import type { Rule } from './base.js';
import { SelectGrammar } from './select.js';

type Paging = Pick<Query, 'limit' | 'offset'>;

function combined(first: QueryBody, steps: readonly SetStep[]): QueryBody {
  return steps.length === 0 ? first : { kind: 'setOperations', first, steps };
}

/** Whole queries: `WITH`, `VALUES`, set operations, and the clauses that follow them. This completes the grammar. */
export class Grammar extends SelectGrammar {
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

  protected readonly query: Rule<Query> = this.rule('query', () => ({
    kind: 'query',
    with: this.OPTION(() => this.SUBRULE(this.commonTables)) ?? [],
    body: this.SUBRULE(this.unions),
    orderBy: this.OPTION1(() => this.SUBRULE(this.ordering)) ?? [],
    ...this.SUBRULE(this.paging),
  }));

  private readonly commonTables: Rule<CommonTable[]> = this.rule('commonTables', () => {
    this.CONSUME(Keyword.WITH);
    const recursive = this.accepts(12, Keyword.RECURSIVE);
    return this.commaList(10, (index) => ({ ...this.subrule(index, this.commonTable), recursive }));
  });

  private readonly commonTable: Rule<Omit<CommonTable, 'recursive'>> = this.rule('commonTable', () => {
    const name = this.SUBRULE(this.name);
    const columns = this.OPTION(() => this.SUBRULE(this.nameList)) ?? [];
    this.CONSUME(Keyword.AS);
    // These are hints, and the optimizer decides for itself.
    this.OPTION1(() => this.CONSUME(Keyword.NOT) && this.CONSUME(Keyword.MATERIALIZED));
    this.accepts(10, Keyword.MATERIALIZED);
    return { ...name, columns, query: this.nest(this.parenthesizedQuery) };
  });

  private readonly unions: Rule<QueryBody> = this.rule('unions', () => {
    const first = this.SUBRULE(this.intersections);
    const steps: SetStep[] = [];
    this.MANY(() => {
      const at = this.place();
      const operator = this.OR<SetStep['operator']>([
        { ALT: () => this.CONSUME(Keyword.UNION) && 'UNION' },
        { ALT: () => this.CONSUME(Keyword.EXCEPT) && 'EXCEPT' },
      ]);
      const all = this.SUBRULE(this.keepsRepeats);
      const byName = this.OPTION({
        GATE: () => operator === 'UNION' && this.seesWords('BY', 'NAME'),
        DEF: () => this.CONSUME(Keyword.BY) && this.CONSUME(t.Word),
      });
      steps.push({ operator, all, byName: byName !== undefined, operand: this.SUBRULE1(this.intersections), at });
    });
    return combined(first, steps);
  });

  private readonly intersections: Rule<QueryBody> = this.rule('intersections', () => {
    const first = this.SUBRULE(this.branch);
    const steps: SetStep[] = [];
    this.MANY(() => {
      const at = this.CONSUME(Keyword.INTERSECT).startOffset;
      const all = this.SUBRULE(this.keepsRepeats);
      steps.push({ operator: 'INTERSECT', all, byName: false, operand: this.SUBRULE1(this.branch), at });
    });
    return combined(first, steps);
  });

  private readonly keepsRepeats: Rule<boolean> = this.rule('keepsRepeats', () => {
    const quantifier = this.OPTION(() =>
      this.OR([{ ALT: () => this.CONSUME(Keyword.ALL) }, { ALT: () => this.CONSUME(Keyword.DISTINCT) }]),
    );
    return quantifier?.tokenType === Keyword.ALL;
  });

  private readonly branch: Rule<QueryBody> = this.rule('branch', () =>
    this.OR<QueryBody>({
      DEF: [
        { ALT: () => this.SUBRULE(this.select) },
        { ALT: () => this.SUBRULE(this.values) },
        { ALT: () => this.nest(this.parenthesizedBranch) },
      ],
      ERR_MSG: 'SELECT',
    }),
  );

  private readonly parenthesizedBranch: Rule<QueryBody> = this.rule('parenthesizedBranch', () => {
    const query = this.SUBRULE(this.parenthesizedQuery);
    return this.ACTION(() => (hasClauses(query) ? query : query.body));
  });

  protected readonly parenthesizedQuery: Rule<Query> = this.rule('parenthesizedQuery', () => {
    this.CONSUME(t.LeftParen);
    const query = this.SUBRULE(this.query);
    this.CONSUME(t.RightParen);
    return query;
  });

  protected readonly values: Rule<Values> = this.rule('values', () => {
    this.CONSUME(Keyword.VALUES);
    return { kind: 'values', rows: this.commaList(10, (index) => this.subrule(index, this.tuple)) };
  });

  private readonly ordering: Rule<Ordering> = this.rule('ordering', () => {
    const all = (): Ordering => {
      this.CONSUME(Keyword.ORDER);
      this.CONSUME(Keyword.BY);
      return { place: this.CONSUME(Keyword.ALL).startOffset, all: this.SUBRULE(this.direction) };
    };
    return this.OR<Ordering>([
      { GATE: () => this.sees(3, Keyword.ALL), ALT: all },
      { ALT: () => this.SUBRULE(this.orderBy) },
    ]);
  });

  protected readonly orderBy: Rule<OrderItem[]> = this.rule('orderBy', () => {
    this.CONSUME(Keyword.ORDER);
    this.CONSUME(Keyword.BY);
    return this.commaList(10, (index) => ({
      expression: this.subrule(index, this.expression),
      ...this.subrule(index, this.direction),
    }));
  });

  private readonly direction: Rule<Omit<OrderItem, 'expression'>> = this.rule('direction', () => {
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
      descending: direction?.tokenType === Keyword.DESC,
      nullsFirst: nulls?.tokenType === Keyword.FIRST,
      words: this.ACTION(
        () => (direction ? ` ${direction.tokenType.name}` : '') + (nulls ? ` NULLS ${nulls.tokenType.name}` : ''),
      ),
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
