/** The readers that a thread can be asked to run, by the name in a set of morsels. */
import { readPartition } from '../operators/partitions.js';
import { readCsvMorsel } from './csv/reader.js';
import { readMemory } from './memory.js';
import type { Reader } from './table.js';
import { unitedReader } from './united.js';

export const readers: Readonly<Record<string, Reader<never>>> = {
  csv: readCsvMorsel,
  memory: readMemory,
  partitions: readPartition,
  united: unitedReader((part, index) => readers[part.reader](part as never, index)),
};
