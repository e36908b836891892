import { SchemaError } from '../errors.js';
import type { Field } from '../expr/nodes.js';
import type { HeadingRef, Labelling } from '../plan/source.js';
import { suggest } from '../suggest.js';

const MOST_NARROW = 64;

/** A position among the columns, which keeps its place when its column is replaced. */
interface Slot {
  field: Field;
}

/** The columns that a fluent verb can name, in order. A change takes constant time, however many there are. */
export class Scope {
  labelling: Labelling | undefined;
  heading: HeadingRef | undefined;
  readonly #slots = new Set<Slot>();
  readonly #byName = new Map<string, Slot>();
  #fields: readonly Field[] | undefined;

  constructor(fields: readonly Field[]) {
    for (const field of fields) this.put(field);
  }

  /** Whether there are too many columns to list them all at every step. */
  get isWide(): boolean {
    return this.#slots.size > MOST_NARROW;
  }

  get fields(): readonly Field[] {
    this.#fields ??= [...this.#slots].map((slot) => slot.field);
    return this.#fields;
  }

  /** The columns that are labels. */
  get labels(): readonly Field[] {
    return this.labelling?.columns.map((name) => this.#byName.get(name)!.field) ?? [];
  }

  /** The columns that are not labels. */
  get data(): readonly Field[] {
    const { labelling } = this;
    return labelling ? this.fields.filter(({ name }) => !labelling.columns.includes(name)) : this.fields;
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  /** The column of that name. `verb` is for the error if there is none. */
  get(name: string, verb: string): Field {
    const slot = this.#byName.get(name);
    if (slot) return slot.field;
    const names = this.fields.map((field) => field.name);
    throw new SchemaError(`${verb}: there is no column '${name}'. ${suggest(name, names, 'columns')}`);
  }

  /** Replaces the column of the same name, or else adds one at the end. */
  put(field: Field): void {
    const slot = this.#byName.get(field.name) ?? { field };
    slot.field = field;
    this.#slots.add(slot);
    this.#byName.set(field.name, slot);
    this.#fields = undefined;
  }

  /** Replaces the named columns all at once, so that two can swap names. */
  replace(replacements: ReadonlyMap<string, Field>): void {
    const moves = [...replacements].map(([name, field]) => ({ slot: this.#byName.get(name)!, field }));
    for (const name of replacements.keys()) this.#byName.delete(name);
    for (const { slot, field } of moves) {
      slot.field = field;
      this.#byName.set(field.name, slot);
    }
    this.#fields = undefined;
  }

  remove(name: string): void {
    this.#slots.delete(this.#byName.get(name)!);
    this.#byName.delete(name);
    this.#fields = undefined;
  }
}

/** Checks that no two of the columns that `verb` gives have one name. */
export function checkDistinct(
  names: Iterable<string>,
  verb: string,
  advice = 'Give one of them another name with alias().',
): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw new SchemaError(`${verb}: two columns would be named '${name}'. ${advice}`);
    seen.add(name);
  }
}
