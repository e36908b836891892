import { expect, test } from 'vitest';
import { read } from '../../src/index.js';
import { python, sample, scratchFile } from './python.js';

test.each(['a.ndjson', 'a.ndjson.gz', 'a.ndjson.zst'])('pyarrow reads %s', async (name) => {
  const path = scratchFile(name);
  await sample.writeJson(path);
  const code = 'import pyarrow.json\nprint([[str(v) for v in c.to_pylist()] for c in pyarrow.json.read_json(path)])';
  expect(python(path, code)).toBe(
    "[['1', '4611686018427387905'], ['=1+1', 'é 🦜'], ['0.5', 'None'], ['2024-02-29 00:00:00', 'None']]",
  );
});

test("Python's msgpack reads the columns, and writes them as records", async () => {
  const path = scratchFile('a.msgpack');
  await sample.writeMsgpack(path);
  python(
    path,
    `
    import msgpack
    table = msgpack.load(open(path, 'rb'))
    with open(path, 'wb') as file:
        msgpack.dump([dict(zip(table['columns'], row)) for row in zip(*table['data'])], file)`,
  );
  expect((await read(path)).toRecords()).toEqual(sample.toRecords({ temporal: 'iso' }));
});
