/** The kinds of option that functions and verbs declare, and the check of those that a caller gives. */
import { SchemaError } from '../errors.js';
import { suggest } from '../suggest.js';
import type { Option, Options } from './row.js';

/** The value of each declared option. */
export type OptionValues<Declared> = {
  -readonly [Name in keyof Declared]: Declared[Name] extends Option<infer T> ? T : never;
};

/** The given options, checked and with the defaults filled in. `shown` is what the caller called, for errors. */
export function resolveOptions<Declared extends Readonly<Record<string, Option>>>(
  declared: Declared,
  given: unknown,
  shown: string,
): OptionValues<Declared> {
  const options = checkOptionNames(Object.keys(declared), given, shown);
  const resolved: Record<string, unknown> = {};
  for (const [name, option] of Object.entries(declared)) {
    const value = options[name] === undefined ? option.default : options[name];
    if (!option.accepts(value)) {
      throw new SchemaError(`${shown}: the option '${name}' must be ${option.expects}, not ${showOption(value)}.`);
    }
    resolved[name] = value;
  }
  return resolved as OptionValues<Declared>;
}

/** The given options, which must be an object with no keys but `names`, or left out. */
export function checkOptionNames(names: readonly string[], given: unknown, shown: string): Options {
  if (given === undefined) return {};
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    const example = names.length > 0 ? `, such as { ${names[0]}: ... }` : '';
    throw new SchemaError(`${shown}: the options must be an object${example}, not ${showOption(given)}.`);
  }
  for (const name of Object.keys(given)) {
    if (!names.includes(name))
      throw new SchemaError(`${shown} has no option '${name}'. ${suggest(name, names, 'options')}`);
  }
  return given as Options;
}

function showOption(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** An option that may be left out, and then has no value. */
export function optional<T>(option: Option<T>): Option<T | undefined> {
  return {
    ...option,
    default: undefined,
    accepts: (value): value is T | undefined => value === undefined || option.accepts(value),
  };
}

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

export function listOf<T>({ expects, accepts }: Option<T>): Option<readonly T[]> {
  return {
    expects: `an array in which each is ${expects}`,
    accepts: (value): value is T[] => Array.isArray(value) && value.every(accepts),
    samples: [],
  };
}
