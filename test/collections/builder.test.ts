import { describe, expect, test } from 'vitest';
import { col, Frame, FrameBuilder, Index, IndexHierarchy, LabelError, SchemaError, Series } from '../../src/index.js';
import { expectError } from '../surface/errors.js';

const labelled = Frame.fromColumns({ n: [1, 2] }, { index: Index.from(['a', 'b'], { name: 'key' }), name: 'pair' });

describe('rows', () => {
  test('go by key, and new keys add columns', () => {
    const builder = new FrameBuilder().addRow({ a: 1, b: 'x' }).addRow([2, 'y']);
    const frame = builder.addRows([JSON.parse('{ "__proto__": true }')]).toFrame();
    expect(frame.columns).toEqual(['a', 'b', '__proto__']);
    expect(frame.toRows()).toEqual([
      [1, 'x', null],
      [2, 'y', null],
      [null, null, true],
    ]);
  });

  test.each([
    [[null, 1, 2.5]],
    [[1, -0]],
    [[1, 2n ** 60n]],
    [[1, 2 ** 60]],
    [[[], [1], [0.5]]],
    [[{ a: 1 }, { b: 'x' }]],
    [[null, new Date(1)]],
  ])('widen a column of %s as fromRecords would', (values) => {
    const builder = new FrameBuilder();
    for (const v of values) builder.addRow({ v }).toFrame();
    const whole = Frame.fromColumns({ v: values as unknown[] });
    expect(builder.toFrame().schema).toEqual(whole.schema);
    expect(builder.toFrame().toRows()).toEqual(whole.toRows());
  });

  test('keep a dtype that they fit, and a declared one always', () => {
    const days = FrameBuilder.from(Frame.fromColumns({ d: ['2024-01-01'] }, { schema: { d: 'date' } }));
    expect(days.addRow([new Date('2024-01-02')]).toFrame().schema).toEqual({ d: 'date' });
    const small = new FrameBuilder({ schema: { n: 'int8' } }).addRows(Frame.fromColumns({ n: [1] }));
    expectError(() => small.addRow({ n: 300 }), SchemaError, "column 'n', row 1", 'int8');
    expectError(() => small.addRows(Frame.fromColumns({ n: [1.5] })), SchemaError, '1.5 does not fit int8');
    expect(small.toFrame().schema).toEqual({ n: 'int8' });
  });

  test('that fail add nothing', () => {
    const builder = new FrameBuilder().addRow({ a: 1, b: 1n });
    expectError(() => builder.addRow({ a: 0.5, c: 1, b: 'x' }), SchemaError, "column 'b', row 1", "'x' does not fit");
    expectError(() => builder.addRow({ b: 0.5 }), SchemaError, '0.5 does not fit');
    expectError(() => builder.addRows([[1, 1n], [1]]), SchemaError, 'shape [2], but has [1]');
    expectError(() => builder.addRows(Frame.fromColumns({ c: [1], a: ['x'] })), SchemaError, "'a' is int64");
    expectError(() => builder.addRow(new Map() as never), SchemaError, 'an object of values by name');
    expect([builder.toFrame().schema, builder.height]).toEqual([{ a: 'int64', b: 'bigint' }, 1]);
  });

  test('are copied at once', () => {
    const [bytes, list, date] = [Uint8Array.of(1), [1], new Date(1)];
    const builder = new FrameBuilder().addRow({ bytes, list, date });
    bytes[0] = list[0] = date.setTime(9);
    expect(builder.toFrame().toRows()).toEqual([[Uint8Array.of(1), [1], new Date(1)]]);
  });

  test('stay in few chunks, with a frame taken after each', () => {
    const builder = new FrameBuilder();
    const frames = Array.from({ length: 2000 }, (_, n) => builder.addRow({ n }, { label: `r${n}` }).toFrame());
    expect(Math.max(...frames.map((frame) => frame.chunkLengths().length))).toBeLessThanOrEqual(11);
    expect([frames[99].get('n').sum(), frames[99].at('r7', 'n'), frames[99].index.has('r100')]).toEqual([
      4950,
      7,
      false,
    ]);
  });
});

