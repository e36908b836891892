/** The kinds of token. A word is lexed as `Word`, and then looked up among the keywords. */
import { type CustomPatternMatcherFunc, createToken, Lexer, type TokenType } from 'chevrotain';
import { RESERVED_WORDS } from '../spelling/words.js';

/** Words with a meaning in some places, which are names everywhere else. */
const SOFT_KEYWORDS = [
  'ARRAY',
  'AT',
  'BOTH',
  'BY',
  'CUBE',
  'CURRENT',
  'ESCAPE',
  'EXCLUDE',
  'FILTER',
  'FIRST',
  'FOLLOWING',
  'FOR',
  'GROUPING',
  'GROUPS',
  'IGNORE',
  'INTERVAL',
  'LAST',
  'LEADING',
  'MAP',
  'MATERIALIZED',
  'NULLS',
  'OVER',
  'PARTITION',
  'PRECEDING',
  'RANGE',
  'RECURSIVE',
  'RENAME',
  'REPLACE',
  'RESPECT',
  'ROLLUP',
  'ROW',
  'ROWS',
  'TO',
  'TRAILING',
  'UNBOUNDED',
  'UNKNOWN',
  'VALUES',
] as const;

function category(name: string, label: string): TokenType {
  return createToken({ name, label, pattern: Lexer.NA });
}

function symbol(name: string, text: string, categories: TokenType[] = []): TokenType {
  return createToken({ name, label: `'${text}'`, pattern: text, categories });
}

/** A token found by scanning, since a regular expression could run out of stack on megabytes of it. */
function scanned(
  name: string,
  starts: string,
  endOf: (text: string, start: number) => number | undefined,
  config: { categories?: TokenType[]; group?: string },
): TokenType {
  const pattern: CustomPatternMatcherFunc = (text, start) => {
    const end = endOf(text, start);
    return end === undefined ? null : [text.slice(start, end)];
  };
  return createToken({ name, pattern, start_chars_hint: [...starts], line_breaks: true, ...config });
}

/** The end of text that opens with `quote`, inside which a quote is doubled or, with `backslashes`, escaped. */
function endOfQuoted(text: string, start: number, quote: string, backslashes = false): number | undefined {
  if (text[start] !== quote) return undefined;
  for (let i = start + 1; i < text.length; i++) {
    if (backslashes && text[i] === '\\') i++;
    else if (text[i] === quote && text[++i] !== quote) return i;
  }
  return undefined;
}

function endOfDollarQuoted(text: string, start: number): number | undefined {
  const opening = /\$(?:[a-z_]\w*)?\$/iy;
  opening.lastIndex = start;
  const tag = opening.exec(text)?.[0];
  const close = tag === undefined ? -1 : text.indexOf(tag, start + tag.length);
  return close < 0 ? undefined : close + tag!.length;
}

/** Block comments nest. */
function endOfBlockComment(text: string, start: number): number | undefined {
  if (!text.startsWith('/*', start)) return undefined;
  let depth = 0;
  for (let i = start; i < text.length; i++) {
    const step = text.startsWith('/*', i) ? 1 : text.startsWith('*/', i) ? -1 : 0;
    if (step === 0) continue;
    depth += step;
    if (depth === 0) return i + 2;
    i++;
  }
  return undefined;
}

export const Name = category('Name', 'a name');
export const Text = category('Text', 'a string');
/** An operator between two operands, other than a word. */
export const Infix = category('Infix', 'an operator');
export const Sign = category('Sign', 'a sign');
/** What stands between an option's name and its value. */
export const Assign = category('Assign', "':='");

export const Word = createToken({
  name: 'Word',
  pattern: /[a-zA-Z_\u0080-\uffff][\w$\u00a1-\uffff]*/,
  categories: [Name],
});
export const QuotedName = scanned('QuotedName', '"', (text, start) => endOfQuoted(text, start, '"'), {
  categories: [Name],
});
export const PlainText = scanned('PlainText', "'", (text, start) => endOfQuoted(text, start, "'"), {
  categories: [Text],
});
export const EscapedText = scanned(
  'EscapedText',
  'eE',
  (text, start) => (text[start].toLowerCase() === 'e' ? endOfQuoted(text, start + 1, "'", true) : undefined),
  { categories: [Text] },
);
export const DollarText = scanned('DollarText', '$', endOfDollarQuoted, { categories: [Text] });
export const Numeral = createToken({
  name: 'Numeral',
  label: 'a number',
  pattern: /(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d+)?/,
});
export const Parameter = createToken({ name: 'Parameter', pattern: /\?\d*|\$[\w\u00a1-\uffff]+/ });

export const LeftParen = symbol('LeftParen', '(');
export const RightParen = symbol('RightParen', ')');
export const LeftBracket = symbol('LeftBracket', '[');
export const RightBracket = symbol('RightBracket', ']');
export const LeftBrace = symbol('LeftBrace', '{');
export const RightBrace = symbol('RightBrace', '}');
export const Comma = symbol('Comma', ',');
export const Dot = symbol('Dot', '.');
export const Semicolon = symbol('Semicolon', ';');
export const Colon = symbol('Colon', ':');
export const DoubleColon = symbol('DoubleColon', '::');
export const Star = symbol('Star', '*', [Infix]);
export const Equals = symbol('Equals', '=', [Infix]);

const keywordTypes = [
  ...RESERVED_WORDS.map((word) => createToken({ name: word, label: word, pattern: Lexer.NA })),
  ...SOFT_KEYWORDS.map((word) => createToken({ name: word, label: word, pattern: Lexer.NA, categories: [Name] })),
];

export const keywordsByName: ReadonlyMap<string, TokenType> = new Map(keywordTypes.map((type) => [type.name, type]));

export const Keyword = Object.fromEntries(keywordsByName) as Readonly<
  Record<(typeof RESERVED_WORDS)[number] | (typeof SOFT_KEYWORDS)[number], TokenType>
>;

/** Every kind of token. Where two match, the earlier wins. */
export const VOCABULARY: TokenType[] = [
  createToken({ name: 'Space', pattern: /[ \t\r\n\f\v\u00a0\ufeff]+/, group: Lexer.SKIPPED }),
  createToken({ name: 'LineComment', pattern: /--.*/, group: 'comments' }),
  scanned('BlockComment', '/', endOfBlockComment, { group: 'comments' }),
  ...[EscapedText, PlainText, DollarText, QuotedName, Word, Numeral, Parameter],
  createToken({ name: 'Arrow', pattern: /:=|=>/, categories: [Assign] }),
  createToken({ name: 'Tilde', pattern: /~(?![~*])/, categories: [Infix, Sign] }),
  createToken({
    name: 'Operator',
    pattern: /\*\*|\/\/|\/(?!\*)|\|\||\^@|&&|<[<=>]?|>[>=]?|==|!=|->>?|!?~~?\*?|[%^&|]/,
    categories: [Infix],
  }),
  createToken({ name: 'PlusOrMinus', pattern: /[+-]/, categories: [Infix, Sign] }),
  ...[LeftParen, RightParen, LeftBracket, RightBracket, LeftBrace, RightBrace],
  ...[Comma, Dot, Semicolon, DoubleColon, Colon, Star, Equals],
  ...[Name, Text, Infix, Sign, Assign],
  ...keywordTypes,
];
