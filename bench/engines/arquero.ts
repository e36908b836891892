import { writeFile } from 'node:fs/promises';
import * as aq from 'arquero';
import { asyncBufferFromFile, type ColumnData, parquetRead } from 'hyparquet';
import type { Session, TableFile, Workload } from './engine.js';

/** Reads into plain arrays, Arquero's own form of column. */
async function readTable({ path, columns }: TableFile): Promise<aq.ColumnTable> {
  const file = await asyncBufferFromFile(path);
  const arrays: Record<string, unknown[]> = {};
  for (const name of Object.keys(columns)) {
    const chunks: ColumnData[] = [];
    await parquetRead({ file, columns: [name], onChunk: (chunk) => chunks.push(chunk) });
    arrays[name] = [];
    for (const { columnData } of chunks.sort((a, b) => a.rowStart - b.rowStart)) {
      for (const value of columnData) arrays[name].push(value);
    }
  }
  return aq.table(arrays);
}

export async function open({ tables: files }: Workload): Promise<Session> {
  const tables: Record<string, aq.ColumnTable> = {};
  for (const [name, file] of Object.entries(files)) tables[name] = await readTable(file);

  return ({ arquero }) => {
    if (arquero === undefined) return [];
    return [
      () => {
        const table = arquero(tables, aq);
        return { save: (path) => writeFile(path, table.toCSV()) };
      },
    ];
  };
}
