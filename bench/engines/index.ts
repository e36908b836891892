import type { Engine } from './engine.js';

const duckdb: Engine = {
  title: 'DuckDB',
  role: 'native',
  reads: 'parquet',
  writes: 'parquet',
  driver: () => import('./duckdb.js'),
};

const polars: Engine = {
  title: 'Polars',
  role: 'native',
  reads: 'parquet',
  writes: 'parquet',
  fillsNulls: true,
  driver: () => import('./polars.js'),
};

const table = {
  lazuli: { title: 'Lazuli', role: 'subject', reads: 'parquet', writes: 'csv', driver: () => import('./lazuli.js') },
  duckdb,
  'duckdb-enum': { ...duckdb, title: 'DuckDB enum', categorical: true },
  polars,
  'polars-cat': { ...polars, title: 'Polars categorical', categorical: true },
  // Its Parquet support is an extension, which it would have to download.
  'duckdb-wasm': {
    title: 'DuckDB-Wasm',
    role: 'portable',
    reads: 'csv',
    writes: 'csv',
    driver: () => import('./duckdb-wasm.js'),
  },
  arquero: {
    title: 'Arquero',
    role: 'portable',
    reads: 'parquet',
    writes: 'csv',
    driver: () => import('./arquero.js'),
  },
} satisfies Record<string, Engine>;

export type EngineName = keyof typeof table;

export const engines: Readonly<Record<EngineName, Engine>> = table;
