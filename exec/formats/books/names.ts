/** Names that a format allows, made from any text. */
import { SchemaError } from '../../../planner/errors.js';
import { showScalar } from '../../../planner/types/text.js';

/** What a format asks of the names of its tables or its columns. */
export interface NameRules {
  /** Matches each character that cannot stand where it does. It has the flags `g` and `u`. */
  readonly forbidden: RegExp;
  readonly longest: number;
  readonly ignoresCase: boolean;
  readonly reserved: readonly string[];
  /** The rules in words, to complete "must be ...". */
  readonly expects: string;
}

/** Gives each text in turn the nearest name that is allowed and still free. */
export function namer({ forbidden, longest, ignoresCase, reserved }: NameRules): (text: string) => string {
  const keyOf = (name: string): string => (ignoresCase ? name.toUpperCase().toLowerCase() : name);
  const taken = new Set(reserved.map(keyOf));
  const lastSuffix = new Map<string, number>();
  return (text) => {
    // Cutting comes first, since it may split a character or leave one last that must not be.
    const spelt = (suffix: string): string => (text.slice(0, longest - suffix.length) + suffix).replace(forbidden, '_');
    let name = spelt('') || '_';
    const stem = keyOf(name);
    let suffix = lastSuffix.get(stem) ?? 0;
    while (taken.has(keyOf(name))) name = spelt(`_${++suffix}`);
    lastSuffix.set(stem, suffix);
    taken.add(keyOf(name));
    return name;
  };
}

/** The name for a file's only table: the one that an option gives, which must be allowed, or else one made of `fallback`. */
export function pageName(given: string | undefined, fallback: string, rules: NameRules, option: string): string {
  const name = namer(rules)(given ?? fallback);
  if (given === undefined || name === given) return name;
  throw new SchemaError(
    `The option '${option}' must be ${rules.expects}, not ${showScalar(given, 'string')}. Try '${name}'.`,
  );
}
