import { readdir } from 'node:fs/promises';
import type { Section } from './entry.js';

/** The whole table. */
export async function loadSections(): Promise<Section[]> {
  const folder = new URL('./table/', import.meta.url);
  const files = (await readdir(folder)).sort();
  return Promise.all(files.map(async (file) => (await import(new URL(file, folder).href)).default));
}
