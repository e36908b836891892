import { describe, expect, expectTypeOf, test } from 'vitest';
import { col, type Entries, Frame, Series, type WindowOptions } from '../../src/index.js';

const letters = Series.from([...'abcde'], { index: [...'ABCDE'] });
const spelt = (entries: Entries<Series>) =>
  Array.from(entries, ([label, piece]) => `${label}:${piece.toArray().join('')}`).join(' ');

const frame = Frame.fromColumns({ k: ['q', null, 'p', 'q'], v: [1, 2, 3, 4] }, { index: [...'wxyz'] });
const members = (entries: Entries<Frame>) => Array.from(entries, ([key, { index }]) => [key, [...index].join('')]);

describe('windows', () => {
  test.each<[WindowOptions, string]>([
    [{ size: 3 }, 'C:abc D:bcd E:cde'],
    [{ size: 6 }, ''],
    [{ size: 2, step: 2 }, 'B:ab D:cd'],
    [{ size: 2, step: 2, partial: true }, 'B:ab D:cd E:e'],
    [{ size: 1, step: 3, start: 1 }, 'B:b E:e'],
    [{ size: 3, step: 2, start: -4, partial: true }, 'A:a C:abc E:cde E:e'],
    [{ size: 3, step: 2, start: -1 }, 'D:bcd'],
    [{ size: 3, step: 0, grow: 1 }, 'C:abc D:abcd E:abcde'],
    [{ size: 2, step: 0, grow: 2, partial: true }, 'B:ab D:abcd E:abcde'],
    [{ size: 4, label: 'first' }, 'A:abcd B:bcde'],
    [{ size: 3, labelShift: 1 }, 'D:abc E:bcd'],
  ])('%j', (options, expected) => {
    expect(spelt(letters.windows(options))).toBe(expected);
  });

  test('are made as they are reached, anew for each loop', () => {
    const windows = Series.from(new Int8Array(5_000_000)).windows({ size: 2 });
    const [[first], [second]] = windows;
    const [[again]] = windows;
    expect([first, second, again]).toEqual([1, 2, 1]);
  });

  test('of a frame run along either axis', () => {
    expect(members(frame.windows({ size: 3 }))).toEqual([
      ['y', 'wxy'],
      ['z', 'xyz'],
    ]);
    const names = Array.from(frame.windows({ size: 2, axis: 'columns' }), ([label, { columns }]) => [label, columns]);
    expect(names).toEqual([['v', ['k', 'v']]]);
  });

  test('may end where a callback says', () => {
    expect(spelt(letters.windowsWhile((_, next) => next !== 'c' && next !== 'd'))).toBe('B:ab C:c E:de');
    expect(spelt(letters.iloc([]).windowsWhile(() => true))).toBe('');
    expect(members(frame.windowsWhile((a, b) => a.v + b.v !== 5)).flat()).toEqual(['x', 'wx', 'z', 'yz']);
  });

  test('check their options at once', () => {
    expect(() => letters.windows({ size: 0 })).toThrow("the option 'size' must be a whole number from 1 up, not 0");
    expect(() => letters.windows({ size: 1, step: 0 })).toThrow(/step of 0.*grow/);
    expect(() => letters.windows({ size: 1, steps: 1 } as never)).toThrow(/no option 'steps'.*'step'/);
  });
});

describe('groups', () => {
  test('come as first seen, sorted or in runs, and null is a key', () => {
    expect(members(frame.groups('k')).flat()).toEqual(['q', 'wz', null, 'x', 'p', 'y']);
    expect(members(frame.groups('k', { order: 'sorted' })).flat()).toEqual(['p', 'y', 'q', 'wz', null, 'x']);
    expect(members(frame.groups(col('v').isIn([2, 3]), { order: 'runs' })).flat()).toEqual([
      false,
      'w',
      true,
      'xy',
      false,
      'z',
    ]);
    expect(members(frame.head(0).groups('k'))).toEqual([]);
  });

  test('several keys give arrays, and a series is matched by label', () => {
    const other = Series.from([1, 1, 2], { index: [...'zwx'] });
    expect(members(frame.groups('k', other))).toEqual([
      [['q', 1], 'wz'],
      [[null, 2], 'x'],
      [['p', null], 'y'],
    ]);
  });

  test('by levels, on either axis', () => {
    const deep = frame.setIndex('k', { append: true });
    expect(
      deep
        .groups({ level: 'k' })
        .apply(({ height }) => height)
        .toArray(),
    ).toEqual([2, 1, 1]);
    expect(deep.groups('k').apply(({ height }) => height).index.name).toBe('k');
    const across = deep.transpose().groups({ level: 1, axis: 'columns' });
    expect(Array.from(across.values(), (group) => group.toRows())).toEqual([[[1, 4]], [[2]], [[3]]]);
  });

  test('say what is wrong', () => {
    expect(() => frame.groups()).toThrow("groups needs a key, or the option 'level'.");
    expect(() => frame.groups(col('v').sum())).toThrow('groups: a key must have the shape [4], but has [1].');
    expect(() => frame.groups('kk' as string)).toThrow("groups: there is no column 'kk'. Did you mean 'k'?");
    expect(() => letters.groups('k' as never)).toThrow('groups: a key must be a series');
  });
});

describe('entries', () => {
  test('rows are records, arrays or series', () => {
    expect([...frame.tail(1).rowEntries()]).toEqual([['z', { k: 'q', v: 4 }]]);
    expect([...frame.tail(1).rowEntries({ as: 'array', int64: 'bigint' })]).toEqual([['z', ['q', 4n]]]);
    const long = Frame.fromColumns({ a: Array.from({ length: 6000 }, (_, i) => i), b: Array(6000).fill('x') });
    const picked = long.rowEntries({ as: 'series' }).apply((row) => row.at('a'));
    expect(picked.toArray()).toEqual(long.get('a').toArray());
  });

  test('any column name is safe', () => {
    const [record] = Frame.fromColumns(new Map([['__proto__', [1]]]))
      .rowEntries()
      .values();
    expect(Object.entries(record)).toEqual([['__proto__', 1]]);
  });

  test('apply lets labels repeat where windows share one, and names a result that does not fit', () => {
    const sizes = letters.windows({ size: 3, step: 2, partial: true }).apply(({ length }) => length, { name: 'n' });
    expect([sizes.name, sizes.index.isUnique, sizes.toPairs().flat()]).toEqual(['n', false, ['C', 3, 'E', 3, 'E', 1]]);
    expect(() => letters.entries().apply((value) => value, { dtype: 'int8' })).toThrow(/apply: the result for 'A'/);
  });

  test('types follow the rows', () => {
    expectTypeOf(frame.groups('k')).toEqualTypeOf<Entries<typeof frame, string | null>>();
    expectTypeOf(frame.windows({ size: 2 })).toEqualTypeOf<Entries<typeof frame>>();
    expectTypeOf(frame.rowEntries().apply(({ v }) => v)).toEqualTypeOf<Series<number>>();
  });
});
