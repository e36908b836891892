import { preparedPython } from '../support/python.js';

export function setup() {
  process.env.READERS_PYTHON = preparedPython(new URL('./', import.meta.url), process.env.READERS_VENV);
}
