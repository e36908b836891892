/** Puts a large class together from a core and families of methods. */

export interface Class {
  readonly prototype: object;
}

/** Copies the methods and getters of each family to the instances of `target`. */
export function install(target: Class, families: readonly Class[]): void {
  for (const family of families) {
    for (const name of Reflect.ownKeys(family.prototype)) {
      if (name !== 'constructor') define(target, name, Object.getOwnPropertyDescriptor(family.prototype, name)!);
    }
  }
}

/** Adds one member to `target`, whose name must not be taken. */
export function define(target: Class, name: string | symbol, member: PropertyDescriptor): void {
  if (Object.hasOwn(target.prototype, name)) throw new Error(`The member ${String(name)} is defined twice.`);
  Object.defineProperty(target.prototype, name, { configurable: true, ...member });
}
