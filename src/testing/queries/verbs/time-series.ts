/** The verbs along time. Their column is made to lie within a few weeks, so that there are few windows and steps. */
import type { LazyFrame } from '../../../lazy/lazy-frame.js';
import type { Call } from '../../code.js';
import type { Step, Verb } from '../step.js';

const AXIS = 'at';
const STEPS = ['1d', '3d', '1w', '1mo'];

function withAxis({ input, draw }: Step): Call<LazyFrame> {
  const start = draw.literal('date', draw.random.int(-50_000, 50_000)).code;
  return input.code.call('withColumns', {
    [AXIS]: start.call('add', draw.argument('integer', 1).code.call('mod', 20)),
  });
}

function keysOf({ random, names }: Step): string[] {
  return random.sample(
    names.filter((name) => name !== AXIS),
    0,
    1,
  );
}

export const timeSeriesVerbs = {
  groupByDynamic: {
    weight: 1,
    draw(step) {
      const { random, draw } = step;
      const layout = { period: random.pick(STEPS), closed: random.pick(['left', 'right', 'both', 'none']) };
      const options = { every: random.pick(STEPS), groupBy: keysOf(step), ...(random.chance(0.5) ? layout : {}) };
      return withAxis(step).call('groupByDynamic', AXIS, options).call('agg', { summary: draw.aggregate().code });
    },
  },
  upsample: {
    weight: 1,
    draw: (step) => withAxis(step).call('upsample', AXIS, { every: step.random.pick(STEPS), groupBy: keysOf(step) }),
  },
} satisfies Record<string, Verb>;
