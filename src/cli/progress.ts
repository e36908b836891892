/** A line on the terminal that shows how far a long query has come. */
import type { QueryProgress } from '../../exec/runtime/progress.js';
import { counted, truncate } from '../display/text.js';

/** A query that is over sooner than this shows nothing. */
const QUIET_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';
const USUAL_WIDTH = 80;

export class ProgressLine {
  readonly #started = performance.now();
  readonly #timer = setInterval(() => this.#draw(), REDRAW_MS).unref();
  #latest: QueryProgress | undefined;
  #isShown = false;

  constructor(private readonly terminal: NodeJS.WriteStream) {}

  readonly update = (progress: QueryProgress): void => {
    this.#latest = progress;
  };

  /** Takes the line away for good. */
  end(): void {
    clearInterval(this.#timer);
    if (this.#isShown) this.terminal.write(ERASE_LINE);
    this.#isShown = false;
  }

  #draw(): void {
    const ms = performance.now() - this.#started;
    if (ms < QUIET_MS) return;
    const text = `${(ms / 1000).toFixed(1)} s  ${this.#latest ? describe(this.#latest) : 'working'}`;
    this.terminal.write(ERASE_LINE + truncate(text, (this.terminal.columns || USUAL_WIDTH) - 1));
    this.#isShown = true;
  }
}

function describe({ rows, bytes, estimatedRows }: QueryProgress): string {
  const share = estimatedRows > 0 ? Math.floor((100 * rows) / estimatedRows) : 100;
  return `read ${counted(rows, 'row')} (${share}%)${bytes > 0 ? `, ${(bytes / 1e6).toFixed(1)} MB` : ''}`;
}
