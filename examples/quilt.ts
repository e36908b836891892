// Half a year of US flights, kept as a part for each month, and queried as one frame with at most one month in memory.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Bus, len, Quilt, scanParquet, slice } from 'lazuli-frame';

const flights = scanParquet(fileURLToPath(new URL('../data/flights-3m.parquet', import.meta.resolve('vega-datasets'))));
const folder = await mkdtemp(join(tmpdir(), 'lazuli-'));
const path = join(folder, 'months.zip');

// Each query runs when its month is saved, and leaves memory when the next one comes.
const months = [1, 2, 3, 4, 5, 6].map(
  (month) => [`2001-0${month}`, flights.filter(`origin = 'ORD' AND month(date) = ${month}`).drop('origin')] as const,
);
await Bus.from(months, { name: 'Chicago', maxPersist: 1 }).save(path);

const bus = await Bus.open(path, { maxPersist: 1 });
const quilt = await Quilt.from(bus, { retainLabels: true, levelName: 'month' });
console.log(quilt);

console.log('\nThe second quarter, which reads one column of three parts:');
const quarter = quilt.lazy().filter("month >= '2001-04'").groupBy('month');
console.log(await quarter.agg({ flights: len(), delay: 'avg(delay)' }).collect());

console.log('\nThe rows on either side of the first seam:');
const seam = bus.status.iat(0, 1) as number;
console.log(await quilt.iloc(slice(seam - 2, seam + 2)));
console.log('In memory:', bus.loaded);

console.log('\nThe mean delay of each 50,000 flights, whichever months they are in:');
console.log(await quilt.windows({ size: 50_000, step: 50_000 }).apply((window) => window.get('delay').mean()));

await rm(folder, { recursive: true });
