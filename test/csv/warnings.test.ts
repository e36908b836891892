/** What cannot be settled is said once, with its place and an option, and that option settles it. */
import { expect, test, vi } from 'vitest';
import type { CsvOptions } from '../../exec/formats/csv/index.js';
import { readCsv, scanCsv } from '../../src/index.js';
import { heard, read } from './helpers.js';

const CASES: [what: string, text: string, message: RegExp, options: CsvOptions, settled: object][] = [
  ['totals', 'k,v\na,1\nb,2\nTotal,3\n,\n', /line 4: .*totals.*'skipFooter'/, { skipFooter: 1 }, { v: [1, 2] }],
  ['totals under ids', 'k,v\n1,1\n2,2\nGrand total:,3', /line 4: .*totals/, { skipFooter: 1 }, { k: [1, 2] }],
  [
    'totals and a mean',
    'k,v\na,1\nb,2\n\nSum,3\nMean,1.5\n',
    /line 5: .*totals.*'skipFooter' to 2/,
    { skipFooter: 2 },
    { v: [1, 2] },
  ],
  ['totals by another name', 'k,v\na,1\nb,2\nAll regions,3\n', /line 4: .*totals/, { skipFooter: 1 }, { v: [1, 2] }],
  ['totals with no label', 'k,v\na,1.5\nb,2\n,3.5\n', /line 4: .*totals/, { skipFooter: 0 }, { v: [1.5, 2, 3.5] }],
  [
    'units',
    'k,w,h\n,kg,m\na,1,2\n',
    /line 2, .*'kg'.*units.*'header' to 2/,
    { header: 2 },
    { k: ['a'], w_kg: [1], h_m: [2] },
  ],
  [
    'two rows of header',
    'Who,Size,\nk,w,h\na,1,2\n',
    /line 2, .*two-row header/,
    { header: 2 },
    { Who_k: ['a'], Size_w: [1], Size_h: [2] },
  ],
  [
    'two rows above text',
    'A,,B,\np,q,r,s\nw,x,y,z\n',
    /line 1: .*gaps.*'header' to 2/,
    { header: 2 },
    { A_q: ['x'], B_s: ['z'] },
  ],
  [
    'no header',
    'a,1.5\nb,2.5\n',
    /line 1: .*'1.5' looks like data.*'header'/,
    { header: false },
    { column_2: [1.5, 2.5] },
  ],
  [
    'a title above text',
    'Our staff\nname,city\nAnn,Oslo\n',
    /line 2: .*'skipRows'/,
    { skipRows: 1 },
    { city: ['Oslo'] },
  ],
  ['two tables', 'a,b\n1,2\n\nx,y,z\n1,2,3\n4,5,6\n', /line 4: .*above it are skipped/, { skipRows: 3 }, { z: [3, 6] }],
  ['two delimiters', 'a,b;c\nx,y;z\n', /taken to be ','.*';' fits.*'delimiter'/, { delimiter: ';' }, { c: ['z'] }],
  [
    'a stray word',
    'v\n1\n?\n3\n',
    /line 3, column 1 \('v'\): .*numbers.*'\?'.*'nullValues'/,
    { nullValues: '?' },
    { v: [1, null, 3] },
  ],
  [
    'a currency sign',
    'v\n$1.50\n$2\n',
    /because of '\$1.50'.*'schema'/,
    { schema: { v: 'string' } },
    { v: ['$1.50', '$2'] },
  ],
  ['brackets', 'v\n1\n(2)\n', /line 3, .*because of '\(2\)'/, { inferTypes: false }, { v: ['1', '(2)'] }],
  [
    'mixed decimal marks',
    'k;v\na;1,5\nb;2.5\n',
    /because of '2.5'.*'decimalComma'/,
    { schema: { v: 'string' } },
    { v: ['1,5', '2.5'] },
  ],
  [
    '1,234 throughout',
    'v\n"1,234"\n5\n',
    /'1,234'.*kept as text.*'decimalComma'/,
    { decimalComma: false },
    { v: [1234, 5] },
  ],
  [
    '1.234 among semicolons',
    'k;v\na;1.234\n',
    /'1.234'.*decimal point.*'decimalComma'/,
    { decimalComma: true },
    { v: [1234] },
  ],
  ['1.200 beside 15', 'v\n1.200\n15\n', /'1.200'.*'decimalComma'/, { thousands: '.' }, { v: [1200, 15] }],
  ['a list of two', 'v,w\n"1,2",0.5\n', /'1,2' is read as a number/, { schema: { v: 'string' } }, { v: ['1,2'] }],
  [
    '03/04/2024 throughout',
    'd\n03/04/2024\n05/04/2024\n',
    /'03\/04\/2024'.*'dateFormat' to '%d\/%m\/%Y'/,
    { dateFormat: '%d/%m/%Y' },
    { d: [new Date('2024-04-03'), new Date('2024-04-05')] },
  ],
  [
    'both orders',
    'd\n13/04/2024\n04/13/2024\n',
    /line 3, .*dates.*'dateFormat'/,
    { schema: { d: 'string' } },
    { d: ['13/04/2024', '04/13/2024'] },
  ],
  ['a short year', 'd\n1/31/24\n', /dates.*'dateFormat'/, { dateFormat: '%m/%d/%y' }, { d: [new Date('2024-01-31')] }],
  ['serial days', 'date\n45322\n', /'45322'.*count of days/, { schema: { date: 'int32' } }, { date: [45322] }],
  ['stray spaces', 'k,v\nx,1\n x ,2\n', /line 3, .*' x '.*'trim'/, { trim: true }, { k: ['x', 'x'] }],
  [
    'an empty row among the data',
    'a,b\n1,2\n,\n3,4\n',
    /line 3: .*'dropEmptyRows'/,
    { dropEmptyRows: true },
    { a: [1, 3] },
  ],
];

