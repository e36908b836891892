/** The real StaticFrame, in a Python environment of its own. */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { preparedPython } from '../support/python.js';
import type { Outcome } from './agree.js';
import type { Json } from './wire.js';

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** Runs all the cases in one process. */
export function askStaticFrame(cases: readonly { code: string; given: Json }[]): Outcome[] {
  const python = preparedPython(new URL('./', import.meta.url), process.env.STATIC_FRAME_VENV);
  const input = JSON.stringify(cases);
  return JSON.parse(execFileSync(python, [beside('bridge.py')], { input, encoding: 'utf8', maxBuffer: 2 ** 30 }));
}
