import { all, DictOfSeries, Frame, Index, Series, setDisplayDefaults, slice } from '../../../src/index.js';
import { countingFrom, rowsOf, spelt, staggered } from '../../support/ragged.js';
import type { Port, Section } from '../entry.js';

const dict = DictOfSeries.from({ x: countingFrom(0, [1, null, 3]), y: countingFrom(2, [10]) });
const other = DictOfSeries.from({ x: countingFrom(1, [5, 6, 7]) });
const gappy = dict.withColumns({ z: [] });
const WHOLE = 'x 0:1 1:null 2:3 | y 2:10';

/** Members are separated by spaces. Those of the module begin with `dios.`. */
function port(members: string, call: string, run: Port['run'], gives: unknown, note?: string): Port {
  const names = members.split(' ');
  const ofModule = names.filter((name) => name.startsWith('dios.'));
  const from = {
    'dios DictOfSeries': names.filter((name) => !ofModule.includes(name)),
    'dios (module)': ofModule.map((name) => name.slice('dios.'.length)),
  };
  return { from, call, run, gives, note };
}

const making = [
  port(
    '__init__',
    'DictOfSeries.from({ name: series }, options)',
    () => spelt(DictOfSeries.from({ a: [4], b: countingFrom(7, [5]) })),
    'a 0:4 | b 7:5',
    'For `index`, follow it with `reindex(labels)`.',
  ),
  port(
    'fromkeys',
    'DictOfSeries.from(names.map((name) => [name, series]))',
    () => spelt(DictOfSeries.from(['a', 'b'].map((name) => [name, [4]] as const))),
    'a 0:4 | b 0:4',
  ),
  port(
    'to_dios',
    'DictOfSeries.from(frame)',
    () => spelt(DictOfSeries.from(Frame.fromColumns({ a: [4, null] }))),
    'a 0:4 1:null',
  ),
  port(
    'flatten dios.DictOfPandas',
    'DictOfSeries.from({ name: frame, other: index })',
    () => spelt(DictOfSeries.from({ f: Frame.fromColumns({ a: [4] }), i: Index.from([7]) })),
    'f_a 0:4 | i 7:7',
    'Frames are flattened at once, and names are text. A `Bus` keeps frames whole.',
  ),
  port(
    'dios.example_DictOfSeries',
    'Series.from(values, { index })',
    () => DictOfSeries.from({ b: Series.from([5, 6], { index: [2, 3] }) }).equals(staggered(2).select('b')),
    true,
    'No sample data is shipped: make each series so.',
  ),
  port(
    'copy',
    'DictOfSeries.from(dict)',
    () => spelt(DictOfSeries.from(dict)),
    WHOLE,
    'Seldom needed, since nothing changes.',
  ),
  port('copy_empty', 'dict.head(0)', () => spelt(dict.head(0)), 'x | y'),
  port('attrs', 'dict.withOptions({ attrs }).attrs', () => dict.withOptions({ attrs: { site: 1 } }).attrs, { site: 1 }),
];

const indexTypes = [
  port(
    'itype dios.Itype dios.get_itype dios.is_itype',
    'dict.indexType',
    () => dict.indexType,
    'integer',
    "One of `'integer'`, `'float'`, `'number'`, `'datetime'`, `'string'` and `'any'`.",
  ),
  port(
    'dios.is_itype_like dios.is_itype_subtype',
    'dict.hasIndexType(type)',
    () => [dict.hasIndexType('number'), dict.hasIndexType('float')],
    [true, false],
    'For a proper subtype, also check that `indexType` differs.',
  ),
  port(
    'cast_policy dios.cast_to_itype',
    'dict.withOptions({ indexType, castPolicy, onWarning })',
    () => dict.withOptions({ indexType: 'string', castPolicy: 'force' }).indexOf().toArray(),
    ['0', '1', '2'],
    "`'save'` is spelt `'safe'`.",
  ),
];

const describing = [
  port('columns keys', 'dict.columns', () => dict.columns, ['x', 'y']),
  port('__len__', 'dict.width', () => dict.width, 2),
  port('__contains__', 'dict.has(name)', () => [dict.has('x'), dict.has('z')], [true, false]),
  port('dtypes dtype', 'dict.schema', () => dict.schema, { x: 'int64', y: 'int64' }),
  port('empty', 'dict.isEmpty()', () => [dict.isEmpty(), dict.head(0).isEmpty()], [false, true]),
  port('indexes', 'dict.get(name).index', () => dict.get('y').index.toArray(), [2]),
  port('lengths', 'dict.lengths', () => rowsOf(dict.lengths), 'x:3 y:1'),
  port('isempty notempty', 'dict.lengths.eq(0)', () => rowsOf(gappy.lengths.eq(0)), 'x:false y:false z:true'),
  port('size', 'dict.size', () => dict.size, 4),
  port(
    'memory_usage',
    'dict.estimatedSize()',
    () => DictOfSeries.from({ a: Series.from([0.5], { index: [0.5] }) }).estimatedSize(),
    16,
  ),
  port(
    'equals',
    'dict.equals(other, { checkDtypes: true })',
    () => [dict.add(0), dict.cast('float64')].map((each) => dict.equals(each, { checkDtypes: true })),
    [true, false],
  ),
  port('to_string', 'dict.toString({ layout, maxRows })', () => dict.toString({ layout: 'aligned' }).match(/null/g), [
    'null',
  ]),
  port(
    'dios.dios_options',
    'setDisplayDefaults({ maxRows })',
    () => {
      const before = setDisplayDefaults({ maxRows: 2 });
      const text = dict.toString();
      setDisplayDefaults(before);
      return text.includes('…');
    },
    true,
    'Casts of labels are reported to the option `onWarning`.',
  ),
];

