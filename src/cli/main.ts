#!/usr/bin/env node
/** The `lazuli` command: runs it, and turns whatever goes wrong into a message and an exit code. */
import { createProgram } from './program.js';
import { describeError } from './report.js';

function report(error: unknown): void {
  process.stderr.write(`lazuli: ${describeError(error)}\n`);
  process.exitCode = 1;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe when it has had enough, which is no fault.
  if (error.code !== 'EPIPE') report(error);
  process.exit();
});

// With no command, there is the prompt.
const args = process.argv.slice(2);
const namesNoCommand = args.length === 0 || /^-(?!(?:h|V|-help|-version)$)/.test(args[0]);
await createProgram()
  .parseAsync(namesNoCommand ? ['prompt', ...args] : args, { from: 'user' })
  .catch(report);
