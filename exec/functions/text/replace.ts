/** Putting other text in the place of matches. */
import { ComputeError, messageOf } from '../../../planner/errors.js';
import { showScalar } from '../../../planner/types/text.js';
import { showValue } from '../../values/kinds.js';
import { type Impl, perRow } from '../impl.js';
import { compilerFor, type Match, matchesOf, type Pattern } from './pattern.js';

type Replacer = (match: Match) => string;

function replaced(text: string, matches: readonly Match[], replacer: Replacer): string {
  let [result, at] = ['', 0];
  for (const match of matches) {
    result += text.slice(at, match.start) + replacer(match);
    at = match.end;
  }
  return result + text.slice(at);
}

/** As in Polars a reference takes in all the letters after it, and one to no group is empty. */
const REFERENCE = /\$(?:\$|\{(\w+)\}|(\w+))/g;
const JAVASCRIPT_REFERENCE = /\$(?:\$|[{<](\w+)[}>]|(\d+|&))/g;

function withGroups(replacement: string, { names }: Pattern, syntax: RegExp): Replacer {
  if (!replacement.includes('$')) return () => replacement;
  return ({ groups }) =>
    replacement.replace(syntax, (_, bracketed?: string, bare?: string) => {
      const name = bracketed ?? bare?.replace('&', '0');
      if (name === undefined) return '$';
      if (names.includes(name)) return groups[names.indexOf(name) + 1] ?? '';
      return /^\d+$/.test(name) ? (groups[Number(name)] ?? '') : '';
    });
}

/** For `replace`, which has the option `n`, and `replaceAll`, which has not. */
export const replace: Impl = perRow(({ options }) => {
  const compile = compilerFor(options);
  const syntax = options.regExp ? JAVASCRIPT_REFERENCE : REFERENCE;
  return (text: string, source: string, replacement: string) => {
    const pattern = compile(source);
    const replacer = options.literal ? () => replacement : withGroups(replacement, pattern, syntax);
    return replaced(text, matchesOf(pattern, text, options.n as number | undefined), replacer);
  };
});

export const replaceWith: Impl = perRow(({ options }) => {
  const compile = compilerFor(options);
  const callback = options.callback as (...groups: (string | undefined)[]) => unknown;
  const replacer: Replacer = ({ groups }) => {
    const shown = (): string => showScalar(groups[0]!, 'string');
    let result: unknown;
    try {
      result = callback(...groups);
    } catch (cause) {
      throw new ComputeError(`replaceWith: the function threw for ${shown()}: ${messageOf(cause)}`, { cause });
    }
    if (typeof result === 'string') return result;
    throw new ComputeError(
      `replaceWith: the function must return a string, but gave ${showValue(result)} for ${shown()}.`,
    );
  };
  return (text: string, source: string) =>
    replaced(text, matchesOf(compile(source), text, options.n as number | undefined), replacer);
});

export const regexpReplace: Impl = perRow(({ options }) => {
  const compile = compilerFor(options);
  const most = (options.flags as string).includes('g') ? Infinity : 1;
  return (text: string, source: string, replacement: string) => {
    const pattern = compile(source);
    const matches = matchesOf(pattern, text, most);
    if (!replacement.includes('\\')) return replaced(text, matches, () => replacement);
    // Text and escapes alternate. DuckDB replaces nothing if an escape is not a backslash or the number of a group.
    const pieces = replacement.split(/\\(.?)/s);
    const isKnown = (it: string): boolean => it === '\\' || Number.parseInt(it, 10) <= pattern.names.length;
    if (pieces.some((piece, i) => i % 2 === 1 && !isKnown(piece))) return text;
    return replaced(text, matches, ({ groups }) =>
      pieces.map((piece, i) => (i % 2 === 0 || piece === '\\' ? piece : groups[Number(piece)])).join(''),
    );
  };
});