const selecting = [
  port('__getitem__ get', 'dict.get(name)', () => [rowsOf(dict.get('y')), dict.get('z')], ['2:10', undefined]),
  port('__getitem__', 'dict.select(...names).iloc(slice(i, j))', () => spelt(dict.select('x').iloc(slice(2))), 'x 2:3'),
  port(
    '__getitem__ loc',
    'dict.loc(rows, columns)',
    () => [dict.loc(dict.gt(5)), dict.loc(0, 'x')].map(spelt),
    ['x | y 2:10', 'x 0:1'],
    'Always gives a `DictOfSeries`. `rows` may be a boolean one.',
  ),
  port('iloc', 'dict.iloc(rows, columns)', () => spelt(dict.iloc(0)), 'x 0:1 | y 2:10'),
  port('at iat', 'dict.at(label, name), dict.iat(row, column)', () => [dict.at(2, 'x'), dict.iat(0, 1)], [3, 10]),
  port(
    'aloc',
    'dict.aloc(rows, columns, { useBool })',
    () => spelt(dict.aloc([0, 9], ['y', 'z', 'x'])),
    'y | x 0:1',
    '`:` is `all`, and `...` is `{ useBool: false }`. Lists come back in the order asked for.',
  ),
  port(
    'index_of union_index shared_index',
    'dict.indexOf(which)',
    () => [dict.indexOf(), dict.indexOf('shared'), dict.indexOf('non-uniques')].map((index) => index.toArray()),
    [[0, 1, 2], [2], [2]],
  ),
  port('squeeze', 'dict.squeeze()', () => [dict.select('y').squeeze(), rowsOf(dict.loc(2).squeeze() as Series)], [
    10,
    'x:3 y:10',
  ]),
];

const changing = [
  port(
    '__setitem__ update',
    'dict.withColumns({ name: series })',
    () => spelt(dict.withColumns(other)),
    'x 1:5 2:6 3:7 | y 2:10',
    "Lazuli's `update` merges rows, as on a frame.",
  ),
  port(
    'setdefault',
    'dict.has(name) ? dict : dict.withColumns({ [name]: series })',
    () => (dict.has('z') ? dict : dict.withColumns({ z: [4] })).at(0, 'z'),
    4,
  ),
  port(
    '__setitem__ loc at',
    'dict.assignLoc(rows, columns, values)',
    () => spelt(dict.assignLoc(dict.isNull(), all, 0)),
    'x 0:1 1:0 2:3 | y 2:10',
    'To set. Series are paired by name, not by position.',
  ),
  port('iloc iat', 'dict.assignIloc(rows, columns, values)', () => dict.assignIloc(0, 1, 4).at(2, 'y'), 4, 'To set.'),
  port(
    'aloc',
    'dict.assignAloc(rows, columns, values)',
    () => spelt(dict.assignAloc([1, 9], all, other)),
    'x 0:1 1:5 2:3 | y 2:10',
    'To set.',
  ),
  port(
    'pop popitem',
    'dict.drop(name)',
    () => spelt(dict.drop('x')),
    'y 2:10',
    'Gives the rest. `get` gives the series.',
  ),
  port('clear', 'dict.select()', () => dict.select().columns, []),
  port('where', 'dict.where(condition, other)', () => spelt(dict.where(other.gt(0), 0)), 'x 0:0 1:null 2:3 | y 2:0'),
  port('mask', 'dict.mask(condition, other)', () => spelt(dict.mask(other.gt(0), 0)), 'x 0:1 1:0 2:0 | y 2:10'),
  port(
    'combine_first',
    'dict.combineFirst(other, { keepNulls })',
    () => spelt(dict.combineFirst(other)),
    'x 0:1 1:5 2:3 3:7 | y 2:10',
  ),
  port('dropempty', 'dict.dropEmpty()', () => spelt(gappy.dropEmpty()), WHOLE),
  port('dropna', 'dict.dropNulls()', () => spelt(dict.dropNulls()), 'x 0:1 2:3 | y 2:10'),
  port('astype', 'dict.cast(dtype)', () => dict.cast('string').at(2, 'y'), '10'),
];

