/** Fails if an import runs against the layers (`src` to `exec` to `planner`) or closes a cycle. Type imports count. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';

const LAYERS = ['planner', 'exec', 'src'];
const RELATIVE_IMPORT = /(?:from|import)\s*\(?\s*['"](\.[^'"]+)['"]/g;

function readImports(): Map<string, string[]> {
  const imports = new Map<string, string[]>();
  for (const layer of LAYERS) {
    for (const name of readdirSync(layer, { recursive: true, encoding: 'utf8' })) {
      if (!name.endsWith('.ts')) continue;
      const file = posix.join(layer, ...name.split(sep));
      const targets = [...readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)].map(([, target]) =>
        posix.join(posix.dirname(file), target.replace(/(\.js)?$/, '.ts')),
      );
      imports.set(file, targets);
    }
  }
  return imports;
}

function* upwardImports(imports: Map<string, string[]>): Generator<string> {
  const level = (file: string): number => LAYERS.indexOf(file.split('/')[0]);
  for (const [file, targets] of imports) {
    for (const target of targets) {
      if (level(target) > level(file) || level(target) < 0) yield `${file} must not import ${target}`;
    }
  }
}

function* cycles(imports: Map<string, string[]>): Generator<string> {
  const finished = new Set<string>();
  function* visit(file: string, path: string[]): Generator<string> {
    if (finished.has(file)) return;
    if (path.includes(file)) return yield `cycle: ${[...path.slice(path.indexOf(file)), file].join(' -> ')}`;
    for (const target of imports.get(file) ?? []) yield* visit(target, [...path, file]);
    finished.add(file);
  }
  for (const file of imports.keys()) yield* visit(file, []);
}

const imports = readImports();
const faults = [...upwardImports(imports), ...cycles(imports)];
console.log(faults.length > 0 ? faults.join('\n') : `Imports run one way in ${imports.size} files.`);
process.exitCode = faults.length > 0 ? 1 : 0;
