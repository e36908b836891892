/** A table as the XML of a sheet. A value that a cell would not hold exactly is written as text, and text is never a formula. */
import { FormatError } from '../../../planner/errors.js';
import { tickOf } from '../../../planner/types/clock.js';
import { type Dtype, kindOf } from '../../../planner/types/dtype.js';
import { floorDivide, type Int, multiplyInts, type Scalar } from '../../../planner/types/scalar.js';
import { formatScalar } from '../../../planner/types/text.js';
import { isInteger, isMoment, isTemporal, zoneOf } from '../../../planner/types/traits.js';
import { getterOf } from '../../column/read.js';
import type { ColumnLabels } from '../../labels/heading.js';
import { floatsOf } from '../books/cells.js';
import type { Described } from '../books/manifest.js';
import { columnLetters, referenceTo } from './references.js';
import { DAY_MS, END_OF_9999, EPOCH_1900, FALSE_LEAP_DAY } from './serials.js';
import { escapeCellText } from './xml.js';

export const MAIN_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const LONGEST_TEXT = 32_767;
const PIECE_CHARACTERS = 1 << 18;

const NUMBER_FORMATS = {
  date: 'yyyy-mm-dd',
  time: 'hh:mm:ss',
  timestamp: 'yyyy-mm-dd hh:mm:ss',
  duration: '[h]:mm:ss',
};
const FIRST_FORMAT_ID = 164;
/** The styles are the plain one, this one, which keeps text as text when it is edited, and then one for each format. */
const QUOTED_STYLE = 1;

export const STYLES_XML = [
  `<styleSheet xmlns="${MAIN_NAMESPACE}"><numFmts>`,
  ...Object.values(NUMBER_FORMATS).map((code, i) => `<numFmt numFmtId="${FIRST_FORMAT_ID + i}" formatCode="${code}"/>`),
  '</numFmts><fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>',
  '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
  '<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf xfId="0"/><xf xfId="0" quotePrefix="1"/>',
  ...Object.values(NUMBER_FORMATS).map(
    (_, i) => `<xf xfId="0" numFmtId="${FIRST_FORMAT_ID + i}" applyNumberFormat="1"/>`,
  ),
  '</cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
].join('');

export function* sheetXml(
  { columns, chunks }: Described,
  labels: ColumnLabels | undefined,
  merge: boolean,
): Iterable<string> {
  const header = headerOf(
    columns.map(({ name }) => name),
    labels,
  );
  // A date in a column that is too narrow for it shows as ####.
  const widths = columns.map(
    ({ dtype }, i) => `<col min="${i + 1}" max="${i + 1}" width="${isTemporal(dtype) ? 20 : 12}" customWidth="1"/>`,
  );
  const letters = columns.map((_, i) => columnLetters(i));
  let number = 0;
  const rowXml = (contentAt: (column: number) => string | null): string => {
    let xml = `<row r="${++number}">`;
    for (let i = 0; i < letters.length; i++) {
      const content = contentAt(i);
      if (content !== null) xml += `<c r="${letters[i]}${number}"${content}</c>`;
    }
    return `${xml}</row>`;
  };

  const merges = merge ? mergeRuns(header) : [];
  let xml = `<worksheet xmlns="${MAIN_NAMESPACE}"><cols>${widths.join('')}</cols><sheetData>`;
  for (const row of header) xml += rowXml((i) => row[i]);
  const spellers = columns.map(({ name, dtype }) => spellerFor(dtype, name));
  for (const chunk of chunks) {
    const getters = columns.map(({ dtype }, i) => getterOf(chunk.columns[i], dtype));
    for (let row = 0; row < chunk.length; row++) {
      xml += rowXml((i) => spellers[i](getters[i](row)));
      if (xml.length < PIECE_CHARACTERS) continue;
      yield xml;
      xml = '';
    }
  }
  const merged = merges.map((area) => `<mergeCell ref="${area}"/>`).join('');
  yield `${xml}</sheetData>${merged && `<mergeCells>${merged}</mergeCells>`}</worksheet>`;
}

