/** The implementations of the function table. A family is listed here as it is there. */
import { prefixed, type ScalarName } from '../../planner/functions/table.js';
import { arithmeticImpls } from './arithmetic.js';
import { callbacks } from './callback.js';
import { cast } from './cast.js';
import { comparisonImpls } from './comparison.js';
import type { Impl } from './impl.js';
import { integerImpls } from './integer.js';
import { logicImpls } from './logic.js';
import { mappingImpls } from './mapping.js';
import { mathImpls } from './math.js';
import { jsonReaderImpls, jsonWriterImpls } from './nested/json.js';
import { listImpls } from './nested/list.js';
import { sqlListImpls } from './nested/list-sql.js';
import { structImpls } from './nested/struct.js';
import { roundingImpls } from './rounding.js';
import { binaryImpls, encodingImpls } from './text/binary.js';
import { formattingImpls } from './text/format.js';
import { searchImpls } from './text/search.js';
import { stringImpls } from './text/string.js';
import { sqlStringImpls } from './text/string-sql.js';
import { dtImpls, sqlTimeImpls } from './time/table.js';
import { timeParsingImpls } from './time/text.js';

/** The functions that are given all their arguments. The others choose which to run. */
export type EagerName = Exclude<ScalarName, 'case' | 'fillNull'>;

export const scalarImpls: Readonly<Record<EagerName, Impl>> = {
  ...arithmeticImpls,
  ...roundingImpls,
  ...mathImpls,
  ...integerImpls,
  ...mappingImpls,
  ...formattingImpls,
  ...jsonWriterImpls,
  ...comparisonImpls,
  ...logicImpls,
  ...callbacks,
  cast,
  ...sqlTimeImpls,
  ...prefixed<Impl>({
    str: {
      ...stringImpls,
      ...searchImpls,
      ...encodingImpls,
      ...jsonReaderImpls,
      ...timeParsingImpls,
      ...sqlStringImpls,
    },
    dt: dtImpls,
    bin: binaryImpls,
    list: { ...listImpls, ...sqlListImpls },
    struct: structImpls,
  }),
};
