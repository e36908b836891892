/** Text as a terminal lays it out. */
import stringWidth from 'string-width';

const PLAIN_ASCII = /^[ -~]*$/;
// Beside the control characters, those that break a line or reverse the direction of what follows.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** The text with nothing that could move the cursor or change the terminal's state. */
export function escapeControls(text: string): string {
  return text.replace(
    UNSAFE,
    (char) => SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The cells of a terminal that the text takes: two for a wide character, and none for a combining one. */
export function widthOf(text: string): number {
  return PLAIN_ASCII.test(text) ? text.length : stringWidth(text);
}

let segmenter: Intl.Segmenter | undefined;

/** The text, cut between characters and ended with an ellipsis if it is wider than `width`. */
export function truncate(text: string, width: number): string {
  if (PLAIN_ASCII.test(text)) return text.length <= width ? text : `${text.slice(0, width - 1)}…`;
  if (widthOf(text) <= width) return text;
  segmenter ??= new Intl.Segmenter('en');
  let kept = '';
  let used = 0;
  for (const { segment } of segmenter.segment(text)) {
    used += widthOf(segment);
    if (used >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

export function padTo(text: string, width: number, align: 'left' | 'right'): string {
  const padding = ' '.repeat(width - widthOf(text));
  return align === 'left' ? text + padding : padding + text;
}

/** A count and its noun, such as `3,000 rows`. The machine's locale plays no part. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
