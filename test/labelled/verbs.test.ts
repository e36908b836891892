import { describe, expect, it } from 'vitest';
import { col, Frame, len, Series, sql } from '../../src/index.js';
import { assertFrameEqual, assertSeriesEqual } from '../../src/testing/index.js';

const plain = Frame.fromColumns({ n: [3, 1, 3], k: ['a', 'b', 'c'], x: [0.5, null, 0.5] });
const frame = plain.setIndex('k');

describe('setIndex', () => {
  it('takes the column out of the data', async () => {
    expect([frame.columns, frame.index.name, frame.at('b', 'n')]).toEqual([['n', 'x'], 'k', 1]);
    expect(await frame.lazy().schema()).toEqual({ n: 'int64', x: 'float64' });
    expect(frame.resetIndex().columns).toEqual(['k', 'n', 'x']);
    expect(frame.resetIndex({ drop: true }).columns).toEqual(['n', 'x']);
    expect(plain.setIndex('n', 'k').at([3, 'c'], 'x')).toBe(0.5);
  });

  it('names a repeated label, unless repeats are allowed', () => {
    expect(() => plain.setIndex('n')).toThrow('setIndex: label 3 is at both position 0 and position 2');
    expect(plain.setIndex('n', { unique: false }).loc(3).get('k').toArray()).toEqual(['a', 'c']);
  });
});

describe('verbs', () => {
  it.each([
    ['filter', (f) => f.filter("n > 1 AND k <> 'a'"), ['c']],
    ['sort', (f) => f.sort('n'), ['b', 'a', 'c']],
    ['select', (f) => f.select(col('*').mul(2)), ['a', 'b', 'c']],
    ['unique', (f) => f.unique(), ['a', 'b']],
    ['dropNulls', (f) => f.dropNulls(), ['a', 'c']],
    ['tail', (f) => f.tail(1), ['c']],
    ['an aggregate', (f) => f.select(len()), [0]],
    ['groupBy', (f) => f.groupBy('n').len(), [0, 1]],
  ])('%s gives the right labels, eagerly and lazily', async (_, verb, labels) => {
    expect(verb(frame).index.toArray()).toEqual(labels);
    expect((await verb(plain.lazy().setIndex('k')).collect()).index.toArray()).toEqual(labels);
  });

  it('keep labels of mixed kinds, and leave the default ones fresh', () => {
    expect(
      Frame.fromColumns({ n: [2, 1] }, { index: [1, '1'] })
        .sort('n')
        .index.toArray(),
    ).toEqual(['1', 1]);
    expect(plain.filter('n = 1').index.toArray()).toEqual([0]);
  });

  it('show a set index to files and SQL as leading columns', async () => {
    expect(new TextDecoder().decode(await frame.head(1).writeCsv())).toBe('k,n,x\na,3,0.5\n');
    expect((await sql`SELECT * FROM ${frame} LIMIT 1`.collect()).toRecords()).toEqual([{ k: 'a', n: 3, x: 0.5 }]);
  });
});

describe('assertions', () => {
  it('compare labels unless told not to', () => {
    const [a, b] = [
      ['p', 'q'],
      ['p', 'r'],
    ].map((index) => Series.from([1, 2], { index }));
    expect(() => assertSeriesEqual(a, b)).toThrow('in row 1, the index has');
    expect(() => assertSeriesEqual(a, b, { checkLabels: false })).not.toThrow();
    expect(() => assertFrameEqual(frame.reverse(), frame, { checkRowOrder: false })).not.toThrow();
    expect(() => assertFrameEqual(frame.resetIndex({ drop: true }), frame)).toThrow('the index');
  });
});
