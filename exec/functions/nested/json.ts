import { ComputeError } from '../../../planner/errors.js';
import { fits } from '../../../planner/functions/coercion.js';
import type { jsonReaders, jsonWriters } from '../../../planner/functions/json.js';
import { badPath, isWildcard, type PathStep, parsePath } from '../../../planner/functions/json-path.js';
import { type Dtype, list, sameDtype } from '../../../planner/types/dtype.js';
import type { Int, Scalar } from '../../../planner/types/scalar.js';
import { showScalar } from '../../../planner/types/text.js';
import { spellerFor } from '../../formats/json/write.js';
import { type Impl, type Impls, perRow } from '../impl.js';
import { decoderOf, LENIENCE } from './json-decode.js';
import { type Json, JsonNumber, parseJson, textOf, writeJson } from './json-tree.js';

function parseOrThrow(text: string, advice = 'Test it with json_valid first.'): Json {
  const json = parseJson(text);
  if (json !== undefined) return json;
  throw new ComputeError(`${showScalar(text, 'string')} is not JSON. ${advice}`);
}

function childrenOf(json: Json): Json[] {
  return json instanceof Map ? [...json.values()] : Array.isArray(json) ? json : [];
}

/** The values and all that they hold, level by level. What two of them share is listed once. */
function withDescendants(values: readonly Json[]): Json[] {
  const containers = new Set(values.filter((json) => childrenOf(json).length > 0));
  for (const container of containers) {
    for (const child of childrenOf(container)) if (childrenOf(child).length > 0) containers.add(child);
  }
  return [...containers];
}

function follow(json: Json, step: PathStep): (Json | undefined)[] {
  if (json instanceof Map)
    return 'key' in step ? [json.get(step.key)] : step.kind === 'members' ? childrenOf(json) : [];
  if (!Array.isArray(json)) return [];
  if (step.kind === 'pointer') return /^(0|[1-9]\d*)$/.test(step.key) ? [json[Number(step.key)]] : [];
  return step.kind === 'index' ? [json.at(step.index)] : step.kind === 'items' ? json : [];
}

function valuesAt(root: Json, steps: readonly PathStep[]): Json[] {
  let values = [root];
  for (const step of steps) {
    if (step.kind === 'descendants') values = withDescendants(values);
    else values = values.flatMap((json) => follow(json, step)).filter((json) => json !== undefined);
  }
  return values;
}

/** Reads a call's paths, and remembers the last. */
function pathReader(): (path: string | Int) => PathStep[] {
  let last: { path: string; steps: PathStep[] | undefined } | undefined;
  return (path) => {
    if (typeof path !== 'string') return [{ kind: 'index', index: Number(path) }];
    if (last?.path !== path) last = { path, steps: parsePath(path) };
    if (!last.steps) throw new ComputeError(badPath(showScalar(path, 'string')));
    return last.steps;
  };
}

/** A function that makes a `result` of the value at a path, or gives `missing` if there is none. */
function atPath(result: Dtype, read: (json: Json) => Scalar, missing: Scalar = null): Impl {
  return perRow(({ dtype }) => {
    const stepsOf = pathReader();
    const givesList = !sameDtype(dtype, result);
    return (text: string, path: string | Int = '$') => {
      const steps = stepsOf(path);
      if (!givesList && steps.some(isWildcard)) {
        throw new ComputeError(`The JSON path ${showScalar(path, 'string')} has a wildcard, so it must be a constant.`);
      }
      const results = valuesAt(parseOrThrow(text), steps).map(read);
      return givesList ? results : results.length > 0 ? results[0] : missing;
    };
  });
}

function typeOf(json: Json): string {
  if (json instanceof JsonNumber) {
    const dtype = json.text[0] === '-' ? 'int64' : 'uint64';
    if (!json.isInteger || json.text.length > 20 || !fits(BigInt(json.text), dtype)) return 'DOUBLE';
    return dtype === 'int64' ? 'BIGINT' : 'UBIGINT';
  }
  if (typeof json !== 'object') return typeof json === 'string' ? 'VARCHAR' : 'BOOLEAN';
  return json === null ? 'NULL' : Array.isArray(json) ? 'ARRAY' : 'OBJECT';
}

export const jsonReaderImpls: Impls<typeof jsonReaders> = {
  jsonDecode: perRow(({ dtype, options: { strict } }) => {
    const decode = decoderOf(dtype, strict as boolean);
    return (text: string) => decode(strict ? parseOrThrow(text, LENIENCE) : (parseJson(text) ?? null));
  }),
  jsonPathMatch: perRow(() => {
    const stepsOf = pathReader();
    return (text: string, path: string) => textOf(valuesAt(parseJson(text) ?? null, stepsOf(path))[0] ?? null);
  }),
  jsonValid: (text: string) => parseJson(text) !== undefined,
  jsonExtract: atPath('string', writeJson),
  jsonExtractString: atPath('string', textOf),
  jsonExists: atPath('bool', () => true, false),
  jsonType: atPath('string', typeOf),
  jsonKeys: atPath(list('string'), (json) => (json instanceof Map ? [...json.keys()] : [])),
  jsonArrayLength: atPath('int64', (json) => (Array.isArray(json) ? json.length : 0)),
  jsonMinify: (text: string) => writeJson(parseOrThrow(text)),
};

export const jsonWriterImpls: Impls<typeof jsonWriters> = {
  jsonEncode: perRow(({ inputs }) => spellerFor(inputs[0].dtype)),
};
