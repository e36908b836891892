import fc from 'fast-check';
import { Random } from '../../src/testing/random.js';

/** Choices that depend on the label alone, so that adding a test changes no other's values. */
export function seeded(label: string): Random {
  return new Random(seededSource(label));
}

export function seededSource(label: string): ConstructorParameters<typeof Random>[0] {
  let state = fc.hash(label);
  return {
    nextInt(min, max) {
      state = (state + 0x9e3779b9) | 0;
      return min + (fc.hash(String(Math.imul(state, (state >>> 15) | 1))) % (max - min + 1));
    },
  };
}
