/** The prompt: a session on a terminal, or else one that is fed a script through standard input. */
import { createInterface, type Interface } from 'node:readline/promises';
import { text as readAll } from 'node:stream/consumers';
import { onOneLine, splitStatements } from '../../../planner/sql/syntax/statements.js';
import type { QueryFlags } from '../queries.js';
import { describeError } from '../report.js';
import { complete } from './completion.js';
import { HISTORY_SIZE, History } from './history.js';
import { Session } from './session.js';

const PROMPT = 'lazuli> ';
const CONTINUATION = '   ...> ';

export async function runPrompt(flags: QueryFlags): Promise<void> {
  const session = new Session(flags);
  if (!process.stdin.isTTY) return runScript(session, await readAll(process.stdin));
  const history = new History();
  await history.load();
  await new Prompt(session, history).run();
}

/** It stops at the first error. */
async function runScript(session: Session, script: string): Promise<void> {
  for (const line of script.split(/\r?\n/)) if (!session.isOver) await session.enter(line);
  await session.finish();
}

class Prompt {
  /** Results alone go to standard output, which may be a file. */
  readonly #screen = process.stderr;
  readonly #editor: Interface;
  /** Lines that were pasted or typed while a query ran. */
  readonly #waiting: string[] = [];
  /** The editor's own history, to which it adds each line. It is to have whole statements, so it is set again for each. */
  readonly #recalled: string[] = [];
  #wake: (() => void) | undefined;
  #isClosed = false;
  #running: AbortController | undefined;

  constructor(
    private readonly session: Session,
    private readonly history: History,
  ) {
    this.#editor = createInterface({
      input: process.stdin,
      output: this.#screen,
      history: this.#recalled,
      historySize: HISTORY_SIZE,
      completer: (before: string) => complete(session, before, this.#editor.line),
    });
    this.#editor.on('line', (line) => {
      this.#waiting.push(line);
      this.#wake?.();
    });
    this.#editor.on('close', () => {
      this.#isClosed = true;
      this.#wake?.();
    });
    this.#editor.on('SIGINT', () => this.#interrupt());
  }

  async run(): Promise<void> {
    this.#screen.write('End a query with a semicolon. Enter .help for more, and .quit to leave.\n');
    for (let line = await this.#nextLine(); line !== undefined; line = await this.#nextLine()) {
      await this.#enter(line);
      if (this.session.isOver) break;
    }
    if (this.#isClosed) this.#screen.write('\n');
    this.#editor.close();
  }

  async #nextLine(): Promise<string | undefined> {
    if (this.#waiting.length === 0 && !this.#isClosed) {
      this.#showPrompt();
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    return this.#waiting.shift();
  }

  #showPrompt(): void {
    this.#recalled.splice(0, this.#recalled.length, ...this.history.entries.slice(0, HISTORY_SIZE));
    this.#editor.setPrompt(this.session.pending === '' ? PROMPT : CONTINUATION);
    this.#editor.prompt(true);
  }

  async #remember(line: string): Promise<void> {
    if (this.session.isCommand(line)) return this.history.add(line.trim());
    const text = this.session.pending + line;
    if (splitStatements(text).complete.length > 0) await this.history.add(onOneLine(text));
  }

  async #enter(line: string): Promise<void> {
    const running = new AbortController();
    this.#running = running;
    // With no prompt, the editor does not draw one in the middle of a result.
    this.#editor.setPrompt('');
    try {
      await this.#remember(line);
      await this.session.enter(line, running.signal);
    } catch (error) {
      this.#screen.write(`${running.signal.aborted ? 'Cancelled.' : describeError(error)}\n`);
    }
    this.#running = undefined;
  }

  /** Ctrl-C cancels the query that runs, and drops whatever has been typed. */
  #interrupt(): void {
    this.#waiting.length = 0;
    this.session.pending = '';
    // These are the keys that go to the end of the line, and then erase it.
    for (const name of ['e', 'u']) this.#editor.write(null, { ctrl: true, name });
    if (this.#running) this.#running.abort();
    else this.#showPrompt();
  }
}
