import { Series } from '../../../src/index.js';
import type { Section } from '../entry.js';

const series = Series.from([10, 20, 30], { index: ['a', 'b', 'c'] });

export default {
  title: 'Selecting',
  entries: [
    {
      from: { 'static-frame Series': ['get'], 'pandas Series': ['get'] },
      call: 'series.get(label)',
      note: 'Gives `undefined` for an unknown label, so a default follows `??`.',
      run: () => [series.get('b'), series.get('z') ?? 0],
      gives: [20, 0],
    },
  ],
} satisfies Section;
