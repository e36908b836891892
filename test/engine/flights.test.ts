/** Real files, with DuckDB's answers, however the work is cut up. */
import { afterAll, beforeAll, describe, it } from 'vitest';
import { col, concat, len, scanCsv, scanParquet, sql, when } from '../../src/index.js';
import { dataset } from '../support/data.js';
import { DuckDb, expectSameRows } from '../support/duckdb.js';

const flights = scanParquet(dataset('flights-3m.parquet'));
const airports = scanCsv(dataset('airports.csv'), { schema: { city: 'string', state: 'string' } });

let db: DuckDb;
beforeAll(async () => {
  db = await DuckDb.open();
  const parquet = `read_parquet('${dataset('flights-3m.parquet')}', file_row_number = true)`;
  await db.run(`CREATE TABLE numbered AS SELECT * EXCLUDE file_row_number, file_row_number AS row FROM ${parquet}`);
  await db.run('CREATE VIEW flights AS SELECT * EXCLUDE row FROM numbered');
  await db.loadFile('airports', dataset('airports.csv'));
});
afterAll(() => db.close());

const ways = [
  { threads: 1 },
  { threads: 2 },
  { threads: 1, optimize: false, batchSize: 50_000 },
  { threads: 2, optimize: false, batchSize: 1000 },
  { threads: 2, batchSize: 777 },
];

describe.each([
  `SELECT origin, avg(delay / 60), count(*), max(delay) FROM flights WHERE delay > 0 AND distance < 2000 GROUP BY origin`,
  `SELECT count(*), sum(delay), min(date), max(origin), stddev(distance), count(DISTINCT destination) FROM flights`,
  `SELECT CAST(date AS DATE) AS day, count(*) FILTER (WHERE delay > 60), var_pop(delay) FROM flights GROUP BY day`,
  `SELECT a.state, b.state, count(*), sum(f.distance) FROM flights f
     JOIN airports a ON f.origin = a.iata JOIN airports b ON f.destination = b.iata AND b.latitude > a.latitude
     WHERE a.name LIKE '%Int%' GROUP BY 1, 2 HAVING count(*) > 500`,
  `SELECT iata, n FROM airports FULL JOIN (SELECT origin, count(*) AS n FROM flights GROUP BY 1) ON iata = origin`,
  `SELECT DISTINCT origin, CASE WHEN delay < 0 THEN 'early' WHEN delay BETWEEN 0 AND 15 THEN 'on time' END
     FROM flights WHERE destination IN ('SEA', 'SFO', 'XXX') AND date >= '2001-06-01'`,
])('%s', (text) => {
  it.each(ways)('with %o', async (options) => {
    const frame = await sql(text, { tables: { flights, airports } }).collect(options);
    expectSameRows(frame.toRows(), await db.rows(text));
  });
});

// DuckDB promises no order, so its queries spell out the order that fluent calls define.
describe.each([
  {
    name: 'groups come as first seen',
    query: flights.groupBy('origin', 'destination').agg({ n: len(), a: col('delay').first(), z: col('date').last() }),
    expected: `SELECT origin, destination, count(*), arg_min(delay, row), arg_max(date, row) FROM numbered
               GROUP BY 1, 2 ORDER BY min(row)`,
  },
  {
    name: 'a top-k is stable',
    query: flights.sort('distance', { descending: true }).head(300),
    expected: 'SELECT * EXCLUDE row FROM numbered ORDER BY distance DESC, row LIMIT 300',
  },
  {
    name: 'a large sort is stable',
    query: flights.filter('delay > 20').sort('destination', 'distance').slice(400_000, 2000),
    expected:
      'SELECT * EXCLUDE row FROM numbered WHERE delay > 20 ORDER BY destination, distance, row LIMIT 2000 OFFSET 400000',
  },
  {
    name: 'a join follows its left side',
    query: flights
      .withRowIndex('row')
      .filter('delay > 400')
      .join(airports.filter("state = 'CA'").select('iata', 'city'), { leftOn: 'origin', rightOn: 'iata', how: 'left' })
      .select('row', 'origin', { place: when(col('city').isNull()).then(col('origin')).otherwise(col('city')) }),
    expected: `SELECT row, origin, coalesce(city, origin) FROM numbered
               LEFT JOIN airports ON origin = iata AND state = 'CA' WHERE delay > 400 ORDER BY row`,
  },
  {
    name: 'unique keeps the first of many groups',
    query: concat([flights.head(3), flights.unique(['date', 'origin']).tail(1000)]),
    expected: `SELECT * EXCLUDE (row, part) FROM (
                 (SELECT *, 0 AS part FROM numbered WHERE row < 3) UNION ALL
                 (SELECT *, 1 FROM numbered WHERE row IN (SELECT min(row) FROM numbered GROUP BY date, origin)
                  ORDER BY row DESC LIMIT 1000)
               ) ORDER BY part, row`,
  },
])('$name', ({ query, expected }) => {
  let rows: unknown[][];
  beforeAll(async () => {
    rows = await db.rows(expected);
  });

  it.each(ways)('with %o', async (options) => {
    expectSameRows((await query.collect(options)).toRows(), rows, { ordered: true });
  });
});
