/** The results at one size, as Markdown. */
import { cpus } from 'node:os';
import { markdownTable } from 'markdown-table';
import type { Engine } from '../engines/engine.js';
import { suites } from '../suites/index.js';
import type { Outcome } from './job.js';
import type { Options } from './options.js';

/** How one engine did, by question. */
export interface Result {
  readonly engine: Engine;
  readonly outcomes: Map<string, Outcome>;
  readonly peakBytes: number;
}

function figure(value: number, decimals: number): string {
  return value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

function bestTime(results: readonly Result[], role: Engine['role'], question: string): number | undefined {
  const times = results.flatMap(({ engine, outcomes }) => {
    const outcome = outcomes.get(question);
    return engine.role === role && outcome?.kind === 'timed' ? [outcome.milliseconds] : [];
  });
  return times.length > 0 ? Math.min(...times) : undefined;
}

function ratioFor(results: readonly Result[], question: string): number | undefined {
  const [subject, peer] = [bestTime(results, 'subject', question), bestTime(results, 'native', question)];
  return subject === undefined || peer === undefined ? undefined : subject / peer;
}

function cell(outcome: Outcome, timeToBeat: number | undefined): string {
  if (outcome.kind !== 'timed') return outcome.kind === 'skipped' ? '' : outcome.kind;
  const text = figure(outcome.milliseconds, outcome.milliseconds < 10 ? 1 : 0);
  return outcome.milliseconds === timeToBeat ? `**${text}**` : text;
}

function timeTable(results: readonly Result[], { suite, questions }: Options): string {
  const header = ['Question', ...results.map(({ engine }) => engine.title), 'Ratio'];
  const body = questions.map((question) => [
    `${question}: ${suites[suite].questions[question].about}`,
    ...results.map(({ outcomes }) => cell(outcomes.get(question)!, bestTime(results, 'native', question))),
    ratioFor(results, question)?.toFixed(2),
  ]);
  const memory = ['Peak memory, MB', ...results.map(({ peakBytes }) => (peakBytes ? figure(peakBytes / 1e6, 0) : ''))];
  return markdownTable([header, ...body, memory], { align: header.map((_, column) => (column === 0 ? 'l' : 'r')) });
}

/** A mean that lacks some of its questions names those it has, so that it cannot pass for the whole. */
function means(results: readonly Result[], { suite }: Options): string[] {
  const { questions, subsets } = suites[suite];
  return Object.entries({ 'all questions': Object.keys(questions), ...subsets }).flatMap(([title, members]) => {
    const counted = members.filter((question) => ratioFor(results, question) !== undefined);
    if (counted.length === 0) return [];
    const logSum = counted.reduce((sum, question) => sum + Math.log(ratioFor(results, question)!), 0);
    const caveat = counted.length < members.length ? ` (counting only ${counted.join(', ')})` : '';
    return [`- Geometric mean of the ratios, ${title}: **${Math.exp(logSum / counted.length).toFixed(2)}**${caveat}`];
  });
}

function faults({ engine, outcomes }: Result): string[] {
  return [...outcomes].flatMap(([question, outcome]) =>
    'reason' in outcome ? [`- ${engine.title}, ${question}, ${outcome.kind}: ${outcome.reason}`] : [],
  );
}

export function report(results: readonly Result[], rows: number, options: Options): string {
  const { suite, runs, threads } = options;
  return [
    `\n### ${suite}, ${figure(rows, 0)} rows\n`,
    `Best times in milliseconds. Runs: up to ${runs}. Threads: ${threads}. Node ${process.versions.node} on ${cpus()[0].model}.`,
    "A ratio is Lazuli's time over that of the fastest native peer, which is in bold.\n",
    `${timeTable(results, options)}\n`,
    ...means(results, options),
    ...results.flatMap(faults),
  ].join('\n');
}
