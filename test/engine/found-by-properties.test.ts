/** Faults that the properties found, as plain cases. */
import { expect, it } from 'vitest';
import { category, Series } from '../../src/index.js';
import { withLayout } from '../../src/testing/index.js';

it('matches a pattern against categories that are stored in 64 bits', () => {
  const levels = withLayout(Series.from(['low', 'high'], { dtype: category(['low', 'high']) }), { intBytes: [8] });
  expect(levels.str.like('low').toArray()).toEqual([true, false]);
});
