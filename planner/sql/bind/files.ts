/**
 * Files in `FROM`. The planner opens none: it says which ones a query names, and whoever may open them
 * hands them back as tables under the names given here.
 */
import { SchemaError } from '../../errors.js';
import { suggest } from '../../suggest.js';
import { partsOfCall, type TableFunction, type TableName } from '../syntax/ast.js';
import { nameOfColumn } from '../syntax/column-names.js';
import { atPlace } from '../syntax/place.js';
import { optionValue } from './calls.js';
import type { TextContext } from './context.js';
import { bindExpression } from './expression.js';
import { Scope } from './scope.js';

export type FileFormat = 'csv' | 'json' | 'ndjson' | 'parquet' | 'arrow';

export interface FileRequest {
  /** The name of the table that the query expects it as. */
  readonly table: string;
  /** Null leaves it to the file. */
  readonly format: FileFormat | null;
  /** A path or a glob, or a list of them. */
  readonly source: string | readonly string[];
  /** The named arguments, by DuckDB's names in lower case. */
  readonly options: ReadonlyMap<string, unknown>;
}

const READERS = new Map<string, FileFormat>([
  ['read_csv', 'csv'],
  ['read_csv_auto', 'csv'],
  ['read_json', 'json'],
  ['read_json_auto', 'json'],
  ['read_ndjson', 'ndjson'],
  ['read_ndjson_auto', 'ndjson'],
  ['read_parquet', 'parquet'],
  ['parquet_scan', 'parquet'],
  ['read_arrow', 'arrow'],
]);

/** The table functions that read no file. */
export const GENERATORS: readonly string[] = ['range', 'generate_series', 'unnest'];

export const TABLE_FUNCTIONS: readonly string[] = [...READERS.keys(), ...GENERATORS];

export function formatReadBy({ call }: TableFunction): FileFormat {
  const format = READERS.get(call.name);
  if (format) return format;
  throw new SchemaError(
    `Unknown table function '${call.name}'. ${suggest(call.name, TABLE_FUNCTIONS, 'table functions')}`,
  );
}

export function tableNameOf({ call }: TableFunction): string {
  return nameOfColumn(call);
}

export function requestFor(table: TableName | TableFunction, context: TextContext): FileRequest {
  if (table.kind === 'table') return { table: table.name, format: null, source: table.name, options: new Map() };
  const { call } = table;
  return atPlace(context.text, call.at, () => {
    const format = formatReadBy(table);
    const values = call.inputs.map((input) => {
      const expr = bindExpression(input, { scope: Scope.of([]) }, context);
      if (expr.kind === 'literal') return optionValue(expr.value, expr.dtype);
      throw new SchemaError(`The arguments of ${call.name} must be constants.`);
    });
    const { args, options } = partsOfCall(call, values);
    const hasClauses = call.filtered || call.order.length > 0;
    if (args.length !== 1 || hasClauses || ![args[0]].flat().every((path) => typeof path === 'string')) {
      throw new SchemaError(`${call.name} takes a path or a list of paths, and then options by name.`);
    }
    const named = new Map(options.map(([name, value]) => [name.toLowerCase(), value]));
    return { table: tableNameOf(table), format, source: args[0] as string | string[], options: named };
  });
}

export function filesAreOff(aim: string): SchemaError {
  return new SchemaError(`${aim}, pass { files: true } to sql(): without it, SQL cannot open files.`);
}
