/** The kind of label that all the series of a `DictOfSeries` have, and what is done about one that has another. */
import { LabelError } from '../../../planner/errors.js';
import { oneOf } from '../../../planner/functions/options.js';
import { type Dtype, formatDtype, isKind } from '../../../planner/types/dtype.js';
import { isFloat, isInteger, isMoment, isNumeric } from '../../../planner/types/traits.js';
import { checkedIndex, type Index } from '../../labelled/index/core.js';
import { ifItFits } from '../../labelled/index/from.js';

/** A family of label dtypes. `'number'` includes `'integer'` and `'float'`; `'datetime'` is dates and timestamps. */
export type IndexType = 'integer' | 'float' | 'number' | 'datetime' | 'string' | 'any';

/** When labels are cast to the index type: if that is `'safe'` and loses nothing, by `'force'`, or `'never'`. */
export type CastPolicy = 'safe' | 'force' | 'never';

interface Family {
  holds(dtype: Dtype): boolean;
  /** What labels from outside it are cast to. */
  readonly dtype: Dtype;
}

/** Each comes before those that include it. */
const FAMILIES: Readonly<Record<IndexType, Family>> = {
  integer: { holds: isInteger, dtype: 'int64' },
  float: { holds: isFloat, dtype: 'float64' },
  number: { holds: isNumeric, dtype: 'float64' },
  datetime: { holds: isMoment, dtype: 'timestamp' },
  string: { holds: (dtype) => dtype === 'string' || isKind(dtype, 'category'), dtype: 'string' },
  any: { holds: () => true, dtype: 'object' },
};

const INDEX_TYPES = Object.keys(FAMILIES) as IndexType[];

export const indexTypeOption = oneOf(...INDEX_TYPES);
export const castPolicyOption = oneOf<CastPolicy>('safe', 'force', 'never');

/** An index with no labels is of every type. */
export function isOfType(index: Index, type: IndexType): boolean {
  return index.length === 0 || FAMILIES[type].holds(index.dtype);
}

/** The narrowest type that they all have, unless none has a label yet. */
export function commonIndexType(indexes: readonly Index[]): IndexType | undefined {
  if (indexes.every(({ length }) => length === 0)) return undefined;
  return INDEX_TYPES.find((type) => indexes.every((index) => isOfType(index, type)));
}

/** Labels of another type as those of `type`, if the policy allows it. */
export function castToType(method: string, index: Index, type: IndexType, policy: CastPolicy): Index {
  const { dtype } = FAMILIES[type];
  const refusal = (reason: string): LabelError =>
    new LabelError(`${method}: the index type is '${type}', but these labels are ${formatDtype(index.dtype)}${reason}`);
  if (index.depth > 1) throw refusal(`, in ${index.depth} levels. Drop levels, or set { indexType: 'any' }.`);
  if (policy === 'never') throw refusal(". Cast them first, or set { castPolicy: 'safe' }.");
  const [level] = index.levels;
  const fitted = ifItFits(level, dtype);
  if (fitted) return checkedIndex(method, [{ ...fitted, name: level.name }], !index.allowsRepeats);
  if (policy === 'force') return index.cast(dtype);
  throw refusal(" and a cast would change them. Set { castPolicy: 'force' }, or a wider indexType.");
}