test.each(CASES)('%s', async (_, text, message, options, settled) => {
  expect((await heard(text)).warnings).toEqual([expect.stringMatching(message)]);
  expect(await heard(text, options)).toMatchObject({ columns: settled, warnings: [] });
});

test.each([
  ['a,b\n1,2\n3,4\nSource: us\n', /line 4, .*found 1.*'skipFooter'/],
  ['a,b\n1,2,3\n4,5,6\n', /line 2, .*found 3/],
  ['a,b,c\nx,y,\nLee, Ann,z,\n', /line 3, .*found 4/],
  ['name\nLee, Ann\nChan, Bo\n', /line 2, .*found 2/],
  ['price\n1,5\n2,25\n', /'decimalComma'/],
])('%j is an error', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('the options for numbers must agree, and apply to a given dtype', async () => {
  await expect(async () => read('', { thousands: ',', decimalComma: true })).rejects.toThrow('the decimal mark');
  expect(await heard('v\n1.234,5\n', { thousands: '.', schema: { v: 'float32' } })).toEqual({
    columns: { v: [1234.5] },
    warnings: [],
  });
});

test('warnings go to standard error by default, also from a query that is only planned', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await scanCsv(Buffer.from('v\n$1\n')).schema();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^lazuli: '<bytes>', line 2/)]]);
  warn.mockRestore();
});

test('a handler that throws stops the read', async () => {
  const onWarning = (message: string) => {
    throw new RangeError(message);
  };
  await expect(readCsv(Buffer.from('v\n$1\n'), { onWarning })).rejects.toThrow(RangeError);
});

test('a wide file gives few warnings', async () => {
  const names = Array.from({ length: 500 }, (_, i) => `c${i}`);
  const { warnings } = await heard(`${names}\n${names.map(() => '$1')}\n`);
  expect([warnings.length, warnings.at(-1)]).toEqual([11, expect.stringContaining('490 more')]);
});
