import { type Columns, col, concatStr, type Expr, list, listOf, Series, struct, structOf } from 'lazuli-frame';
import { typeOf } from './same.js';

declare const c: Columns<{
  n: number;
  s: string;
  bytes: Uint8Array;
  tags: string[];
  ids: bigint[] | null;
  flags: boolean[];
  grid: number[][];
  point: { x: number; label: string | null };
}>;

typeOf(c.s.str.toUppercase()).is<Expr<string>>();
typeOf(c.s.str.contains(/a/i)).is<Expr<boolean>>();
typeOf(c.s.str.extract('(a)(b)', 2)).is<Expr<string | null>>();
typeOf(c.s.str.split(',').list.first()).is<Expr<string | null>>();
typeOf(c.s.str.toBytes('utf-16le')).is<Expr<Uint8Array>>();
typeOf(c.bytes.bin.size()).is<Expr<number>>();
typeOf(c.s.str.partition('=').struct.field('after')).is<Expr<string | null>>();
typeOf(c.s.str.jsonDecode(struct({ a: list('bigint') }))).is<Expr<{ a: (bigint | null)[] | null } | null>>();
typeOf(concatStr([c.s, c.n], { ignoreNulls: true })).is<Expr<string>>();

typeOf(c.tags.list.get(0)).is<Expr<string | null>>();
typeOf(c.tags.list.sort()).is<Expr<string[]>>();
typeOf(c.ids.list.sum()).is<Expr<bigint | null>>();
typeOf(c.flags.list.sum()).is<Expr<number>>();
typeOf(c.grid.list.flatten()).is<Expr<number[]>>();
typeOf(listOf([c.n, 1])).is<Expr<number[]>>();
typeOf(
  Series.from([[1]])
    .list.max()
    .toArray(),
).is<(number | null)[]>();

typeOf(c.point.struct.field('x')).is<Expr<number>>();
typeOf(c.point.struct.renameFields({ x: 'y' }).struct.field('y')).is<Expr<number>>();
typeOf(structOf({ a: c.n, b: c.tags })).is<Expr<{ a: number; b: string[] }>>();
typeOf(col('p').struct.field('any')).is<Expr<unknown>>();

// @ts-expect-error: the struct has no such field
c.point.struct.field('z');
// @ts-expect-error: a string is not a list
c.s.list.len();
// @ts-expect-error: a number is not a struct
c.n.struct.field('x');
// @ts-expect-error: there is no such encoding
c.s.str.encode('base32');
