/** Numbers with a decimal comma or grouped thousands. They are rewritten as a cast expects them, and read from there. */

export const THOUSANDS = ['', ',', '.', ' ', "'"] as const;
export type Thousands = (typeof THOUSANDS)[number];

/** Typesetting turns a space into a no-break or a thin one, and an apostrophe into a curly one. */
const MARKS = { ',': /,/g, '.': /\./g, ' ': /[ \u00a0\u2009\u202f]/g, "'": /['’]/g };

/** Groups of three, or in India of two before the last. `_` stands for the mark. */
const GROUPED = /^[+-]?[1-9](?:\d{0,2}(?:_\d{3})+|\d?(?:_\d\d)+_\d{3})(?:[.,]\d*)?$/;
const GROUPED_IN_THREES = /^[+-]?[1-9]\d{0,2}(?:_\d{3})+(?:[.,]\d*)?$/;

/** Text that is not a number in this notation comes out as no number either. */
export function numeralRewriter(decimalComma: boolean, thousands: Thousands): (text: string) => string {
  const withPoint = decimalComma ? swapMarks : (text: string): string => text;
  if (thousands === '') return withPoint;
  const grouped = thousands === ',' ? GROUPED : GROUPED_IN_THREES;
  return (text) => {
    const marked = text.includes('_') ? '' : text.replace(MARKS[thousands], '_');
    return withPoint(grouped.test(marked) ? marked.replaceAll('_', '') : text);
  };
}

function swapMarks(text: string): string {
  return text.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ','));
}
