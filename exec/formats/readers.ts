/** The readers that a thread can be asked to run, by the name in a set of morsels. */
import { readPartition } from '../operators/partitions.js';
import { readMemory } from './memory.js';
import type { Reader } from './table.js';

export const readers: Readonly<Record<string, Reader<never>>> = {
  memory: readMemory,
  partitions: readPartition,
};
