import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const VENV = fileURLToPath(new URL('../data/venv', import.meta.url));

/** The path of a Python that has the packages of a requirements file. */
export function preparedPython(requirements: string): string {
  const python = join(VENV, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  if (!existsSync(python)) execFileSync('python3', ['-m', 'venv', VENV]);
  const flags = ['--quiet', '--disable-pip-version-check', '--requirement', requirements];
  execFileSync(python, ['-m', 'pip', 'install', ...flags]);
  return python;
}
