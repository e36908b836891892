import { isKind, kindOf } from '../../../planner/types/dtype.js';
import { isFloat, isTemporal, unitOf } from '../../../planner/types/traits.js';
import { column, constants, type Difference, generated, type Twins } from '../../support/twins/declare.js';
import { notFinite } from '../../support/twins/differences.js';

const finerTime: Difference = {
  reason:
    'Times, durations and nanosecond timestamps are computed in their own unit. DuckDB has microseconds and days.',
  when: ({ dtypes: [dtype] }) => kindOf(dtype) === 'duration' || (isTemporal(dtype) && unitOf(dtype) === 'ns'),
};

const lastDigits: Difference = {
  reason: 'A decimal or timestamp between two others may differ in its last digits, which DuckDB rounds more loosely.',
  when: ({ dtypes: [dtype], ours, theirs }) => {
    if (!isKind(dtype, 'decimal') && kindOf(dtype) !== 'timestamp') return false;
    const read = isKind(dtype, 'decimal') ? Number : (text: string) => Date.parse(`${text}Z`);
    const [xs, ys] = [ours, theirs].map((result) => [result].flat().map((value) => read(String(value))));
    const unit = isKind(dtype, 'decimal') ? 1.5 / 10 ** dtype.scale : unitOf(dtype) === 's' ? 1000 : 1.5;
    return xs.every((x, i) => Math.abs(x - ys[i]) <= unit + Math.abs(x) * 1e-12);
  },
};

const besideInfinity: Difference = {
  reason: 'Between an infinity and a number lies that infinity, where DuckDB may give NaN.',
  when: ({ dtypes: [dtype], ours }) => isFloat(dtype) && /Infinity/.test(String(ours)),
};

const interpolation = [finerTime, lastDigits, besideInfinity];
const fractions = constants('0', '0.25', '0.3', '0.5', '0.77', '1', '[0.9, 0.1, 0.5]');
/** DuckDB sums powers of the values themselves, which is accurate only near zero. */
const nearZero = [...column('float64', [-3.5, -1, 0, 0.25, 2, 2, 7, 30]), ...generated('int8')];
const pairs = { args: [generated('int32', 'float64'), generated('int32', 'float64')], differences: [notFinite] };

export const twins: Twins = {
  mean: { differences: [finerTime, lastDigits] },
  sqlMedian: { differences: interpolation },
  quantileCont: { args: [undefined, fractions], differences: interpolation },
  quantileDisc: { args: [undefined, fractions] },
  joinOrNull: { args: [generated('string', 'int64', 'bool', 'date'), constants("''", "' | '", 'NULL')] },
  cov: pairs,
  corr: pairs,
  skew: { args: [nearZero], tolerance: 1e-6 },
  excessKurtosis: { args: [nearZero], tolerance: 1e-6 },
};
