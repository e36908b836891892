/** The verbs that keep some of the rows, or put them in order. */

import { columnsIn } from '../../../../planner/expr/facts.js';
import type { Frame } from '../../../labelled/frame/index.js';
import { Verbatim } from '../../code.js';
import { randomName } from '../../data/dtypes.js';
import type { Step, Verb } from '../step.js';

/** A number of rows that is mostly within the input, and sometimes negative or past its end. */
function someRows({ random, input }: Step): number {
  const count = random.int(0, input.rows.length + 1);
  return random.chance(0.2) ? 0 - count : count;
}

export const rowVerbs = {
  filter: {
    weight: 9,
    draw({ random, input, draw }) {
      const condition = (): unknown => (random.chance(0.4) ? draw.testOf(draw.key()) : draw.condition().code);
      return input.code.call('filter', ...random.several(1, random.pick([1, 1, 3]), condition));
    },
  },
  /** A filter or a join, and then at once or a step later a call that would fail without it. */
  guard: {
    weight: 2,
    draw({ random, input, draw, stage, after }) {
      const hazard = draw.hazard();
      if (!hazard) return undefined;
      const { guard, risky } = hazard;
      if (draw.errors && random.chance(0.5)) return input.code.call('filter', draw.testOf(risky));
      if (random.chance(0.2)) return input.code.call('filter', guard, draw.testOf(risky));
      const kept = input.code.call('filter', guard);
      const on = input.fields.filter(({ id }) => columnsIn([risky.node]).has(id)).map(({ name }) => name);
      const guarded = stage(
        random.chance(0.3) ? input.code.call('join', kept, { on, how: random.pick(['semi', 'inner']) }) : kept,
      );
      const code = guarded && (random.chance(0.5) ? after(guarded) : guarded).code;
      if (random.chance(0.7)) return code?.call('filter', draw.testOf(risky));
      return code?.call('withColumns', { [randomName(random)]: risky.code });
    },
  },
  sort: {
    weight: 4,
    draw({ random, input, draw }) {
      const keys = random.several(1, random.pick([1, 2, 3]), () => draw.key().code);
      const flags = (): unknown => (random.chance(0.7) ? random.chance(0.5) : keys.map(() => random.chance(0.5)));
      const sorted = input.code.call('sort', ...keys, { descending: flags(), nullsLast: flags() });
      return random.chance(0.3) ? sorted.call('head', random.int(1, random.pick([8, input.rows.length + 1]))) : sorted;
    },
  },
  head: { weight: 2, draw: (step) => step.input.code.call('head', someRows(step)) },
  tail: { weight: 1, draw: (step) => step.input.code.call('tail', someRows(step)) },
  slice: {
    weight: 2,
    draw: (step) =>
      step.input.code.call('slice', someRows(step), ...step.random.several(0, 1, () => Math.abs(someRows(step)))),
  },
  unique: {
    weight: 2,
    draw: ({ random, input, names }) =>
      input.code.call('unique', ...random.sample(names, 0, 2), { keep: random.pick(['first', 'last', 'none']) }),
  },
  dropNulls: {
    weight: 1,
    draw: ({ random, input, names }) =>
      input.code.call('dropNulls', ...random.sample(names, 0, 2), { how: random.pick(['any', 'all']) }),
  },
  reverse: { weight: 1, draw: ({ input }) => input.code.call('reverse') },
  sample: {
    weight: 1,
    draw({ random, input }) {
      const size = random.chance(0.5)
        ? { n: random.int(0, input.rows.length) }
        : { fraction: random.pick([0.3, 1, 1.5]) };
      const flags = { withReplacement: random.chance(0.4), shuffle: random.chance(0.5) };
      return input.code.call('sample', { ...size, ...flags, seed: random.int(0, 99) });
    },
  },
  /** The function treats each row alone, so that where the batches end does not show. */
  mapBatches: {
    weight: 1,
    draw: ({ input }) =>
      input.code.call(
        'mapBatches',
        new Verbatim((batch: Frame) => batch.dropNulls({ how: 'all' }), "(batch) => batch.dropNulls({ how: 'all' })"),
      ),
  },
} satisfies Record<string, Verb>;
