/** The choices that generators make, all drawn from the test's own seeded source. */
export class Random {
  constructor(private readonly source: { nextInt(min: number, max: number): number }) {}

  /** A whole number from `min` to `max`, both included. They must be less than 2^32 apart. */
  int(min: number, max: number): number {
    return min + this.source.nextInt(0, max - min);
  }

  /** True with the given probability. */
  chance(probability: number): boolean {
    return this.int(0, 2 ** 30 - 1) < probability * 2 ** 30;
  }

  /** A whole number of up to `count` bits. */
  bits(count: number): bigint {
    let value = 0n;
    for (let drawn = 0; drawn < count; drawn += 16) value = (value << 16n) | BigInt(this.int(0, 0xffff));
    return BigInt.asUintN(count, value);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)];
  }

  /** From `min` to `max` results of `make`. */
  several<T>(min: number, max: number, make: () => T): T[] {
    return Array.from({ length: this.int(min, max) }, make);
  }

  /** From `min` to `max` of the items, or all if there are fewer, in any order and none twice. */
  sample<T>(items: readonly T[], min: number, max: number): T[] {
    const left = [...items];
    const count = Math.min(left.length, this.int(min, max));
    return Array.from({ length: count }, () => left.splice(this.int(0, left.length - 1), 1)[0]);
  }
}
