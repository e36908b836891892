import { expect, test } from 'vitest';
import { readHdf5, scan } from '../../src/index.js';
import { python, sample, scratchFile } from './python.js';

test('h5py reads a file', async () => {
  const path = scratchFile('a.h5');
  await sample.writeHdf5(path);
  const printed = python(
    path,
    `
    import h5py
    data = h5py.File(path)['data']
    print(data['id'][:].tolist(), data['text'].asstr()[:].tolist(), data['_valid/x'][:].tolist(), data['day'][0])`,
  );
  expect(printed).toBe("[1, 4611686018427387905] ['=1+1', 'é 🦜'] [1, 0] 19782");
});

test('records, matrices and groups of columns, in either byte order', async () => {
  const path = scratchFile('a.h5');
  python(
    path,
    `
    import h5py, numpy as np
    with h5py.File(path, 'w') as file:
        file['records'] = np.array([(2**62 + 1, 1.5, 'é', True)], [('n', '>i8'), ('x', '<f4'), ('s', h5py.string_dtype()), ('ok', '?')])
        file['big'] = np.array([(1, 1.5)], [('n', '>i4'), ('x', '>f8')])
        file.create_dataset('matrix', data=np.array([[1, 2], [3, 4]], '>i2'), compression='gzip')
        file['a/b/x'] = np.array([b'p', b'qq'])
        file['a/b/y'] = np.array([1, 2], 'f2')`,
  );
  expect((await readHdf5(path, { table: 'records' })).toRows()).toEqual([[2n ** 62n + 1n, 1.5, 'é', true]]);
  expect((await readHdf5(path, { table: 'big' })).toRows()).toEqual([[1, 1.5]]);
  expect((await readHdf5(path, { table: 'matrix' })).toRows()).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect((await scan(path, { table: 'a/b' }).select('x').collect()).toRows()).toEqual([['p'], ['qq']]);
  await expect(readHdf5(path, { table: 'a/b' })).rejects.toThrow(/column 'y'.*float of 2 bytes/);
  await expect(readHdf5(path)).rejects.toThrow('has 4 tables');
});
