import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { all, Bus, between, Frame, Quilt, Series, slice } from '../../../src/index.js';
import type { Entry, Section } from '../entry.js';

const a = Frame.fromColumns({ x: [1, 2], y: [10, 20] }, { index: ['p', 'q'], name: 'a' });
const b = Frame.fromColumns({ x: [3], y: [30] }, { index: ['r'], name: 'b' });
const quilt = await Quilt.from({ a, b }, { name: 'both' });
const ROWS = [
  [1, 10],
  [2, 20],
  [3, 30],
];

async function inFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'lazuli-parity-'));
  return use(folder).finally(() => rm(folder, { recursive: true }));
}

async function listed<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

/** The two rows for a kind of store, which StaticFrame calls `kind`. */
function store(kind: string, file: string): Entry[] {
  const run = () =>
    inFolder(async (folder) => {
      await quilt.save(join(folder, file));
      const opened = await Quilt.from(await Bus.open(join(folder, file), { maxPersist: 1 }));
      return [(await opened.toFrame()).toRows(), opened.bus.loaded];
    });
  const gives = [ROWS, ['b']];
  return [
    { from: { 'static-frame Quilt': [`to_${kind}`] }, call: `await quilt.save('${file}')`, run, gives },
    {
      from: { 'static-frame Quilt': [`from_${kind}`] },
      call: `await Quilt.from(await Bus.open('${file}', { maxPersist }))`,
      run,
      gives,
    },
  ];
}

