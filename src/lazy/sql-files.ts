/** The scans behind `FROM 'data.csv'` and DuckDB's functions that read files. */
import type { CsvOptions } from '../../exec/formats/csv/index.js';
import type { JsonOptions } from '../../exec/formats/json/options.js';
import { isPlainObject } from '../../exec/values/kinds.js';
import { SchemaError } from '../../planner/errors.js';
import { checkOptionNames } from '../../planner/functions/options.js';
import { dtypeOfType, type FileRequest } from '../../planner/sql/index.js';
import type { Schema } from '../../planner/types/dtype.js';
import type { LazyFrame } from './lazy-frame.js';
import { scan, scanArrow, scanCsv, scanJson, scanParquet } from './scan.js';

/** DuckDB's options of `read_csv`, as Lazuli's. The reader checks their values. */
const CSV_OPTIONS: Readonly<Record<string, (value: unknown) => { [Name in keyof CsvOptions]: unknown }>> = {
  delim: (value) => ({ delimiter: unescapeTab(value) }),
  delimiter: (value) => ({ delimiter: unescapeTab(value) }),
  sep: (value) => ({ delimiter: unescapeTab(value) }),
  quote: (quote) => ({ quote }),
  header: (value) => ({ header: asFlag(value) }),
  skip: (skipRows) => ({ skipRows }),
  encoding: (encoding) => ({ encoding: encoding === 'latin-1' ? 'latin1' : encoding }),
  nullstr: (nullValues) => ({ nullValues }),
  dateformat: (dateFormat) => ({ dateFormat }),
  timestampformat: (dateFormat) => ({ dateFormat }),
  decimal_separator: (mark) => ({ decimalComma: mark === ',' }),
  all_varchar: (value) => ({ inferTypes: !asFlag(value) }),
  types: (types) => ({ schema: schemaOfTypes(types) }),
};

const JSON_LAYOUTS = new Map<unknown, JsonOptions['layout']>([
  ['auto', undefined],
  ['array', 'records'],
  ['newline_delimited', 'lines'],
  ['nd', 'lines'],
  ['unstructured', 'lines'],
]);

/** The same for `read_json`. */
const JSON_OPTIONS: Readonly<Record<string, (value: unknown) => { [Name in keyof JsonOptions]: unknown }>> = {
  format: (format) => ({ layout: JSON_LAYOUTS.has(format) ? JSON_LAYOUTS.get(format) : format }),
  columns: (types) => ({ schema: schemaOfTypes(types) }),
  dateformat: (dateFormat) => ({ dateFormat }),
  timestampformat: (dateFormat) => ({ dateFormat }),
};

function scanRequestedJson({ format, source, options }: FileRequest, { encoding }: CsvOptions): LazyFrame {
  checkOptionNames(Object.keys(JSON_OPTIONS), Object.fromEntries(options), `read_${format}`);
  const translated = [...options].map(([name, value]) => JSON_OPTIONS[name](value));
  const own: JsonOptions = Object.assign(
    { encoding, layout: format === 'ndjson' ? 'lines' : undefined },
    ...translated,
  );
  const frame = scanJson(source, own);
  return own.schema ? frame.select(...Object.keys(own.schema)) : frame;
}

export function scanRequested(request: FileRequest, textOptions: CsvOptions): LazyFrame {
  const { format, source, options } = request;
  if (format === 'json' || format === 'ndjson') return scanRequestedJson(request, textOptions);
  const given = Object.fromEntries(options);
  checkOptionNames(format === 'csv' ? Object.keys(CSV_OPTIONS) : [], given, `read_${format}`);
  switch (format) {
    case null:
      return scan(source, textOptions);
    case 'csv': {
      const translated = [...options].map(([name, value]) => CSV_OPTIONS[name](value));
      return scanCsv(source, Object.assign({}, textOptions, ...translated) as CsvOptions);
    }
    case 'parquet':
      return scanParquet(source);
    case 'arrow':
      return scanArrow(source);
  }
}

/** A tab is hard to type, in SQL and in a shell, so `\t` stands for it. */
export function unescapeTab<T>(delimiter: T): T | '\t' {
  return delimiter === '\\t' ? '\t' : delimiter;
}

function asFlag(value: unknown): boolean {
  if (value === true || value === 1 || value === 'true') return true;
  if (value === false || value === 0 || value === 'false') return false;
  throw new SchemaError(`read_csv: expected true or false, not ${String(value)}.`);
}

function schemaOfTypes(types: unknown): Schema {
  if (!isPlainObject(types)) throw new SchemaError("Give types by column, as in {'zip': 'VARCHAR'}.");
  return Object.fromEntries(Object.entries(types).map(([name, type]) => [name, dtypeOfType(String(type))]));
}
