import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Bus, Frame, Quilt, readHdf5, readSqlite, readXlsx } from '../../../src/index.js';
import type { Entry, Section } from '../entry.js';

const frame = Frame.fromColumns({ x: [1, 2] }, { index: ['p', 'q'] });

const FORMATS = [
  {
    name: 'xlsx',
    write: 'writeXlsx',
    option: 'sheet',
    pandas: 'to_excel',
    run: async () => (await readXlsx(await frame.writeXlsx({ sheet: 'a' }), { sheet: 'a' })).at('q', 'x'),
  },
  {
    name: 'sqlite',
    write: 'writeSqlite',
    option: 'table',
    pandas: 'to_sql',
    run: async () => (await readSqlite(await frame.writeSqlite({ table: 'a' }), { table: 'a' })).at('q', 'x'),
  },
  {
    name: 'hdf5',
    write: 'writeHdf5',
    option: 'table',
    pandas: 'to_hdf',
    run: async () => (await readHdf5(await frame.writeHdf5({ table: 'a' }), { table: 'a' })).at('q', 'x'),
  },
] as const;

function entriesOf({ name, write, option, pandas, run }: (typeof FORMATS)[number]): Entry[] {
  const members = [`from_${name}`, `to_${name}`];
  return [
    {
      from: { 'static-frame Frame': members, 'pandas DataFrame': [pandas] },
      call: `await frame.${write}(path, { ${option} }); await read${write.slice('write'.length)}(path, { ${option} })`,
      note: 'Writing replaces the whole file. A bus saves several frames in one.',
      run,
      gives: 2,
    },
    {
      from: { 'static-frame Quilt': members },
      call: `await quilt.bus.save('a.${name}'); await Quilt.from(await Bus.open('a.${name}'))`,
      async run() {
        const folder = await mkdtemp(join(tmpdir(), 'lazuli-'));
        try {
          const path = join(folder, `a.${name}`);
          await (await Quilt.from({ a: frame })).bus.save(path);
          return (await (await Quilt.from(await Bus.open(path))).lazy().collect()).toRows();
        } finally {
          await rm(folder, { recursive: true });
        }
      },
      gives: [[1], [2]],
    },
  ];
}

export default { title: 'Workbooks and databases', entries: FORMATS.flatMap(entriesOf) } satisfies Section;
