import { type Columns, category, col, decimal, type Expr, expr, len, list, lit, Series, when } from 'lazuli-frame';
import { typeOf } from './same.js';

declare const c: Columns<{ n: number; maybe: number | null; id: bigint; s: string; ok: boolean; at: Date }>;

typeOf(c.n.add(1)).is<Expr<number>>();
typeOf(c.n.add(c.maybe)).is<Expr<number | null>>();
typeOf(c.n.add(null)).is<Expr<number | null>>();
typeOf(c.n.mod(2)).is<Expr<number | null>>();
typeOf(c.id.mul(2n)).is<Expr<bigint>>();
typeOf(c.id.add(1)).is<Expr<number | bigint>>();
typeOf(c.id.div(2)).is<Expr<number>>();
typeOf(c.at.sub(c.at)).is<Expr<number>>();
typeOf(c.at.add(lit(1000, 'duration'))).is<Expr<Date>>();
typeOf(c.at.max()).is<Expr<Date | null>>();
typeOf(c.at.gt('2024-01-01')).is<Expr<boolean>>();
typeOf(c.maybe.gt(0)).is<Expr<boolean | null>>();
typeOf(c.maybe.isNull()).is<Expr<boolean>>();
typeOf(c.ok.and(c.n.gt(0), true)).is<Expr<boolean>>();
typeOf(c.ok.or(c.maybe.gt(0))).is<Expr<boolean | null>>();
typeOf(c.maybe.fillNull(0)).is<Expr<number>>();
typeOf(c.maybe.fillNull(c.maybe)).is<Expr<number | null>>();
typeOf(c.n.nullIf(0)).is<Expr<number | null>>();
typeOf(c.maybe.sum()).is<Expr<number>>();
typeOf(c.ok.sum()).is<Expr<number>>();
typeOf(c.n.std({ ddof: 0 })).is<Expr<number | null>>();
typeOf(c.s.str.like('a%', { escape: '\\' })).is<Expr<boolean>>();
typeOf(c.s.isIn(new Set(['a']))).is<Expr<boolean>>();
typeOf(c.n.isBetween(1, c.maybe)).is<Expr<boolean | null>>();
typeOf(c.n.cast('string')).is<Expr<string>>();
typeOf(c.s.cast(decimal(9, 2), { strict: false })).is<Expr<number | null>>();
typeOf(c.s.cast(category(['lo', 'hi']))).is<Expr<'lo' | 'hi'>>();
typeOf(c.maybe.map((n) => n.toFixed(1))).is<Expr<string | null>>();
typeOf(c.s.map((s) => [s.length], list('int32'))).is<Expr<(number | null)[]>>();
typeOf(c.s.map((s) => s, { dtype: 'date' })).is<Expr<Date>>();
typeOf(when(c.ok).then(1).otherwise(c.n)).is<Expr<number>>();
typeOf(when('n > 0').then('a').when(c.ok).then('b').otherwise(null)).is<Expr<string | null>>();
typeOf(when(c.ok).then(1).add(1)).is<Expr<number | null>>();
typeOf(len()).is<Expr<number>>();
typeOf(lit('a')).is<Expr<string>>();

// An untyped expression has every method.
typeOf(col('a').add(1)).is<Expr<unknown>>();
typeOf(col('a').div(60).mean()).is<Expr<number | null>>();
typeOf(expr('a').str.like(col('b')).not()).is<Expr<boolean | null>>();
typeOf(col('a').map((n: number) => n * 2)).is<Expr<number | null>>();
typeOf(col<number>('a').neg()).is<Expr<number>>();
export const untyped: Expr[] = [c.n, c.s.alias('x'), when(c.ok).then(1), col('a').isIn([1, 'a']), ...['a'].map(col)];
export const total = ['a', 'b'].map((name) => col(name)).reduce((sum, term) => sum.add(term));

// @ts-expect-error .str needs strings. Use cast() first.
c.n.str.like('1%');
// @ts-expect-error div() needs numbers. Use cast() first.
c.s.div(2);
// @ts-expect-error not() needs booleans
c.n.not();
// @ts-expect-error '"x"' is not assignable
c.n.gt('x');
// @ts-expect-error Expected 1 arguments
c.n.add();
// @ts-expect-error 'dof' does not exist
c.n.var({ dof: 1 });
// @ts-expect-error '"int65"' is not assignable
c.n.cast('int65');
// @ts-expect-error Property 'sumOrNull' does not exist
c.n.sumOrNull();
// @ts-expect-error Property 'term' does not exist
c.n.term;

const series = Series.from([1, 2, null]);
typeOf(series).is<Series<number | null>>();
typeOf(series.sum()).is<number>();
typeOf(series.mean()).is<number | null>();
typeOf(series.fillNull(0).gt(Series.from([1, 2, 3]))).is<Series<boolean>>();
typeOf(series.iat(0)).is<number | null>();
typeOf([...series]).is<(number | null)[]>();
typeOf(series.toArray({ int64: 'bigint' })).is<(number | bigint | null)[]>();
typeOf(Series.from(new BigInt64Array(1))).is<Series<bigint>>();
typeOf(Series.from(['a', undefined])).is<Series<string | null>>();
typeOf(Series.from(['2024-01-01'], { dtype: 'date' })).is<Series<Date>>();
typeOf(Series.from([new Date()]).toArray({ temporal: 'iso' })).is<string[]>();
typeOf(Series.from([{ a: [1] }]).toArray()).is<{ a: number[] }[]>();
export const anySeries: Series = series;
export const shown: string = series.toString({ maxRows: 3 });

// @ts-expect-error is not assignable
series.add(col('a'));
