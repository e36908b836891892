import { nameOfLabel } from '../../../labelled/frame/column-labels.js';
import { MANIFEST } from './store.js';

const UNSAFE = /[^\p{L}\p{N}_ .-]|^[ .-]|[ .]$/gu;

// Windows' devices, SQLite's own tables, and the sheet that Excel keeps for itself.
const RESERVED = /^((con|prn|aux|nul|com\p{N}|lpt\p{N}) *(\.|$)|sqlite_|history$)/iu;

/** For each label, a name of at most `longest` characters that any file system, database or workbook takes. */
export function memberNames(labels: readonly unknown[], longest: number): string[] {
  const taken = new Set([folded(MANIFEST)]);
  const repeats = new Map<string, number>();
  return labels.map((label) => {
    const text = nameOfLabel(label).normalize();
    const stem = safe(text, longest);
    let name = stem;
    while (taken.has(folded(name))) {
      const repeat = (repeats.get(folded(stem)) ?? 0) + 1;
      repeats.set(folded(stem), repeat);
      name = `${safe(text, longest - `_${repeat}`.length)}_${repeat}`;
    }
    taken.add(folded(name));
    return name;
  });
}

function safe(text: string, longest: number): string {
  const name = text.slice(0, longest).replace(UNSAFE, '_');
  return name === '' || RESERVED.test(name) ? safe(`_${name}`, longest) : name;
}

function folded(name: string): string {
  return name.toLowerCase().toUpperCase();
}
