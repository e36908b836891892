import { expect, test } from 'vitest';
import { list, read, readNumpy, scanNumpy, struct, timestamp } from '../../src/index.js';
import { python, sample, scratchFile } from './python.js';

const COLUMNS = "[['1', '4611686018427387905'], ['=1+1', 'é 🦜'], ['0.5', 'nan'], ['2024-02-29', 'NaT']]";

test.each([
  ['a.npz', 'writeNpz', {}, 'np.load(path)[name]'],
  ['a.npy', 'writeNpy', {}, 'np.load(path)[name]'],
  ['folder', 'writeNpy', { folder: true }, "np.load(f'{path}/{name}.npy', mmap_mode='r')"],
] as const)('NumPy reads %s', async (name, write, options, array) => {
  const path = scratchFile(name);
  await sample[write](path, options);
  const code = `import numpy as np\nprint([[str(value) for value in ${array}] for name in ['id', 'text', 'x', 'day']])`;
  expect(python(path, code)).toBe(COLUMNS);
});

test("Lazuli reads NumPy's types", async () => {
  const path = scratchFile('a.npz');
  python(
    path,
    `
    import numpy as np
    np.savez_compressed(path,
        big=np.array([2**62 + 1, -1], '>i8'), half=np.array([0.5, -2], 'f2'), flag=np.array([True, False]),
        text=np.array(['é🦜', ''], '>U3'), raw=np.array([b'a', b'bc']), month=np.array(['2024-03', 'NaT'], 'M8[M]'),
        hour=np.array(['2024-03-01T05', '1969-12-31T23'], 'M8[h]'), span=np.array([1, 2], 'm8[D]'),
        cube=np.asfortranarray(np.arange(12, dtype='u1').reshape(2, 3, 2)),
        record=np.array([(1, [2, 3]), (4, [5, 6])], np.dtype([("it's", 'i1'), ('pair', '>f4', 2)], align=True)),
        complex=np.array([1j, 2]))`,
  );
  const frame = await scanNumpy(path).drop('complex').collect();
  expect(frame.schema).toMatchObject({
    hour: timestamp('s'),
    record: struct({ "it's": 'int8', pair: list('float32') }),
  });
  expect(JSON.stringify(frame.get('cube')!.toArray())).toBe('[[[0,1],[2,3],[4,5]],[[6,7],[8,9],[10,11]]]');
  expect(frame.drop('cube').toColumns()).toEqual({
    big: [2n ** 62n + 1n, -1n],
    half: [0.5, -2],
    flag: [true, false],
    text: ['é🦜', ''],
    raw: [Uint8Array.of(97), Uint8Array.of(98, 99)],
    month: [new Date('2024-03-01'), null],
    hour: [new Date('2024-03-01T05:00Z'), new Date('1969-12-31T23:00Z')],
    span: [86_400_000, 172_800_000],
    record: [
      { "it's": 1, pair: [2, 3] },
      { "it's": 4, pair: [5, 6] },
    ],
  });
  await expect(read(path)).rejects.toThrow(/column 'complex'.* its type, <c16/);
});

test('a matrix is a table in either order, and pickles are refused', async () => {
  const path = scratchFile('a.npz');
  python(
    path,
    `
    import numpy as np
    matrix = np.array([[1, 2, 3], [4, 5, 6]])
    np.savez(path, rows=matrix, columns=np.asfortranarray(matrix), short=np.ones(1))
    np.save(path + '.npy', np.array([{}]))`,
  );
  for (const table of ['rows', 'columns']) {
    expect((await read(path, { table })).toColumns()).toEqual({ column_1: [1, 4], column_2: [2, 5], column_3: [3, 6] });
  }
  await expect(readNumpy(path)).rejects.toThrow("'short' has 1. Choose one with the option 'table'");
  await expect(readNumpy(`${path}.npy`)).rejects.toThrow('it holds Python objects');
});
