/** The columns that the folders of some files give, and which of the files a filter can match. */
import { ParseError, SchemaError } from '../../../planner/errors.js';
import { columnsIn } from '../../../planner/expr/facts.js';
import { type ColumnId, type LiteralNode, literal } from '../../../planner/expr/nodes.js';
import { substitution } from '../../../planner/expr/substitute.js';
import { suggest } from '../../../planner/suggest.js';
import { type Dtype, formatDtype, type NamedDtype, type Schema } from '../../../planner/types/dtype.js';
import { parserFor } from '../../../planner/types/text.js';
import { evaluateConstant } from '../../expression/constant.js';
import { narrowestDtype } from '../csv/spelling.js';
import { ANYTHING, mayPass, summaryOfValue } from '../statistics.js';
import type { ScanRequest } from '../table.js';

/** What the folders of one file say. */
export type Partition = ReadonlyMap<string, string | null>;

/** The same as constants. It has every key, with null for one that the file's folders lack. */
export type Constants = ReadonlyMap<string, LiteralNode>;

const PLAIN_SPELLING = { nullValues: null, dateFormat: null, decimalComma: false };

/** The keys, from the outside in. Each has the dtype that is `given`, or that files have `stored` it in, or else a guess. */
export function keyColumns(
  partitions: readonly Partition[],
  given: Schema,
  stored: readonly NamedDtype[],
): NamedDtype[] {
  const names = [...new Set(partitions.flatMap((partition) => [...partition.keys()]))];
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new SchemaError(
      `The option 'hiveSchema' names '${unknown}', which no folder does. ${suggest(unknown, names, 'keys')}`,
    );
  }
  return names.map((name) => {
    if (Object.hasOwn(given, name)) return { name, dtype: given[name] };
    const texts = [...new Set(partitions.flatMap((partition) => partition.get(name) ?? []))];
    const own = stored.find((column) => column.name === name)?.dtype;
    if (own && holdsAll(own, texts)) return { name, dtype: own };
    return { name, dtype: texts.length > 0 ? narrowestDtype(texts, PLAIN_SPELLING) : 'string' };
  });
}

function holdsAll(dtype: Dtype, texts: readonly string[]): boolean {
  const parse = parserFor(dtype);
  return texts.every((text) => parse?.(text) !== undefined);
}

export function constantsOf(partition: Partition, keys: readonly NamedDtype[]): Constants {
  const constantOf = ({ name, dtype }: NamedDtype): LiteralNode => {
    const text = partition.get(name) ?? null;
    const value = text === null ? null : parserFor(dtype)!(text);
    if (value !== undefined) return literal(value, dtype);
    throw new ParseError(`The folder '${name}=${text}' does not hold the ${formatDtype(dtype)} that is given for it.`);
  };
  return new Map(keys.map((key) => [key.name, constantOf(key)]));
}

/** False only if no row with these constants can pass the scan's filters. */
export function mayMatch(constants: Constants, scan: ScanRequest): boolean {
  const known = new Map<ColumnId, LiteralNode>();
  for (const { id, name } of scan.columns) {
    const constant = constants.get(name);
    if (constant) known.set(id, constant);
  }
  if (!mayPass(scan.filters, (id) => (known.has(id) ? summaryOfValue(known.get(id)!.value) : ANYTHING))) return false;
  // A filter on keys alone can be worked out, whatever functions it calls. One that fails is left to the scan.
  return scan.filters.every((filter) => {
    if (![...columnsIn([filter])].every((id) => known.has(id))) return true;
    const outcome = evaluateConstant(substitution(known)(filter));
    return outcome === undefined || outcome.value === true;
  });
}
