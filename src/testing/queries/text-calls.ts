/** Calls of text and nested values whose arguments would seldom be valid, or sane, if they were drawn freely. */
import { bindCall } from '../../../planner/bind/call.js';
import type { LiteralNode } from '../../../planner/expr/nodes.js';
import { type ScalarName, scalarRows } from '../../../planner/functions/table.js';
import { type Dtype, isKind, list, map, type StructDtype, structOf } from '../../../planner/types/dtype.js';
import { dtypeCode, Verbatim } from '../code.js';
import type { Drawn } from './operands.js';
import type { CallDrawer, SpecialCall } from './special-calls.js';

const PATTERNS = ['', 'a', '^a', '.$', 'a*', '(\\d)(?P<rest>.*)', '(a|b)+', '(?i)A', '\\pL'];
const PATHS = ['$', '$[0]', '$[*]', 'a', '$..a'];
const PAIR = structOf([
  { name: 'a', dtype: 'int8' },
  { name: 'b', dtype: 'string' },
]);
const BRACKETED = new Verbatim((match: string) => `<${match}>`, "(match) => '<' + match + '>'");

type Arguments = (draw: CallDrawer, depth: number) => Drawn[];

function oneOf(draw: CallDrawer, texts: readonly string[]): Drawn {
  return draw.literal('string', draw.random.pick(texts));
}

function inSql(draw: CallDrawer, name: ScalarName, args: readonly Drawn[], options = {}): Drawn {
  const nodes = args.map(({ node }) => node);
  return draw.bind(draw.inSql(bindCall(name, nodes, options)));
}

/** The same way of drawing arguments for each of some functions, cut to as many as each takes. */
function calling(names: readonly ScalarName[], argumentsFor: Arguments): Record<string, SpecialCall> {
  const callOf =
    (name: ScalarName): SpecialCall =>
    (draw, depth) => {
      const row = scalarRows[name];
      return inSql(draw, name, argumentsFor(draw, depth).slice(0, row.params.length + 1), draw.options(row)).code;
    };
  return Object.fromEntries(names.map((name) => [name, callOf(name)]));
}

function jsonText(draw: CallDrawer, depth: number): Drawn {
  return draw.bind(draw.argument('ordered', depth).code.call('jsonEncode'));
}

function structAndName(draw: CallDrawer): Drawn[] {
  const struct = draw.column((dtype) => isKind(dtype, 'struct')) ?? draw.literal(PAIR);
  return [struct, oneOf(draw, ['a', ...(struct.node.dtype as StructDtype).names])];
}

function listsOf(draw: CallDrawer, item: Dtype): Drawn {
  return draw.column((dtype) => isKind(dtype, 'list') && dtype.item === item) ?? draw.literal(list(item));
}

export const textCalls: Partial<Record<ScalarName, SpecialCall>> = {
  ...calling(
    ['str.padStart', 'str.padEnd', 'str.center', 'str.zfill', 'str.repeat', 'str.lpad', 'str.rpad'],
    (draw, depth) => [
      draw.argument('string', depth),
      draw.literal('int64', draw.random.int(-1, 9)),
      draw.argument('string', 0),
    ],
  ),
  ...calling(
    ['str.contains', 'str.find', 'str.extractGroups', 'str.replaceAll', 'str.regexpMatches'],
    (draw, depth) => [
      draw.argument('string', depth),
      draw.random.chance(0.8) ? oneOf(draw, PATTERNS) : draw.argument('string', 0),
      oneOf(draw, ['', '$1']),
    ],
  ),
  ...calling(['str.startsWithAny', 'str.endsWithAny', 'str.containsAny'], (draw, depth) => [
    draw.argument('string', depth),
    listsOf(draw, 'string'),
  ]),
  ...calling(
    [
      'str.jsonPathMatch',
      'str.jsonExtract',
      'str.jsonExtractString',
      'str.jsonExists',
      'str.jsonType',
      'str.jsonKeys',
      'str.jsonArrayLength',
    ],
    (draw, depth) => [jsonText(draw, depth), oneOf(draw, PATHS)],
  ),
  ...calling(['list.any', 'list.all', 'list.anyOrNull', 'list.allOrNull'], (draw) => [listsOf(draw, 'bool')]),
  ...calling(
    [
      'list.mapValue',
      'list.mapExtract',
      'list.mapContains',
      'list.mapKeys',
      'list.mapValues',
      'list.mapEntries',
      'list.mapSize',
    ],
    (draw, depth) => [
      draw.column((dtype) => isKind(dtype, 'map')) ?? draw.literal(map('string', 'int8')),
      draw.argument('string', depth),
    ],
  ),
  ...calling(['struct.field', 'struct.extract'], structAndName),

  'struct.renameFields'(draw) {
    const [struct, name] = structAndName(draw);
    return struct.code.call('struct.renameFields', Object.fromEntries([[(name.node as LiteralNode).value, 'renamed']]));
  },
  'str.jsonDecode'(draw, depth) {
    const { code, node } = draw.argument('ordered', depth);
    return code.call('jsonEncode').call('str.jsonDecode', dtypeCode(node.dtype), { strict: draw.random.chance(0.5) });
  },
  'str.replaceWith': (draw, depth) =>
    draw.argument('string', depth).code.call('str.replaceWith', draw.random.pick(PATTERNS), BRACKETED),
};
