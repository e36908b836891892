// Which airports have the longest delays? Three million US flights of 2001, from the Bureau of Transportation Statistics.
import { fileURLToPath } from 'node:url';
import { col, len, scanCsv, scanParquet } from 'lazuli-frame';

const data = (name: string): string => fileURLToPath(new URL(`../data/${name}`, import.meta.resolve('vega-datasets')));

const query = scanParquet(data('flights-3m.parquet'))
  .join(scanCsv(data('airports.csv')), { leftOn: 'origin', rightOn: 'iata' })
  .filter("delay > 0 AND distance < 2000 AND state <> 'AK'")
  .withColumns({ hours: col('delay').div(60) })
  .groupBy('origin', 'city')
  .agg({ mean: col('hours').mean(), flights: len(), top: 'max(delay)' })
  .sort('mean', { descending: true })
  .head(5);

console.log(`The plan as written:\n\n${await query.explain({ optimize: false })}\n`);
console.log(`The plan that runs:\n\n${await query.explain()}\n`);

const start = performance.now();
const worst = await query.collect();
const elapsed = performance.now() - start;

console.log(worst);
console.log(`\nRead, joined and grouped in ${elapsed.toFixed(0)} ms.`);