describe('row labels', () => {
  test('grow with their name', () => {
    const builder = FrameBuilder.from(labelled).addRow({ n: 3 }, { label: 'c' });
    const frame = builder.addRows(Frame.fromColumns({ n: [4] }, { index: [7] })).toFrame();
    expect([frame.index.toArray(), frame.index.name, frame.name]).toEqual([['a', 'b', 'c', 7], 'key', 'pair']);
    expect(frame.filter('n > 2').index.toArray()).toEqual(['c', 7]);
  });

  test('are on every row or none, and unique', () => {
    const builder = FrameBuilder.from(labelled);
    expectError(() => builder.addRow({ n: 3 }), LabelError, '{ label }');
    expectError(() => builder.addRow({ n: 3 }, { label: 'b' }), LabelError, "'b' is at both position 1 and position 2");
    expectError(() => builder.addRows(labelled), LabelError, "'a' is at both");
    expectError(() => new FrameBuilder().addRow({ n: 1 }).addRow({ n: 2 }, { label: 1 }), LabelError, 'no labels');
    expect(builder.toFrame().equals(labelled)).toBe(true);
  });

  test('may be tuples, or text for dates', () => {
    const tuples = new FrameBuilder().addRow({}, { label: ['a', 1] }).addRow({}, { label: ['a', 2] });
    expect(tuples.toFrame().index).toBeInstanceOf(IndexHierarchy);
    expectError(() => tuples.addRow({}, { label: 'a' }), LabelError, 'arrays of 2 parts');
    const days = new FrameBuilder().addRow({}, { label: new Date('2024-01-01') });
    expectError(() => days.addRow({}, { label: '2024-01-01' }), LabelError, 'is at both');
  });
});

describe('columns', () => {
  test('are aligned, repeated or taken in order', () => {
    const frame = FrameBuilder.from(labelled)
      .addColumn('s', Series.from([9, 8], { index: ['b', 'z'] }), { fillValue: 0 })
      .addColumn('k', 'same')
      .addColumns({ t: Float32Array.of(0.5, 1) })
      .toFrame();
    expect(frame.toRows()).toEqual([
      [1, 0, 'same', 0.5],
      [2, 9, 'same', 1],
    ]);
    expect(labelled.columns).toEqual(['n']);
  });

  test('bring the rows of an empty builder', () => {
    const apart = { k: 0, a: Series.from([1], { index: ['x'] }), b: Series.from([2], { index: ['y'] }) };
    expect(new FrameBuilder().addColumns(apart).toFrame().toColumns()).toEqual({
      k: [0, 0],
      a: [1, null],
      b: [null, 2],
    });
    expect(new FrameBuilder().addColumns({ k: 0, n: new Set([1, 2]) }).height).toBe(2);
    expect(new FrameBuilder().addColumns(labelled).toFrame().index.toArray()).toEqual(['a', 'b']);
    expect(new FrameBuilder().addColumn('n', [1, 2]).addRow([3]).toFrame().toColumns()).toEqual({ n: [1, 2, 3] });
  });

  test('may have labels of any kind', () => {
    const columnIndex = IndexHierarchy.fromTuples([['a', 1]], { names: ['outer', 'inner'] });
    const builder = FrameBuilder.from(Frame.fromColumns({ n: [1] }, { columnIndex })).addColumn(['a', 2], [5]);
    const { columnIndex: grown } = builder.toFrame();
    expect([grown.toArray(), grown.names]).toEqual([
      [
        ['a', 1],
        ['a', 2],
      ],
      ['outer', 'inner'],
    ]);
    expect(new FrameBuilder().addColumn(2024, [1]).toFrame().columnIndex.toArray()).toEqual([2024]);
  });

  test('that fail add nothing', () => {
    const builder = FrameBuilder.from(labelled);
    expectError(() => builder.addColumns({ m: 1, n: 2 }), LabelError, "already a column 'n'");
    expectError(() => builder.addColumns({ m: 1, o: [1] }), SchemaError, "'o' must have the shape [2], but has [1]");
    expectError(() => builder.addColumn('m', col('n')), SchemaError, 'is an expression');
    expectError(() => builder.addColumns(Series.from([1, 2])), SchemaError, 'needs a name');
    expect(builder.columns).toEqual(['n']);
  });

  test('number 10,000', () => {
    const builder = new FrameBuilder();
    for (let i = 0; i < 10_000; i++) builder.addColumn(`c${i}`, [i]);
    expect(builder.toFrame().iat(0, -1)).toBe(9999);
  });
});
