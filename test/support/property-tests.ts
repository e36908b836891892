import { describe, expect, it } from 'vitest';
import { loadProperties } from '../properties/runner.js';

/** The later seeds are only for a property that has yet to reach all the situations that it must cover. */
const SEEDS = [1, 2, 3, 4, 5, 6];
/** Shrinking a failure takes far longer than passing. */
const TIMEOUT = 600_000;

/** Makes a test of every other property. Two test files take a half each, so that both cores have work. */
export async function testHalfOfProperties(half: 0 | 1): Promise<void> {
  const all = [...(await loadProperties())].flatMap(([file, properties]) =>
    properties.map((property) => ({ file, property })),
  );
  for (const { file, property } of all.filter((_, i) => i % 2 === half)) {
    describe(file, () => {
      it(property.definition.name, { timeout: TIMEOUT }, async () => {
        const unseen = new Set(property.definition.covers);
        for (const seed of SEEDS) {
          await property.run({ seed }, (situation) => unseen.delete(situation));
          if (unseen.size === 0) break;
        }
        expect([...unseen], 'situations that no case reached').toEqual([]);
      });
    });
  }
}
