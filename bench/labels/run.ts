/** The `labels` suite, whose peers are a `Map` and two Python libraries. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { markdownTable } from 'markdown-table';
import type { Options } from '../harness/options.js';
import { preparedPython } from '../harness/python.js';
import {
  isRight,
  type Job,
  PIVOT_WIDTH,
  QUESTIONS,
  type Question,
  readNumbers,
  type Timing,
  writeInputs,
} from './data.js';
import { ENGINES } from './suite.js';

type Engine = keyof typeof ENGINES;
type Outcome = Timing | 'wrong' | 'stopped';
type Timings = Map<Engine, Map<string, Outcome>>;

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const DATA = beside('../data');

function answers(engine: Engine, { operation }: Question): boolean {
  return engine === 'lazuli' || (engine === 'map') === (operation === 'at');
}

/** StaticFrame needs minutes for some questions. */
const PATIENCE_SECONDS = 20;

/** Each question has a process of its own, which can be stopped. */
function measure(engine: Engine, job: Omit<Job, 'question'>, questions: readonly Question[]): Map<string, Outcome> {
  console.error(`> ${ENGINES[engine]}`);
  const [program, ...args] =
    engine === 'lazuli' || engine === 'map'
      ? [process.execPath, ...process.execArgv, '--expose-gc', beside('measure.ts')]
      : [preparedPython(beside('requirements.txt')), beside('measure.py')];
  const outcomeOf = (question: Question): Outcome => {
    const { stdout, stderr, status, signal } = spawnSync(
      program,
      [...args, engine, JSON.stringify({ ...job, question })],
      {
        encoding: 'utf8',
        timeout: PATIENCE_SECONDS * 1000,
      },
    );
    if (signal === 'SIGTERM') return 'stopped';
    if (status !== 0) throw new Error(`${ENGINES[engine]} failed on ${question.name}:\n${stderr}`);
    const answer = readNumbers(job.folder, `${engine}-${question.name}`);
    return isRight(job.folder, question, answer) ? JSON.parse(stdout) : 'wrong';
  };
  return new Map(questions.map((question) => [question.name, outcomeOf(question)]));
}

function report(timings: Timings, questions: readonly Question[]): string {
  const header = ['Question', ...[...timings.keys()].map((engine) => ENGINES[engine]), 'Ratio', 'By CPU time'];
  const body = questions.map(({ name }) => {
    const cells = [...timings.values()].map((own) => own.get(name));
    const [subject, ...peers] = timings.has('lazuli') ? cells : [];
    const timed = peers.filter((peer) => typeof peer === 'object');
    const ratios = (['milliseconds', 'cpuMilliseconds'] as const).map((clock) =>
      typeof subject === 'object' && timed.length > 0
        ? (subject[clock] / Math.min(...timed.map((peer) => peer[clock]))).toFixed(2)
        : '',
    );
    return [name, ...cells.map((cell) => (typeof cell === 'object' ? cell.milliseconds.toFixed(1) : cell)), ...ratios];
  });
  return markdownTable([header, ...body], { align: header.map((_, column) => (column === 0 ? 'l' : 'r')) });
}

/** Prints a table for each size, and says whether every answer was right. */
export function runLabels({ sizes, runs, ...chosen }: Options<string>): boolean {
  const questions = QUESTIONS.filter(({ name }) => chosen.questions.includes(name));
  mkdirSync(DATA, { recursive: true });
  let allRight = true;
  for (const rows of sizes) {
    const folder = mkdtempSync(join(DATA, 'labels-'));
    try {
      writeInputs(folder, rows);
      const timings: Timings = new Map();
      for (const engine of chosen.engines as Engine[]) {
        const own = questions.filter((question) => answers(engine, question));
        if (own.length > 0) timings.set(engine, measure(engine, { folder, runs, pivotWidth: PIVOT_WIDTH }, own));
      }
      console.log(
        `\n### labels, ${rows.toLocaleString('en')} labels\n\nBest times in milliseconds. A ratio is Lazuli over the fastest peer.\n\n${report(timings, questions)}\n`,
      );
      allRight &&= [...timings.values()].every((own) => ![...own.values()].includes('wrong'));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  return allRight;
}
