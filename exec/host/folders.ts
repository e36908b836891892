/** Folders of files. Every failure becomes a `FormatError` that names the folder. */
import { mkdir, mkdtemp, readdir, rename, rm, rmdir, stat } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import { failure, replaceFile } from './files.js';

/** A file that is to be written. */
export interface NewFile {
  /** With `/` after each folder that it is to be in. */
  readonly name: string;
  readonly pieces: AsyncIterable<Uint8Array>;
}

export async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

/** A path that stays right when the working folder changes. */
export function pathIn(folder: string, name: string): string {
  return resolve(folder, name);
}

/** The files in and under a folder, sorted, with `/` between the parts of each name. Hidden ones are left out. */
export async function listFiles(folder: string): Promise<string[]> {
  const names: string[] = [];
  const visit = async (inner: string): Promise<void> => {
    const entries = await readdir(join(folder, inner), { withFileTypes: true }).catch((cause) => {
      throw failure('read', folder, cause);
    });
    const visible = entries.filter(({ name }) => !name.startsWith('.'));
    for (const entry of visible) if (!entry.isDirectory()) names.push(join(inner, entry.name));
    // A listing holds a handle only while one of Node's few threads for files works on it.
    await Promise.all(visible.filter((entry) => entry.isDirectory()).map(({ name }) => visit(join(inner, name))));
  };
  await visit('');
  return names.map((name) => name.replaceAll(sep, '/')).sort();
}

/**
 * Puts files into a folder, which is made if need be, in place of the `outdated` ones. They are all written to one side
 * and only then moved in, in order, so a failure to write leaves the folder as it was. Its other files stay.
 */
export async function replaceFiles(
  folder: string,
  files: AsyncIterable<NewFile>,
  outdated: readonly string[],
): Promise<void> {
  const refuse = (cause: unknown): never => {
    throw failure('write', folder, cause);
  };
  const isNew = !(await isFolder(folder));
  if (isNew) await mkdir(folder).catch(refuse);
  const aside = await mkdtemp(join(folder, '.lazuli-')).catch(refuse);
  const written = new Set<string>();
  try {
    for await (const { name, pieces } of files) {
      await mkdir(dirname(join(aside, name)), { recursive: true }).catch(refuse);
      await replaceFile(join(aside, name), pieces);
      written.add(name);
    }
    // These go first, since on some disks a new name that differs only in case is the same file.
    for (const name of outdated) if (!written.has(name)) await removeFile(folder, name).catch(refuse);
    for (const name of written) {
      await mkdir(dirname(join(folder, name)), { recursive: true }).catch(refuse);
      await rename(join(aside, name), join(folder, name)).catch(refuse);
    }
  } catch (error) {
    await rm(isNew ? folder : aside, { recursive: true, force: true });
    throw error;
  }
  await rm(aside, { recursive: true });
}

/** Removes the inner folders that this leaves empty, too. */
async function removeFile(folder: string, name: string): Promise<void> {
  await rm(join(folder, name), { force: true });
  for (let inner = dirname(name); inner !== '.'; inner = dirname(inner)) {
    if ((await readdir(join(folder, inner))).length > 0) return;
    await rmdir(join(folder, inner));
  }
}
