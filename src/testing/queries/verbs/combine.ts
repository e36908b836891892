/** The verbs that read several queries. */
import { ASOF_STRATEGIES, JOIN_KINDS } from '../../../../planner/plan/nodes.js';
import { sameDtype } from '../../../../planner/types/dtype.js';
import { supertype } from '../../../../planner/types/supertype.js';
import { isComparable } from '../../../../planner/types/traits.js';
import { concat } from '../../../labelled/concat.js';
import type { LazyFrame } from '../../../lazy/lazy-frame.js';
import { callsOf } from '../../code.js';
import type { Stage } from '../stage.js';
import type { Step, Verb } from '../step.js';

const concatCode = callsOf<LazyFrame>({ concat });

/** The reference tries every pair of rows, and a condition on each where there is no key. */
const MOST_PAIRS = 400_000;
const MOST_PAIRS_WITHOUT_KEYS = 2000;

/** Names of a left and a right column that can be compared, most often of one dtype. */
export function keyPairs({ random, input }: Step, right: Stage): (readonly [left: string, right: string])[] {
  const strictly = random.chance(0.7);
  return input.fields.flatMap((a) =>
    right.fields
      .filter((b) => isComparable(a.dtype) && (strictly ? sameDtype(a.dtype, b.dtype) : supertype(a.dtype, b.dtype)))
      .map((b) => [a.name, b.name] as const),
  );
}

function joinKeys(step: Step, right: Stage): Record<string, unknown> {
  const { random, draw } = step;
  if (random.chance(0.12)) {
    // Where the right side has the columns that it reads, one expression serves both.
    return { on: draw.any(1).code };
  }
  const pairs = random.sample(keyPairs(step, right), 1, random.pick([1, 1, 3]));
  const [leftOn, rightOn] = [pairs.map(([name]) => name), pairs.map(([, name]) => name)];
  return leftOn.every((name, i) => name === rightOn[i]) ? { on: leftOn } : { leftOn, rightOn };
}

export const combiningVerbs = {
  join: {
    weight: 6,
    draw(step) {
      const { random, input, other, stage, drawOver } = step;
      const right = other();
      const how = random.pick(JOIN_KINDS);
      const hasKeys = how !== 'cross' && random.chance(0.85);
      if (input.rows.length * right.rows.length > (hasKeys ? MOST_PAIRS : MOST_PAIRS_WITHOUT_KEYS)) return undefined;
      const options = {
        ...(hasKeys && joinKeys(step, right)),
        ...(hasKeys && random.chance(0.25) && { nullsEqual: true }),
        ...(hasKeys && random.chance(0.25) && { coalesce: random.chance(0.5) }),
        ...(random.chance(0.3) && { suffix: random.pick(['_1', '2']) }),
      };
      if ((hasKeys || how === 'cross') && random.chance(0.7))
        return input.code.call('join', right.code, { how, ...options });

      const pairs = stage(input.code.call('join', right.code, { how: hasKeys ? 'inner' : 'cross', ...options }));
      if (!pairs) return undefined;
      const draw = drawOver(pairs);
      const where = random.several(1, 2, () => draw.condition(random.int(1, 2)).code);
      return input.code.call('join', right.code, { how, ...options, where });
    },
  },
  joinAsof: {
    weight: 3,
    draw(step) {
      const { random, input, other, draw } = step;
      const right = other();
      const [on, ...by] = random.sample(keyPairs(step, right), 1, random.pick([1, 2, 3]));
      if (!on || input.rows.length * right.rows.length > MOST_PAIRS) return undefined;
      const sorted = draw.errors && random.chance(0.2) ? right.code : right.code.call('sort', on[1]);
      return input.code.call('joinAsof', sorted, {
        leftOn: on[0],
        rightOn: on[1],
        ...(by.length > 0 && { byLeft: by.map(([name]) => name), byRight: by.map(([, name]) => name) }),
        strategy: random.pick(ASOF_STRATEGIES),
        ...(random.chance(0.3) && { allowExactMatches: false }),
        ...(random.chance(0.3) && { tolerance: random.pick([0, 1, 2.5, 1000, 2n ** 62n, '1d']) }),
      });
    },
  },
  concat: {
    weight: 2,
    draw({ random, input, names, other }) {
      const others = random.several(1, 2, other);
      const alike = others.every(
        ({ fields }) => fields.length === names.length && fields.every(({ name }) => names.includes(name)),
      );
      const parts = others.map(({ code }) => code).toSpliced(random.int(0, others.length), 0, input.code);
      return alike ? concatCode(parts) : concatCode(parts, { how: 'diagonal' });
    },
  },
} satisfies Record<string, Verb>;
