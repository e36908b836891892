/** Things by name, found as SQL finds them: in any case, unless some are spelt exactly as asked. */
export class NameIndex<T extends { readonly name: string }> {
  readonly #byFoldedName = new Map<string, T[]>();

  constructor(items: Iterable<T> = []) {
    for (const item of items) this.add(item);
  }

  add(item: T): void {
    const folded = item.name.toLowerCase();
    const namesakes = this.#byFoldedName.get(folded);
    if (namesakes) namesakes.push(item);
    else this.#byFoldedName.set(folded, [item]);
  }

  /** What the name could mean among the `eligible`, in the order added. */
  find(name: string, eligible: (item: T) => boolean = () => true): T[] {
    const matches = this.#byFoldedName.get(name.toLowerCase())?.filter(eligible) ?? [];
    const exact = matches.filter((item) => item.name === name);
    return exact.length > 0 ? exact : matches;
  }

  names(): string[] {
    return [...new Set([...this.#byFoldedName.values()].flat().map((item) => item.name))];
  }
}
