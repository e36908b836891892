import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LazuliError, scanCsv } from '../../src/index.js';
import { failure, inSmallMorsels, read, rowsOf } from './helpers.js';

describe('records', () => {
  test.each([
    ['LF', 'a,b\n1,x\n2,y\n'],
    ['CRLF', 'a,b\r\n1,x\r\n2,y\r\n'],
    ['CR', 'a,b\r1,x\r2,y\r'],
    ['mixed line ends', 'a,b\r\n1,x\r2,y\n'],
    ['no last line end', 'a,b\n1,x\n2,"y"'],
    ['a UTF-8 mark', '\ufeff"a",b\n1,x\n2,y\n'],
    ['blank lines', '\n\r\na,b\n\n1,x\n  \r\n2,y\n\n\n'],
    ['quotes everywhere', '"a","b"\n"1","x"\n"2","y"\n'],
    ['spaces around names and numbers', ' a , b\n 1 ,x\n2  ,y\n'],
    ['semicolons', '"a";"b"\n1;x\n2;y\n'],
    ['a line that names the delimiter', 'sep=;\r\na;b\r\n1;x\r\n2;y\r\n'],
    ['tabs', 'a\tb\n1\tx\n2\ty\n'],
    ['bars', 'a|b\n1|x\n2|y\n'],
    ['UTF-16LE', Buffer.from('\ufeffa,b\n1,x\n2,y\n', 'utf16le')],
    ['UTF-16BE', Buffer.from('\ufeffa,b\n1,x\n2,y\n', 'utf16le').swap16()],
  ])('a table with %s', async (_, text) => {
    expect((await read(text)).toColumns()).toEqual({ a: [1, 2], b: ['x', 'y'] });
  });

  test('quotes hold delimiters, line ends and quotes, and a stray one is text', async () => {
    expect(await rowsOf('a,b\n"x,\r\n""y""",5" nail\n"""",a""b\n')).toEqual([
      ['x,\r\n"y"', '5" nail'],
      ['"', 'a""b'],
    ]);
  });

  test('a blank line in a file of one column is a null', async () => {
    expect((await rowsOf('a\r\n1\r\n\r\n2\r\n')).flat()).toEqual([1, null, 2]);
  });

  test('names are made distinct, and any is safe', async () => {
    expect((await read('a,a,,__proto__,a\n1,2,3,4,5\n')).columns).toEqual(['a', 'a_1', 'column_3', '__proto__', 'a_2']);
  });

  test('a file may have no rows, or nothing at all', async () => {
    expect((await read('a,b')).schema).toEqual({ a: 'string', b: 'string' });
    expect((await read('')).columns).toEqual([]);
  });

  test('ten thousand columns', async () => {
    const numbers = Array.from({ length: 10_000 }, (_, i) => i);
    expect(await rowsOf(`${numbers.map((i) => `c${i}`)}\n${numbers}\n`)).toEqual([numbers]);
  });

  test('any table reads the same wherever it is cut', async () => {
    const text = fc.string({
      unit: fc.constantFrom('"', ',', '\n', '\r', 'é', 'x', 'twenty characters...'),
      maxLength: 6,
    });
    const tables = fc.integer({ min: 1, max: 3 }).chain((width) => {
      const fields = fc.array(fc.tuple(fc.option(text), fc.boolean()), { minLength: width, maxLength: width });
      return fc.tuple(
        fc.array(fields, { minLength: 1, maxLength: 60, size: 'max' }),
        fc.constantFrom('\n', '\r\n', '\r'),
      );
    });
    const spell = ([value, quote]: [string | null, boolean]) =>
      value !== null && (quote || /^$|^"|[,\r\n]/.test(value)) ? `"${value.replaceAll('"', '""')}"` : value;
    await fc.assert(
      fc.asyncProperty(tables, fc.integer({ min: 1, max: 9 }), async ([rows, end], morselRows) => {
        const lines = [rows[0].map((_, i) => `c${i}`), ...rows.map((row) => row.map(spell))];
        const query = scanCsv(Buffer.from(lines.map((line) => line + end).join('')), { dropEmptyRows: false });
        const frame = await inSmallMorsels(morselRows, () => query.collect({ threads: 2 }));
        expect(frame.toRows()).toEqual(rows.map((row) => row.map(([value]) => value)));
      }),
      { numRuns: 200 },
    );
  });
});

describe('options', () => {
  test('header, skipRows and delimiter', async () => {
    const frame = await read('A "title\r\n\r\n1:x\n2:y,z\n', { header: false, skipRows: 2, delimiter: ':' });
    expect(frame.toColumns()).toEqual({ column_1: [1, 2], column_2: ['x', 'y,z'] });
  });

  test('quote', async () => {
    expect(await rowsOf('a,b\n"x" y,"\n', { quote: '' })).toEqual([['"x" y', '"']]);
    expect(await rowsOf("a,b\n'x,''y',\"\n", { quote: "'" })).toEqual([["x,'y", '"']]);
  });

  test('encoding', async () => {
    expect(await rowsOf(Buffer.from('a\ncaf\xe9 \x80\n', 'latin1'), { encoding: 'windows-1252' })).toEqual([
      ['café €'],
    ]);
  });

  test.each([
    [{ delimeter: ';' }, "has no option 'delimeter'. Did you mean 'delimiter'?"],
    [{ delimiter: '::' }, "'delimiter' must be one ASCII character other than a line end, not '::'"],
    [{ delimiter: '"' }, 'cannot be ", which quotes fields'],
    [{ skipRows: -1 }, "'skipRows' must be a whole number from 0 up, not -1"],
    [{ nullValues: [1] }, 'must be a string or a list of strings'],
    [{ encoding: 'klingon' }, "Unknown encoding 'klingon'"],
    [{ dateFormat: '%Q' }, "cannot have '%Q'"],
    [{ dateFormat: 'DD/MM/YYYY' }, 'needs a year'],
    [{ schema: { a: 'object' } }, "CSV cannot hold the object that 'schema' gives 'a'"],
    [{ schema: { nmae: 'string' } }, "Did you mean 'name'?"],
  ])('refuses %j', async (options, message) => {
    await expect(async () => read('a,name\n1,x\n', options as never)).rejects.toThrow(message);
  });
});

describe('bad files', () => {
  test.each([
    ['a,b\n"1\n1",2\n3\n', "'<bytes>', line 4, column 2 ('b'): expected 2 fields but found 1"],
    ['a,b\r\n1,2\r\n3,4,5\r\n', 'line 3, column 3: expected 2 fields but found 3'],
    ['a,b\r1,2\r3,"x\r4,5\r', "line 3, column 2 ('b'): the quote is never closed"],
    ['a,b\n"x,1\n"y",2\n', "line 2, column 1 ('a'): text follows the closing quote"],
    ['a,"b\n', 'line 1, column 2: the quote is never closed'],
    ['a,b\n1\n"x"y,2\n', "line 2, column 2 ('b'): expected 2 fields"],
    ['a,b\n1,2\n3,caf\xe9\n', "line 3, column 2 ('b'): the text is not valid UTF-8. Set the 'encoding' option"],
    ['a,\xe9\n', 'line 1, column 2: the text is not valid UTF-8'],
    ['a\0\0\0,\0\0\0b\0\0\0', 'line 1: the text has zero bytes'],
    ['\xff\xfea\0\n\0\0\xd8b\0', 'line 2: the text is not valid utf-16le'],
  ])('%j', async (text, message) => {
    await expect(read(Buffer.from(text, 'latin1'))).rejects.toMatchObject(failure('ParseError', message));
  });

  test('a fault far into a file has its line, on any thread', async () => {
    const good = '1,2\r\n'.repeat(600_000);
    const query = scanCsv(Buffer.from(`a,b\r\n${good}3\r\n${good}`));
    for (const threads of [1, 2]) await expect(query.collect({ threads })).rejects.toThrow('line 600002, column 2');
  });

  test('a record may be long, up to a limit', async () => {
    const [[long], [short]] = await rowsOf(`a,b\n"${'x\n'.repeat(2 ** 21)}",1\ny,2\n`);
    expect([(long as string).length, short]).toEqual([2 ** 22, 'y']);
    const endless = Buffer.concat([Buffer.from('a,b\n1,2\n3,"'), Buffer.alloc(65 * 2 ** 20, 'x\n')]);
    await expect(read(endless)).rejects.toMatchObject(
      failure('LimitError', 'line 3: the record is longer than the limit'),
    );
  });

  test('exactly the UTF-8 that a strict decoder takes is read', async () => {
    const edges = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xe1, 0xed, 0xf0, 0xf4, 0xf5];
    const decoder = new TextDecoder('utf-8', { fatal: true });
    const tails = fc.array(fc.constantFrom(...edges.slice(0, 7)), { maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...edges), tails, async (lead, tail) => {
        const bytes = Uint8Array.of(lead, ...tail);
        const ours = rowsOf(Buffer.concat([Buffer.from('a\n'), bytes])).then(([[value]]) => value);
        const theirs = (async () => decoder.decode(bytes))();
        expect(await ours.catch(() => null)).toBe(await theirs.catch(() => null));
      }),
      { numRuns: 500 },
    );
  });

  test('any bytes give a result or a LazuliError', async () => {
    const piece = fc.constantFrom(...'",,;\n\n\r 01-.e\xff\0', '2020-01-01', 'T10:00', 'NA', '\xff\xfe', '"x"');
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: piece, maxLength: 24 }), fc.boolean(), async (text, header) => {
        const outcome = await rowsOf(Buffer.from(text, 'latin1'), { header }).catch((error) => error);
        expect(Array.isArray(outcome) || outcome instanceof LazuliError, String(outcome)).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });
});
