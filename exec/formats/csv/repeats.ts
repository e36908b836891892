import { widthFor } from '../../column/buffers.js';
import { type BytesColumn, dictionaryColumn, newDictionary, type TextColumn } from '../../column/column.js';
import { WORTHWHILE_REPEATS } from '../../column/dictionary.js';
import { keep } from '../../column/keep.js';
import { countSet } from '../../column/mask.js';
import { resize } from '../../column/numbers.js';
import { StringPool } from '../../column/pool.js';
import { slice } from '../../column/slice.js';
import { scratch } from '../../kernels/scratch.js';
import { Store } from '../../kernels/store.js';

const FEWEST_ROWS = 256;
const STEP_ROWS = 1024;
/** If this share of the strings so far were new, the rest will hardly repeat enough. */
const HOPELESS_SHARE = 0.95;

/** A batch of strings as codes, if they repeat. It finds out from the first few when they do not. */
export function encodeRepeats(column: BytesColumn): TextColumn {
  const { length } = column;
  if (length < FEWEST_ROWS) return column;
  const store = new Store();
  try {
    const pool = new StringPool(store);
    const codes = scratch(Int32Array, length);
    let seen = 0;
    for (let start = 0; start < length; start += STEP_ROWS) {
      const step = slice(column, start, Math.min(length, start + STEP_ROWS));
      codes.set(pool.idsOf(step, true), start);
      seen += step.valid ? countSet(step.valid) : step.length;
      const distinct = pool.strings.length;
      if (distinct * WORTHWHILE_REPEATS > length || distinct > seen * HOPELESS_SHARE) return column;
    }
    const { strings } = pool;
    if (strings.length === 0) return column;
    const dictionary = newDictionary(keep(strings.view()));
    return dictionaryColumn(resize(codes, widthFor(0, strings.length - 1)), dictionary, column.valid);
  } finally {
    store.free();
  }
}