const OPERATORS = {
  add: ['add', 14],
  sub: ['sub', 6],
  mul: ['mul', 40],
  truediv: ['div', 2.5],
  floordiv: ['floorDiv', 2],
  mod: ['mod', 2],
  pow: ['pow', 10_000],
  eq: ['eq', false],
  ne: ['ne', true],
  lt: ['lt', false],
  le: ['le', false],
  gt: ['gt', true],
  ge: ['ge', true],
} as const;
const four = DictOfSeries.from({ y: countingFrom(2, [4]) });
const [big, odd] = [dict.gt(2), dict.mod(2).eq(1)];

const computing = [
  port(
    Object.keys(OPERATORS)
      .map((name) => `__${name}__`)
      .join(' '),
    'dict.add(other), sub, mul, div, floorDiv, mod, pow, eq, ne, lt, le, gt, ge',
    () => [
      dict.add(four, { fillValue: 0 }).at(0, 'x'),
      ...Object.values(OPERATORS).map(([name]) => Reflect.apply(dict[name], dict, [four]).at(2, 'y')),
    ],
    [1, ...Object.values(OPERATORS).map(([, result]) => result)],
    'Names and labels are united. Where one side has no row the result is null, unless there is a `fillValue`.',
  ),
  port(
    '__and__ __or__ __xor__ __invert__',
    'mask.and(other), or, xor, not',
    () => [big.and(odd), big.or(odd), big.xor(odd), big.not()].map((each) => each.at(0, 'x')),
    [false, true, true, true],
  ),
  port('__abs__', 'dict.abs()', () => spelt(dict.neg().abs()), WHOLE),
  port('isin', 'dict.isIn(values)', () => rowsOf(dict.dropNulls().isIn([3]).get('x')), '0:false 2:true'),
  port('isna isnull', 'dict.isNull()', () => spelt(dict.isNull()), 'x 0:false 1:true 2:false | y 2:false'),
  port(
    'notna notnull isdata',
    'dict.dropEmpty().isNotNull()',
    () => spelt(gappy.dropEmpty().isNotNull()),
    'x 0:true 1:false 2:true | y 2:true',
    'Without `dropEmpty`, empty series stay.',
  ),
  port('hasnans', 'dict.isNull().any({ axis })', () => rowsOf(dict.isNull().any()), 'x:true y:false'),
  port(
    'all any',
    'mask.all({ axis }), mask.any({ axis })',
    () => [rowsOf(big.all()), rowsOf(big.any({ axis: 'columns' })), big.all().all()],
    ['x:false y:true', '0:false 1:false 2:true', false],
    'For one value, call it again on the result.',
  ),
  port(
    'min max',
    'dict.min({ axis }), dict.max({ axis })',
    () => [rowsOf(dict.min()), rowsOf(dict.max({ axis: 'columns' })), dict.max().max()],
    ['x:1 y:10', '0:1 1:null 2:10', 10],
    'For one value, call it again on the result.',
  ),
  port(
    'apply for_each pipe foreach',
    'dict.apply(fn)',
    () => [rowsOf(dict.apply(({ length }) => length)), spelt(dict.apply((series) => series.tail(1)))],
    ['x:3 y:1', 'x 2:3 | y 2:10'],
  ),
  port(
    'reduce_columns',
    'dict.reduceColumns(fn, { initial, skipNulls })',
    () => rowsOf(dict.reduceColumns((sofar, next) => sofar.add(next))),
    '0:1 1:null 2:13',
    'Each value is folded in once.',
  ),
];

const converting = [
  port('items iteritems', '[...dict]', () => [...dict].map(([name, { length }]) => [name, length]), [
    ['x', 3],
    ['y', 1],
  ]),
  port(
    'iterrows',
    'dict.rowEntries()',
    () => [...dict.rowEntries()].at(-1),
    [2, { x: 3, y: 10 }],
    'A record has no key where there is no row. To fill those, go through `toFrame({ fillValue })`.',
  ),
  port('values', 'dict.toColumns()', () => dict.toColumns(), { x: [1, null, 3], y: [10] }),
  port(
    'to_df debugDf to_pandas to_dataframe',
    'dict.toFrame({ how, fillValue })',
    () => dict.toFrame({ fillValue: 0 }).toColumns(),
    { x: [1, null, 3], y: [0, 0, 10] },
  ),
  port(
    'to_csv',
    'await dict.writeCsv(path, { layout })',
    async () => new TextDecoder().decode(await dict.select('y').writeCsv()),
    'index,y\n2,10\n',
    "`{ layout: 'long' }` keeps no row and null apart.",
  ),
];

export default {
  title: 'Series with labels of their own',
  entries: [
    ...[making, indexTypes, describing, selecting, changing, computing, converting].flat(),
    { from: { 'dios DictOfSeries': ['__bool__'] }, standIn: '`dict.width > 0`' },
  ],
} satisfies Section;
