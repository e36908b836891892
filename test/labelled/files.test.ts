import * as arrow from 'apache-arrow';
import { describe, expect, it } from 'vitest';
import {
  category,
  col,
  decimal,
  duration,
  FormatError,
  Frame,
  Index,
  IndexHierarchy,
  LabelError,
  read,
  readArrow,
  readParquet,
  scanArrow,
  scanParquet,
  sql,
  timestamp,
} from '../../src/index.js';
import { workspace } from '../parquet/helpers.js';

const { db, file } = await workspace();

const exactly = { int64: 'bigint', decimal: 'string', temporal: 'iso' } as const;
const axisOf = (index: Index) => [
  index.toArray(exactly),
  index.names,
  index.dtypes,
  index.allowsRepeats,
  index.isDefault,
];
const allOf = (frame: Frame) => [
  frame.name,
  frame.schema,
  frame.toRows(),
  axisOf(frame.index),
  axisOf(frame.columnIndex),
];

const trips: Record<string, (frame: Frame) => Frame | Promise<Frame>> = {
  'writeParquet and readParquet': async (frame) => readParquet(await frame.writeParquet()),
  'sinkParquet and scanParquet': async (frame) => scanParquet(await frame.lazy().sinkParquet()).collect(),
  'writeArrow and read': async (frame) => read(await frame.writeArrow()),
  'sinkArrow and scanArrow': async (frame) => scanArrow(await frame.lazy().sinkArrow({ format: 'stream' })).collect(),
  'toArrow and fromArrow': (frame) => Frame.fromArrow(frame.toArrow()),
  'lazy and collect': (frame) => frame.lazy().collect(),
};

const day = new Date('2024-03-01');
const indexes: Record<string, Index> = {
  'named like a column': Index.from(['a', 'b'], { name: 'b' }),
  repeated: Index.from([7, 7], { unique: false }),
  mixed: Index.from([1, '1']),
  'mixed, of every kind': Index.from([[day, 2n ** 70n, Number.NaN, true, Uint8Array.of(0, 255)], null], {
    dtype: 'object',
  }),
  floats: Index.from([Number.NEGATIVE_INFINITY, null], { dtype: 'float32' }),
  large: Index.from([2n ** 63n - 1n, 1n]),
  decimals: Index.from(['12345678901234567890.12', '-0.05'], { dtype: decimal(22, 2) }),
  nanoseconds: Index.from(['2024-03-01T00:00:00.000000001Z', day], { dtype: timestamp('ns', 'Asia/Tokyo') }),
  durations: Index.from([1, -86_400_001], { dtype: duration('ms') }),
  categories: Index.from(['high', 'low'], { dtype: category(['low', 'high']) }),
  hierarchical: IndexHierarchy.fromTuples(
    [
      ['a', day, 1],
      ['a', null, 'x'],
    ],
    { names: ['__proto__', 'day', 'day'] },
  ),
};

describe.each(Object.entries(trips))('%s', (_, trip) => {
  it.each(Object.entries(indexes))('keep labels that are %s, on both axes', async (_, index) => {
    const frame = Frame.fromRows(
      [
        [1, 'x'],
        [2, null],
      ],
      { index, columnIndex: index, name: 'a "name"' },
    );
    expect(allOf(await trip(frame))).toEqual(allOf(frame));
  });

  it('keep the labels of a frame with no rows, or no columns, and add none to a plain one', async () => {
    const plain = Frame.fromColumns({ k: ['a', 'b'], v: [1, 2] });
    for (const frame of [plain, plain.setIndex('k').head(0), plain.setIndex('k', 'v')]) {
      expect(allOf(await trip(frame))).toEqual(allOf(frame));
    }
  });
});

const rain = Frame.fromRows(
  [
    [763, 801],
    [6, 9],
  ],
  { index: Index.from(['Oslo', 'Lima'], { name: 'city' }), columnIndex: [2023, 2024], name: 'rain' },
);

it('shows other programs and SQL the labels as leading columns', async () => {
  await rain.lazy().select('2024', 'city').sinkParquet(file('rain.parquet'));
  await db.run(`COPY (FROM '${file('rain.parquet')}') TO '${file('rain.csv')}'`);
  const queried = await sql`SELECT * FROM ${scanParquet(file('rain.parquet'))}`.collect();
  for (const frame of [await read(file('rain.csv'), { header: true }), queried]) {
    expect([frame.name, frame.columnIndex.toArray(), frame.toRows()]).toEqual([
      undefined,
      ['city', '2024'],
      [
        ['Oslo', 801],
        ['Lima', 9],
      ],
    ]);
  }
});

