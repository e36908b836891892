import {
  Frame,
  FrameBuilder,
  guard,
  Index,
  type LazyFrame,
  Require,
  type Rule,
  Selection,
  type Series,
} from 'lazuli-frame';
import { typeOf } from './same.js';

declare const anyFrame: Frame;
declare const anyQuery: LazyFrame;
type Sale = { city: string | null; price: number | null };
const sales = Require.schema({ city: 'string', price: 'float' });

typeOf(sales.check(anyFrame)).is<Frame<Sale>>();
typeOf(sales.check(anyQuery)).is<Promise<LazyFrame<Sale>>>();
typeOf(Require.len(1).check(anyFrame)).is<Frame>();
typeOf(Require.all(Require.len(1), sales, Require.schema({ at: 'date' })).check(anyFrame)).is<
  Frame<{ city: string | null; price: number | null; at: Date | null }>
>();
if (sales.test(anyFrame)) typeOf(anyFrame.get('city')).is<Series<string | null>>();
typeOf(sales['~standard'].types!.output).is<Frame<Sale> | LazyFrame<Sale>>();
export const anyRule: Rule = sales;

// @ts-expect-error prise
sales.check(anyFrame).get('prise');
// @ts-expect-error .str needs strings
sales.check(anyFrame).get('price').str.toUppercase();

const height = guard((frame: Frame<Sale>, extra: number) => frame.height + extra, { args: [sales] });
typeOf(height(anyFrame, 1)).is<number>();
// @ts-expect-error 'string' is not assignable
height(anyFrame, 'one');
// @ts-expect-error is not assignable
guard((frame: Frame<Sale>) => frame, { args: [sales], mode: 'warn' })(anyFrame);
typeOf(guard(async () => anyFrame, { returns: sales })()).is<Promise<Frame<Sale>>>();
typeOf(guard((_: LazyFrame) => 1, { args: [sales] })(anyQuery)).is<number | Promise<number>>();

const cities = Selection.from(['Rome', 'Oslo']);
typeOf(cities.compose([1]).inverse.get(0)).is<string | undefined>();
typeOf(Selection.from([true]).apply(new Float32Array(1))).is<Float32Array<ArrayBuffer>>();
typeOf(Selection.from([0]).apply(sales.check(anyFrame))).is<Frame<Sale>>();
typeOf(Selection.mapToArray({ Rome: 1 }, cities)).is<(number | null)[]>();
typeOf(Selection.mapToArray({ Rome: { Oslo: 1 } }, [cities, cities])).is<(number | null)[][]>();
typeOf(Selection.arrayToMap([[1]], [cities, Selection.from(Index.from([1]))])).is<Map<string, Map<number, number>>>();

const builder = FrameBuilder.from(Frame.fromColumns({ n: [1] })).addColumn('s', ['a']);
typeOf(builder.toFrame()).is<Frame<{ n: number; s: string }>>();
// @ts-expect-error 'string' is not assignable
builder.addRow({ n: 'one', s: 'a' });
