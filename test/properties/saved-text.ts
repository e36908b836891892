/** A table that is saved as people and spreadsheets save it, in several ways at once, reads back or says why not. */
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { ParseError, readCsv } from '../../src/index.js';
import { property } from './runner.js';

type Value = string | number | Date | null;

const VALUES: fc.Arbitrary<Value>[] = [
  fc.constantFrom('Ann', 'Zoë', 'Lee, Bo', 'a;b', 'x|y', 'say "hi"', 'up\ndown', '#1 fan', '東京'),
  fc.oneof(fc.nat(999), fc.integer({ min: -99_999, max: 99_999 }), fc.nat()),
  fc
    .tuple(fc.integer({ min: -9_999_999, max: 9_999_999 }), fc.constantFrom(10, 100, 1000))
    .map(([n, scale]) => n / scale),
  fc.integer({ min: 0, max: 25_000 }).map((days) => new Date(days * 864e5)),
];

/** The first column has no nulls, since a row of nothing else is an empty row. */
const tables = fc.array(fc.constantFrom(...VALUES), { minLength: 2, maxLength: 5 }).chain((kinds) => {
  const row = fc.tuple(...kinds.map((kind, i) => (i === 0 ? kind : fc.option(kind))));
  return fc.array(row, { minLength: 1, maxLength: 8 });
});

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DATES: Record<string, (y: string, m: string, d: string) => string> = {
  iso: (y, m, d) => `${y}-${m}-${d}`,
  dayFirst: (y, m, d) => `${d}.${m}.${y}`,
  monthFirst: (y, m, d) => `${Number(m)}/${Number(d)}/${y}`,
  named: (y, m, d) => `${MONTHS[Number(m) - 1]} ${d}, ${y}`,
};

const ABOVE: Record<string, (delimiter: string, width: number) => string[]> = {
  nothing: () => [],
  sep: (delimiter) => [`sep=${delimiter}`],
  comments: () => ['# Exported today', '# Source: survey'],
  title: () => ['Yearly report'],
  paddedTitle: (delimiter, width) => [`Report${delimiter.repeat(width - 1)}`, delimiter.repeat(width - 1)],
  fence: () => ['```csv'],
};

const forms = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  lineEnds: fc.constantFrom(['\n'], ['\r\n'], ['\r'], ['\r\n', '\n']),
  encoding: fc.constantFrom('utf8', 'utf16le'),
  mark: fc.constantFrom('', '\ufeff'),
  padding: fc.constantFrom('', '', ' '),
  trailing: fc.boolean(),
  emptyRows: fc.nat(2),
  above: fc.constantFrom(...Object.keys(ABOVE)),
  numbers: fc.constantFrom(['.', ''], ['.', ''], [',', ''], ['.', ','], [',', '.'], [',', '\u00a0']),
  dates: fc.constantFrom(...Object.keys(DATES)),
  missing: fc.constantFrom('', 'NA', '#DIV/0!'),
});
type Form = typeof forms extends fc.Arbitrary<infer T> ? T : never;

function spell(value: Exclude<Value, null>, { numbers: [point, thousands], dates }: Form): string {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return DATES[dates](...(value.toISOString().split(/[-T]/) as [string, string, string]));
  const [whole, ...fraction] = String(value).split('.');
  return [whole.replace(/\B(?=(\d{3})+$)/g, thousands), ...fraction].join(point);
}

function save(names: string[], rows: Value[][], form: Form): Buffer {
  const { delimiter, padding, trailing, lineEnds, above } = form;
  const isText = names.map((_, i) => rows.every((row) => row[i] === null || typeof row[i] === 'string'));
  const quoted = (text: string) =>
    /["\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  const field = (value: Value, i: number) =>
    value !== null ? quoted(spell(value, form)) : isText[i] ? '' : form.missing;
  const lines = [
    ...ABOVE[above](delimiter, names.length),
    ...[names, ...rows].map((row) => row.map(field).join(delimiter + padding) + (trailing ? delimiter : '')),
    ...Array(form.emptyRows).fill(delimiter.repeat(names.length - 1)),
    ...(above === 'fence' ? ['```'] : []),
  ];
  return Buffer.from(form.mark + lines.map((line, i) => line + lineEnds[i % lineEnds.length]).join(''), form.encoding);
}

export const savedText = property({
  name: 'A table saved as text in any usual form reads back the same, or says why not',
  runs: 300,
  given: fc.record({ rows: tables, form: forms }),
  covers: ['same', 'said why', ...Object.keys(ABOVE), ...Object.keys(DATES)],
  async check({ rows, form }, saw) {
    const names = rows[0].map((_, i) => `col ${'abcde'[i]}`);
    const messages: string[] = [];
    const onWarning = (message: string) => void messages.push(message);
    const frame = await readCsv(save(names, rows, form), { onWarning }).catch((error) => {
      assert(error instanceof ParseError, error);
      onWarning(error.message);
    });
    const [actual, expected] = [frame && [frame.columns, frame.toRows()], [names, rows]];
    if (isDeepStrictEqual(actual, expected)) {
      for (const situation of ['same', form.above, form.dates]) saw(situation);
      return;
    }
    const [point, thousands] = form.numbers;
    // With no semicolon or decimal comma to say otherwise, `1.234` is a plain number, whatever was meant.
    const passesForPlain = (column: number) => {
      const texts = rows.flatMap((row) => (row[column] === null ? [] : spell(row[column], form)));
      return texts.some((text) => text.includes('.')) && texts.every((text) => /^-?\d+(?:\.\d+)?$/.test(text));
    };
    if (thousands === '.' && form.delimiter !== ';' && names.some((_, i) => passesForPlain(i))) return;
    const mayDoubt = point === ',' || thousands === ',' || form.dates.endsWith('First') || form.above === 'title';
    if (!mayDoubt || messages.length === 0) assert.deepEqual(actual, expected);
    assert.match(messages.join(), /line \d+.*'(?:decimalComma|dateFormat|skipRows|delimiter)'/);
    saw('said why');
  },
});
