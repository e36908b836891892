/** The verbs, given expressions that look at other rows. */
import { randomName } from '../../data/dtypes.js';
import type { Verb } from '../step.js';
import { drawWindow } from '../windows.js';
import { definitions } from './columns.js';

export const windowVerbs = {
  windows: {
    weight: 3,
    draw({ random, input, draw }) {
      const added = definitions(random, random.int(1, 2), [], () => drawWindow(draw) ?? draw.aggregate().code);
      return input.code.call(random.chance(0.8) ? 'withColumns' : 'select', added);
    },
  },
  usingWindow: {
    weight: 2,
    draw({ random, input, draw, names }) {
      const window = drawWindow(draw);
      if (!window) return undefined;
      const name = randomName(random, names);
      const key = draw.column()!;
      return random.pick([
        () => input.code.call('sort', window),
        () => input.code.call('filter', window.call('ge', draw.literal(draw.bind(window).node.dtype).code)),
        () => input.code.call('groupBy', key.code).call('agg', { [name]: window.call('last') }),
        () =>
          input.code.call('withColumns', { [name]: window.call('over', key.code) }).call('filter', draw.testOf(key)),
      ])();
    },
  },
} satisfies Record<string, Verb>;
