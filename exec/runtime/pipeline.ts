/** Physical plans. All of this is plain data, which is posted to the workers. */
import type { Morsels } from '../formats/table.js';
import type { SinkSpec, StepSpec } from '../operators/specs.js';
import type { Settings } from './options.js';
import type { Tally } from './progress.js';

/** The number of the plan node that work is charged to in a profile. */
export type NodeNumber = number;

export interface Stage {
  /** A thread makes one operator for each id, however many segments have the stage. */
  readonly id: number;
  readonly node: NodeNumber;
  /** Null for a stage that only counts the node's rows. */
  readonly spec: StepSpec | null;
}

/** Morsels, and the steps that their rows go through. */
export interface Segment {
  readonly morsels: Morsels;
  readonly node: NodeNumber;
  readonly stages: Stage[];
  /** Whether the first step takes whole chunks, and not batches. */
  readonly whole: boolean;
  /** About how many values the steps compute for each row. */
  values: number;
  /** The most rows that one call of a step may have to get through, if that is more than a batch. */
  longestStep: number;
  /** Whether it must stay on the calling thread. */
  local: boolean;
  /** Where to count what is read, for a scan in a query that reports its progress. */
  readonly tally?: Tally | undefined;
}

/** What is the same for all the segments that flow into one sink. */
export interface RunSpec {
  readonly id: number;
  readonly sink: SinkSpec;
  readonly node: NodeNumber;
  readonly settings: Settings;
  /** For a profile: the rows and the microseconds of each plan node, which all threads add to. */
  readonly figures: BigInt64Array | null;
}
