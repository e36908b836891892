/** The format of sqllogictest's files: records between blank lines. Their answers are SQLite's, and are left unread. */

export type ScriptRecord = Readonly<
  { line: number; text: string } & ({ kind: 'statement' } | { kind: 'query'; ordered: boolean })
>;

/** The records that are meant for every engine, or for all but some other. */
export function* recordsOf(script: string): Generator<ScriptRecord> {
  let next = 1;
  for (const block of script.split(/\r?\n\r?\n/)) {
    const line = next;
    const all = block.split(/\r?\n/);
    next += all.length + 1;
    const [head = '', ...rest] = all.filter((text) => text !== '' && !/^(#|skipif )/.test(text));
    const [word, , sorting] = head.split(' ');
    const text = (rest.includes('----') ? rest.slice(0, rest.indexOf('----')) : rest).join('\n');
    if (word === 'halt') return;
    if (head.startsWith('statement ok')) yield { kind: 'statement', text, line };
    if (word === 'query') yield { kind: 'query', text, line, ordered: sorting === 'nosort' && /ORDER BY/.test(text) };
  }
}
