/** The ways in which people and spreadsheets save a table. Each gives the clean table, and no warning. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { read as readAny, readCsv, scanCsv, sql } from '../../src/index.js';
import { heard, inSmallMorsels, temporaryFolder } from './helpers.js';

const { file } = temporaryFolder();
const day = (iso: string) => new Date(iso);
const quietly = (columns: object) => ({ columns, warnings: [] });

describe('layouts', () => {
  const BODY = 'Ann,1\nBo,2\n';
  const CLEAN = `name,n\n${BODY}`;

  test.each([
    ['UTF-16LE with no mark', Buffer.from(CLEAN, 'utf16le')],
    ['UTF-16BE with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['an unusual sep= line', 'sep=^\nname^n\nAnn^1\nBo^2\n'],
    ['spaces after separators', 'name, n\nAnn, 1\nBo, 2\n'],
    ['spaces around quotes', '"name" , "n"\n "Ann" , "1"\n"Bo"  ,2\n'],
    ['aligned columns', 'name | n\nAnn  | 1\nBo   | 2\n'],
    ['trailing separators', 'name,n,,\nAnn,1,,\nBo,2,,\n'],
    ['trailing separators in the data alone', 'name,n\nAnn,1,\nBo,2,\n'],
    ['a trailing separator in the header alone', `name,n,\n${BODY}`],
    ['an empty row above and an empty column before', ',,\n,name,n\n,Ann,1\n,Bo,2\n'],
    ['separator rows below', `${CLEAN},\r\n , \n\n,,,`],
    ['comments', `# Exported: 2024-01-31\n#\n# Source, and more\n${CLEAN}`],
    ['many comments', `${'# a note\n'.repeat(200)}${CLEAN}`],
    ['a title', `Staff\n${CLEAN}`],
    ['titles and a blank line', `Staff\nMarch 2024\n\n${CLEAN}`],
    ['a title padded by a spreadsheet', `Staff,\r\n,\r\n${CLEAN}`],
    ['a title with another delimiter in it', 'Staff, March\n\nname;n\nAnn;1\nBo;2\n'],
    ['a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ['a fence among prose', `Here it is:\n\n\`\`\`\n${CLEAN}\`\`\`\n\nAnything else, then?`],
    ['a Markdown table', '| name | n |\n|:---|---:|\n| Ann | 1 |\n| Bo | 2 |\n'],
  ])('%s', async (_, text) => {
    expect(await heard(text)).toEqual(quietly({ name: ['Ann', 'Bo'], n: [1, 2] }));
  });

  test.each([
    ['#id,name\n1,x\n', { '#id': [1], name: ['x'] }],
    ['# of legs,name\n4,cat\n', { '# of legs': [4], name: ['cat'] }],
    ['#hex,name\n#f00,red\nnone,clear\n', { '#hex': ['#f00', 'none'], name: ['red', 'clear'] }],
    [',v\nAnn,x\n\nBo,y\n', { column_1: ['Ann', 'Bo'], v: ['x', 'y'] }],
    ['a,,\n1,2,3\n', { a: [1], column_2: [2], column_3: [3] }],
    ['note\nfoo\n\na;b\n', { note: ['foo', null, 'a;b'] }],
    ['land,2019,2020\nx,1,2\n', { land: ['x'], 2019: [1], 2020: [2] }],
    ['kind,n\nTotal,1\nPart,2\nTotal,3\n', { kind: ['Total', 'Part', 'Total'], n: [1, 2, 3] }],
    ['a,b,c\n1,2,3\n2,4,6\n3,6,9\n', { a: [1, 2, 3], b: [2, 4, 6], c: [3, 6, 9] }],
    ['ip\n192.168.100.200\n', { ip: ['192.168.100.200'] }],
    ['a;b, net\n2,5;1,5\n', { a: [2.5], 'b, net': [1.5] }],
    ['a,b\n"",""\n', { a: [''], b: [''] }],
  ])('%j is not mistaken for one of them', async (text, columns) => {
    expect(await heard(text)).toEqual(quietly(columns));
  });

  test('padding may be of any length, wherever the file is cut', async () => {
    const spaces = fc.nat(70).map((count) => ' '.repeat(count));
    const field = fc.tuple(spaces, fc.constantFrom('x', ' a, "b"\n', '', 'y z'), spaces);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(field, field), { minLength: 1 }), async (rows) => {
        const lines = rows.map((row) =>
          row.map(([left, text, right]) => `${left}"${text.replaceAll('"', '""')}"${right}`),
        );
        const query = scanCsv(Buffer.from(`a, b\n${lines.join('\n')}`));
        const frame = await inSmallMorsels(2, () => query.collect({ threads: 1 }));
        expect(frame.toRows()).toEqual(rows.map((row) => row.map(([, text]) => text)));
      }),
    );
  });

  test('an extension only suggests the delimiter', async () => {
    expect((await readAny(file('commas.tsv', CLEAN))).columns).toEqual(['name', 'n']);
    expect((await readCsv(file('lone.tsv', 'name\nLee, Ann\nBo\n'))).toRows()).toEqual([['Lee, Ann'], ['Bo']]);
  });
});

describe('values', () => {
  test.each([
    [
      ['1,5', '-20,25', '3', 'n/a'],
      [1.5, -20.25, 3, null],
    ],
    [
      ['0,125', '1,234'],
      [0.125, 1.234],
    ],
    [
      ['1,234', '1234,567'],
      [1.234, 1234.567],
    ],
    [
      ['1,234', '1,234,567', '12'],
      [1234, 1234567, 12],
    ],
    [
      ['1,234', '2.5'],
      [1234, 2.5],
    ],
    [
      ['12,34,567.5', '1,000'],
      [1234567.5, 1000],
    ],
    [
      ['1.234', '-1.234,5'],
      [1234, -1234.5],
    ],
    [
      ['1.234', '1.000.000'],
      [1234, 1e6],
    ],
    [
      ['1.234', '2,5'],
      [1234, 2.5],
    ],
    [
      ['1 234,5', '12\u00a0000', '1\u202f000'],
      [1234.5, 12000, 1000],
    ],
    [["1'234.5"], [1234.5]],
    [['9,007,199,254,740,993'], [9007199254740993n]],
    [
      ['03/04/2024', '13/04/2024'],
      [day('2024-04-03'), day('2024-04-13')],
    ],
    [
      ['3/4/2024', '4/13/2024', '#N/A'],
      [day('2024-03-04'), day('2024-04-13'), null],
    ],
    [
      ['31.01.2024', '2024-02-01'],
      [day('2024-01-31'), day('2024-02-01')],
    ],
    [
      ['01/01/2023', '01/01/2024'],
      [day('2023-01-01'), day('2024-01-01')],
    ],
    [
      ['2024/03/04', '2024.03.05'],
      [day('2024-03-04'), day('2024-03-05')],
    ],
    [
      ['4 Mar 2024', '05-MAR-2024'],
      [day('2024-03-04'), day('2024-03-05')],
    ],
    [
      ['Monday, March 4th, 2024', 'Sept. 5 2024'],
      [day('2024-03-04'), day('2024-09-05')],
    ],
    [
      ['1/31/2024 12:05 AM', '2/1/2024 1:05:06 pm'],
      [day('2024-01-31T00:05Z'), day('2024-02-01T13:05:06Z')],
    ],
    [
      ['Mon, 04 Mar 2024 10:00:00 GMT', '4 Mar 2024 10:00 +0200'],
      [day('2024-03-04T10:00Z'), day('2024-03-04T08:00Z')],
    ],
  ])('%j', async (fields, v) => {
    const text = (some: string[]) => `k;v\n${some.map((field) => `x;${field}\n`).join('')}`;
    expect(await heard(text(fields))).toMatchObject(quietly({ v }));
    expect(await heard(text(fields.toReversed()))).toMatchObject(quietly({ v: v.toReversed() }));
  });

  test('a column in doubt follows the others', async () => {
    expect(await heard('a;b\n1,234;2,5\n')).toEqual(quietly({ a: [1.234], b: [2.5] }));
    expect(await heard('a,b\n"1,234",2.5\n')).toEqual(quietly({ a: [1234], b: [2.5] }));
    expect(await heard('a;b\n1.234;2.5\n')).toEqual(quietly({ a: [1.234], b: [2.5] }));
    expect(await heard('a,b\n03/04/2024,13/04/2024\n')).toEqual(
      quietly({ a: [day('2024-04-03')], b: [day('2024-04-13')] }),
    );
  });

  test('a file in doubt follows the others of a list', async () => {
    const parts = ['d\n03/04/2024\n', 'd\n04/13/2024\n'].map((text) => Buffer.from(text));
    const frame = await readCsv(parts, { onWarning: (message) => expect.unreachable(message) });
    expect(frame.toColumns()).toEqual({ d: [day('2024-03-04'), day('2024-04-13')] });
  });
});

describe('what no sample sees', () => {
  const wide = 'x'.repeat(200);
  const around = (usual: string, odd: string) => {
    const rows = (count: number) => `${wide};${usual}\n`.repeat(count);
    return `k;v\n${rows(8000)}x;${odd}\n${rows(7777)}`;
  };

  test.each([
    ['03/04/2024', '04/13/2024', day('2024-03-04'), day('2024-04-13')],
    ['1,234', '2.5', 1234, 2.5],
    ['1.234', '2,5', 1234, 2.5],
    ['7', '1 234,5', 7, 1234.5],
  ])('%s is settled by a late %s', async (usual, odd, first, late) => {
    const { columns, warnings } = await heard(around(usual, odd));
    expect([columns.v[0], columns.v[8000], warnings]).toEqual([first, late, []]);
  });

  test('a late word is named, once', async () => {
    expect((await heard(around('7', 'seven'))).warnings).toEqual([
      expect.stringMatching(/line 8002, .* because of 'seven'/),
    ]);
  });

  test('a late value brings back a column that seemed empty', async () => {
    const { columns } = await heard(around('7;', '7;8').replace('v', 'v;'));
    expect(columns.column_3[8000]).toBe(8);
  });

  test('totals are found at the end of a long file, by a query that does not get there', async () => {
    const warnings: string[] = [];
    const query = scanCsv(Buffer.from(`${around('7', '7')}Total;110446\n`), {
      onWarning: (text) => warnings.push(text),
    });
    await query.head(1).collect();
    expect(warnings).toEqual([expect.stringContaining('line 15780: the last row looks like totals')]);
  });
});

describe('guesses can be switched off', () => {
  test.each([
    ['Staff,\n,\na,b\nx,1\n', { skipRows: 0, header: true }, { Staff: ['a', 'x'], column_2: ['b', '1'] }],
    ['a, b\nx, y\n', { trim: false }, { a: ['x'], b: [' y'] }],
    ['a,b\n1,2\n,\n', { dropEmptyRows: false }, { a: [1, null], b: [2, null] }],
    ['a,b\n1,2\n,\n', { schema: { a: 'int8', b: 'int8' } }, { a: [1, null], b: [2, null] }],
    ['a,\n1,\n', { schema: { column_2: 'string' } }, { a: [1], column_2: [null] }],
    ['a;b\n1,5;x\n', { decimalComma: false }, { a: ['1,5'], b: ['x'] }],
    ['a\n1 234\n', { thousands: '' }, { a: ['1 234'] }],
    ['a\n4 Mar 2024\n', { dateFormat: '%Y-%m-%d' }, { a: ['4 Mar 2024'] }],
    [
      'a;b,c,\n"1,5", 4 Mar 2024,\n,,\n',
      { guess: false },
      { 'a;b': ['1,5', null], c: [' 4 Mar 2024', null], column_3: [null, null] },
    ],
  ] as const)('%j with %j', async (text, options, columns) => {
    expect((await heard(text, options)).columns).toEqual(columns);
  });
});

test('SQL guesses too, and takes the options', async () => {
  const path = file('sales.csv', 'Sales\n\nk;v\nx;1.234,5\nTotal;1.234,5\n');
  const query = sql(`FROM read_csv('${path}', skip_footer = 1, thousands = '.')`, { files: true });
  expect((await query.collect()).toRows()).toEqual([['x', 1234.5]]);
});
