/** The verbs that choose, compute and name columns. */
import type { Expr } from '../../../lazy/expr/index.js';
import { type Call, dtypeCode } from '../../code.js';
import { randomName } from '../../data/dtypes.js';
import type { Random } from '../../random.js';
import type { Step, Verb } from '../step.js';

/** An object of `count` definitions. Their names are not among `taken`, but may well hide the input's columns. */
export function definitions(
  random: Random,
  count: number,
  taken: readonly string[],
  define: () => Call<Expr>,
): Record<string, Call<Expr>> {
  const entries = new Map<string, Call<Expr>>();
  while (entries.size < count) entries.set(randomName(random, [...taken, ...entries.keys()]), define());
  return Object.fromEntries(entries);
}

function computed({ random, draw }: Step): Call<Expr> {
  if (random.chance(0.8)) return draw.any().code;
  return random.chance(0.5) ? draw.column()!.code : draw.literal(draw.dtype()).code;
}

/** Now and then an expression of aggregates. */
function summary({ random, draw }: Step): Call<Expr> {
  const { code } = draw.aggregate();
  return random.chance(0.1) ? code.call(random.pick(['add', 'fillNull', 'gt']), draw.aggregate().code) : code;
}

export const columnVerbs = {
  select: {
    weight: 2,
    draw(step) {
      const { random, input, names } = step;
      const kept = random.sample(names, 0, 3);
      const added = definitions(random, random.int(0, 2), kept, () => computed(step));
      return input.code.call('select', ...kept, added);
    },
  },
  withColumns: {
    weight: 4,
    draw(step) {
      const added = definitions(step.random, step.random.int(1, 3), [], () => computed(step));
      return step.input.code.call('withColumns', added);
    },
  },
  drop: { weight: 1, draw: ({ random, input, names }) => input.code.call('drop', random.pick(names)) },
  rename: {
    weight: 1,
    draw({ random, input, names }) {
      const [a, b] = random.sample(names, 1, 2);
      return input.code.call('rename', b === undefined ? { [a]: randomName(random, names) } : { [a]: b, [b]: a });
    },
  },
  withRowIndex: {
    weight: 1,
    draw: ({ random, input, names }) =>
      input.code.call('withRowIndex', randomName(random, names), { offset: random.pick([0, 1, 125, 2 ** 31 - 2]) }),
  },
  fillNull: { weight: 1, draw: ({ input, draw }) => input.code.call('fillNull', draw.literal(draw.dtype()).code) },
  cast: {
    weight: 1,
    draw: ({ random, input, names, draw }) =>
      input.code.call('cast', { [random.pick(names)]: dtypeCode(draw.dtype()) }, { strict: random.chance(0.5) }),
  },
  aggregate: {
    weight: 1,
    draw(step) {
      const summaries = definitions(step.random, step.random.int(1, 4), [], () => summary(step));
      return step.input.code.call('select', summaries);
    },
  },
  groupBy: {
    weight: 4,
    draw(step) {
      const { random, input, draw } = step;
      const keys = definitions(random, random.pick([1, 1, 1, 2, 2, 3]), [], () => draw.key().code);
      const summaries = definitions(random, random.int(0, 3), Object.keys(keys), () => summary(step));
      return input.code.call('groupBy', keys).call('agg', summaries);
    },
  },
} satisfies Record<string, Verb>;
