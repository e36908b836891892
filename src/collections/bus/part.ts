/** The frames of a bus, each of which is in memory or can be brought there. */
import { loadAsync } from '../../../exec/runtime/query.js';
import type { Query } from '../../../planner/plan/query.js';
import { type Frame, frameOfResult } from '../../labelled/frame/core.js';

/** Where a frame comes from. */
export interface Origin {
  readonly query: Query;
  /** Its shape, if that and its dtypes are known without reading it. */
  readonly shape?: readonly [height: number, width: number];
  /** The store that it is in, as `identityOf` spells it. */
  readonly store?: string | undefined;
}

/** The parts that are in memory and may leave it. Buses that are selected from one another share one. */
export class Residents {
  /** From the least recently used to the most. */
  readonly #frames = new Map<Part, Frame>();

  constructor(readonly most: number | undefined) {}

  find(part: Part): Frame | undefined {
    return this.#frames.get(part);
  }

  use(part: Part, frame: Frame): Frame {
    this.#frames.delete(part);
    this.makeRoom();
    this.#frames.set(part, frame);
    return frame;
  }

  makeRoom(): void {
    for (const part of this.#frames.keys()) {
      if (this.most === undefined || this.#frames.size < this.most) return;
      this.#frames.delete(part);
    }
  }

  remove(part: Part): void {
    this.#frames.delete(part);
  }
}

export class Part {
  #loading: Promise<Frame> | undefined;

  /** A frame that was `given` has nowhere to be read from, and so never leaves. */
  constructor(
    public origin: Origin,
    private readonly residents: Residents,
    private readonly given?: Frame,
  ) {}

  /** The frame, if it is in memory. Looking does not count as a use. */
  get frame(): Frame | undefined {
    return this.given ?? this.residents.find(this);
  }

  /** Gives its rows from memory if they are there, and otherwise without loading it. */
  get query(): Query {
    return this.frame?.query ?? this.origin.query;
  }

  /** Those who ask while it is being read share the one reading. */
  async load(): Promise<Frame> {
    if (this.given) return this.given;
    return this.residents.use(this, this.frame ?? (await this.#read()));
  }

  unload(): void {
    this.residents.remove(this);
  }

  #read(): Promise<Frame> {
    this.residents.makeRoom();
    this.#loading ??= loadAsync(this.origin.query)
      .then(frameOfResult)
      .finally(() => {
        this.#loading = undefined;
      });
    return this.#loading;
  }
}
