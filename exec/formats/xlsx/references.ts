/** Places on a sheet, such as `B7` and `B7:D20`. Rows and columns count from 0 here. */
export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;

/** It includes all four of its edges. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const WHOLE_SHEET: Area = { top: 0, left: 0, bottom: MOST_ROWS - 1, right: MOST_COLUMNS - 1 };

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export function referenceTo(row: number, column: number): string {
  return columnLetters(column) + (row + 1);
}

/** The column of a reference in capitals. */
export function columnIn(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = column * 26 + reference.charCodeAt(i) - 64;
  return column - 1;
}

/** An edge that is left out, as in `B:D` or `B7`, is the sheet's own. */
export function parseArea(text: string): Area | undefined {
  const match = /^([A-Z]*)(\d*)(?::([A-Z]*)(\d*))?$/.exec(text.replaceAll('$', '').toUpperCase());
  if (!match) return undefined;
  const [, left, top, right, bottom] = match;
  const area = {
    top: top ? Number(top) - 1 : 0,
    left: left ? columnIn(left) : 0,
    bottom: bottom ? Number(bottom) - 1 : WHOLE_SHEET.bottom,
    right: right ? columnIn(right) : WHOLE_SHEET.right,
  };
  const isOrdered = area.top >= 0 && area.top <= area.bottom && area.left <= area.right;
  return isOrdered && area.bottom < MOST_ROWS && area.right < MOST_COLUMNS ? area : undefined;
}