export default {
  title: 'Buses and quilts',
  entries: [
    {
      from: { 'static-frame Bus': ['from_frames'] },
      call: 'Bus.from(frames)',
      note: 'Takes named frames, pairs, a `Map` or an object.',
      run: () => Bus.from([a, b]).labels,
      gives: ['a', 'b'],
    },
    {
      from: { 'static-frame Quilt': ['__init__', 'from_frames', 'from_items'] },
      call: 'await Quilt.from(bus, { axis, retainLabels })',
      note: 'Also takes whatever `Bus.from` does. Frames never change, so there is nothing to deep-copy.',
      run: async () => [
        (await (await Quilt.from(Bus.from([a, b]), { retainLabels: true })).index()).toArray(),
        (await Quilt.from([a, b])).shape,
        (
          await Quilt.from(
            [
              ['l', a],
              ['r', a],
            ],
            { axis: 'columns', retainLabels: true },
          )
        ).columns,
      ],
      gives: [
        [
          ['a', 'p'],
          ['a', 'q'],
          ['b', 'r'],
        ],
        [3, 2],
        ['l_x', 'l_y', 'r_x', 'r_y'],
      ],
    },
    {
      from: { 'static-frame Quilt': ['from_frame'] },
      call: 'await Quilt.fromFrame(frame, { size, axis, label })',
      run: async () => [
        (await Quilt.fromFrame(await quilt.toFrame(), { size: 2 })).bus.labels,
        (await Quilt.fromFrame(a, { size: 1, axis: 'columns', label: (labels) => `${labels.toArray()}!` })).bus.labels,
      ],
      gives: [
        ['p', 'r'],
        ['x!', 'y!'],
      ],
    },
    ...store('zip_parquet', 'parts.zip'),
    ...store('zip_csv', 'parts.csv.zip'),
    ...store('zip_tsv', 'parts.tsv.zip'),
    ...store('zip_pickle', 'parts.arrow.zip'),
    {
      from: { 'static-frame (module)': ['StoreConfig', 'StoreFilter'] },
      call: 'await Bus.open(path, { read: { index, nullValues } })',
      note: 'For stores from elsewhere, since Lazuli keeps labels, dtypes and nulls in its own. `read`, and the `write` of `save`, may be a function of the label.',
      run: () =>
        inFolder(async (folder) => {
          await writeFile(join(folder, 'a.csv'), 'k,v\np,?\nq,inf\n');
          const bus = await Bus.open(folder, { read: () => ({ index: 'k', nullValues: '?' }) });
          return (await bus.at('a')).get('v')?.toPairs();
        }),
      gives: [
        ['p', null],
        ['q', Number.POSITIVE_INFINITY],
      ],
    },
    {
      from: { 'static-frame (module)': ['FrameDeferred'] },
      call: 'Bus.from({ label: lazyFrame }).loaded',
      note: 'There is no placeholder: `get` waits for the frame, and `loaded` tells which are in memory.',
      run: async () => {
        const bus = Bus.from({ a: a.lazy() });
        return [bus.loaded, (await bus.get('a'))?.height, bus.loaded];
      },
      gives: [[], 2, ['a']],
    },
    {
      from: { 'static-frame Quilt': ['to_frame', 'values', 'STATIC'] },
      call: '(await quilt.toFrame()).toRows()',
      note: 'A quilt never changes, whatever is done to what it hands out.',
      run: async () => [(await quilt.toFrame()).toRows().reverse()[0], (await quilt.toFrame()).toRows()],
      gives: [[3, 30], ROWS],
    },
    {
      from: { 'static-frame Quilt': ['columns', '__iter__', 'keys', '__contains__'] },
      call: 'quilt.columnIndex',
      note: '`quilt.columns` has their names.',
      run: () => [[...quilt.columnIndex], quilt.columns.includes('y')],
      gives: [['x', 'y'], true],
    },
    {
      from: { 'static-frame Quilt': ['index'] },
      call: 'await quilt.index()',
      run: async () => (await quilt.index()).toArray(),
      gives: ['p', 'q', 'r'],
    },
    {
      from: { 'static-frame Quilt': ['name', 'rename'] },
      call: 'quilt.alias(name).name',
      run: () => [quilt.name, quilt.alias('other').name],
      gives: ['both', 'other'],
    },
    {
      from: { 'static-frame Quilt': ['shape', 'ndim', 'size'] },
      call: 'quilt.shape',
      run: () => [quilt.shape, quilt.shape.length, quilt.height * quilt.width],
      gives: [[3, 2], 2, 6],
    },
    {
      from: { 'static-frame Quilt': ['status', 'nbytes'] },
      call: 'quilt.bus.status',
      run: () => [
        quilt.bus.status.drop('bytes').toRows(),
        quilt.bus.status.get('bytes').sum() === a.estimatedSize() + b.estimatedSize(),
      ],
      gives: [
        [
          [true, 2, 2],
          [true, 1, 2],
        ],
        true,
      ],
    },
    { from: { 'static-frame Quilt': ['__bool__'] }, standIn: 'Every object is truthy. Test `quilt.height > 0`.' },
    {
      from: { 'static-frame Quilt': ['equals'] },
      call: 'await quilt.equals(other, { checkNames, checkDtypes })',
      run: async () => {
        const recut = await Quilt.fromFrame(await quilt.alias('other').toFrame(), { size: 1, axis: 'columns' });
        const changed = await Quilt.from({ a, b: b.withColumns({ x: '4' }) });
        return [
          await quilt.equals(recut),
          await quilt.equals(recut, { checkNames: true }),
          await quilt.equals(changed),
        ];
      },
      gives: [true, false, false],
    },
    {
      from: { 'static-frame Quilt': ['head', 'tail'] },
      call: 'await quilt.head(count), await quilt.tail(count)',
      run: async () => [(await quilt.head(1)).toRows(), (await quilt.tail(2)).toRows()],
      gives: [ROWS.slice(0, 1), ROWS.slice(1)],
    },
    {
      from: { 'static-frame Quilt': ['get'] },
      call: 'await quilt.get(column)',
      run: async () => [(await quilt.get('y')).toArray(), await quilt.get('z')],
      gives: [[10, 20, 30], undefined],
    },
    {
      from: { 'static-frame Quilt': ['loc', '__getitem__'] },
      call: 'await quilt.loc(rows, columns)',
      note: 'Always gives a frame. `at` gives one value.',
      run: async () => [
        (await quilt.loc(between('q', 'r'), 'y')).toRows(),
        (await quilt.loc(all, Series.from([false, true]))).columns,
        await quilt.at('r', 'x'),
      ],
      gives: [[[20], [30]], ['y'], 3],
    },
    {
      from: { 'static-frame Quilt': ['iloc'] },
      call: 'await quilt.iloc(rows, columns)',
      run: async () => [(await quilt.iloc([-1, 0], slice(1))).toRows(), await quilt.iat(-1, 0)],
      gives: [[[30], [10]], 3],
    },
    {
      from: { 'static-frame Quilt': ['items'] },
      call: 'quilt.columnEntries()',
      run: async () => (await listed(quilt.columnEntries())).map(([label, column]) => [label, column.sum()]),
      gives: [
        ['x', 6],
        ['y', 60],
      ],
    },
    {
      from: {
        'static-frame Quilt': [
          'iter_array',
          'iter_array_items',
          'iter_series',
          'iter_series_items',
          'iter_tuple',
          'iter_tuple_items',
        ],
      },
      call: 'quilt.rowEntries({ as })',
      note: 'Use `for await`. `values()` leaves out the labels, `await apply(fn)` gives a series, and `columnEntries()` goes the other way.',
      run: async () => [
        await listed(quilt.rowEntries({ as: 'array' }).values()),
        (await listed(quilt.rowEntries()))[2],
        (await quilt.rowEntries({ as: 'series' }).apply((row) => row.sum())).toPairs(),
      ],
      gives: [
        ROWS,
        ['r', { x: 3, y: 30 }],
        [
          ['p', 11],
          ['q', 22],
          ['r', 33],
        ],
      ],
    },
    {
      from: {
        'static-frame Quilt': ['iter_window', 'iter_window_items', 'iter_window_array', 'iter_window_array_items'],
      },
      call: 'quilt.windows({ size, step, start, grow, partial, labelShift, axis })',
      run: async () => [
        (await listed(quilt.windows({ size: 2 }))).map(([label, window]) => [label, window.toRows()]),
        (await quilt.windows({ size: 1, step: 0, grow: 1 }).apply((window) => window.get('x').sum())).toArray(),
      ],
      gives: [
        [
          ['q', ROWS.slice(0, 2)],
          ['r', ROWS.slice(1)],
        ],
        [1, 3, 6],
      ],
    },
    {
      from: { 'static-frame Quilt': ['interface'] },
      call: 'Object.getOwnPropertyNames(Quilt.prototype)',
      run: () => Object.getOwnPropertyNames(Quilt.prototype).includes('loc'),
      gives: true,
    },
    {
      from: { 'static-frame Quilt': ['display', 'display_tall', 'display_wide'] },
      call: '(await quilt.head(count)).toString({ maxRows, maxWidth })',
      note: 'The quilt itself prints its shape and its parts, and loads nothing.',
      run: async () => [
        (await quilt.head())
          .toString({ maxRows: Number.POSITIVE_INFINITY, maxWidth: Number.POSITIVE_INFINITY })
          .includes('30'),
        String(quilt).split('\n')[0],
      ],
      gives: [true, "Quilt 'both' of 3 × 2, in 2 parts along the rows"],
    },
    {
      from: { 'static-frame Quilt': ['via_hashlib.*'] },
      call: '(await quilt.toFrame()).contentHash()',
      run: async () =>
        (await quilt.toFrame()).contentHash() ===
        Frame.fromRows(ROWS, { columns: ['x', 'y'], index: ['p', 'q', 'r'] }).contentHash(),
      gives: true,
    },
  ],
} satisfies Section;
