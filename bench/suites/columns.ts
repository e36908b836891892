/** Pieces of generated columns. `fraction` is SQL for a number from 0 up to 1, such as `draw(3)`. */
import type { Column } from './suite.js';

/** Whole numbers from 1 to `count`. */
export function integers(fraction: string, count: number): Column {
  return { type: 'INTEGER', value: `(1 + floor(${fraction} * ${count}))::INTEGER` };
}

/** Floats below 100, with six decimals. */
export function floats(fraction: string): Column {
  return { type: 'DOUBLE', value: `floor(${fraction} * 1e8) / 1e6` };
}

/** `count` different strings: the numbers from 1 up, in a `printf` format. */
export function strings(fraction: string, count: number, format: string): Column {
  return { type: 'VARCHAR', value: `printf('${format}', ${integers(fraction, count).value})` };
}
