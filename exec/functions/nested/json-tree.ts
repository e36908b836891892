/** JSON as a tree that keeps the digits of its numbers, which `JSON.parse` would round. */
import { LimitError } from '../../../planner/errors.js';
import { showScalar } from '../../../planner/types/text.js';

export class JsonNumber {
  constructor(readonly text: string) {}

  get isInteger(): boolean {
    return /^-?\d+$/.test(this.text);
  }
}

export type Json = null | boolean | string | JsonNumber | Json[] | Map<string, Json>;

const DEEPEST = 256;
const NUMBER = /-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?|nan|inf(?:inity)?)/iy;
const WORDS = [
  ['true', true],
  ['false', false],
  ['null', null],
] as const;
const [QUOTE, BACKSLASH, SPACE] = [0x22, 0x5c, 0x20];

/** The tree, or `undefined` if the text is not JSON. Of two members with one key, the first is kept. */
export function parseJson(text: string): Json | undefined {
  return new Parser(text).document();
}

/** Each method gives `undefined` if what it reads is not there. */
class Parser {
  #at = 0;

  constructor(readonly text: string) {}

  document(): Json | undefined {
    const value = this.#value(0);
    return this.#peek() === undefined ? value : undefined;
  }

  /** The next character that is not white space. */
  #peek(): string | undefined {
    for (; ; this.#at++) {
      const char = this.text[this.#at];
      if (char !== ' ' && char !== '\n' && char !== '\t' && char !== '\r') return char;
    }
  }

  #accepts(char: string): boolean {
    if (this.#peek() !== char) return false;
    this.#at++;
    return true;
  }

  #value(depth: number): Json | undefined {
    if (this.#accepts('"')) return this.#string();
    const isArray = this.#accepts('[');
    if (!isArray && !this.#accepts('{')) return this.#atom();
    if (depth === DEEPEST) {
      throw new LimitError(
        `The JSON ${showScalar(this.text, 'string')} is nested past the limit of ${DEEPEST} levels.`,
      );
    }
    return isArray ? this.#array(depth + 1) : this.#object(depth + 1);
  }

  #array(depth: number): Json | undefined {
    const items: Json[] = [];
    while (!this.#accepts(']')) {
      const item = this.#value(depth);
      if (item === undefined || (!this.#accepts(',') && this.#peek() !== ']')) return undefined;
      items.push(item);
    }
    return items;
  }

  #object(depth: number): Json | undefined {
    const members = new Map<string, Json>();
    while (!this.#accepts('}')) {
      const key = this.#accepts('"') ? this.#string() : undefined;
      if (key === undefined || !this.#accepts(':')) return undefined;
      const value = this.#value(depth);
      if (value === undefined || (!this.#accepts(',') && this.#peek() !== '}')) return undefined;
      if (!members.has(key)) members.set(key, value);
    }
    return members;
  }

  /** The rest of a string whose opening quote has been read. */
  #string(): string | undefined {
    const { text } = this;
    const start = this.#at;
    let hasEscapes = false;
    for (let at = start; text.charCodeAt(at) >= SPACE; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        this.#at = at + 1;
        return hasEscapes ? unescaped(text.slice(start - 1, at + 1)) : text.slice(start, at);
      }
      if (code !== BACKSLASH) continue;
      hasEscapes = true;
      at++;
    }
    return undefined;
  }

  #atom(): Json | undefined {
    const word = WORDS.find(([spelling]) => this.text.startsWith(spelling, this.#at));
    NUMBER.lastIndex = this.#at;
    const token = word?.[0] ?? NUMBER.exec(this.text)?.[0];
    if (token === undefined) return undefined;
    this.#at += token.length;
    return word ? word[1] : new JsonNumber(token);
  }
}

function unescaped(quoted: string): string | undefined {
  try {
    const text: string = JSON.parse(quoted);
    return /\p{Surrogate}/u.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

/** The tree as text without white space. As in DuckDB, integers keep all their digits, and other numbers are floats. */
export function writeJson(json: Json): string {
  if (Array.isArray(json)) return `[${json.map(writeJson)}]`;
  if (json instanceof Map)
    return `{${Array.from(json, ([key, value]) => `${JSON.stringify(key)}:${writeJson(value)}`)}}`;
  if (!(json instanceof JsonNumber)) return JSON.stringify(json);
  const float = Number(json.text);
  if (json.isInteger || !Number.isFinite(float)) return json.text === '-0' ? '0' : json.text;
  const shortest = Object.is(float, -0) ? '-0' : String(float).replace('+', '');
  return /[.e]/.test(shortest) ? shortest : `${shortest}.0`;
}

/** A value as text, where a string has no quotes and null stays null. */
export function textOf(json: Json): string | null {
  return json === null || typeof json === 'string' ? json : writeJson(json);
}
