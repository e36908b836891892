import { describe, expect, it } from 'vitest';
import { loadProperties } from './runner.js';

/** The later seeds are only for a property that has yet to reach all the situations that it must cover. */
const SEEDS = [1, 2, 3, 4, 5, 6];
/** Shrinking a failure takes far longer than passing. */
const TIMEOUT = 600_000;

for (const [file, properties] of await loadProperties()) {
  describe(file, () => {
    for (const property of properties) {
      it(property.definition.name, { timeout: TIMEOUT }, async () => {
        const unseen = new Set(property.definition.covers);
        for (const seed of SEEDS) {
          await property.run({ seed }, (situation) => unseen.delete(situation));
          if (unseen.size === 0) break;
        }
        expect([...unseen], 'situations that no case reached').toEqual([]);
      });
    }
  });
}
