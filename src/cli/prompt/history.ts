/** What was entered at the prompt, kept between runs. A history that cannot be read or written is done without. */
import { appendFile, readFile, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const HISTORY_SIZE = 1000;

/** An entry may hold a line end inside quotes, and the file has an entry to a line. */
const INNER_LINE_END = '\u2028';
/** Queries may hold secrets. */
const PRIVATE = { mode: 0o600 };

export class History {
  readonly #path = process.env.LAZULI_HISTORY ?? join(homedir(), '.lazuli_history');
  /** The newest comes first. */
  readonly entries: string[] = [];

  async load(): Promise<void> {
    const lines = (await readFile(this.#path, 'utf8').catch(() => '')).split('\n').filter((line) => line !== '');
    const kept = lines.slice(-HISTORY_SIZE);
    if (lines.length > 2 * HISTORY_SIZE) await writeFile(this.#path, `${kept.join('\n')}\n`, PRIVATE).catch(() => {});
    for (const line of kept) this.entries.unshift(line.replaceAll(INNER_LINE_END, '\n'));
  }

  /** The file is added to, so that prompts which are open side by side keep each other's entries. */
  async add(entry: string): Promise<void> {
    if (entry === '' || entry === this.entries[0]) return;
    this.entries.unshift(entry);
    await appendFile(this.#path, `${entry.replaceAll('\n', INNER_LINE_END)}\n`, PRIVATE).catch(() => {});
  }
}
