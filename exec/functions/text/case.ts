/** Case and the classes of characters, as Unicode defines them. None depends on a locale. */

/** Upper case a character at a time, so that the length stays. DuckDB does this. */
export function simpleUpper(text: string): string {
  const full = text.toUpperCase();
  return full.length === text.length ? full : Array.from(text, simpleUpperOf).join('');
}

export function simpleLower(text: string): string {
  // The only two letters whose lower case is longer, or depends on what is around them.
  return text.replaceAll('İ', 'i').replaceAll('Σ', 'σ').toLowerCase();
}

function simpleUpperOf(char: string): string {
  const full = char.toUpperCase();
  if (full.length === char.length) return full;
  if (char === 'ß') return 'ẞ';
  // A Greek vowel over an iota has a capital that keeps the iota under it.
  const [letter, ...marks] = char.normalize('NFD');
  const composed = (letter.toUpperCase() + marks.join('')).normalize('NFC');
  return marks.includes('\u0345') && composed.length === 1 ? composed : char;
}

const TITLE_DIGRAPHS = new Map([...'ǅǈǋǲ'].map((digraph) => [digraph.toLowerCase(), digraph]));
const GEORGIAN = /[\u10d0-\u10ff]/;

/** The form of a character that starts a word. */
function capitalOf(char: string): string {
  if (GEORGIAN.test(char)) return char;
  const digraph = TITLE_DIGRAPHS.get(char.toLowerCase());
  if (digraph) return digraph;
  const full = char.toUpperCase();
  if (full.length === char.length) return full;
  if (char.normalize('NFD').includes('\u0345')) return full.replace(/Ι$/, '\u0345').normalize('NFC');
  return full.replace(/(?<=\p{Cased}.*)\p{Cased}/gu, (letter) => letter.toLowerCase());
}

/** Maps each character, given also the lower case that it has where it stands: a sigma's depends on that. */
function recase(text: string, map: (char: string, lower: string, previous: string) => string): string {
  const lowered = text.toLowerCase();
  let [result, previous, at] = ['', '', 0];
  for (const char of text) {
    const { length } = char.toLowerCase();
    result += map(char, lowered.slice(at, at + length), previous);
    at += length;
    previous = char;
  }
  return result;
}

export function toTitlecase(text: string): string {
  return recase(text, (char, lower, previous) => (/\p{Cased}/u.test(previous) ? lower : capitalOf(char)));
}

export function capitalize(text: string): string {
  return recase(text, (char, lower, previous) => (previous === '' ? capitalOf(char) : lower));
}

export function swapCase(text: string): string {
  return recase(text, (char, lower) => {
    if (/\p{Uppercase}/u.test(char)) return lower;
    return /\p{Lowercase}/u.test(char) ? char.toUpperCase() : char;
  });
}

// JavaScript cannot ask for a character's Numeric_Type. These are what it adds to the categories Nd and N.
const OTHER_DIGITS = String.raw`²³¹፩-፱᧚⁰⁴-⁹₀-₉①-⑨⑴-⑼⒈-⒐⓪⓵-⓽⓿❶-❾➀-➈➊-➒\u{10a40}-\u{10a43}\u{10e60}-\u{10e68}\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}`;
const HAN_NUMERALS =
  '㐅㒃㠪㭍一七万三九二五亖亿什仟仨伍佰億兆兩八六十千卄卅卌叁参參叄四壱壹幺廾廿弌弍弎弐拾捌柒漆玖百肆萬貮貳贰阡陆陌陸零' +
  '\uf96b\uf973\uf978\uf9b2\uf9d1\uf9d3\uf9fd\u{20001}\u{20064}\u{200e2}\u{20121}\u{2092a}\u{20983}\u{2098c}\u{2099c}' +
  '\u{20aea}\u{20afd}\u{20b19}\u{22390}\u{22998}\u{23b1b}\u{2626d}\u{2f890}';

/** A test for text that has some of one pattern and none of another. They are compiled on first use. */
function having(some: string, none: string): (text: string) => boolean {
  let patterns: RegExp[] | undefined;
  return (text) => {
    patterns ??= [some, none].map((source) => new RegExp(source, 'u'));
    return patterns[0].test(text) && !patterns[1].test(text);
  };
}

function allOf(characters: string): (text: string) => boolean {
  return having('[^]', `[^${characters}]`);
}

const CAPITAL = String.raw`[\p{Uppercase}\p{Lt}]`;

export const classTests = {
  isAlpha: allOf(String.raw`\p{L}`),
  isAlnum: allOf(String.raw`\p{L}\p{N}`),
  isDecimal: allOf(String.raw`\p{Nd}`),
  isDigit: allOf(String.raw`\p{Nd}${OTHER_DIGITS}`),
  isNumeric: allOf(String.raw`\p{N}${HAN_NUMERALS}`),
  isSpace: allOf(String.raw`\p{White_Space}`),
  isLower: having(String.raw`\p{Lowercase}`, CAPITAL),
  isUpper: having(String.raw`\p{Uppercase}`, String.raw`[\p{Lowercase}\p{Lt}]`),
  isTitle: having(CAPITAL, String.raw`\p{Cased}${CAPITAL}|(?:^|\P{Cased})\p{Lowercase}`),
};
