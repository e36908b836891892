import { badArgument } from '../../lazy/arguments.js';
import { type ByAxis, type Container, linesOf, type OnAxis } from '../axes.js';
import { Frame } from '../frame/core.js';
import { Entries } from './entries.js';
import { resolveWindows, WINDOW_OPTIONS, type WindowOptions, windowSpans } from './spans.js';

/** `Item` is a series' value, or a frame's record. */
export class Windows<Results extends ByAxis, Item> {
  /**
   * Each run of `size` rows, `step` apart, under the label of its last row. Windows share their container's memory. For
   * a plain aggregate of each, `rollingMean` and its kin are much faster.
   *
   * @example for (const [day, week] of frame.windows({ size: 7, step: 7 })) console.log(day, week.height);
   */
  windows<A extends keyof Results = 'rows'>(options: WindowOptions & OnAxis<A>): Entries<Results[A]>;
  windows(this: Container, given: unknown): Entries {
    const [lines, rest] = linesOf('windows', this, given, Object.keys(WINDOW_OPTIONS));
    const options = resolveWindows('windows', rest);
    return new Entries(lines.labels, function* () {
      for (const span of windowSpans(lines.labels.length, options)) yield [span.label, lines.pick(span)];
    });
  }

  /**
   * Windows of any size, under the label of their last row. Each goes on while `together` holds for neighbouring values,
   * or a frame's records.
   *
   * @example times.windowsWhile((previous, next) => next - previous < 60)
   */
  windowsWhile(together: (previous: Item, next: Item) => unknown): Entries<Results['rows']>;
  windowsWhile(this: Container, together: unknown): Entries {
    if (typeof together !== 'function') throw badArgument('windowsWhile', 'the argument', 'a function', together);
    const container = this;
    const items = container instanceof Frame ? container.rowEntries() : container.entries();
    return new Entries(container.index, function* () {
      let [start, end] = [0, 0];
      let previous: unknown;
      for (const item of items.values()) {
        if (end > 0 && !together(previous, item)) {
          yield [end - 1, container.picked({ start, end })];
          start = end;
        }
        previous = item;
        end++;
      }
      if (end > 0) yield [end - 1, container.picked({ start, end })];
    });
  }
}
