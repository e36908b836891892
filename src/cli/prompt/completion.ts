/** What Tab offers: commands, paths inside quotes, and elsewhere tables, columns, keywords and functions. */
import { readdir } from 'node:fs/promises';
import { aggregateRows, scalarRows, windowRows } from '../../../planner/functions/table.js';
import { isWebUrl } from '../../../planner/secrets.js';
import { TABLE_FUNCTIONS } from '../../../planner/sql/bind/files.js';
import { quoteName } from '../../../planner/sql/spelling/words.js';
import { keywordsByName } from '../../../planner/sql/syntax/tokens.js';
import { COMMAND_NAMES, type Session } from './session.js';

/** The candidates, and the text before the cursor that they would replace. */
export type Completions = [candidates: string[], typed: string];

/** How long Tab waits to learn the columns of files. */
const PATIENCE_MS = 2000;
const NAMED_FILE = /(?:\bfrom|\bjoin|\bread_\w+\s*\()\s*'([^']+)'/gi;

/** `before` is the line up to the cursor, and `line` all of it. */
export async function complete(session: Session, before: string, line: string): Promise<Completions> {
  const among = (typed: string, candidates: readonly string[]): Completions => [
    [...new Set(candidates)].filter((candidate) => candidate.startsWith(typed)).sort(),
    typed,
  ];
  if (session.isCommand(before)) {
    const words = before.trimStart().split(/\s+/);
    const typed = words.at(-1)!;
    return among(typed, words.length === 1 ? COMMAND_NAMES : [...session.tables.keys(), ...(await pathsNear(typed))]);
  }
  const pieces = (session.pending + before).split("'");
  if (pieces.length % 2 === 0) return among(pieces.at(-1)!, await pathsNear(pieces.at(-1)!));

  const [typed] = /(?:"[\p{L}\p{N}_][^"]*|[\p{L}\p{N}_]*)$/u.exec(before.replace(/"[^"]*"/g, ' '))!;
  const paths = Array.from((session.pending + line).matchAll(NAMED_FILE), ([, path]) => path);
  const local = paths.filter((path) => !isWebUrl(path) && !path.startsWith('/dev/'));
  const names = [...session.tables.keys(), ...(await session.columnsOf(local, AbortSignal.timeout(PATIENCE_MS)))];
  const spelt = names.map((name) => (typed.startsWith('"') ? `"${name.replaceAll('"', '""')}"` : quoteName(name)));
  if (typed === '') return among(typed, spelt);
  // SQL ignores case, so what has been typed stays as it is.
  const words = sqlWords().map((word) => (typed === typed.toLowerCase() ? word.toLowerCase() : word.toUpperCase()));
  const matching = [...spelt, ...words].filter((word) => word.toLowerCase().startsWith(typed.toLowerCase()));
  return among(
    typed,
    matching.map((word) => typed + word.slice(typed.length)),
  );
}

function sqlWords(): string[] {
  const rows = [scalarRows, aggregateRows, windowRows].flatMap((table) => Object.values(table));
  return [...keywordsByName.keys(), ...TABLE_FUNCTIONS, ...rows.flatMap(({ sql }) => sql)];
}

/** What is in the folder of a path that is being typed. */
async function pathsNear(typed: string): Promise<string[]> {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const entries = await readdir(folder || '.', { withFileTypes: true }).catch(() => []);
  return entries
    .filter(({ name }) => !name.startsWith('.') || typed.startsWith('.', folder.length))
    .map((entry) => folder + entry.name + (entry.isDirectory() ? '/' : ''));
}
