/** The verbs that move values between rows and columns. */
import { isKind, list } from '../../../../planner/types/dtype.js';
import { randomName } from '../../data/dtypes.js';
import { whenCode } from '../special-calls.js';
import type { Verb } from '../step.js';

export const reshapingVerbs = {
  explode: {
    weight: 2,
    draw({ random, input, draw }) {
      const lists = input.fields.filter(({ dtype }) => isKind(dtype, 'list')).map(({ name }) => name);
      const options = { emptyAsNull: random.chance(0.5), keepNulls: random.chance(0.5) };
      if (lists.length > 0) return input.code.call('explode', ...random.sample(lists, 1, 2), options);

      const [name, dtype] = [randomName(random), list(draw.dtype())];
      const either = whenCode(draw.condition(1).code)
        .call('then', draw.literal(dtype).code)
        .call('otherwise', draw.literal(dtype).code);
      return input.code.call('withColumns', { [name]: either }).call('explode', name, options);
    },
  },
  unnest: {
    weight: 1,
    draw: ({ random, input }) =>
      input.fields.some(({ dtype }) => isKind(dtype, 'struct'))
        ? input.code.call('unnest', random.chance(0.5) ? { separator: '.' } : {})
        : undefined,
  },
  unpivot: {
    weight: 2,
    draw({ random, input, names }) {
      const on = random.chance(0.8) && { on: random.sample(names, 1, 3) };
      const valueName = randomName(random, names);
      return input.code.call('unpivot', { ...on, index: random.sample(names, 0, 2), valueName });
    },
  },
} satisfies Record<string, Verb>;
