#!/usr/bin/env node
/** The `lazuli` command: runs it, and turns whatever goes wrong into a message and an exit code. */
import { LazuliError, messageOf } from '../../planner/errors.js';
import { escapeControls } from '../display/text.js';
import { createProgram } from './program.js';

function report(error: unknown): void {
  const message = error instanceof LazuliError ? `${error.name}: ${error.message}` : messageOf(error);
  // A message may quote a file, whose bytes must not drive the terminal.
  process.stderr.write(`lazuli: ${message.replace(/[^\n\t]+/g, escapeControls)}\n`);
  process.exitCode = 1;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe when it has had enough, which is no fault.
  if (error.code !== 'EPIPE') report(error);
  process.exit();
});

await createProgram().parseAsync().catch(report);
