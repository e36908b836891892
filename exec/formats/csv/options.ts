/** The options of the CSV reader and writer, and their checks. */
import { LazuliError, SchemaError } from '../../../planner/errors.js';
import { count, flag, text } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
import { suggest } from '../../../planner/suggest.js';
import { checkDtype, formatDtype, type Schema } from '../../../planner/types/dtype.js';
import { parserFor } from '../../../planner/types/text.js';
import { encodingNamed } from '../encoding.js';
import { isoRewriter } from './date-format.js';

/** How to read delimited text. */
export interface CsvOptions {
  /** The character between fields. By default, whichever of comma, tab, semicolon and bar divides the first rows evenly. */
  readonly delimiter?: string;
  /** The character around a field that holds a delimiter or a line end, or `''` if there is none. By default `"`. */
  readonly quote?: string;
  /** Whether the first record names the columns, as it does by default. If not, they are `column_1`, `column_2`, and so on. */
  readonly header?: boolean;
  /** How many lines to skip before the header, or before the data if there is none. */
  readonly skipRows?: number;
  /** Any label that `TextDecoder` knows. By default UTF-8, or what a byte-order mark says. */
  readonly encoding?: string;
  /** Words that mean null in every column, in place of `NA`, `null` and their kin, which do only in columns that are not text. */
  readonly nullValues?: string | readonly string[];
  /** How dates, times or timestamps are spelt when they are not ISO 8601, such as `'%d/%m/%Y %H:%M'`. */
  readonly dateFormat?: string;
  /** Whether numbers have a comma in place of a point. */
  readonly decimalComma?: boolean;
  /** The dtypes of some or all of the columns. */
  readonly schema?: Schema;
  /** Whether the dtypes that `schema` leaves out are inferred, as they are by default. If not, they are `'string'`. */
  readonly inferTypes?: boolean;
}

/** How to write delimited text. */
export interface CsvWriteOptions {
  /** The character between fields. By default, a comma. */
  readonly delimiter?: string;
  /** Whether the first record names the columns, as it does by default. */
  readonly header?: boolean;
}

type Checks<Options> = Record<keyof Options, Pick<Option<unknown>, 'expects'> & { accepts(value: unknown): boolean }>;

const isMark = (value: unknown): boolean => typeof value === 'string' && /^[^\r\n\x80-\uffff]$/.test(value);
const isString = (value: unknown): boolean => typeof value === 'string';

const WRITE_CHECKS: Checks<CsvWriteOptions> = {
  delimiter: { expects: 'one ASCII character other than a line end', accepts: isMark },
  header: flag(true),
};

const READ_CHECKS: Checks<CsvOptions> = {
  ...WRITE_CHECKS,
  quote: { expects: "one ASCII character, or ''", accepts: (value) => value === '' || isMark(value) },
  skipRows: count(0),
  encoding: text('utf-8', []),
  nullValues: { expects: 'a string or a list of strings', accepts: (value) => [value].flat().every(isString) },
  dateFormat: text(undefined, []),
  decimalComma: flag(false),
  schema: {
    expects: 'an object that maps column names to dtypes',
    accepts: (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  },
  inferTypes: flag(true),
};

/** Checks the options, and gives a copy that later changes to them cannot reach. */
export function checkReadOptions(options: CsvOptions): CsvOptions {
  check(options, READ_CHECKS);
  checkDistinct(options.delimiter, options.quote ?? '"');
  if (options.encoding !== undefined) encodingNamed(options.encoding);
  if (options.dateFormat !== undefined) isoRewriter(options.dateFormat);
  for (const [name, dtype] of Object.entries(options.schema ?? {})) {
    if (checkDtype(dtype) === 'null' || parserFor(dtype)) continue;
    throw new SchemaError(`CSV cannot hold the ${formatDtype(dtype)} that 'schema' gives '${name}'. Use 'string'.`);
  }
  return structuredClone({ ...options });
}

export function checkWriteOptions(options: CsvWriteOptions): void {
  check(options, WRITE_CHECKS);
  checkDistinct(options.delimiter, '"');
}

function check<Options extends object>(options: Options, checks: Checks<Options>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(checks, name)) {
      throw new LazuliError(`Unknown CSV option '${name}'. ${suggest(name, Object.keys(checks), 'options')}`);
    }
    const { expects, accepts } = checks[name as keyof Options];
    if (accepts(value)) continue;
    throw new LazuliError(`The option '${name}' must be ${expects}, not ${isString(value) ? `'${value}'` : value}.`);
  }
}

function checkDistinct(delimiter: string | undefined, quote: string): void {
  if (delimiter === quote) throw new LazuliError(`The option 'delimiter' cannot be ${quote}, which quotes fields.`);
}
