/** The process that times Lazuli or a `Map`. Its arguments are which of the two, and a `Job`. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as Lazuli from '../../src/index.js';
import { type Job, PIVOT_WIDTH, type Question, readNumbers, type Timing, valueFor } from './data.js';

/** The built package, as users get it. */
const { Frame, Index, Series }: typeof Lazuli = await import(new URL('../../dist/index.js', import.meta.url).href);

const engine = process.argv[2];
const { folder, question, runs }: Job = JSON.parse(process.argv[3]);

/** The work that is timed. It gives a way to spell its answer out, which is not. */
type Attempt = () => () => [id: number, value: unknown][];

function idOf(label: unknown): number {
  return typeof label === 'string' ? Number(label.slice(3)) : (label as number);
}

function attemptFor({ operation, labels, order }: Question): Attempt {
  const idsOf = (input: string): number[] => Array.from(readNumbers(folder, `${input}-${order}`));
  const labelOf = (id: number): unknown => (labels === 'integer' ? id : `id-${String(id).padStart(9, '0')}`);
  const seriesOf = (ids: number[]): Lazuli.Series<number> =>
    Series.from(Float64Array.from(ids, valueFor), { index: ids.map(labelOf) });
  const spelt = (series: Lazuli.Series): ReturnType<Attempt> => {
    return () => series.toPairs().map(([label, value]) => [idOf(label), value]);
  };

  switch (operation) {
    case 'at': {
      const ids = idsOf('left');
      const asked = Array.from(readNumbers(folder, 'left-shuffled').reverse(), labelOf);
      if (engine === 'map') {
        const map = new Map(ids.map((id) => [labelOf(id), valueFor(id)]));
        return lookingUp(asked, (label) => map.get(label)!);
      }
      const series = seriesOf(ids);
      return lookingUp(asked, (label) => series.at(label));
    }
    case 'add': {
      const [left, right] = [seriesOf(idsOf('left')), seriesOf(idsOf('right'))];
      return () => spelt(left.add(right));
    }
    case 'reindex': {
      const [left, index] = [seriesOf(idsOf('left')), Index.from(idsOf('right').map(labelOf))];
      return () => spelt(left.reindex(index));
    }
    case 'pivot': {
      const cells = idsOf('cells');
      const frame = Frame.fromColumns({
        row: cells.map((cell) => labelOf(Math.floor(cell / PIVOT_WIDTH))),
        column: cells.map((cell) => labelOf(cell % PIVOT_WIDTH)),
        value: Float64Array.from(cells, valueFor),
      });
      return () => {
        const wide = frame.pivot({ index: 'row', columns: 'column', values: 'value', agg: 'sum' });
        return () => cellsOf(wide);
      };
    }
  }
}

function lookingUp(labels: readonly unknown[], lookUp: (label: unknown) => number): Attempt {
  const found = new Float64Array(labels.length);
  return () => {
    for (let i = 0; i < labels.length; i++) found[i] = lookUp(labels[i]);
    return () => labels.map((label, i) => [idOf(label), found[i]]);
  };
}

function cellsOf(frame: Lazuli.Frame): [number, unknown][] {
  const [rows, columns] = [frame.index, frame.columnIndex].map((index) => index.toArray().map(idOf));
  return frame
    .toRows()
    .flatMap((values, i) => values.map((value, j): [number, unknown] => [rows[i] * PIVOT_WIDTH + columns[j], value]));
}

function measure(): Timing {
  const attempt = attemptFor(question);
  let [milliseconds, cpuMilliseconds] = [Infinity, Infinity];
  for (let run = 1; run <= runs; run++) {
    globalThis.gc?.();
    const [start, used] = [performance.now(), process.cpuUsage()];
    const answer = attempt();
    const { user, system } = process.cpuUsage(used);
    milliseconds = Math.min(milliseconds, performance.now() - start);
    cpuMilliseconds = Math.min(cpuMilliseconds, (user + system) / 1000);
    if (run < runs) continue;
    const numbers = Float64Array.from(answer().flat(), (value) => (value ?? Number.NaN) as number);
    writeFileSync(join(folder, `${engine}-${question.name}`), numbers);
  }
  return { milliseconds, cpuMilliseconds };
}

console.log(JSON.stringify(measure()));
