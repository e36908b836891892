/** A series is a frame of one column to the methods that both have. */
import type { Container } from '../axes.js';
import { Frame } from '../frame/core.js';
import { Series } from '../series/core.js';
import { columnAt } from '../tables.js';

/** All series have the same column, so that theirs match whatever their names. */
export function frameOf(container: Container): Frame {
  return container instanceof Frame ? container : new Frame(container.alias('').table, container.name, container.index);
}

/** A result in the kind of container that it was made from. */
export function like(container: Container, result: Frame): Container {
  return container instanceof Frame ? result : new Series(columnAt(result.table, 0), container.name, result.index);
}

export function isContainer(value: unknown): value is Container {
  return value instanceof Frame || value instanceof Series;
}
