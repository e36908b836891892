import { expect, test } from 'vitest';
import { readXlsx } from '../../src/index.js';
import { python, sample, scratchFile } from './python.js';

test('openpyxl reads a workbook, and finds no formula in it', async () => {
  const path = scratchFile('a.xlsx');
  await sample.writeXlsx(path);
  const printed = python(
    path,
    `
    import openpyxl
    sheet = openpyxl.load_workbook(path).active
    print(sheet['B2'].data_type, [str(cell.value) for row in sheet['A2:D3'] for cell in row])`,
  );
  expect(printed).toBe("s ['1', '=1+1', '0.5', '2024-02-29 00:00:00', '4611686018427387905', 'é 🦜', 'None', 'None']");
});

test.each(['WINDOWS_EPOCH', 'MAC_EPOCH'])(
  'a report under a title, with merged labels and dates from %s',
  async (epoch) => {
    const path = scratchFile('a.xlsx');
    python(
      path,
      `
    import openpyxl, datetime
    book = openpyxl.Workbook()
    book.epoch = openpyxl.utils.datetime.${epoch}
    for row in [['Sales'], [], ['day', 'north', None], [None, 'in', 'out'], [datetime.date(2024, 2, 29), 1, '#N/A'], [], [datetime.date(1999, 1, 2), 2.5, 4]]:
        book.active.append(row)
    for area in ['A1:C1', 'A3:A4', 'B3:C3']:
        book.active.merge_cells(area)
    book.save(path)`,
    );
    const frame = await readXlsx(path);
    expect(frame.columnIndex.toArray()).toEqual([
      ['day', null],
      ['north', 'in'],
      ['north', 'out'],
    ]);
    expect(frame.toRows({ temporal: 'iso' })).toEqual([
      ['2024-02-29', 1, null],
      ['1999-01-02', 2.5, 4],
    ]);
    expect((await readXlsx(path, { range: 'B4:B5' })).toRecords()).toEqual([{ in: 1 }]);
  },
);
