import { describe, expect, it } from 'vitest';
import { loadProperties } from './runner.js';

const SEED = 1;

for (const [file, properties] of await loadProperties()) {
  describe(file, () => {
    for (const property of properties) {
      it(property.definition.name, async () => {
        expect(await property.run({ seed: SEED }), 'situations that no case reached').toEqual([]);
      });
    }
  });
}
