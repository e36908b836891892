import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  Frame,
  readClipboard,
  readCsv,
  readJson,
  readMsgpack,
  readNumpy,
  readSqlite,
  scanNumpy,
  scanParquet,
} from '../../../src/index.js';
import type { Section } from '../entry.js';

const frame = Frame.fromColumns({ k: ['p', 'q'], x: [1, null] }).setIndex('k');
const bytes = (text: string) => new TextEncoder().encode(text);
const text = (encoded: Uint8Array) => new TextDecoder().decode(encoded);
const pairs = (read: Frame) => read.get('x')!.toPairs();
const PAIRS = [
  ['p', 1],
  ['q', null],
];

export default {
  title: 'Files',
  entries: [
    {
      from: { 'static-frame Frame': ['from_csv', 'from_tsv', 'from_delimited'] },
      call: '(await readCsv(source, { delimiter, header, skipRows, skipFooter, quote, encoding, schema, nullValues })).setIndex(name)',
      note: 'The delimiter is guessed if it is left out.',
      async run() {
        const options = {
          delimiter: '\t',
          skipRows: 1,
          skipFooter: 1,
          quote: "'",
          nullValues: '?',
          schema: { x: 'int8' },
        } as const;
        return pairs((await readCsv(bytes("title\nk\tx\n'p'\t1\nq\t?\nend\n"), options)).setIndex('k'));
      },
      gives: PAIRS,
    },
    {
      from: {
        'static-frame Frame': ['to_csv', 'to_tsv', 'to_delimited'],
        'pandas DataFrame': ['to_csv'],
        'polars DataFrame': ['write_csv'],
      },
      call: 'await frame.writeCsv(path, { delimiter, header, nullValue, quoteStyle, lineTerminator, compression })',
      note: 'Labels are the first columns. A quote is escaped by doubling it.',
      run: async () => [text(await frame.writeCsv()), text(await frame.writeCsv({ delimiter: '\t', header: false }))],
      gives: ['k,x\np,1\nq,\n', 'p\t1\nq\t\n'],
    },
    {
      from: {
        'static-frame Frame': ['from_json'],
        'pandas DataFrame': ['to_json'],
        'polars DataFrame': ['write_json', 'write_ndjson'],
      },
      call: 'await frame.writeJson(path, { layout }); await readJson(source, { schema })',
      note: 'A string is a path. Give JSON text as bytes or as a `Blob`.',
      run: async () =>
        pairs((await readJson(await frame.writeJson({ layout: 'lines' }), { schema: { x: 'int8' } })).setIndex('k')),
      gives: PAIRS,
    },
    {
      from: { 'static-frame Frame': ['from_json_url'] },
      call: 'await readJson(url)',
      async run() {
        const server = createServer((_, response) => response.end('[{"x":1}]')).listen(0, '127.0.0.1');
        await once(server, 'listening');
        try {
          return (await readJson(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)).toRecords();
        } finally {
          server.close().closeAllConnections();
        }
      },
      gives: [{ x: 1 }],
    },
    {
      from: {
        'static-frame Frame': ['from_parquet', 'to_parquet'],
        'pandas DataFrame': ['to_parquet'],
        'polars DataFrame': ['write_parquet'],
      },
      call: 'await frame.writeParquet(path); await scanParquet(path).select(...names).collect()',
      note: 'Labels are kept.',
      run: async () =>
        pairs(
          await scanParquet(await frame.writeParquet())
            .select('x')
            .collect(),
        ),
      gives: PAIRS,
    },
    {
      from: { 'static-frame Frame': ['from_arrow', 'to_arrow'], 'polars DataFrame': ['to_arrow'] },
      call: 'frame.toArrow(); Frame.fromArrow(table)',
      run: () => pairs(Frame.fromArrow(frame.toArrow())),
      gives: PAIRS,
    },
    {
      from: { 'static-frame Frame': ['from_sql'] },
      call: 'await readSqlite(connection, { query, params })',
      note: 'The connection is a SQLite database, or a function that runs a query on any other.',
      async run() {
        const connection = (query: string, [x]: number[]) => [{ query, x }];
        return (await readSqlite(connection, { query: 'SELECT ?', params: [7] })).toRows();
      },
      gives: [['SELECT ?', 7]],
    },
    {
      from: { 'static-frame Frame': ['from_msgpack', 'to_msgpack'] },
      call: 'await frame.writeMsgpack(); await readMsgpack(bytes)',
      note: "The layout is Lazuli's own, so neither library reads the other's.",
      run: async () => pairs(await readMsgpack(await frame.writeMsgpack())),
      gives: PAIRS,
    },
    {
      from: { 'static-frame Frame': ['from_npz', 'to_npz'] },
      call: 'await frame.writeNpz(path); await readNumpy(path)',
      note: 'There is an array for each column, where StaticFrame has one for each block and a layout of its own.',
      run: async () => pairs(await readNumpy(await frame.writeNpz())),
      gives: PAIRS,
    },
    {
      from: { 'static-frame Frame': ['from_npy', 'from_npy_mmap', 'to_npy'] },
      call: 'await frame.writeNpy(path, { folder: true }); await scanNumpy(path).collect()',
      note: 'Nothing is mapped or left open. A scan reads only the arrays that its query needs.',
      async run() {
        const folder = await mkdtemp(join(tmpdir(), 'lazuli-'));
        try {
          await frame.writeNpy(folder, { folder: true });
          return pairs(await scanNumpy(folder).collect());
        } finally {
          await rm(folder, { recursive: true });
        }
      },
      gives: PAIRS,
    },
    {
      from: {
        'static-frame Frame': ['from_clipboard', 'to_clipboard'],
        'pandas DataFrame': ['to_clipboard'],
        'polars DataFrame': ['write_clipboard'],
      },
      call: 'await frame.writeClipboard(); await readClipboard()',
      note: 'On Node these need the package clipboardy.',
      async run() {
        let copied = '';
        const clipboard = { readText: () => copied, writeText: (given: string) => (copied = given) };
        await frame.writeClipboard({ clipboard });
        return [copied, pairs((await readClipboard({ clipboard })).setIndex('k'))];
      },
      gives: ['k\tx\np\t1\nq\t\n', PAIRS],
    },
    {
      from: {
        'static-frame Frame': ['from_pandas', 'to_pandas', '__dataframe__'],
        'static-frame Series': ['from_pandas', 'to_pandas'],
      },
      standIn: 'Arrow tables, by `Frame.fromArrow` and `toArrow()`, or Arrow files. A series goes by `toFrame()`.',
    },
    {
      from: { 'static-frame Frame': ['from_pickle', 'to_pickle'], 'pandas DataFrame': ['to_pickle'] },
      standIn: '`writeArrow` and `readArrow`, which keep dtypes and labels.',
    },
    {
      from: { 'static-frame Frame': ['to_xarray'], 'pandas DataFrame': ['to_xarray'] },
      standIn: '`toColumns()` for the values and `index.toArray()` for the coordinates, or `writeNpz`.',
    },
  ],
} satisfies Section;
