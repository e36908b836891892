/** Compares an engine's answer with DuckDB's: every row and column, in any order of rows. */
import type { DuckDBConnection } from '@duckdb/node-api';
import { quote } from '../engines/duckdb-sql.js';
import type { Engine } from '../engines/engine.js';
import { withDuckDb } from './data.js';

/** Floats may differ by this much of their size, or of 1 if they are smaller. */
const TOLERANCE = 1e-9;

interface Field {
  readonly name: string;
  readonly type: string;
}

async function fieldsOf(connection: DuckDBConnection, source: string): Promise<Field[]> {
  const description = await connection.runAndReadAll(`DESCRIBE FROM ${source}`);
  return description.getRows().map(([name, type]) => ({ name: `"${name}"`, type: String(type) }));
}

function isFloat({ type }: Field): boolean {
  return type === 'DOUBLE' || type === 'FLOAT';
}

/** Sorts by the floats last, so that their rounding cannot pair the wrong rows. */
function sortedRows(source: string, fields: readonly Field[]): string {
  const values = fields.map(({ name, type }) => `CAST(${name} AS ${type}) AS ${name}`);
  const keys = fields.toSorted((a, b) => Number(isFloat(a)) - Number(isFloat(b))).map(({ name }) => name);
  return `FROM (SELECT ${values.join(', ')} FROM ${source}) ORDER BY ${keys.join(', ')}`;
}

function agreement(field: Field, { fillsNulls }: Engine): string {
  const [given, wanted] = [`given.${field.name}`, `wanted.${field.name}`];
  const ways = [`${given} IS NOT DISTINCT FROM ${wanted}`];
  if (isFloat(field)) {
    ways.push(`isfinite(${wanted}) AND abs(${given} - ${wanted}) <= ${TOLERANCE} * greatest(1, abs(${wanted}))`);
    if (fillsNulls) ways.push(`${wanted} IS NULL AND (${given} = 0 OR isnan(${given}))`);
  }
  return `(${ways.join(' OR ')})`;
}

async function countRows(connection: DuckDBConnection, table: string): Promise<number> {
  return Number((await connection.runAndReadAll(`SELECT count(*) FROM ${table}`)).value(0, 0));
}

/** Says how the answer that an engine saved differs from the right one, if it does. */
export function findDifference(engine: Engine, givenPath: string, wantedPath: string): Promise<string | undefined> {
  const wanted = quote(wantedPath);
  const given =
    engine.writes === 'csv'
      ? `read_csv(${quote(givenPath)}, header = true, delim = ',', quote = '"', all_varchar = true, allow_quoted_nulls = false)`
      : quote(givenPath);

  return withDuckDb(async (connection) => {
    const fields = await fieldsOf(connection, wanted);
    const [givenNames, wantedNames] = [await fieldsOf(connection, given), fields].map((list) =>
      list.map(({ name }) => name).join(', '),
    );
    if (givenNames !== wantedNames) return `the columns are ${givenNames}, not ${wantedNames}`;

    await connection.run(`CREATE TABLE given AS ${sortedRows(given, fields)}`);
    await connection.run(`CREATE TABLE wanted AS ${sortedRows(wanted, fields)}`);
    const [givenRows, wantedRows] = [await countRows(connection, 'given'), await countRows(connection, 'wanted')];
    if (givenRows !== wantedRows) return `there are ${givenRows} rows, not ${wantedRows}`;

    const agrees = fields.map((field) => agreement(field, engine)).join(' AND ');
    const misfits = await connection.runAndReadAll(
      `SELECT given::VARCHAR, wanted::VARCHAR FROM given POSITIONAL JOIN wanted WHERE (${agrees}) IS NOT TRUE LIMIT 1`,
    );
    const [misfit] = misfits.getRows();
    return misfit && `it has ${misfit[0]} where DuckDB has ${misfit[1]}`;
  });
}
