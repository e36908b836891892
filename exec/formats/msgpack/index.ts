/** MessagePack. */
import { checkOptionNames } from '../../../planner/functions/options.js';
import { type Input, inputRef } from '../input.js';
import type { TableRef } from '../table.js';
import { openMsgpack } from './read.js';

export function msgpackRef(input: Input, options: unknown): TableRef {
  checkOptionNames([], options, 'readMsgpack');
  return inputRef(input, openMsgpack);
}
