/** The method by which Node's `console.log` asks an object to show itself. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** How many characters fit on a line of the terminal, if there is one. */
export function terminalWidth(): number | undefined {
  return globalThis.process?.stdout?.columns || undefined;
}
