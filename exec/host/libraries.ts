/** The large libraries, which are loaded when first needed and so cost nothing to those who never need them. */
import { createRequire } from 'node:module';
import type * as Arrow from 'apache-arrow';
import type * as ParquetWasm from 'parquet-wasm/node';
import type * as Re2 from 're2js';

export type ArrowLibrary = typeof Arrow;
export type ParquetLibrary = typeof ParquetWasm;

const load = createRequire(import.meta.url);

let arrow: ArrowLibrary | undefined;

/**
 * apache-arrow, without waiting. It has an ESM and a CommonJS copy, and neither can serialise the other's types. The
 * first is the one that users import, but only Node 20.19, 22.12 and later can load it synchronously.
 */
export function arrowLibrary(): ArrowLibrary {
  try {
    arrow ??= load(load.resolve('apache-arrow').replace(/\.js$/, '.mjs')) as ArrowLibrary;
  } catch {
    arrow = load('apache-arrow') as ArrowLibrary;
  }
  return arrow;
}

/** An instance of parquet-wasm that nothing else refers to, so that dropping it gives its memory back. */
export function newParquetLibrary(): ParquetLibrary {
  // A loader remembers what it has loaded, so this one is dropped too.
  const loadOnce = createRequire(import.meta.url);
  const path = loadOnce.resolve('parquet-wasm/node');
  const shared = loadOnce.cache[path];
  delete loadOnce.cache[path];
  try {
    return loadOnce(path) as ParquetLibrary;
  } finally {
    if (shared) loadOnce.cache[path] = shared;
    else delete loadOnce.cache[path];
  }
}

/** fast-check, which only the generators of test data need, or `undefined` if it is not installed. */
export function fastCheckLibrary(): unknown {
  try {
    return load('fast-check');
  } catch (error) {
    if ((error as { code?: string }).code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

export function re2Library(): typeof Re2 {
  return load('re2js') as typeof Re2;
}

export const DIGESTS = ['sha256', 'sha512', 'sha1', 'md5'] as const;
export type Digest = (typeof DIGESTS)[number];

/** Takes its bytes a piece at a time. */
export interface Digester {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

type Digests = Readonly<Record<Digest, { (bytes: Uint8Array): Uint8Array; create(): Digester }>>;

let digests: Digests | undefined;

export function digestLibrary(): Digests {
  digests ??= { ...load('@noble/hashes/legacy'), ...load('@noble/hashes/sha2') } as Digests;
  return digests;
}
