import { checkOptionNames, resolveOptions, text } from '../../../planner/functions/options.js';
import type { JoinKind } from '../../../planner/plan/nodes.js';
import { badArgument } from '../../lazy/arguments.js';
import type { Literal } from '../../lazy/types/values.js';
import { conformed } from '../columnwise.js';
import { columnsOf } from '../frame/aligning.js';
import { assemble, type Frame } from '../frame/core.js';
import { JOIN_OPTIONS as INDEX_JOIN_OPTIONS } from '../index/join.js';
import { fillOf } from '../pairing.js';
import { Series } from '../series/core.js';
import { concatenated } from './concatenating.js';
import { isContainer } from './containers.js';

export interface JoinOnLabelsOptions {
  /** `'inner'`, the default, `'left'`, `'right'`, `'full'`, `'semi'`, `'anti'` or `'cross'`. */
  readonly how?: JoinKind;
  /** Follows the name of a column of the other that this frame has too. By default it is `'_right'`. */
  readonly suffix?: string;
  /** Stands for the values of a row that has no partner. By default they are null. */
  readonly fillValue?: Literal;
}

const JOIN_OPTIONS = { ...INDEX_JOIN_OPTIONS, suffix: text('_right', []) };

export class FrameJoining {
  /** Pairs the rows whose labels are equal, as `index.join` does, and keeps those labels. They may repeat. */
  joinOnLabels(other: Frame | Series, options?: JoinOnLabelsOptions): Frame;
  joinOnLabels(this: Frame, given: unknown, options?: unknown): unknown {
    const method = 'joinOnLabels';
    if (!isContainer(given)) throw badArgument(method, 'the other', 'a Frame or a Series', given);
    const other = given instanceof Series ? given.toFrame() : given;
    const { fillValue, ...rest } = checkOptionNames([...Object.keys(JOIN_OPTIONS), 'fillValue'], options, method);
    const { how, suffix } = resolveOptions(JOIN_OPTIONS, rest, method);
    const fill = fillOf(method, fillValue);
    const { index, left, right } = this.index.join(other.index, { how });
    const sideOf = (frame: Frame, positions: readonly (number | null)[]): Frame => {
      const rows = new Int32Array(positions.length).map((_, i) => positions[i] ?? -1);
      return assemble(conformed(method, columnsOf(frame), rows, fill), {
        index,
        columnIndex: frame.columnIndex,
        name: this.name,
      });
    };
    if (how === 'semi' || how === 'anti') return sideOf(this, left);
    const taken = new Set(this.columns);
    const clashes = other.columns.filter((name) => taken.has(name));
    const renamed =
      clashes.length === 0 ? other : other.rename(Object.fromEntries(clashes.map((name) => [name, name + suffix])));
    return concatenated(method, [sideOf(this, left), sideOf(renamed, right)], {
      axis: 'columns',
      labels: 'first',
      fill,
    });
  }
}
