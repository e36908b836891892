/** Cutting text at separators. */
import type { Options } from '../../../planner/functions/row.js';
import { type Impl, perRow } from '../impl.js';
import { after, isWhiteSpace, strip } from './characters.js';
import { compilerFor, lastMatchesOf, literalPattern, type Match, matchesOf, type Pattern } from './pattern.js';

function cutsOf(pattern: Pattern, text: string, { fromEnd, limit }: Options): Match[] {
  const most = (limit ?? Infinity) as number;
  if (pattern.literal !== '') return (fromEnd ? lastMatchesOf : matchesOf)(pattern, text, most);
  // An empty separator stands between the characters, and not around them.
  const gaps = matchesOf(pattern, text).slice(1, -1);
  return fromEnd ? gaps.slice(Math.max(gaps.length - most, 0)) : gaps.slice(0, most);
}

function partsOf(pattern: Pattern, text: string, options: Options): (string | null)[] {
  const parts: (string | null)[] = [];
  let at = 0;
  for (const { start, end, groups } of cutsOf(pattern, text, options)) {
    parts.push(text.slice(at, options.inclusive ? end : start));
    if (options.groups) for (const group of groups.slice(1)) parts.push(group ?? null);
    at = end;
  }
  if (at < text.length || !(options.inclusive || pattern.literal === '')) parts.push(text.slice(at));
  return parts;
}

export const split: Impl = perRow(({ options }) => {
  const compile = compilerFor(options);
  const spaces = compilerFor({ regExp: /\p{White_Space}+/u })('');
  return (text: string, separator?: string) => {
    if (separator !== undefined) return partsOf(compile(separator), text, options);
    const words = partsOf(spaces, strip(text, options.fromEnd ? 'end' : 'start', isWhiteSpace), options);
    return words.filter((word) => word !== '');
  };
});

export const partition: Impl = perRow(({ options: { last } }) => (text: string, separator: string) => {
  const [match] = (last ? lastMatchesOf : matchesOf)(literalPattern(separator), text, 1);
  if (!match) return last ? ['', '', text] : [text, '', ''];
  return [text.slice(0, match.start), separator, text.slice(match.end)];
});

/** As in DuckDB, each search starts afresh on the rest of the text, and an empty match there takes one character. */
export const regexpSplit: Impl = perRow(({ options }) => {
  const compile = compilerFor(options);
  return (text: string | null, source: string | null) => {
    if (text === null || source === null) return text === null ? null : [text];
    const pattern = compile(source);
    const parts: string[] = [];
    let rest = text;
    for (let match = pattern.find(rest, 0); match && rest !== ''; match = pattern.find(rest, 0)) {
      const [start, end] = match.end === 0 ? [after(rest, 0), after(rest, 0)] : [match.start, match.end];
      if (match.end === 0 && end === rest.length) break;
      parts.push(rest.slice(0, start));
      rest = rest.slice(end);
    }
    return [...parts, rest];
  };
});
