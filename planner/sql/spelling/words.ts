/** SQL's reserved words, and how names and strings are quoted. */

/** The words that are never a name unless they are quoted. DuckDB reserves each of them too, but for `BETWEEN`. */
// biome-ignore format: a word to a line would fill the screen
export const RESERVED_WORDS = [
  'ALL', 'AND', 'ANTI', 'ANY', 'AS', 'ASC', 'ASOF', 'BETWEEN', 'CASE', 'CAST', 'COLLATE', 'CROSS', 'DESC', 'DISTINCT',
  'ELSE', 'END', 'EXCEPT', 'FALSE', 'FETCH', 'FROM', 'FULL', 'GLOB', 'GROUP', 'HAVING', 'ILIKE', 'IN', 'INNER',
  'INTERSECT', 'INTO', 'IS', 'ISNULL', 'JOIN', 'LATERAL', 'LEFT', 'LIKE', 'LIMIT', 'NATURAL', 'NOT', 'NOTNULL', 'NULL',
  'OFFSET', 'ON', 'OR', 'ORDER', 'OUTER', 'PIVOT', 'POSITIONAL', 'QUALIFY', 'RIGHT', 'SELECT', 'SEMI', 'SIMILAR',
  'SOME', 'TABLESAMPLE', 'THEN', 'TRUE', 'TRY_CAST', 'UNION', 'UNPIVOT', 'USING', 'WHEN', 'WHERE', 'WINDOW', 'WITH',
] as const;

const reserved = new Set<string>(RESERVED_WORDS);

/** The name, in double quotes unless it is a plain word that is not among `keywords`, which are in upper case. */
export function quoteName(name: string, keywords: ReadonlySet<string> = reserved): string {
  const plain = /^[a-z_]\w*$/i.test(name) && !keywords.has(name.toUpperCase());
  return plain ? name : `"${name.replaceAll('"', '""')}"`;
}

export function quoteString(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** What a backslash and a letter stand for in an `E'...'` string. */
export const STRING_ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** A string literal that stays on one line. */
export function spellString(text: string): string {
  if (!/[\n\r]/.test(text)) return quoteString(text);
  return `E${quoteString(text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r'))}`;
}

/** Like `join`, which would copy the text of a deep expression again at each of its levels. */
export function commaSeparated(parts: readonly string[]): string {
  return parts.length === 0 ? '' : parts.reduce((list, part) => `${list}, ${part}`);
}
