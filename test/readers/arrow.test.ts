import { expect, test } from 'vitest';
import { read } from '../../src/index.js';
import { python, sample, scratchFile } from './python.js';

test.each([
  ['writeParquet', 'parquet'],
  ['writeArrow', 'feather'],
] as const)('pyarrow reads %s, and writes it again', async (write, module) => {
  const path = scratchFile(`a.${module}`);
  await sample[write](path);
  const printed = python(
    path,
    `
    import pyarrow.${module} as format
    table = format.read_table(path)
    print([[str(value) for value in row.values()] for row in table.to_pylist()])
    format.write_${module === 'parquet' ? 'table' : module}(table, path + '.again')`,
  );
  expect(printed).toBe("[['1', '=1+1', '0.5', '2024-02-29'], ['4611686018427387905', 'é 🦜', 'None', 'None']]");
  expect((await read(`${path}.again`)).toRows()).toEqual(sample.toRows());
});
