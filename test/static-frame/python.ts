/** The real StaticFrame, in a Python environment of its own. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Outcome } from './agree.js';
import type { Json } from './wire.js';

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const pythonIn = (venv: string): string =>
  join(venv, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');

function preparedPython(): string {
  if (process.env.STATIC_FRAME_VENV) return pythonIn(process.env.STATIC_FRAME_VENV);
  const venv = beside('.venv');
  if (!existsSync(pythonIn(venv))) execFileSync('python3', ['-m', 'venv', venv], { stdio: 'inherit' });
  const install = ['install', '--quiet', '--disable-pip-version-check', '--requirement', beside('requirements.txt')];
  execFileSync(pythonIn(venv), ['-m', 'pip', ...install], { stdio: 'inherit' });
  return pythonIn(venv);
}

/** Runs all the cases in one process. */
export function askStaticFrame(cases: readonly { code: string; given: Json }[]): Outcome[] {
  const input = JSON.stringify(cases);
  return JSON.parse(
    execFileSync(preparedPython(), [beside('bridge.py')], { input, encoding: 'utf8', maxBuffer: 2 ** 30 }),
  );
}
