import type { Bound, Expression, Frame, NamedWindow, WindowSpec } from '../ast.js';
import { expressionsOfWindow } from '../ast.js';
import * as t from '../tokens.js';
import { Keyword } from '../tokens.js';
import type { Rule } from './base.js';
import { OperatorGrammar } from './operators.js';

/** `OVER` after a call, and the `WINDOW` clause. */
export abstract class WindowGrammar extends OperatorGrammar {
  protected readonly callOrWindow: Rule<Expression> = this.rule('callOrWindow', () => {
    const call = this.SUBRULE(this.call);
    const window = this.OPTION({
      GATE: () => this.sees(2, t.LeftParen) || this.sees(2, t.Name),
      DEF: () => {
        this.CONSUME(Keyword.OVER);
        return this.OR<WindowSpec>([
          { ALT: () => this.SUBRULE(this.windowSpec) },
          { ALT: () => ({ base: this.SUBRULE(this.name), partitionBy: [], orderBy: [], frame: null }) },
        ]);
      },
    });
    return this.ACTION(() =>
      window
        ? { kind: 'window', inputs: call.inputs.concat(expressionsOfWindow(window)), call, window, at: call.at }
        : call,
    );
  });

  protected readonly namedWindows: Rule<NamedWindow[]> = this.rule('namedWindows', () => {
    this.CONSUME(Keyword.WINDOW);
    return this.commaList(10, (index) => {
      const name = this.subrule(index, this.name);
      this.consume(index, Keyword.AS);
      return { ...name, window: this.subrule(index, this.windowSpec) };
    });
  });

  private readonly windowSpec: Rule<WindowSpec> = this.rule('windowSpec', () => {
    this.CONSUME(t.LeftParen);
    const startsClause = (): boolean =>
      [Keyword.PARTITION, Keyword.ROWS, Keyword.RANGE, Keyword.GROUPS].some((word) => this.sees(1, word));
    const base = this.OPTION({ GATE: () => !startsClause(), DEF: () => this.SUBRULE(this.name) }) ?? null;
    const partitionBy = this.OPTION1(() => {
      this.CONSUME(Keyword.PARTITION);
      this.CONSUME(Keyword.BY);
      return this.commaList(10, (index) => this.subrule(index, this.expression));
    });
    const orderBy = this.OPTION2(() => this.SUBRULE(this.orderBy));
    const frame = this.OPTION3(() => this.SUBRULE(this.frame)) ?? null;
    this.CONSUME(t.RightParen);
    return { base, partitionBy: partitionBy ?? [], orderBy: orderBy ?? [], frame };
  });

  private readonly frame: Rule<Frame> = this.rule('frame', () => {
    const at = this.place();
    const unit = this.OR<Frame['unit']>([
      { ALT: () => this.CONSUME(Keyword.ROWS) && 'rows' },
      { ALT: () => this.CONSUME(Keyword.RANGE) && 'range' },
      { ALT: () => this.CONSUME(Keyword.GROUPS) && 'groups' },
    ]);
    const hasEnd = this.accepts(10, Keyword.BETWEEN);
    const start = this.SUBRULE(this.bound);
    const end = this.OR1<Bound>({
      DEF: [
        { GATE: () => hasEnd, ALT: () => this.CONSUME(Keyword.AND) && this.SUBRULE1(this.bound) },
        { GATE: () => !hasEnd, ALT: () => 'current' },
      ],
      ERR_MSG: 'AND',
    });
    return { unit, start, end, at };
  });

  private readonly bound: Rule<Bound> = this.rule('bound', () =>
    this.OR<Bound>({
      DEF: [
        {
          GATE: () => this.sees(2, Keyword.ROW),
          ALT: () => this.CONSUME(Keyword.CURRENT) && this.CONSUME(Keyword.ROW) && 'current',
        },
        {
          GATE: () => this.sees(1, Keyword.UNBOUNDED),
          ALT: () => this.CONSUME(Keyword.UNBOUNDED) && { distance: null, following: this.SUBRULE(this.follows) },
        },
        { ALT: () => ({ distance: this.SUBRULE(this.expression), following: this.SUBRULE1(this.follows) }) },
      ],
      ERR_MSG: 'UNBOUNDED, CURRENT ROW or a distance',
    }),
  );

  private readonly follows: Rule<boolean> = this.rule('follows', () =>
    this.OR({
      DEF: [
        { ALT: () => this.CONSUME(Keyword.PRECEDING) && false },
        { ALT: () => this.CONSUME(Keyword.FOLLOWING) && true },
      ],
      ERR_MSG: 'PRECEDING or FOLLOWING',
    }),
  );
}
