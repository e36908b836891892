/** The options of the CSV reader and writer, and their checks. */
import { SchemaError } from '../../../planner/errors.js';
import { count, flag, type OptionValues, resolveOptions, text } from '../../../planner/functions/options.js';
import type { Option } from '../../../planner/functions/row.js';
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

/** An option whose values `test` tells apart, with no default unless one is given. */
export function option<T>(expects: string, test: (value: unknown) => boolean, byDefault?: T): Option<T> {
  const accepts = (value: unknown): value is T => value === undefined || test(value);
  return { default: byDefault, expects, accepts, samples: [] };
}

const isString = (value: unknown): boolean => typeof value === 'string';
const isMark = (value: unknown): boolean => typeof value === 'string' && /^[^\r\n\x80-\uffff]$/.test(value);
const isRecord = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);

const ONE_MARK = 'one ASCII character other than a line end';

export const schemaOption = option<Schema>('an object that maps column names to dtypes', isRecord, {});
export const nullValuesOption = option<CsvOptions['nullValues']>('a string or a list of strings', (value) =>
  [value].flat().every(isString),
);

const READ_OPTIONS = {
  delimiter: option<string | undefined>(ONE_MARK, isMark),
  quote: option<string>(`${ONE_MARK}, or ''`, (value) => value === '' || isMark(value), '"'),
  header: flag(true),
  skipRows: count(0),
  encoding: text('utf-8', []),
  nullValues: nullValuesOption,
  dateFormat: option<string | undefined>('a string', isString),
  decimalComma: flag(false),
  schema: schemaOption,
  inferTypes: flag(true),
} satisfies Record<keyof CsvOptions, Option>;

const WRITE_OPTIONS = {
  delimiter: option<string>(ONE_MARK, isMark, ','),
  header: flag(true),
} satisfies Record<keyof CsvWriteOptions, Option>;

/** The options for reading, checked and with their defaults. */
export type CsvSettings = Readonly<OptionValues<typeof READ_OPTIONS>>;

/** Later changes to the options cannot reach the result. */
export function readSettings(options: CsvOptions): CsvSettings {
  const settings = resolveOptions(READ_OPTIONS, options, 'The CSV reader');
  checkDistinct(settings.delimiter, settings.quote);
  if (settings.dateFormat !== undefined) isoRewriter(settings.dateFormat);
  checkSchema(settings.schema, 'CSV');
  return structuredClone({ ...settings, encoding: encodingNamed(settings.encoding) });
}

/** Refuses the dtypes that text cannot stand for. */
export function checkSchema(schema: Schema, format: string): void {
  for (const [name, dtype] of Object.entries(schema)) {
    if (checkDtype(dtype) === 'null' || parserFor(dtype)) continue;
    throw new SchemaError(
      `${format} cannot hold the ${formatDtype(dtype)} that 'schema' gives '${name}'. Use 'string'.`,
    );
  }
}

export function writeSettings(options: CsvWriteOptions): Required<CsvWriteOptions> {
  const settings = resolveOptions(WRITE_OPTIONS, options, 'The CSV writer');
  checkDistinct(settings.delimiter, '"');
  return settings;
}

function checkDistinct(delimiter: string | undefined, quote: string): void {
  if (delimiter === quote) throw new SchemaError(`The option 'delimiter' cannot be ${quote}, which quotes fields.`);
}
