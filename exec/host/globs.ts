/** Finding files by a pattern. */
import { failure } from './files.js';

const WILDCARD = /[*?[{]/;

export function isGlob(path: string): boolean {
  return WILDCARD.test(path);
}

/** The files that match, sorted. Their paths start as the pattern does. A wildcard matches no hidden name. */
export async function expandGlob(given: string): Promise<string[]> {
  const pattern = process.platform === 'win32' ? given.replaceAll('\\', '/') : given;
  const base = pattern.slice(0, pattern.lastIndexOf('/', pattern.search(WILDCARD)) + 1);
  // These are common in the names of files, and would be taken for a richer syntax than is promised.
  const rest = pattern.slice(base.length).replace(/[()|+@]|^!/g, '\\$&');
  const { glob } = await import('tinyglobby');
  const names = await glob(rest.replaceAll('[!', '[^'), { cwd: base || '.', expandDirectories: false }).catch(
    (cause) => {
      throw failure('read', given, cause);
    },
  );
  return names.sort().map((name) => base + name);
}
