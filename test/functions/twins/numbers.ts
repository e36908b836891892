import { isKind } from '../../../planner/types/dtype.js';
import { isInteger } from '../../../planner/types/traits.js';
import { counts, type Difference, failed, type Twins } from '../../support/twins/declare.js';
import { fullWidth } from '../../support/twins/differences.js';

const digitsFromColumn: Difference = {
  reason: 'The digits of a decimal may come from a column, where DuckDB needs a constant.',
  when: ({ dtypes: [dtype], theirs }) => isKind(dtype, 'decimal') && failed(theirs),
};

const exactRounding: Difference = {
  reason:
    'Integers and decimals are rounded exactly, and overflow is an error. DuckDB goes through floats, or wraps around.',
  when: ({ name, dtypes: [dtype], args: [value], ours, theirs }) => {
    if (typeof value === 'number') return false;
    const wrapped = isInteger(dtype) && Number(ours) * Number(theirs) < 0;
    return failed(ours) || wrapped || (name !== 'round' && Math.abs(Number(value)) > 1e15);
  },
};

const specialFloats: Difference = {
  reason: 'NaN and the infinities stay as they are. With negative digits DuckDB makes them 0.',
  when: ({ ours, theirs }) => typeof ours === 'number' && !Number.isFinite(ours) && theirs === 0,
};

const negativePole: Difference = {
  reason: 'That of -1 is minus infinity, where DuckDB has plus infinity.',
  when: ({ ours }) => ours === Number.NEGATIVE_INFINITY,
};

const pastUint64: Difference = {
  reason: 'A result past 64 bits is an error, where DuckDB computes with a uint64 in 128.',
  when: ({ dtypes, ours }) => dtypes.includes('uint64') && failed(ours),
};

const digits = [undefined, counts(0, 1, 2, -1, -2, 7)];

export const twins: Twins = {
  round: { args: digits, differences: [digitsFromColumn, exactRounding, specialFloats, fullWidth] },
  trunc: { args: digits, differences: [digitsFromColumn] },
  arctanh: { differences: [negativePole] },
  shiftLeft: { differences: [fullWidth, pastUint64] },
  lcm: { differences: [pastUint64] },
};
