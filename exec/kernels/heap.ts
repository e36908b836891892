/**
 * This thread's wasm memory, and an allocator for it. Kernels never allocate: their callers give them room.
 *
 * The memory is declared shared though only one thread uses it, since growing it then leaves existing views attached.
 */
import { LimitError } from '../../planner/errors.js';

const PAGE = 65_536;
const MOST_PAGES = 65_536;
const ALIGNMENT = 64;
// The compiler keeps its constants and a small stack at the start.
const RESERVED_PAGES = 16;
const GROW_BY_PAGES = 64;

/** A range of the wasm memory. */
export interface Block {
  readonly start: number;
  readonly size: number;
}

export const memory = new WebAssembly.Memory({ initial: RESERVED_PAGES, maximum: MOST_PAGES, shared: true });

/** The memory's present buffer. Reading `memory.buffer` each time is slower. */
export let heapBuffer: ArrayBufferLike = memory.buffer;

const pastBuffers = new WeakSet<ArrayBufferLike>();
let end = RESERVED_PAGES * PAGE;
/** In address order, with no two adjacent. */
const free: Block[] = [];

export function isHeapBuffer(buffer: ArrayBufferLike): boolean {
  return buffer === heapBuffer || pastBuffers.has(buffer);
}

/** A block of at least `bytes`, holding anything. The lowest that fits is taken, since used memory is the fastest. */
export function allocateBlock(bytes: number): Block {
  const size = Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
  let at = free.findIndex((block) => block.size >= size);
  if (at < 0) {
    grow(size);
    at = free.length - 1;
  }
  const { start, size: available } = free[at];
  if (available === size) free.splice(at, 1);
  else free[at] = { start: start + size, size: available - size };
  return { start, size };
}

export function freeBlock(block: Block): void {
  let { start, size } = block;
  let at = free.findIndex((other) => other.start > start);
  if (at < 0) at = free.length;
  if (free[at]?.start === start + size) size += free.splice(at, 1)[0].size;
  if (at > 0 && free[at - 1].start + free[at - 1].size === start) {
    const [before] = free.splice(--at, 1);
    start = before.start;
    size += before.size;
  }
  free.splice(at, 0, { start, size });
}

function grow(size: number): void {
  const last = free.at(-1);
  const spare = last && last.start + last.size === end ? last.size : 0;
  const pages = Math.max(GROW_BY_PAGES, Math.ceil((size - spare) / PAGE));
  try {
    memory.grow(pages);
  } catch (cause) {
    throw new LimitError(
      `A step of the query needs ${Math.ceil(size / 2 ** 20)} MiB more working memory than a thread can have (4 GiB). ` +
        'Filter earlier, keep fewer columns, or run the query in parts.',
      { cause },
    );
  }
  pastBuffers.add(heapBuffer);
  heapBuffer = memory.buffer;
  freeBlock({ start: end, size: pages * PAGE });
  end += pages * PAGE;
}
