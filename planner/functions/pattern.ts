/** What can be told of a regular expression in RE2's syntax without compiling it. */

/** A pattern in the part of the syntax that RE2 and JavaScript share. It is sure to be valid. */
export interface PlainPattern {
  /** The same pattern for JavaScript's engine, under the `u` flag. */
  readonly source: string;
  /** The longest text on which backtracking is sure to be quick. It is -1 if there is none. */
  readonly harmlessUpTo: number;
}

const LONGEST_PLAIN = 500;
/** How many ways of matching a backtracking engine may be left to try on one value. */
const MOST_ATTEMPTS = 2 ** 18;

const SPECIAL = String.raw`[\\^$.*+?()[\]{}|/]`;
const CLASS_ITEM = String.raw`a-z|A-Z|0-9|a-f|A-F|1-9|\\[dwnt]|\\${SPECIAL}|[^\\[\]-]`;
const TOKEN = new RegExp(
  [
    String.raw`(?<atom>\\[dDwWsSnrt]|\\${SPECIAL}|\[\^?(?!\^)(?:${CLASS_ITEM})+-?\]|[^\\^$*+?()[\]{}|])`,
    String.raw`(?<anchor>[$^]|\\b)`,
    String.raw`(?<open>\((?:\?:)?)`,
    String.raw`(?<close>\))`,
    String.raw`(?<bar>\|)`,
    String.raw`(?<repeat>(?:[*+?]|\{[1-9]?\d\})\??)`,
  ].join('|'),
  'guy',
);

/** Where the two engines mean different things by one atom. */
const RESPELT = new Map([
  ['.', String.raw`[^\n]`],
  [String.raw`\s`, String.raw`[\t\n\f\r ]`],
  [String.raw`\S`, String.raw`[^\t\n\f\r ]`],
]);

/**
 * Reads a pattern, if it is plain. Without repeated groups, a pattern with `k` loops can be laid over `n` characters in
 * at most `n ** (k + 1)` ways, and each `?` or `|` at most doubles that.
 */
export function readPlainPattern(pattern: string): PlainPattern | undefined {
  if (pattern.length > LONGEST_PLAIN) return undefined;
  let [source, read, depth, loops, forks] = ['', 0, 0, 0, 0];
  let repeatsGroup = false;
  let previous: Record<string, string | undefined> = {};
  for (const { 0: token, groups: kind = {} } of pattern.matchAll(TOKEN)) {
    if (kind.open) depth++;
    if (kind.close && --depth < 0) return undefined;
    if (kind.repeat && !previous.atom && !(previous.close && token[0] !== '{')) return undefined;
    if (kind.repeat && previous.close) repeatsGroup = true;
    if (kind.repeat && '*+'.includes(token[0])) loops++;
    if (kind.bar || kind.repeat?.[0] === '?') forks++;
    source += RESPELT.get(token) ?? token;
    read += token.length;
    previous = kind;
  }
  if (read < pattern.length || depth > 0) return undefined;
  const harmlessUpTo = Math.floor((MOST_ATTEMPTS / 2 ** forks) ** (1 / (loops + 1))) - 1;
  return { source, harmlessUpTo: repeatsGroup ? -1 : harmlessUpTo };
}

/** Whether a pattern has no character with a special meaning, and so matches only itself. */
export function isLiteralPattern(pattern: string): boolean {
  return !/[\\^$.*+?()[\]{}|]/.test(pattern);
}

const GROUP_OR_OTHER = /\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]?|\((?:\?P?<([^>=!]+)>|(?!\?))/gs;

/** The names of a pattern's capturing groups. One without a name goes by its number. */
export function groupNames(pattern: string): string[] {
  const groups = [...pattern.matchAll(GROUP_OR_OTHER)].filter(([token]) => token[0] === '(');
  return groups.map(([, name], i) => name ?? String(i + 1));
}
