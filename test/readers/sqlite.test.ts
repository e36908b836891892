import { expect, test } from 'vitest';
import { readSqlite } from '../../src/index.js';
import { python, sample, scratchFile } from './python.js';

test('sqlite3 reads a database', async () => {
  const path = scratchFile('a.db');
  await sample.writeSqlite(path);
  const printed = python(
    path,
    `
    import sqlite3
    print(sqlite3.connect(path).execute('SELECT * FROM data').fetchall())`,
  );
  expect(printed).toBe("[(1, '=1+1', 0.5, '2024-02-29'), (4611686018427387905, 'é 🦜', None, None)]");
});

test('commits that are still in the log are read, and keep the file from being replaced', async () => {
  const path = scratchFile('a.db');
  python(
    path,
    `
    import sqlite3, os
    db = sqlite3.connect(path)
    db.executescript("""PRAGMA journal_mode = WAL; CREATE TABLE t (n INTEGER, ok BOOLEAN, day DATE, x REAL);
      INSERT INTO t VALUES (9007199254740993, 1, '2024-02-29', 2); CREATE VIEW v AS SELECT ok FROM t""")
    os._exit(0)`,
  );
  const frame = await readSqlite(path, { table: 't' });
  expect(frame.schema).toEqual({ n: 'bigint', ok: 'bool', day: 'date', x: 'float64' });
  expect(frame.toRows()).toEqual([[9007199254740993n, true, new Date('2024-02-29'), 2]]);
  expect((await readSqlite(path, { table: 'v' })).toRows()).toEqual([[true]]);
  await expect(sample.writeSqlite(path)).rejects.toThrow('database in use');
});
