import { postOrder } from '../tree.js';
import { formatDtype } from '../types/dtype.js';
import type { ExprNode } from './nodes.js';

/** Numbers expressions so that two get the same number only if all their arguments and options are the same. */
export class ExprNumbering {
  readonly #byNode = new Map<ExprNode, number>();
  readonly #byKey = new Map<string, number>();
  readonly #byReference = new Map<unknown, number>();

  numberOf(expr: ExprNode): number {
    const known = this.#byNode.get(expr);
    if (known !== undefined) return known;
    for (const node of postOrder(expr)) {
      if (!this.#byNode.has(node)) this.#byNode.set(node, numberIn(this.#byKey, this.#keyOf(node)));
    }
    return this.#byNode.get(expr)!;
  }

  #keyOf(node: ExprNode): string {
    if (node.kind === 'column') return `#${node.id}`;
    const { inputs, dtype, ...settings } = node;
    const parts = Object.entries(settings).sort(([a], [b]) => (a < b ? -1 : 1));
    const spelt = JSON.stringify(parts, (_, value) => this.#spell(value));
    return `${spelt}${formatDtype(dtype)}(${inputs.map((input) => this.#byNode.get(input))})`;
  }

  /** A stand-in for what JSON would drop or blur. */
  #spell(value: unknown): unknown {
    if (typeof value === 'string') return `s${value}`;
    if (typeof value === 'number' || typeof value === 'bigint') return `n${Object.is(value, -0) ? '-0' : value}`;
    const isBoxed = typeof value === 'object' && value !== null && 'boxed' in value;
    return typeof value === 'function' || isBoxed ? `@${numberIn(this.#byReference, value)}` : value;
  }
}

function numberIn<K>(numbers: Map<K, number>, key: K): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key)!;
}
