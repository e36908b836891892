/** The process that times one engine. Its argument is a `Job`, as JSON. */
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Attempt } from '../engines/engine.js';
import { engines } from '../engines/index.js';
import { suites } from '../suites/index.js';
import { type Job, type Outcome, type Progress, reasonFor } from './job.js';

/** Once an attempt's runs have taken this long in all, it gets no more. */
const PATIENCE_MS = 10_000;

/** Frees the previous answer, so that no run pays for another. Addons free theirs on a later turn of the event loop. */
async function collectGarbage(): Promise<void> {
  globalThis.gc?.();
  await setImmediate();
}

/** Times one run, and saves its answer if given a path. */
async function timeOnce(attempt: Attempt, answerPath?: string): Promise<number> {
  await collectGarbage();
  const start = performance.now();
  const answer = await attempt();
  const milliseconds = performance.now() - start;
  try {
    if (answerPath !== undefined) await answer.save(answerPath);
  } finally {
    await answer.drop?.();
  }
  return milliseconds;
}

async function bestTime(attempt: Attempt, runs: number, answerPath: string): Promise<number> {
  let best = await timeOnce(attempt, answerPath);
  for (let run = 1, spent = best; run < runs && spent < PATIENCE_MS; run++) {
    const milliseconds = await timeOnce(attempt);
    best = Math.min(best, milliseconds);
    spent += milliseconds;
  }
  return best;
}

async function fastest(attempts: readonly Attempt[], question: string, job: Job): Promise<Outcome> {
  let outcome: Outcome = { kind: 'skipped' };
  for (const [number, attempt] of attempts.entries()) {
    const answerPath = join(job.folder, `${question}-${number}.${engines[job.engine].writes}`);
    const milliseconds = await bestTime(attempt, job.runs, answerPath);
    if (outcome.kind !== 'timed' || milliseconds < outcome.milliseconds) {
      outcome = { kind: 'timed', milliseconds, answerPath };
    }
  }
  return outcome;
}

function send(question: string, outcome: Outcome): Promise<unknown> {
  const progress: Progress = { question, outcome, peakBytes: process.resourceUsage().maxRSS * 1024 };
  return new Promise((resolve) => process.send!(progress, resolve));
}

const job: Job = JSON.parse(process.argv[2]);
const opening = engines[job.engine].driver().then((driver) => driver.open(job.workload));
for (const question of job.questions) {
  try {
    const session = await opening;
    await send(question, await fastest(session(suites[job.suite].questions[question]), question, job));
  } catch (error) {
    await send(question, { kind: 'failed', reason: reasonFor(error) });
  }
}
process.exit();
