import { col, type Frame, len, scanParquet } from 'lazuli-frame';
import { typeOf } from './same.js';

const worst = await scanParquet('flights-3m.parquet')
  .filter('delay > 0 AND distance < 2000')
  .withColumns({ hours: col('delay').div(60) })
  .groupBy('origin')
  .agg({ mean: col('hours').mean(), flights: len(), top: 'max(delay)' })
  .sort('mean', { descending: true })
  .head(5)
  .collect();

typeOf(worst).is<Frame<{ origin: unknown; mean: number | null; flights: number; top: unknown }>>();
