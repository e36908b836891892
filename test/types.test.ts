/**
 * Compiles `test/types/` as a user's project would be: against the declarations that the package ships. A line after
 * `@ts-expect-error some text` must fail with an error that has that text, and no other line may fail.
 */
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';

const DIRECTIVE = /^\s*\/\/ @ts-expect-error (.+)$/;
const sources = readdirSync('test/types').map((name) => ({
  name,
  lines: readFileSync(join('test/types', name), 'utf8').split('\n'),
}));
const expected = sources.flatMap(({ name, lines }) =>
  lines.flatMap((line, i) => {
    const text = DIRECTIVE.exec(line)?.[1];
    return text ? [{ place: `${name}(${i + 2},`, code: lines[i + 1], text }] : [];
  }),
);

const project = realpathSync(mkdtempSync(join(tmpdir(), 'lazuli-types-')));
const installed = join(project, 'node_modules/lazuli-frame');
let errors: string[];

function tsc(cwd: string, ...args: string[]) {
  const compiler = realpathSync('node_modules/typescript/bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [compiler, '--pretty', 'false', ...args], {
    cwd,
    encoding: 'utf8',
  });
  return stdout + stderr;
}

beforeAll(() => {
  expect(tsc('.', '-p', 'tsconfig.build.json', '--outDir', join(installed, 'dist/types'))).toBe('');
  cpSync('package.json', join(installed, 'package.json'));
  symlinkSync(realpathSync('node_modules'), join(installed, 'node_modules'), 'junction');
  symlinkSync(realpathSync('node_modules/fast-check'), join(project, 'node_modules/fast-check'), 'junction');
  for (const { name, lines } of sources) {
    writeFileSync(join(project, name), lines.map((line) => (DIRECTIVE.test(line) ? '' : line)).join('\n'));
  }
  const compilerOptions = {
    strict: true,
    target: 'ES2022',
    module: 'NodeNext',
    noEmit: true,
    skipLibCheck: false,
    types: [],
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  errors = tsc(project)
    .split(/\n(?=\S)/)
    .filter((error) => error.trim() !== '');
});

afterAll(() => rmSync(project, { recursive: true, force: true }));

test('the declarations, and all that should compile against them, compile', () => {
  expect(errors.filter((error) => !expected.some(({ place }) => error.startsWith(place)))).toEqual([]);
});

test.each(expected)('$code says $text', ({ place, text }) => {
  expect(errors.filter((error) => error.startsWith(place)).join('\n')).toContain(text);
});

test("the declarations keep the function table's comments, which editors show", () => {
  const declarations = (file: string) => readFileSync(join(installed, 'dist/types/planner/functions', file), 'utf8');
  expect(declarations('aggregate.d.ts')).toContain('/** The least value. */');
  expect(declarations('arithmetic.d.ts')).toContain('/** The product. */');
  expect(declarations('table.d.ts')).toContain('typeof arithmetic');
});
