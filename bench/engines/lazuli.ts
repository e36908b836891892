import type * as Lazuli from '../../src/index.js';
import type { Session, Workload } from './engine.js';

/** The built package, as users get it. */
const { readParquet, scanParquet, sql }: typeof Lazuli = await import(
  new URL('../../dist/index.js', import.meta.url).href
);

export async function open({ tables: files, readsFiles, threads }: Workload): Promise<Session> {
  const tables: Record<string, Lazuli.LazyFrame> = {};
  for (const [name, { path }] of Object.entries(files)) {
    tables[name] = readsFiles ? scanParquet(path) : (await readParquet(path, { threads })).lazy();
  }

  return (question) => [
    async () => {
      const query = question.lazuli?.(tables) ?? sql(question.sql, { tables });
      const frame = await query.collect({ threads });
      return { save: (path) => frame.writeCsv(path) };
    },
  ];
}
