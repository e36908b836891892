/** Text, time, windows and an as-of join, over trades and a tenth as many quotes. */
import { floats, integers, strings } from './columns.js';
import type { Column, Suite } from './suite.js';

const YEAR_IN_MICROSECONDS = 365 * 24 * 3600 * 1e6;

/** Moments through one year, ascending at uneven steps, no two alike. */
function moments(fraction: string, rows: number): Column {
  const step = Math.floor(YEAR_IN_MICROSECONDS / rows);
  return {
    type: 'TIMESTAMP',
    value: `TIMESTAMP '2025-01-01' + to_microseconds(i * ${step} + floor(${fraction} * ${step})::BIGINT)`,
  };
}

export const functions: Suite = {
  rows: 10_000_000,
  engines: ['lazuli', 'duckdb', 'duckdb-enum', 'polars', 'polars-cat'],
  tables: (rows) => {
    const quoteRows = Math.ceil(rows / 10);
    return {
      trades: {
        rows,
        columns: {
          ts: moments('draw(1)', rows),
          symbol: strings('draw(2)', 1000, 'SYM%04d'),
          // Hardly any two are alike, so a dictionary cannot shorten the search.
          note: {
            type: 'VARCHAR',
            value: `'order ' || left(md5(draw(3)::VARCHAR), ${integers('draw(4)', 24).value} + 8)`,
          },
          price: floats('draw(5)'),
          quantity: integers('draw(6)', 1000),
        },
      },
      quotes: {
        rows: quoteRows,
        columns: {
          ts: moments('draw(7)', quoteRows),
          symbol: strings('draw(8)', 1000, 'SYM%04d'),
          bid: floats('draw(9)'),
        },
      },
    };
  },
  categories: ['symbol'],
  questions: {
    filter: {
      about: 'strings that contain a word',
      sql: "SELECT ts, note FROM trades WHERE note LIKE '%ace%'",
      polars: ({ trades }, { col }) => trades.filter(col('note').str.contains('ace', true)).select('ts', 'note'),
    },
    truncate: {
      about: 'sum, mean by hour',
      sql: `SELECT date_trunc('hour', ts) AS hour_start, sum(quantity) AS quantity, avg(price) AS price
            FROM trades GROUP BY hour_start`,
      polars: ({ trades }, { col }) =>
        trades
          .withColumns(col('ts').dt.truncate('1h').alias('hour_start'))
          .groupBy('hour_start', false)
          .agg(col('quantity').sum(), col('price').mean()),
    },
    rank: {
      about: 'price within symbol',
      sql: 'SELECT ts, rank() OVER (PARTITION BY symbol ORDER BY price) AS place FROM trades',
      polars: ({ trades }, { col }) => trades.select(col('ts'), col('price').rank('min').over('symbol').alias('place')),
    },
    rolling: {
      about: 'mean of 100 rows',
      sql: 'SELECT ts, avg(price) OVER (ORDER BY ts ROWS BETWEEN 99 PRECEDING AND CURRENT ROW) AS price FROM trades',
      polars: ({ trades }, { col }) =>
        trades.sort('ts').select(col('ts'), col('price').rollingMean({ windowSize: 100, minPeriods: 1 })),
    },
    asof: {
      about: 'latest quote by symbol',
      sql: `SELECT trades.ts, trades.symbol, price, bid
            FROM trades ASOF LEFT JOIN quotes ON trades.symbol = quotes.symbol AND trades.ts >= quotes.ts`,
      lazuli: ({ trades, quotes }) =>
        trades.select('ts', 'symbol', 'price').joinAsof(quotes, { on: 'ts', by: 'symbol', strategy: 'backward' }),
      polars: ({ trades, quotes }) =>
        trades
          .select('ts', 'symbol', 'price')
          .joinAsof(quotes, { on: 'ts', by: 'symbol', strategy: 'backward', checkSortedness: false }),
    },
  },
};
