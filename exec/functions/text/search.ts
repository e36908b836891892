import { ComputeError } from '../../../planner/errors.js';
import { isLiteralPattern } from '../../../planner/functions/pattern.js';
import type { Options } from '../../../planner/functions/row.js';
import type { searches } from '../../../planner/functions/search.js';
import type { Scalar } from '../../../planner/types/scalar.js';
import { showScalar } from '../../../planner/types/text.js';
import { fromScalars } from '../../column/build.js';
import { boolColumn, filledMask, maskOf, or } from '../../column/mask.js';
import { type Impl, type Impls, perRow, type Shortcut } from '../impl.js';
import { fromOffset, spanners } from '../spans.js';
import { needleMatcher, type Place, spelt } from './bytes.js';
import { cut, lengthOf } from './characters.js';
import {
  type Anchor,
  compilerFor,
  escapeRegex,
  lastMatchesOf,
  type Match,
  matchesOf,
  type Pattern,
} from './pattern.js';
import { regexpReplace, replace, replaceWith } from './replace.js';
import { partition, regexpSplit, split } from './split.js';

function hasWindow({ start, end }: Options): boolean {
  return start !== undefined || end !== undefined;
}

/** The part of the text from the option `start` to the option `end`. */
function windowOf(text: string, options: Options): string {
  if (!hasWindow(options)) return text;
  return cut(text, (length) =>
    spanners.window(length, (options.start ?? 0) as number, options.end as number | undefined),
  );
}

const STANDS: Readonly<Record<Place, (text: string, part: string) => boolean>> = {
  start: (text, part) => text.startsWith(part),
  anywhere: (text, part) => text.includes(part),
  end: (text, part) => text.endsWith(part),
};

function standing(place: Place): Impl {
  return perRow(
    ({ options }) =>
      (text: string, part: string) =>
        STANDS[place](windowOf(text, options), part),
    ({ options }) => (hasWindow(options) ? undefined : needleMatcher(place)),
  );
}

function anyStanding(place: Place): Impl {
  return perRow(
    ({ options }) =>
      (text: string, parts: (string | null)[]) => {
        const window = windowOf(text, options);
        return parts.some((part) => part !== null && STANDS[place](window, part));
      },
    ({ inputs: [, { value }], options }) => {
      if (!Array.isArray(value) || hasWindow(options)) return undefined;
      const needles = value.filter((part) => part !== null).map((part) => fromScalars([part], 'string'));
      const match = needleMatcher(place);
      return ([column], rows) => {
        const text = spelt(column);
        const masks = needles.map((needle) => maskOf(match([text, needle], rows)));
        return boolColumn(masks.reduce(or, filledMask(rows.length, 0)));
      };
    },
  );
}

/** A function of a pattern, the part of the text to search, the options, and the whole text. */
function searching(
  search: (pattern: Pattern, window: string, options: Options, text: string) => Scalar,
  shortcut?: Shortcut,
): Impl {
  return perRow(({ options }) => {
    const compile = compilerFor(options);
    return (text: string, source: string) => search(compile(source), windowOf(text, options), options, text);
  }, shortcut);
}

/** A pattern that is literal text is sought in the bytes. */
const literalSearch: Shortcut = ({ inputs: [, { value }], options }) => {
  if (options.regExp || options.flags || options.anchor === 'both' || hasWindow(options)) return undefined;
  const isLiteral = options.literal || (typeof value === 'string' && isLiteralPattern(value));
  return isLiteral ? needleMatcher(options.anchor === 'start' ? 'start' : 'anywhere') : undefined;
};

function find(pattern: Pattern, window: string, options: Options, text: string): number | null {
  const [match] = (options.last ? lastMatchesOf : matchesOf)(pattern, window, 1);
  if (match) {
    const length = lengthOf(text);
    const skipped = Math.min(Math.max(fromOffset(length, (options.start ?? 0) as number), 0), length);
    return skipped + lengthOf(window.slice(0, match.start));
  }
  if (!options.required) return null;
  throw new ComputeError(`find: nothing in ${showScalar(text, 'string')} matches. Leave out 'required' to get null.`);
}

function groupOf(match: Match | undefined, group: unknown): string | null {
  return match?.groups[group as number] ?? null;
}

function extractGroups(pattern: Pattern, text: string, { all }: Options): Scalar {
  const fieldsOf = (match?: Match): Scalar => pattern.names.map((_, i) => groupOf(match, i + 1));
  return all ? matchesOf(pattern, text).map(fieldsOf) : fieldsOf(pattern.find(text, 0));
}

function regexpExtractAll(pattern: Pattern, text: string, { group }: Options): Scalar {
  const matches = matchesOf(pattern, text, Infinity, true);
  if (matches.length > 0 && (group as number) > pattern.names.length) {
    throw new ComputeError(
      `regexp_extract_all: the pattern has ${pattern.names.length} groups, so none is number ${group}.`,
    );
  }
  return matches.map((match) => groupOf(match, group));
}

export const searchImpls: Impls<typeof searches> = {
  startsWith: standing('start'),
  endsWith: standing('end'),
  startsWithAny: anyStanding('start'),
  endsWithAny: anyStanding('end'),
  containsAny: anyStanding('anywhere'),
  contains: searching((pattern, text, { anchor }) => pattern.test(text, anchor as Anchor), literalSearch),
  find: searching(find),
  countMatches: searching((pattern, text) => matchesOf(pattern, text).length),
  extract: searching((pattern, text, { group }) => groupOf(pattern.find(text, 0), group)),
  extractAll: searching((pattern, text, { group }) => matchesOf(pattern, text).map((match) => groupOf(match, group))),
  extractGroups: searching(extractGroups),
  replace,
  replaceAll: replace,
  replaceWith,
  split,
  partition,
  escapeRegex,

  regexpMatches: searching((pattern, text) => pattern.test(text, 'none'), literalSearch),
  regexpFullMatch: searching((pattern, text) => pattern.test(text, 'both')),
  regexpExtract: searching((pattern, text, { group }) => groupOf(pattern.find(text, 0), group) ?? ''),
  regexpExtractAll: searching(regexpExtractAll),
  regexpReplace,
  regexpSplit,
};
