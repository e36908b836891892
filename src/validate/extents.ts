/** The rules on a container's length, shape and name. */
import { isList, showValue } from '../../exec/values/kinds.js';
import { isContainer } from '../labelled/combine/containers.js';
import { Index } from '../labelled/index/core.js';
import { badArgument, checkString } from '../lazy/arguments.js';
import { mismatch, wrongKind } from './report.js';
import { listed, rest } from './rest.js';
import { type Rule, ruleOf } from './rule.js';

type Extent = number | typeof rest;

const SIZED = 'a Frame, a Series, an Index or an array';

/** The container must have this length, which for a frame is its height. */
export function len(length: number): Rule {
  checkExtent('Require.len', 'the length', length);
  return ruleOf((value) => {
    const actual = shapeOf(value)?.[0];
    if (actual === undefined) return wrongKind(SIZED, value);
    return actual === length ? [] : [mismatch('The length', String(length), String(actual))];
  });
}

/**
 * The container must have just these extents: a height and a width, or a length. `Require.rest` stands for any one.
 *
 * @example Require.shape(Require.rest, 2)
 */
export function shape(...extents: Extent[] | [readonly Extent[]]): Rule {
  const wanted = listed(extents);
  if (wanted.length < 1 || wanted.length > 2)
    throw badArgument('Require.shape', 'the number of extents', '1 or 2', wanted.length);
  for (const extent of wanted) if (extent !== rest) checkExtent('Require.shape', 'an extent', extent);
  const shown = `[${wanted.map((extent) => (extent === rest ? 'any' : extent)).join(', ')}]`;
  return ruleOf((value) => {
    const actual = shapeOf(value);
    if (!actual) return wrongKind(SIZED, value);
    const fits =
      actual.length === wanted.length && wanted.every((extent, i) => extent === rest || extent === actual[i]);
    return fits ? [] : [mismatch('The shape', shown, `[${actual.join(', ')}]`)];
  });
}

/** The container must have this name, or with `undefined` none. */
export function name(wanted: string | undefined): Rule {
  if (wanted !== undefined) checkString('Require.name', 'the name', wanted);
  return ruleOf((value) => {
    if (!isContainer(value) && !(value instanceof Index)) return wrongKind('a Frame, a Series or an Index', value);
    return value.name === wanted ? [] : [mismatch('The name', showValue(wanted), showValue(value.name))];
  });
}

function shapeOf(value: unknown): readonly number[] | undefined {
  if (isContainer(value)) return value.shape;
  if (value instanceof Index) return value.depth > 1 ? [value.length, value.depth] : [value.length];
  return isList(value) ? [value.length] : undefined;
}

function checkExtent(method: string, what: string, extent: unknown): void {
  if (!Number.isSafeInteger(extent) || (extent as number) < 0)
    throw badArgument(method, what, 'a whole number from 0 up', extent);
}
