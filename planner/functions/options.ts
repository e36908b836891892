/** The kinds of option that rows of the function table declare. */
import type { Option } from './row.js';

export function flag(byDefault: boolean): Option<boolean> {
  return {
    default: byDefault,
    expects: 'true or false',
    accepts: (value) => typeof value === 'boolean',
    samples: [false, true],
  };
}

/** One of some words. The first is the default. */
export function oneOf<const Word extends string>(...words: Word[]): Option<Word> {
  return {
    default: words[0],
    expects: `one of ${words.map((word) => `'${word}'`).join(', ')}`,
    accepts: (value): value is Word => words.includes(value as Word),
    samples: words,
  };
}

/** A whole number from `least` up. */
export function count(byDefault: number | undefined, least = 0): Option<number> {
  return {
    default: byDefault,
    expects: `a whole number from ${least} up`,
    accepts: (value): value is number => Number.isSafeInteger(value) && (value as number) >= least,
    samples: [least, least + 1, least + 2],
  };
}

/** Any string. */
export function text(byDefault: string | undefined, samples: readonly string[]): Option<string> {
  return { default: byDefault, expects: 'a string', accepts: (value) => typeof value === 'string', samples };
}
