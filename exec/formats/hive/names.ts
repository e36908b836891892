/** Folders named `key=value`. Both halves are percent-encoded, so that any text is one harmless name on any system. */
import { FormatError } from '../../../planner/errors.js';

const NULL_NAME = '__HIVE_DEFAULT_PARTITION__';
/** DuckDB takes this for null too, in any case. */
const NULL_WORD = /^null$/i;
const LONGEST_NAME = 255;

/** The values that the folders of a path give, by key. Of two folders with one key, the inner counts. */
export function partitionOf(path: string): Map<string, string | null> {
  const values = new Map<string, string | null>();
  for (const folder of path.split(/[/\\]/).slice(0, -1)) {
    const at = folder.indexOf('=');
    if (at < 1) continue;
    const value = folder.slice(at + 1);
    values.set(decoded(folder.slice(0, at)), value === NULL_NAME || value === 'NULL' ? null : decoded(value));
  }
  return values;
}

/** Other writers leave a lone `%` as it is. */
function decoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Names the folders inside one folder. */
export class FolderNames {
  readonly #taken = new Set<string>();

  constructor(private readonly key: string) {}

  /** The name for a value that has none yet. It differs from the others by more than case, which some disks ignore. */
  add(value: string | null): string {
    const key = encoded(this.key).replace(/^\./, escaped);
    let name = `${key}=${value === null ? NULL_NAME : encoded(value)}`;
    const looksNull = value !== null && (value.toUpperCase() === NULL_NAME || NULL_WORD.test(value));
    if (looksNull || this.#taken.has(name.toLowerCase())) name = `${key}=${escaped(value!)}`;
    this.#taken.add(name.toLowerCase());
    if (name.length <= LONGEST_NAME) return name;
    throw new FormatError(
      `Cannot partition by '${this.key}': a value needs a folder name of ${name.length} characters, and disks allow ` +
        `${LONGEST_NAME}. Partition by something shorter, such as the start of it.`,
    );
  }
}

/** Windows drops a dot at the end of a name. */
function encoded(text: string): string {
  return text.replace(/[^\w.-]+|\.$/gu, escaped);
}

function escaped(text: string): string {
  const hex = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return Array.from(new TextEncoder().encode(text), hex).join('');
}
