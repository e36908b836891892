import { appendFileSync, chmodSync, createReadStream, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { encoderFor } from '../../exec/formats/detect.js';
import { writeTo } from '../../exec/formats/output.js';
import { Frame, read, readCsv, readParquet, scan, scanCsv } from '../../src/index.js';
import { failure, temporaryFolder } from './helpers.js';

const { folder, file } = temporaryFolder();
const TEXT = 'a,b\n1,x\n';

describe('inputs', () => {
  const path = file('plain.csv', TEXT);

  test.each([
    ['a path', () => path],
    ['a URL', () => pathToFileURL(path)],
    ['a URL as text', () => pathToFileURL(path).href],
    ['part of a buffer', () => Buffer.from(`...${TEXT}`).subarray(3)],
    ['an ArrayBuffer', () => new TextEncoder().encode(TEXT).buffer],
    ['a Blob', () => new Blob([TEXT])],
    ['a web stream', () => new Blob([TEXT]).stream()],
    ['a Node stream', () => createReadStream(path, { highWaterMark: 3 })],
    ['a Node stream of strings', () => createReadStream(path, 'utf8')],
  ])('%s can be scanned twice', async (_, input) => {
    const query = scan(input());
    for (const _ of [1, 2]) expect((await query.collect()).toRows()).toEqual([[1, 'x']]);
  });

  test('bytes are copied, and a file is read as it is when the query runs', async () => {
    const bytes = Buffer.from(TEXT);
    const query = scanCsv([bytes, file('later.csv', TEXT)]);
    bytes.fill(0);
    file('later.csv', 'a,b\n22,y\n');
    expect((await query.collect()).toColumns()).toEqual({ a: [1, 22], b: ['x', 'y'] });
  });

  test('a file that changes during a read is an error', async () => {
    const growing = file('growing.csv', `a\n${'1\n'.repeat(2_000_000)}`);
    const drain = async () => {
      for await (const _ of scanCsv(growing).batches({ threads: 1 })) appendFileSync(growing, '2\n');
    };
    await expect(drain()).rejects.toMatchObject(failure('FormatError', "growing.csv' changed while it was being read"));
  });

  test.each([
    [file('absent.csv'), "absent.csv': there is no such file"],
    [file('*.none'), "*.none': no file matches it"],
    [[], 'The list of files to read is empty'],
    [createReadStream(path).map(() => 5), 'it gave a value of type number'],
  ])('what cannot be read is named (%#)', async (input, message) => {
    await expect(async () => read(input)).rejects.toMatchObject(failure('FormatError', message));
  });

  test('a format is found by its first bytes, and then by its extension', async () => {
    expect((await read(file('one.TSV', 'a\n1,2\n'), { onWarning() {} })).columns).toEqual(['a']);
    const frame = Frame.fromColumns({ a: [1] });
    await frame.lazy().sinkParquet(file('parquet.csv'));
    await frame.lazy().sinkArrow(file('arrow.csv'));
    expect((await read([file('parquet.csv'), file('arrow.csv')])).toRows()).toEqual([[1], [1]]);
    expect(() => encoderFor('out.xyz')).toThrow("Cannot tell which format to write 'out.xyz' in");
  });
});

describe('lists', () => {
  test('columns are united by name, and CSV parts are inferred as one', async () => {
    const parts = ['n,s,e\n1,1.50,\n', '', 's,n,e,more\nx,2.5,3,true\n'].map((text) => Buffer.from(text));
    const frame = await readCsv(parts, { schema: { more: 'bool' } });
    expect(frame.toColumns()).toEqual({ n: [1, 2.5], s: ['1.50', 'x'], e: [null, 3], more: [null, true] });
  });

  test('a wrong guess in one part widens them all', async () => {
    const sevens = '7\n'.repeat(1_000_000);
    const frame = await readCsv([Buffer.from('v\n1\n'), Buffer.from(`v\n${sevens}x\n${sevens.slice(77_776)}`)]);
    expect(frame.head(2).toRows()).toEqual([['1'], ['7']]);
  });

  test('typed parts are cast to a dtype that holds both, if there is one', async () => {
    const save = async (name: string, frame: Frame) => {
      await frame.lazy().sinkParquet(file(name));
      return file(name);
    };
    const ints = await save('ints.parquet', Frame.fromColumns({ v: [1, null], w: ['a', 'b'] }));
    const floats = await save('floats.parquet', Frame.fromColumns({ v: [0.5] }));
    const words = await save('words.parquet', Frame.fromColumns({ v: ['x'] }));
    expect((await scan([ints, floats]).filter('v > 0.25').collect()).toColumns()).toEqual({
      v: [1, 0.5],
      w: ['a', null],
    });
    expect((await scan([ints, floats]).filter('w IS NULL').collect()).toRows()).toEqual([[0.5, null]]);
    await expect(readParquet([ints, words])).rejects.toMatchObject(failure('SchemaError', "'v' is string in parquet"));
  });
});

describe('outputs', () => {
  async function* pieces(...texts: (string | Error)[]) {
    for (const text of texts) {
      if (text instanceof Error) throw text;
      yield Buffer.from(text);
    }
  }

  test('with no path, the bytes are given', async () => {
    expect(await writeTo(undefined, pieces('a', 'bc'))).toEqual(Uint8Array.of(97, 98, 99));
  });

  test('a failure leaves the old file, and nothing beside it', async () => {
    const path = file('kept.csv', 'old');
    const before = readdirSync(folder);
    await expect(writeTo(path, pieces('new', new Error('halt')))).rejects.toThrow(/^halt$/);
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', before]);
  });

  test('a query may write to the file that it reads', async () => {
    const path = file('self.csv', 'a\n1\n2\n');
    await scanCsv(path).filter('a > 1').sinkCsv(path);
    expect(readFileSync(path, 'utf8')).toBe('a\n2\n');
  });

  test.skipIf(process.platform === 'win32')('a link is followed, and the mode is kept', async () => {
    const target = file('private.csv', 'old');
    chmodSync(target, 0o660);
    symlinkSync(target, file('link.csv'));
    await writeTo(file('link.csv'), pieces('new'));
    expect([readFileSync(target, 'utf8'), statSync(target).mode & 0o777]).toEqual(['new', 0o660]);
  });

  test('a missing folder is named', async () => {
    await expect(writeTo(file('nowhere/out.csv'), pieces('x'))).rejects.toMatchObject(
      failure('FormatError', "out.csv': there is no such file or folder"),
    );
  });
});
