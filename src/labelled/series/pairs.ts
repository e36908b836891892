import type { TermBuilder } from '../../lazy/expr/computable.js';
import { conformed } from '../columnwise.js';
import { alignIndexes } from '../index/align.js';
import { resolvePairing } from '../pairing.js';
import { Series } from './core.js';

export class SeriesPairs {
  /** @internal */
  computePair(this: Series, method: string, other: unknown, options: unknown, given: TermBuilder): Series {
    const { fill, build } = resolvePairing(method, options, given);
    if (!fill || !(other instanceof Series)) return this.compute(method, [other], build);
    const { index, positions } = alignIndexes(method, [this.index, other.index]);
    const [left, right] = [this, other].map(
      ({ column, name }, i) => new Series(conformed(method, [{ ...column, name }], positions[i], fill)[0], name, index),
    );
    return left.compute(method, [right], build);
  }
}
