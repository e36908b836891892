import type { FromItem, Join, Query, TableFunction, TableName, Values } from '../ast.js';
import { queryOf } from '../ast.js';
import { unquote } from '../lexer.js';
import * as t from '../tokens.js';
import { Keyword } from '../tokens.js';
import type { Rule } from './base.js';
import { SubqueryGrammar } from './subqueries.js';

function crossJoin(left: FromItem, right: FromItem, at: number): Join {
  return { kind: 'join', inputs: [left, right], how: 'inner', asof: false, on: null, using: [], at };
}

/** The `FROM` clause: tables, derived tables and joins. */
export abstract class FromGrammar extends SubqueryGrammar {
  protected abstract readonly query: Rule<Query>;
  protected abstract readonly values: Rule<Values>;

  /** The tables and table functions that have been read, at any depth. */
  tables: (TableName | TableFunction)[] = [];

  protected readonly from: Rule<FromItem> = this.rule('from', () => {
    const at = this.CONSUME(Keyword.FROM).startOffset;
    const items = this.commaList(10, (index) => this.subrule(index, this.joined));
    return items.reduce((left, right) => crossJoin(left, right, at));
  });

  private readonly joined: Rule<FromItem> = this.rule('joined', () => {
    let left = this.SUBRULE(this.fromItem);
    this.MANY(() => {
      left = this.OR([
        { ALT: () => this.SUBRULE(this.bareJoin, { ARGS: [left] }) },
        { ALT: () => this.SUBRULE(this.join, { ARGS: [left] }) },
      ]);
    });
    return left;
  });

  /** A join with neither `ON` nor `USING`. */
  private readonly bareJoin: Rule<Join, [left: FromItem]> = this.rule('bareJoin', (left) => {
    const at = this.place();
    const natural = (): Partial<Join> => ({
      using: 'natural',
      how: this.OPTION(() => this.SUBRULE(this.joinKind)) ?? 'inner',
    });
    const kind = this.OR<Partial<Join>>([
      { ALT: () => this.CONSUME(Keyword.CROSS) && {} },
      { ALT: () => this.CONSUME(Keyword.POSITIONAL) && { using: 'positional', how: 'full' } },
      { ALT: () => this.CONSUME(Keyword.NATURAL) && natural() },
    ]);
    this.CONSUME(Keyword.JOIN);
    return { ...crossJoin(left, this.SUBRULE(this.fromItem), at), ...kind };
  });

  private readonly join: Rule<Join, [left: FromItem]> = this.rule('join', (left) => {
    const at = this.place();
    const kind = this.OPTION(() =>
      this.OR1<Pick<Join, 'how' | 'asof'>>([
        { ALT: () => ({ how: this.SUBRULE(this.asofKind), asof: true }) },
        { ALT: () => ({ how: this.SUBRULE(this.joinKind), asof: false }) },
      ]),
    );
    this.CONSUME(Keyword.JOIN);
    const join: Join = { ...crossJoin(left, this.SUBRULE(this.joined), at), ...kind };
    return this.OR<Join>({
      DEF: [
        { ALT: () => this.CONSUME(Keyword.ON) && { ...join, on: this.SUBRULE(this.expression) } },
        { ALT: () => this.CONSUME(Keyword.USING) && { ...join, using: this.SUBRULE(this.nameList) } },
      ],
      ERR_MSG: 'ON or USING',
    });
  });

  private readonly asofKind: Rule<Join['how']> = this.rule('asofKind', () => {
    this.CONSUME(Keyword.ASOF);
    return this.OPTION(() => this.SUBRULE(this.joinKind)) ?? 'inner';
  });

  private readonly joinKind: Rule<Join['how']> = this.rule('joinKind', () => {
    const outer = (index: number, how: Join['how']): Join['how'] => {
      this.accepts(index, Keyword.OUTER);
      return how;
    };
    return this.OR<Join['how']>([
      { ALT: () => this.CONSUME(Keyword.INNER) && 'inner' },
      { ALT: () => this.CONSUME(Keyword.SEMI) && 'semi' },
      { ALT: () => this.CONSUME(Keyword.ANTI) && 'anti' },
      { ALT: () => this.CONSUME(Keyword.LEFT) && outer(10, 'left') },
      { ALT: () => this.CONSUME(Keyword.RIGHT) && outer(11, 'right') },
      { ALT: () => this.CONSUME(Keyword.FULL) && outer(12, 'full') },
    ]);
  });

  private readonly fromItem: Rule<FromItem> = this.rule('fromItem', () => {
    // Any table may read the columns of those before it, so the word changes nothing.
    this.accepts(10, Keyword.LATERAL);
    const item = this.OR<FromItem>({
      DEF: [
        { ALT: () => this.nest(this.nested) },
        {
          GATE: () => this.sees(2, t.LeftParen),
          ALT: () => ({ kind: 'derived', inputs: [], query: queryOf(this.SUBRULE(this.values)) }),
        },
        { ALT: () => this.SUBRULE(this.table) },
      ],
      ERR_MSG: 'a table',
    });
    const aliased = this.OPTION((): FromItem => {
      const at = this.place();
      const name = this.SUBRULE(this.alias);
      const names = this.OPTION1(() => this.SUBRULE(this.nameList));
      const columns = this.ACTION(() => names?.map((column) => column.name) ?? []);
      return { kind: 'aliased', inputs: [item], name, columns, at };
    });
    return aliased ?? item;
  });

  private readonly nested: Rule<FromItem> = this.rule('nested', () => {
    this.CONSUME(t.LeftParen);
    const item = this.OR<FromItem>({
      DEF: [
        {
          GATE: () => this.seesQuery(),
          ALT: () => ({ kind: 'derived', inputs: [], query: this.SUBRULE(this.query) }),
        },
        { ALT: () => this.SUBRULE(this.joined) },
      ],
      ERR_MSG: 'SELECT or a table',
    });
    this.CONSUME(t.RightParen);
    return item;
  });

  private readonly table: Rule<FromItem> = this.rule('table', () => {
    const table = this.OR<TableName | TableFunction>([
      {
        GATE: () => this.sees(2, t.LeftParen),
        ALT: () => ({ kind: 'function', inputs: [], call: this.SUBRULE(this.call, { ARGS: [true] }) }),
      },
      { ALT: () => this.SUBRULE(this.tableName) },
    ]);
    this.ACTION(() => this.tables.push(table));
    return table;
  });

  private readonly tableName: Rule<TableName> = this.rule('tableName', () => {
    const at = this.place();
    const isText = this.ACTION(() => this.sees(1, t.Text));
    let name = this.SUBRULE(this.nameOrText);
    this.MANY(() => {
      this.CONSUME(t.Dot);
      name += `.${unquote(this.CONSUME(t.Name))}`;
    });
    return { kind: 'table', inputs: [], name, mayBeFile: isText || this.ACTION(() => name.includes('.')), at };
  });
}
