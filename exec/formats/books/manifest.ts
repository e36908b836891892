/**
 * What a table's cells cannot tell: its dtypes, the names that the format did not allow, and its labels. It is stored
 * as JSON beside the table. The format is described in docs/spreadsheets-and-databases.md.
 */
import { FormatError } from '../../../planner/errors.js';
import type { SourceLabels } from '../../../planner/plan/source.js';
import { type Dtype, formatDtype, type NamedDtype } from '../../../planner/types/dtype.js';
import { isNested } from '../../../planner/types/traits.js';
import { fromScalars } from '../../column/build.js';
import type { Chunk } from '../../column/column.js';
import type { ResultStream } from '../../column/result.js';
import { type Description, ifSound, restoreLabels, storable } from '../../labels/description.js';
import { dtypeFromJson } from '../../labels/json.js';
import { checkWritable } from '../writable.js';
import { type NameRules, namer } from './names.js';

const VERSION = 1;

export interface Manifest {
  readonly version: number;
  /** `stored` is what the file calls a column, where that is not its name. */
  readonly columns: readonly (NamedDtype & { readonly stored?: string })[];
  readonly labels?: Description;
}

/** A table as it is to be written. */
export interface Described {
  /** Under the names that the file gives them. There is at least one. */
  readonly columns: readonly NamedDtype[];
  readonly chunks: readonly Chunk[];
  readonly manifest: Manifest;
}

/** What a format can hold. None of them holds nested values. */
export interface Capacity {
  readonly format: string;
  readonly mostColumns: number;
  readonly columnNames?: NameRules;
}

/** Stands in for the columns of a table that has none, so that its rows can still be counted. */
const PLACEHOLDER: NamedDtype = { name: '_', dtype: 'null' };

export async function describe(stream: ResultStream, capacity: Capacity): Promise<Described> {
  const { columns, description, stored } = storable(stream);
  checkCapacity(columns, capacity);
  const allowed = capacity.columnNames ? namer(capacity.columnNames) : String;
  const renamed = columns.map(({ name, dtype }) => ({ name: allowed(name), dtype }));
  const listed = columns.map((column, i) =>
    column.name === renamed[i].name ? column : { ...column, stored: renamed[i].name },
  );
  const chunks: Chunk[] = [];
  for await (const chunk of stream.chunks) chunks.push(columns.length > 0 ? stored(chunk) : placeholders(chunk));
  return {
    columns: columns.length > 0 ? renamed : [PLACEHOLDER],
    chunks,
    manifest: { version: VERSION, columns: listed, labels: description },
  };
}

function placeholders({ length }: Chunk): Chunk {
  return { length, columns: [fromScalars(Array(length).fill(null), 'null')] };
}

function checkCapacity(columns: readonly NamedDtype[], { format, mostColumns }: Capacity): void {
  checkWritable(columns, format);
  const nested = columns.find(({ dtype }) => isNested(dtype));
  if (nested) throw cannotHold(format, nested, 'Explode or unnest it, cast it to text, or write Parquet.');
  if (columns.length <= mostColumns) return;
  throw new FormatError(
    `${format} cannot hold ${columns.length} columns: the most is ${mostColumns}. Unpivot them, or write Parquet.`,
  );
}

export function cannotHold(format: string, { name, dtype }: NamedDtype, advice: string): FormatError {
  return new FormatError(`${format} cannot hold the column '${name}', which is ${formatDtype(dtype)}. ${advice}`);
}

/** The manifest in `text`. One that is damaged or of another version is passed over, and the table is read as it looks. */
export function parseManifest(text: string | undefined): Manifest | undefined {
  return ifSound(() => {
    const manifest: Manifest = JSON.parse(text ?? '');
    const columns = manifest.columns.map((column) => ({ ...column, dtype: flatDtype(column.dtype) }));
    const names = new Set(columns.map(({ name }) => name).filter((name) => typeof name === 'string'));
    return manifest.version === VERSION && names.size === columns.length ? { ...manifest, columns } : undefined;
  });
}

function flatDtype(json: Dtype): Dtype {
  const dtype = dtypeFromJson(json);
  if (isNested(dtype) || dtype === 'object') throw new FormatError(`No cell holds ${formatDtype(dtype)}.`);
  return dtype;
}

/** The manifest, unless another program has changed the table's columns since it was written. */
export function ifFitting(manifest: Manifest | undefined, storedNames: readonly string[]): Manifest | undefined {
  const listed = manifest?.columns.map(({ name, stored }) => stored ?? name);
  const expected = listed?.length === 0 ? [PLACEHOLDER.name] : listed;
  return JSON.stringify(expected) === JSON.stringify(storedNames) ? manifest : undefined;
}

export function labelsIn(
  manifest: Manifest | undefined,
  columns: readonly NamedDtype[],
  origin: string,
): SourceLabels | undefined {
  return restoreLabels(manifest?.labels && JSON.stringify(manifest.labels), columns, origin);
}
