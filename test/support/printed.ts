import * as lazuli from '../../src/index.js';
import * as testing from '../../src/testing/index.js';

/** Options under which the assertions let no difference pass. */
export const EXACT = { relativeTolerance: 0, checkZeroSign: true };

const imports = { ...lazuli, ...testing };

/** The value of code that a failure printed, as if it were pasted under imports of the package. */
export function runPrinted<T>(code: string): T {
  return new Function(...Object.keys(imports), `return ${code};`)(...Object.values(imports));
}
