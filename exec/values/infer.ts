/** The dtype that JavaScript values take when none is declared. */
import { LimitError, SchemaError } from '../../planner/errors.js';
import { type Dtype, list, map, structOf } from '../../planner/types/dtype.js';
import { INT64 } from '../../planner/types/traits.js';
import { isBytes, isDate, isList, isMap, isPlainObject, showValue } from './kinds.js';
import { located, Misfit, type Place } from './misfit.js';

const MOST_LEVELS = 256;

/** The kinds of value that cannot share a column, as errors call them. */
type Kind = 'booleans' | 'numbers' | 'strings' | 'Dates' | 'bytes' | 'arrays' | 'Maps' | 'objects';

/** The narrowest dtype that holds all the values. */
export function inferDtype(values: ArrayLike<unknown>, place: Place): Dtype {
  const survey = new Survey(0);
  let row = 0;
  try {
    for (; row < values.length; row++) survey.add(values[row]);
  } catch (thrown) {
    throw located(thrown, place(row));
  }
  return survey.dtype();
}

/** What has been seen of a column, or of one place inside its nested values. */
class Survey {
  private kind: Kind | undefined;
  private floats = false;
  private bigints = false;
  private pastInt64 = false;
  /** Those of a struct's fields, a list's items, or a map's keys and values. */
  private parts: Map<string, Survey> | undefined;

  constructor(private readonly depth: number) {}

  add(value: unknown): void {
    if (typeof value === 'number') {
      this.expect('numbers', value);
      if (!this.floats && (!Number.isSafeInteger(value) || Object.is(value, -0))) {
        this.floats = true;
        this.checkNumbers(value);
      }
    } else if (typeof value === 'string') this.expect('strings', value);
    else if (typeof value === 'boolean') this.expect('booleans', value);
    else if (typeof value === 'bigint') this.addBigint(value);
    else if (value !== null && value !== undefined) this.addObject(value);
  }

  dtype(): Dtype {
    switch (this.kind) {
      case undefined:
        return 'null';
      case 'booleans':
        return 'bool';
      case 'numbers':
        if (this.bigints) return this.pastInt64 ? 'uint64' : 'bigint';
        return this.floats ? 'float64' : 'int64';
      case 'strings':
        return 'string';
      case 'Dates':
        return 'timestamp';
      case 'bytes':
        return 'binary';
      case 'arrays':
        return list(this.part('item').dtype());
      case 'Maps':
        return map(this.part('key').dtype(), this.part('value').dtype());
      case 'objects':
        return structOf([...(this.parts ?? [])].map(([name, field]) => ({ name, dtype: field.dtype() })));
    }
  }

  private addBigint(value: bigint): void {
    this.expect('numbers', value);
    this.bigints = true;
    this.pastInt64 ||= value > INT64.max;
    this.checkNumbers(value);
  }

  private addObject(value: unknown): void {
    if (isDate(value)) this.expect('Dates', value);
    else if (isBytes(value)) this.expect('bytes', value);
    else if (isList(value)) {
      this.expect('arrays', value);
      const items = this.part('item');
      for (let i = 0; i < value.length; i++) items.add(value[i]);
    } else if (isPlainObject(value)) {
      this.expect('objects', value);
      for (const name of Object.keys(value)) this.part(name).add(value[name]);
    } else if (isMap(value)) {
      this.expect('Maps', value);
      for (const [key, item] of value) {
        this.part('key').add(key);
        this.part('value').add(item);
      }
    } else {
      throw new Misfit(SchemaError, `${showValue(value)} has no dtype. Convert it, or declare the dtype 'object'.`);
    }
  }

  private expect(kind: Kind, value: unknown): void {
    if (this.kind === kind) return;
    if (this.kind !== undefined) {
      throw new Misfit(
        SchemaError,
        `${showValue(value)} does not go with the ${this.kind} before it. ` +
          "Make the values one kind, or declare the dtype 'object'.",
      );
    }
    this.kind = kind;
  }

  private checkNumbers(value: number | bigint): void {
    if (!this.floats || !this.bigints) return;
    throw new Misfit(
      SchemaError,
      `with ${showValue(value)} there are both bigints and floats, and no dtype is sure to hold both. ` +
        "Declare 'float64' or a decimal.",
    );
  }

  private part(name: string): Survey {
    this.parts ??= new Map();
    let part = this.parts.get(name);
    if (!part) {
      if (this.depth === MOST_LEVELS) {
        throw new Misfit(
          LimitError,
          `the value is nested more than ${MOST_LEVELS} levels deep, or contains itself. Declare the dtype 'object'.`,
        );
      }
      part = new Survey(this.depth + 1);
      this.parts.set(name, part);
    }
    return part;
  }
}
