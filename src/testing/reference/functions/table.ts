/** The reference's own functions, by their names in plans. A family is a file, and is listed here. */
import type { AggregateName, ScalarName } from '../../../../planner/functions/table.js';
import { aggregates } from './aggregates.js';
import { arithmetic } from './arithmetic.js';
import { callbacks } from './callback.js';
import { comparison } from './comparison.js';
import type { AggregateDefinition, Choice, Definition } from './definition.js';
import { logic, logicChoices } from './logic.js';
import { statistics } from './statistics.js';

/** Every function that the executor has only as a kernel. One that it defines value by value needs no entry. */
export const definitions: Partial<Record<ScalarName, Definition>> = {
  ...arithmetic,
  ...comparison,
  ...logic,
  ...callbacks,
};

/** Every function that short-circuits. */
export const choices: Partial<Record<ScalarName, Choice>> = {
  ...logicChoices,
};

/** Every aggregate. */
export const aggregateDefinitions: Partial<Record<AggregateName, AggregateDefinition>> = {
  ...aggregates,
  ...statistics,
};
