/**
 * Compiled patterns. One given as text means what it means in RE2, and runs on re2js, which takes linear time. Literal
 * text needs no engine, and JavaScript's quicker one serves where the pattern and the text's length rule out harm.
 */
import type { RE2JS } from 're2js';
import { ComputeError, messageOf } from '../../../planner/errors.js';
import { groupNames, isLiteralPattern, readPlainPattern } from '../../../planner/functions/pattern.js';
import type { Options } from '../../../planner/functions/row.js';
import { showScalar } from '../../../planner/types/text.js';
import { re2Library } from '../../host/libraries.js';
import { after } from './characters.js';

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group. One that took no part is `undefined`. */
  readonly groups: readonly (string | undefined)[];
}

export type Anchor = 'none' | 'start' | 'both';

interface Engine {
  test(text: string, anchor: Anchor): boolean;
  /** The first match that starts at `from` or later. */
  find(text: string, from: number): Match | undefined;
}

export interface Pattern extends Engine {
  readonly names: readonly string[];
  /** The text that it matches, if there is just one. */
  readonly literal?: string;
  /** Whether an empty match counts straight after another match. It does in JavaScript, and not in RE2. */
  readonly allowsAdjacent?: boolean;
}

const MOST_REMEMBERED = 256;

/** Compiles a call's patterns as its options say, and remembers them. */
export function compilerFor(options: Options): (source: string) => Pattern {
  const known = new Map<string, Pattern>();
  return (source) => {
    let pattern = known.get(source);
    if (!pattern) {
      if (known.size === MOST_REMEMBERED) known.clear();
      pattern = compile(source, options);
      known.set(source, pattern);
    }
    return pattern;
  };
}

function compile(source: string, options: Options): Pattern {
  if (options.regExp)
    return { ...nativeEngine(options.regExp as RegExp), names: groupNames(source), allowsAdjacent: true };
  const flags = (options.flags ?? '') as string;
  const ignoreCase = flags.lastIndexOf('i') > flags.lastIndexOf('c');
  const dotAll = /s[^mnp]*$/.test(flags);
  const isLiteral = options.literal === true || flags.includes('l') || isLiteralPattern(source);
  if (isLiteral && !ignoreCase) return literalPattern(source);

  const expression = isLiteral ? escapeRegex(source) : source;
  const plain = ignoreCase || dotAll ? undefined : readPlainPattern(expression);
  const linear = linearEngine(expression, ignoreCase, dotAll);
  const quick = plain && nativeEngine(new RegExp(plain.source, 'u'));
  const engineFor = (text: string): Engine => (quick && text.length <= plain.harmlessUpTo ? quick : linear);
  return {
    names: groupNames(expression),
    test: (text, anchor) => engineFor(text).test(text, anchor),
    find: (text, from) => engineFor(text).find(text, from),
  };
}

export function escapeRegex(text: string): string {
  return text.replace(/[^\w\x80-\uffff]/g, (char) => (char === '\0' ? '\\x00' : `\\${char}`));
}

function literalMatch(literal: string, start: number): Match | undefined {
  return start < 0 ? undefined : { start, end: start + literal.length, groups: [literal] };
}

export function literalPattern(literal: string): Pattern {
  return {
    names: [],
    literal,
    test: (text, anchor) =>
      anchor === 'none' ? text.includes(literal) : anchor === 'start' ? text.startsWith(literal) : text === literal,
    find: (text, from) => literalMatch(literal, text.indexOf(literal, from)),
  };
}

function nativeEngine({ source, flags }: RegExp): Engine {
  const stateless = flags.replace(/[gy]/g, '');
  const anchored = {
    none: new RegExp(source, `${stateless}g`),
    start: new RegExp(source, `${stateless}y`),
    both: new RegExp(`(?:${source})(?![\\s\\S])`, `${stateless}y`),
  };
  return {
    test(text, anchor) {
      anchored[anchor].lastIndex = 0;
      return anchored[anchor].test(text);
    },
    find(text, from) {
      anchored.none.lastIndex = from;
      const groups = anchored.none.exec(text);
      return groups ? { start: groups.index, end: groups.index + groups[0].length, groups } : undefined;
    },
  };
}

/** The library is loaded, and the pattern compiled, only when some text needs them. */
function linearEngine(source: string, ignoreCase: boolean, dotAll: boolean): Engine {
  let program: RE2JS | undefined;
  const compiled = (): RE2JS => {
    if (program) return program;
    const { RE2JS } = re2Library();
    try {
      program = RE2JS.compile(source, (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0) | (dotAll ? RE2JS.DOTALL : 0));
      return program;
    } catch (cause) {
      throw new ComputeError(
        `${showScalar(source, 'string')} is not a regular expression in RE2's syntax, which has no lookaround or ` +
          `backreferences (${messageOf(cause).slice(0, 200)}). Escape it, or pass { literal: true } or a RegExp.`,
        { cause },
      );
    }
  };
  return {
    test(text, anchor) {
      if (anchor === 'start') return compiled().matcher(text).lookingAt();
      return anchor === 'none' ? compiled().test(text) : compiled().testExact(text);
    },
    find(text, from) {
      const matcher = compiled().matcher(text);
      if (!matcher.find(from)) return undefined;
      const groups = Array.from({ length: matcher.groupCount() + 1 }, (_, i) => matcher.group(i) ?? undefined);
      return { start: matcher.start(), end: matcher.end(), groups };
    },
  };
}

/** The first matches that do not overlap, up to `most`. */
export function matchesOf(pattern: Pattern, text: string, most = Infinity, adjacent = pattern.allowsAdjacent): Match[] {
  const matches: Match[] = [];
  for (let from = 0; from <= text.length && matches.length < most; ) {
    const match = pattern.find(text, from);
    if (!match) break;
    if (adjacent || match.end !== matches.at(-1)?.end) matches.push(match);
    from = match.end > match.start ? match.end : after(text, match.end);
  }
  return matches;
}

/** The last matches, up to `most`. Literal text is sought from the end, which matters where it overlaps itself. */
export function lastMatchesOf(pattern: Pattern, text: string, most = Infinity): Match[] {
  const { literal } = pattern;
  if (!literal) return most === 0 ? [] : matchesOf(pattern, text).slice(-most);
  const matches: Match[] = [];
  for (let from = text.length - literal.length; from >= 0 && matches.length < most; ) {
    const match = literalMatch(literal, text.lastIndexOf(literal, from));
    if (!match) break;
    matches.push(match);
    from = match.start - literal.length;
  }
  return matches.reverse();
}
