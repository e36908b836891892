/** The worker threads, which all queries share. They start when first wanted, and end after a while without work. */
import { LazuliError } from '../../planner/errors.js';
import { blockUnless, startWorker, type WorkerHandle, whenIdle } from '../host/workers.js';
import { kernelModule } from '../kernels/wasm.js';
import type { Order, Report } from './protocol.js';
import { Wait } from './task.js';

// An idle worker still holds its wasm memory, and the columns that it last saw.
const IDLE_MS = 10_000;
const BLOCK_MS = 100;

export type Helper = WorkerHandle<Order>;

/** Hears from the workers about one run. */
export interface Listener {
  report(report: Report, from: Helper): void;
  lose(helper: Helper, error: Error | undefined): void;
}

const helpers: Helper[] = [];
const listeners = new Map<number, Listener>();
const sleepers = new Set<() => void>();
let heard = 0;
let cancelRetirement: (() => void) | undefined;
/** Set once a worker has failed to start, after which the calling thread does all the work. */
let unavailable = false;

/** Up to `count` workers for a run, which must call `leave` when it is done with them. */
export function recruit(run: number, listener: Listener, count: number): Helper[] {
  cancelRetirement?.();
  listeners.set(run, listener);
  while (helpers.length < count && !unavailable) hire();
  return helpers.slice(0, count);
}

export function leave(run: number): void {
  if (!listeners.delete(run) || listeners.size > 0) return;
  // A wait that was aborted would still have the workers keep the process alive.
  wakeAll();
  cancelRetirement = whenIdle(IDLE_MS, () => {
    for (const helper of helpers.splice(0)) helper.terminate();
  });
}

/** Delivers the reports that have come. Gives whether there were any. */
export function poll(): boolean {
  const before = heard;
  for (const helper of helpers) helper.poll();
  return heard > before;
}

/** Ends when a worker has reported, or perhaps sooner. */
export const anyReport = new Wait(
  () =>
    new Promise<void>((resolve) => {
      sleepers.add(resolve);
      for (const helper of helpers) helper.hold(true);
    }),
  () => blockUnless(poll, BLOCK_MS),
);

function wakeAll(): void {
  heard++;
  if (sleepers.size === 0) return;
  for (const helper of helpers) helper.hold(false);
  for (const wake of sleepers) wake();
  sleepers.clear();
}

function hire(): void {
  try {
    const helper: Helper = startWorker<Order, Report, WebAssembly.Module>(kernelModule(), {
      message(report) {
        listeners.get(report.run)?.report(report, helper);
        wakeAll();
      },
      death: (cause, started) => bury(helper, cause, started),
    });
    helpers.push(helper);
  } catch {
    unavailable = true;
  }
}

function bury(helper: Helper, cause: Error, started: boolean): void {
  if (!helpers.includes(helper)) return;
  helpers.splice(helpers.indexOf(helper), 1);
  unavailable ||= !started;
  const error = started
    ? new LazuliError(`A worker thread died: ${cause.message}. Try { threads: 1 }.`, { cause })
    : undefined;
  for (const listener of listeners.values()) listener.lose(helper, error);
  wakeAll();
}
