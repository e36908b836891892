/** How tightly operators bind, as in DuckDB. The parser and the printer both go by this. */

export const Precedence = {
  or: 1,
  and: 2,
  not: 3,
  is: 4,
  comparison: 5,
  membership: 6,
  other: 7,
  sum: 8,
  product: 9,
  power: 10,
  sign: 11,
  atom: 12,
} as const;

const OPERATORS: readonly (readonly [number, readonly string[]])[] = [
  [Precedence.or, ['OR']],
  [Precedence.and, ['AND']],
  [Precedence.not, ['NOT']],
  [Precedence.is, ['IS NULL', 'IS NOT NULL', 'IS DISTINCT FROM', 'IS NOT DISTINCT FROM']],
  [Precedence.comparison, ['=', '<>', '<', '<=', '>', '>=']],
  [Precedence.membership, ['IN', 'BETWEEN', 'LIKE', 'ILIKE']],
  [Precedence.sum, ['+', '-']],
  [Precedence.product, ['*', '/', '//', '%']],
  [Precedence.power, ['^', '**']],
];

const levels = new Map(OPERATORS.flatMap(([level, operators]) => operators.map((operator) => [operator, level])));

/** The precedence of an operator that follows an operand, or of `NOT`. */
export function precedenceOf(operator: string): number {
  return levels.get(operator) ?? Precedence.other;
}

/** The precedence of a symbol before an operand. `~a + b` flips the bits of the sum. */
export function prefixPrecedenceOf(operator: string): number {
  return operator === '~' ? Precedence.other : Precedence.sign;
}

/** Whether operators of this level test something. They do not chain: `a < b < c` is an error. */
export function isTest(precedence: number): boolean {
  return precedence >= Precedence.is && precedence <= Precedence.membership;
}
