import type { Draw } from './draw.js';

/** One thing that both libraries do. Each export of a file in `families/` is one. */
export interface Comparison<Given = Record<string, unknown>> {
  /** The inputs of one case, by name: containers, labels, and arrays and objects of them. */
  given(draw: Draw): Given;
  lazuli(given: Given): unknown;
  /** Python that has the inputs as variables, and `sf` and `np`. Its last line is the result. */
  readonly staticFrame: string;
  /** The axes of a container whose labels may come in another order. */
  readonly anyOrder?: readonly ('rows' | 'columns')[];
  /** Whether some cases are errors, which they must then be in both. */
  readonly mayFail?: boolean;
}

export function comparison<Given extends Record<string, unknown>>(definition: Comparison<Given>): Comparison<Given> {
  return definition;
}