/** A row for each level of the labels. The columns that label the rows have their names in the last. */
function headerOf(names: readonly string[], labels: ColumnLabels | undefined): (string | null)[][] {
  const named = names.map((name) => textContent(name, name));
  if (!labels) return [named];
  const leading = named.slice(0, names.length - labels.names.length);
  return labels.levels.map(({ column, dtype }, depth) => {
    const get = getterOf(column, dtype);
    const own = labels.names.map((name, i) => spellerFor(dtype, name)(get(i)));
    return [...leading.map((name) => (depth === labels.levels.length - 1 ? name : null)), ...own];
  });
}

/** Blanks the outer labels that repeat the one to their left under the same parents, and gives the areas to merge. */
function mergeRuns(header: (string | null)[][]): string[] {
  const areas: string[] = [];
  const startsRun = header[0].map(() => false);
  for (const [depth, row] of header.slice(0, -1).entries()) {
    for (let start = 0, end = 1; start < row.length; start = end++) {
      while (end < row.length && !startsRun[end] && row[end] === row[start]) end++;
      startsRun[start] = true;
      if (end - start === 1 || row[start] === null) continue;
      areas.push(`${referenceTo(depth, start)}:${referenceTo(depth, end - 1)}`);
      row.fill(null, start + 1, end);
    }
  }
  return areas;
}

/** Gives what follows a cell's reference, up to its closing tag, or null for no cell. */
function spellerFor(dtype: Dtype, column: string): (value: Scalar) => string | null {
  const toNumber = numbersOf(dtype);
  const format = Object.keys(NUMBER_FORMATS).indexOf(kindOf(dtype));
  const style = format < 0 ? '' : ` s="${QUOTED_STYLE + 1 + format}"`;
  return (value) => {
    if (value === null) return null;
    if (typeof value === 'boolean') return ` t="b"><v>${Number(value)}</v>`;
    const number = toNumber?.(value);
    if (!Number.isFinite(number)) return textContent(formatScalar(value, dtype), column);
    const text = Object.is(number, -0)
      ? '-0'
      : Math.abs(number!) > Number.MAX_SAFE_INTEGER
        ? number!.toExponential()
        : number;
    return `${style}><v>${text}</v>`;
  };
}

function numbersOf(dtype: Dtype): ((value: Scalar) => number | undefined) | undefined {
  if (isInteger(dtype)) return (value) => (typeof value === 'number' ? value : undefined);
  if (!(kindOf(dtype) in NUMBER_FORMATS) || zoneOf(dtype) !== null) return floatsOf(dtype);
  const ticksInMs = 1e6 / tickOf(dtype);
  const [epoch, least] = isMoment(dtype) ? [EPOCH_1900, FALSE_LEAP_DAY + 1] : [0, 0];
  const end = dtype === 'time' ? 1 : END_OF_9999;
  return (value) => {
    const [ms, rest] =
      ticksInMs >= 1 ? floorDivide(value as Int, ticksInMs) : [multiplyInts(value as Int, tickOf(dtype) / 1e6), 0];
    const serial = (Number(ms) - epoch * DAY_MS) / DAY_MS;
    return rest === 0 && serial >= least && serial < end ? serial : undefined;
  };
}

function textContent(text: string, column: string): string {
  if (text.length > LONGEST_TEXT) {
    throw new FormatError(
      `xlsx cannot hold the column '${column}': it has text of ${text.length} characters, and a cell takes ${LONGEST_TEXT}.`,
    );
  }
  const style = /^[=+\-@]/.test(text) ? ` s="${QUOTED_STYLE}"` : '';
  return `${style} t="inlineStr"><is><t xml:space="preserve">${escapeCellText(text)}</t></is>`;
}
