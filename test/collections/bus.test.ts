import { describe, expect, it } from 'vitest';
import { Bus, between, Frame, LabelError, SchemaError } from '../../src/index.js';
import { expectError } from '../surface/errors.js';
import { expectRejection, scratchPaths } from './scratch.js';

const pathOf = scratchPaths();
const frameOf = (...n: number[]) => Frame.fromColumns({ n });
const frames = { a: frameOf(1), b: frameOf(2, 3), c: frameOf(4, 5, 6) };

async function opened(maxPersist?: number): Promise<Bus> {
  const path = pathOf('bus.zip');
  await Bus.from(frames).save(path);
  return Bus.open(path, { maxPersist });
}

describe('making a bus', () => {
  it('takes an object, a Map, pairs or named frames', () => {
    expect(Bus.from(frames).labels).toEqual(['a', 'b', 'c']);
    expect(
      Bus.from(
        new Map<unknown, Frame>([
          [1, frames.a],
          ['1', frames.b],
        ]),
      ).labels,
    ).toEqual([1, '1']);
    expect(Bus.from([[['x', 1], frames.a]]).index.depth).toBe(2);
    expect(Bus.from([frames.a.alias('p'), frames.b.alias('q')]).labels).toEqual(['p', 'q']);
  });

  it('refuses what is not a frame, has no label or repeats one', () => {
    expectError(() => Bus.from({ a: [1] } as never), SchemaError, "the frame 'a' must be a Frame or a LazyFrame");
    expectError(() => Bus.from([frames.a]), SchemaError, 'item 0', 'a frame that has a name');
    expectError(() => Bus.from([frames.a.alias('p'), frames.b.alias('p')]), LabelError, "label 'p'", 'of its own');
    expectError(() => Bus.from(frames, { maxPersist: 0 }), SchemaError, 'maxPersist');
  });

  it('keeps the frames that it has no way to load again', async () => {
    const bus = Bus.from(frames, { maxPersist: 1 });
    bus.unload();
    expect(bus.loaded).toEqual(['a', 'b', 'c']);
    expect(await bus.get('a')).toBe(frames.a);
  });
});

describe('loading', () => {
  it('lets the least recently used frame leave', async () => {
    const bus = await opened(2);
    expect(bus.loaded).toEqual([]);
    for (const label of ['a', 'b', 'a', 'c']) await bus.get(label);
    expect(bus.loaded).toEqual(['a', 'c']);
    expect((await bus.at('b')).toRows()).toEqual([[2], [3]]);
    expect(bus.loaded).toEqual(['b', 'c']);
  });

  it('reads a frame once for all who ask together, and keeps to the bound', async () => {
    const bus = await opened(1);
    const [first, second] = await Promise.all(['a', 'a', 'b', 'c'].map((label) => bus.get(label)));
    expect(first).toBe(second);
    expect(bus.loaded).toHaveLength(1);
  });

  it('tries again after a failure', async () => {
    let calls = 0;
    const flaky = frames.a
      .lazy()
      .mapBatches((batch) => (++calls === 1 ? (null as never) : batch), { schema: { n: 'int64' } });
    const bus = Bus.from({ flaky });
    await expect(bus.get('flaky')).rejects.toThrow('mapBatches');
    expect((await bus.at('flaky')).toRows()).toEqual([[1]]);
  });

  it('gives undefined or an error for an unknown label', async () => {
    const bus = await opened();
    expect([bus.has('z'), await bus.get('z')]).toEqual([false, undefined]);
    await expectRejection(bus.at('z'), LabelError, "no label 'z'");
  });

  it('shares the bound with the buses that are selected from it', async () => {
    const bus = await opened(1);
    await bus.get('a');
    const seen = [];
    for await (const [label, frame] of bus.loc(between('b'))) seen.push([label, frame.height]);
    expect(seen).toEqual([
      ['b', 2],
      ['c', 3],
    ]);
    expect([bus.loaded, bus.iloc([2, 0]).labels]).toEqual([['c'], ['c', 'a']]);
  });

  it('scans, and shows its status, without loading', async () => {
    const bus = await opened();
    expect((await bus.scan('c').filter('n > 4').collect()).toRows()).toEqual([[5], [6]]);
    await bus.get('b');
    expect(bus.status.toRows()).toEqual([
      [false, 1, 1, null],
      [true, 2, 1, expect.any(Number)],
      [false, 3, 1, null],
    ]);
    expect(String(bus)).toContain('Bus (1 of 3 loaded)');
  });
});
