/**
 * Inference. A shape is what has been seen at one place in the records, and its dtype is the first, in a fixed order,
 * that holds all of that. Values of several kinds are held as text.
 */
import { type Dtype, list, map, structOf } from '../../../planner/types/dtype.js';
import type { Parser } from '../../../planner/types/text.js';
import { MOMENTS } from '../csv/spelling.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, type Cursor, isBoolean, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './cursor.js';
import { NUMBER_DTYPES, readNumber, textParser } from './values.js';

const Kind = { boolean: 1, number: 2, string: 4, array: 8, object: 16 };

// Objects are maps, not structs, when their keys are data: very many, or many and each in few of them.
const MOST_FIELDS = 10_000;
const MOST_SPARSE_FIELDS = 256;
const SPARSENESS = 4;

/** The parser of each dtype that strings may turn out to have, in order. */
export type Moments = readonly Parser[] | null;

export function momentParsers(dateFormat: string | null): Moments {
  return MOMENTS.map((dtype) => textParser(dtype, true, dateFormat));
}

export class Shape {
  #kinds = 0;
  /** A bit for each of `NUMBER_DTYPES`, and for each of `MOMENTS`, that holds every such value so far. */
  #numbers = 2 ** NUMBER_DTYPES.length - 1;
  #moments = 2 ** MOMENTS.length - 1;
  #items: Shape | undefined;
  #fields: Map<string, Shape> | undefined;
  #mostKeys = 0;
  /** That of all the values, in place of `#fields`, once the objects are taken for maps. */
  #values: Shape | undefined;

  get dtype(): Dtype {
    switch (this.#kinds) {
      case 0:
        return 'null';
      case Kind.boolean:
        return 'bool';
      case Kind.number:
        return firstLeft(NUMBER_DTYPES, this.#numbers);
      case Kind.string:
        return firstLeft(MOMENTS, this.#moments);
      case Kind.array:
        return list(this.#items?.dtype ?? 'null');
      case Kind.object:
        if (this.#values) return map('string', this.#values.dtype);
        return structOf(Array.from(this.#fields ?? [], ([name, { dtype }]) => ({ name, dtype })));
      default:
        return 'string';
    }
  }

  /** Why values that are not all strings are read as text, if they are. */
  get conflict(): string | undefined {
    if (this.#kinds === Kind.number) return this.#numbers === 0 ? 'numbers that no dtype holds exactly' : undefined;
    const kinds = Object.entries(Kind).filter(([, bit]) => this.#kinds & bit);
    return kinds.length > 1 ? kinds.map(([kind]) => `${kind}s`).join(' and ') : undefined;
  }

  /** Takes in the next value. */
  observe(cursor: Cursor, moments: Moments): void {
    if (cursor.takeNull()) return;
    const first = cursor.peek();
    if (first === QUOTE) this.#observeString(cursor.string(), moments);
    else if (first === OPEN_ARRAY) this.#observeArray(cursor, moments);
    else if (first === OPEN_OBJECT) this.#observeObject(cursor, moments);
    else if (isBoolean(first)) {
      this.#kinds |= Kind.boolean;
      cursor.boolean();
    } else this.#observeNumber(cursor);
  }

  /** Takes in all that another shape has. */
  absorb(other: Shape): this {
    this.#kinds |= other.#kinds;
    this.#numbers &= other.#numbers;
    this.#moments &= other.#moments;
    this.#mostKeys = Math.max(this.#mostKeys, other.#mostKeys);
    if (other.#items) this.#items = (this.#items ?? new Shape()).absorb(other.#items);
    if (other.#values) this.#asMap().absorb(other.#values);
    for (const [key, shape] of other.#fields ?? []) this.#member(key).absorb(shape);
    return this;
  }

  #observeNumber(cursor: Cursor): void {
    this.#kinds |= Kind.number;
    const start = cursor.at;
    const value = cursor.number();
    // Every dtype holds these, and most numbers are such.
    if (cursor.wasWhole && value > 0 && value <= Number.MAX_SAFE_INTEGER) return;
    for (let i = 0; i < NUMBER_DTYPES.length; i++) {
      if (this.#numbers & (1 << i) && readNumber(cursor, start, value, NUMBER_DTYPES[i]) === undefined)
        this.#numbers &= ~(1 << i);
    }
  }

  #observeString(text: string, moments: Moments): void {
    this.#kinds |= Kind.string;
    if (!moments) this.#moments = 0;
    for (let i = 0; this.#moments >> i !== 0; i++) {
      if (this.#moments & (1 << i) && moments![i](text) === undefined) this.#moments &= ~(1 << i);
    }
  }

  #observeArray(cursor: Cursor, moments: Moments): void {
    this.#kinds |= Kind.array;
    this.#items ??= new Shape();
    for (let more = cursor.enter(CLOSE_ARRAY); more; more = cursor.hasNext(CLOSE_ARRAY)) {
      this.#items.observe(cursor, moments);
    }
  }

  #observeObject(cursor: Cursor, moments: Moments): void {
    this.#kinds |= Kind.object;
    let keys = 0;
    for (let more = cursor.enter(CLOSE_OBJECT); more; more = cursor.hasNext(CLOSE_OBJECT)) {
      this.#member(cursor.key()).observe(cursor, moments);
      keys++;
    }
    this.#mostKeys = Math.max(this.#mostKeys, keys);
    const most = Math.min(MOST_FIELDS, Math.max(MOST_SPARSE_FIELDS, this.#mostKeys * SPARSENESS));
    if (this.#fields && this.#fields.size > most) this.#asMap();
  }

  #member(key: string): Shape {
    if (this.#values) return this.#values;
    this.#fields ??= new Map();
    return shapeIn(this.#fields, key);
  }

  #asMap(): Shape {
    this.#values ??= new Shape();
    for (const shape of this.#fields?.values() ?? []) this.#values.absorb(shape);
    this.#fields = undefined;
    return this.#values;
  }
}

/** The shape of a name, which is added if it is new. */
export function shapeIn(shapes: Map<string, Shape>, name: string): Shape {
  return shapes.get(name) ?? shapes.set(name, new Shape()).get(name)!;
}

function firstLeft(dtypes: readonly Dtype[], bits: number): Dtype {
  return dtypes.find((_, i) => bits & (1 << i)) ?? 'string';
}
