import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const pythonIn = (venv: string): string =>
  join(venv, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');

/** The Python of an environment in `folder` that has what its requirements.txt lists, or else that of a `ready` one. */
export function preparedPython(folder: URL, ready: string | undefined): string {
  if (ready) return pythonIn(ready);
  const [venv, requirements] = ['.venv', 'requirements.txt'].map((name) => fileURLToPath(new URL(name, folder)));
  if (!existsSync(pythonIn(venv))) execFileSync('python3', ['-m', 'venv', venv], { stdio: 'inherit' });
  const install = ['install', '--quiet', '--disable-pip-version-check', '--requirement', requirements];
  execFileSync(pythonIn(venv), ['-m', 'pip', ...install], { stdio: 'inherit' });
  return pythonIn(venv);
}