it('hands column labels through lazy verbs, batches and sinks', async () => {
  const query = rain
    .lazy()
    .withColumns({ more: col('2024').sub(col('2023')) })
    .drop('2023');
  const frames = [await query.collect(), await readArrow(await query.sinkArrow())];
  for await (const batch of query.batches()) frames.push(batch);
  expect(frames.map((frame) => [frame.name, ...frame.columnIndex])).toEqual(Array(3).fill(['rain', 2024, 'more']));
});

it.each(['labels.parquet', 'labels.arrow'])('reads version 1 from %s', async (name) => {
  const frame = await read(new URL(`../fixtures/${name}`, import.meta.url));
  expect([frame.name, frame.index.names, frame.columnIndex.names]).toEqual([
    'rain',
    ['site', undefined],
    [undefined, 'day'],
  ]);
  expect(frame.index.toArray()).toEqual([
    ['a', 1],
    ['a', '1'],
    ['b', true],
  ]);
  expect(frame.loc([['a', '1']], [['y', new Date('2024-02-29')]]).toRows()).toEqual([[5]]);
});

it('keeps what several files agree on, and lets their labels repeat', async () => {
  const [bytes, plain] = [await rain.writeParquet(), await rain.resetIndex().writeParquet()];
  const twice = await readParquet([bytes, bytes]);
  expect([twice.name, [...twice.index], [...twice.columnIndex]]).toEqual([
    'rain',
    ['Oslo', 'Lima', 'Oslo', 'Lima'],
    [2023, 2024],
  ]);
  expect((await readParquet([bytes, plain])).columnIndex.toArray()).toEqual(['city', '2023', '2024']);
});

it('refuses a label that is only itself', () => {
  const frame = Frame.fromColumns({ v: [1] }, { index: [{ id: 1 }] });
  expect(() => frame.toArrow()).toThrow(FormatError);
  expect(() => frame.toArrow()).toThrow('A file cannot hold the label');
});

describe('metadata that does not fit', () => {
  const axesOf = (table: arrow.Table) => {
    const { index, columnIndex } = Frame.fromArrow(table);
    return [[...index], [...columnIndex]];
  };
  const edited = (from: string | RegExp, to: string, { keepChecksum = false } = {}) => {
    const table = rain.toArrow({ arrow });
    const text = table.schema.metadata.get('lazuli.labels')!;
    const kept = keepChecksum ? text : text.replace(/,"checksum":"\w+"/, '');
    table.schema.metadata.set('lazuli.labels', kept.replace(from, to));
    return table;
  };
  const plain = [
    [0, 1],
    ['city', '2023', '2024'],
  ];
  const rowsOnly = [
    ['Oslo', 'Lima'],
    ['2023', '2024'],
  ];

  it.each([
    ['"version":1', '"version":2', plain],
    [/.$/, '', plain],
    [/.*/, 'null', plain],
    ['"column":"city"', '"column":"2023"', plain],
    ['"rows":{"levels":[', '"rows":{"levels":[7,', plain],
    ['[2023,2024]', '[2023]', rowsOnly],
    ['[2023,2024]', '[2023,{"new":1}]', rowsOnly],
    ['"int64"', '"int65"', rowsOnly],
    ['"int64"', '{"kind":"decimal","precision":99}', rowsOnly],
  ])('is passed over, with %s made %s', (from, to, expected) => {
    expect(axesOf(edited(from, to))).toEqual(expected);
  });

  it('is passed over if a label has changed under its checksum', () => {
    expect(axesOf(edited('[2023,2024]', '[2023,2025]', { keepChecksum: true }))).toEqual(plain);
  });

  it('is passed over once another program has dropped or moved columns', () => {
    const table = rain.toArrow({ arrow });
    expect(axesOf(table.select(['2023', '2024']))[0]).toEqual([0, 1]);
    expect(axesOf(table.select(['city', '2024', '2023']))).toEqual([
      ['Oslo', 'Lima'],
      ['2024', '2023'],
    ]);
  });

  it('is an error where the rows belie it', async () => {
    const table = rain.toArrow({ arrow });
    const doubled = arrow.tableToIPC(table.concat(table));
    await expect(readArrow(doubled)).rejects.toThrow(LabelError);
    await expect(readArrow(doubled)).rejects.toThrow(/label 'Oslo' is at both.*resetIndex/);
    expect((await scanArrow(doubled).resetIndex().collect()).height).toBe(4);
    expect(() => axesOf(edited('"name":"city"', '"name":"city","mixed":true'))).toThrow(
      "JSON labels, but it has 'Oslo'",
    );
  });
});
