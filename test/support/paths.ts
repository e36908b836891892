import { Execution } from '../../exec/runtime/execution.js';
import { Run } from '../../exec/runtime/run.js';

/** The strategies that only large inputs would take, were the thresholds not lowered. */
export const PATHS = [
  'rows from a worker',
  'a state from a worker',
  'a partitioned sort',
  'a partitioned aggregate',
  'a partitioned join',
  'groups flushed part-way',
];

/** Does the work, and tells `saw` of each of those strategies that the executor takes in it. */
export async function watchingPaths<T>(saw: (path: string) => void, work: () => Promise<T>): Promise<T> {
  const { run } = Execution.prototype;
  const { report } = Run.prototype;
  Execution.prototype.run = function (flow, sink, demand) {
    if (sink.kind === 'partition') saw(`a partitioned ${this.plan.kind}`);
    let chunks = 0;
    return run.call(this, flow, sink, demand).map((chunk) => {
      // Each thread gives one state at the end, so any more were given up early.
      if (sink.kind === 'group' && ++chunks > this.settings.threads) saw('groups flushed part-way');
      return chunk;
    });
  };
  Run.prototype.report = function (news, from) {
    if (news.type === 'piece' && news.piece.chunk) saw('rows from a worker');
    if (news.type === 'finished' && news.chunk) saw('a state from a worker');
    report.call(this, news, from);
  };
  try {
    return await work();
  } finally {
    Execution.prototype.run = run;
    Run.prototype.report = report;
  }
}
