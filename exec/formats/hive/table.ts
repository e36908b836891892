/**
 * Files under folders named `key=value`, as one table.
 *
 * A query must be bound before its filters are known, so one file is opened to lend its columns. Once there is a plan,
 * the files that its filters can match are opened too, and the query is planned again with the columns of them all.
 */
import { FormatError, SchemaError } from '../../../planner/errors.js';
import type { ColumnStatistics, SourceLabels } from '../../../planner/plan/source.js';
import type { NamedDtype, Schema } from '../../../planner/types/dtype.js';
import { containsDtype } from '../../../planner/types/traits.js';
import { sharedLabels } from '../../labels/description.js';
import type { Opening } from '../../places/options.js';
import type { Stream } from '../../runtime/stream.js';
import type { Guessed, Morsels, ScanRequest, Table } from '../table.js';
import {
  openAll,
  reconciled,
  revisedParts,
  scanParts,
  type Unopened,
  unitedColumns,
  unitedStatistics,
} from '../united.js';
import { type Constants, constantsOf, keyColumns, mayMatch, type Partition } from './keys.js';
import { partitionOf } from './names.js';

/** What stays the same as more files are opened. */
interface Dataset {
  readonly files: readonly Unopened[];
  /** That of each file. Files in one folder share theirs, unless their paths are a key. */
  readonly partitions: readonly Partition[];
  readonly schema: Schema;
  readonly pathColumn: string | undefined;
}

/** The files that are open, by their place among all the files. */
type Opened = readonly (readonly [file: number, part: Table])[];

/** How many files are tried for their columns. One that is damaged does no harm unless its rows are wanted. */
const MOST_LENDERS = 8;

/** The table, or `undefined` if no file is under such a folder and no `pathColumn` is wanted, which is one more key. */
export async function openPartitioned(
  files: readonly Unopened[],
  { schema = {}, hivePartitioning, hiveSchema, pathColumn }: Opening,
): Promise<Table | undefined> {
  const byFolder = new Map<string, Partition>();
  const partitions = files.map(({ path }): Partition => {
    const keyed = hivePartitioning ? (path ?? '') : '';
    const folder = keyed.replace(/[^/\\]*$/, '');
    if (!byFolder.has(folder)) byFolder.set(folder, partitionOf(keyed));
    const shared = byFolder.get(folder)!;
    return pathColumn === undefined ? shared : new Map([[pathColumn, path ?? null], ...shared]);
  });
  const keys = new Set([...new Set(partitions)].flatMap((partition) => [...partition.keys()]));
  if (keys.size === 0 && !(hivePartitioning && hiveSchema)) return undefined;

  const ofKeys = Object.entries(schema).filter(([name]) => keys.has(name));
  if (pathColumn !== undefined) ofKeys.push([pathColumn, 'string']);
  const dtypes = { ...Object.fromEntries(ofKeys), ...(hivePartitioning && hiveSchema) };
  const dataset = { files, partitions, schema: dtypes, pathColumn };
  const expected = Object.keys(schema).filter((name) => !keys.has(name));
  const last = files.length - 1;
  const lenders = new Set(Array.from({ length: MOST_LENDERS }, (_, i) => Math.round((i * last) / (MOST_LENDERS - 1))));
  for (const file of lenders) {
    const part = await files[file].open().catch(() => undefined);
    if (part && canLend(part, expected)) return new PartitionedTable(dataset, [[file, part]]);
  }
  return new PartitionedTable(dataset, [...(await openAll(files)).entries()]);
}

/** It must have the columns that are `expected`, and none that can only be null, from which the optimizer would conclude. */
function canLend({ columns }: Table, expected: readonly string[]): boolean {
  const names = new Set(columns.map(({ name }) => name));
  const isTyped = columns.every(({ dtype }) => !containsDtype(dtype, (inner) => inner === 'null'));
  return isTyped && expected.every((name) => names.has(name));
}

class PartitionedTable implements Table {
  readonly label: string;
  readonly columns: readonly NamedDtype[];
  readonly estimatedRows: number;
  readonly labels: SourceLabels;
  readonly statistics: (position: number) => ColumnStatistics | undefined;
  readonly #parts: ReadonlyMap<number, Table>;
  readonly #constants: ReadonlyMap<Partition, Constants>;

  constructor(
    private readonly dataset: Dataset,
    opened: Opened,
  ) {
    const { files, partitions, schema, pathColumn } = dataset;
    const parts = reconciled(opened.map(([, part]) => part));
    this.#parts = new Map(opened.map(([file], i) => [file, parts[i]]));
    const distinct = [...new Set(partitions)];
    const stored = unitedColumns(parts);
    if (stored.some(({ name }) => name === pathColumn)) {
      throw new FormatError(`The files have a column '${pathColumn}' already. Give that of their paths another name.`);
    }
    const keys = keyColumns(distinct, schema, stored);
    this.#constants = new Map(distinct.map((partition) => [partition, constantsOf(partition, keys)]));
    // A key that the files hold too keeps its place.
    this.columns = [...new Map([...stored, ...keys].map((column) => [column.name, column])).values()];
    this.label = `${parts[0].label} (${parts.length} of ${files.length} files opened)`;
    this.statistics = unitedStatistics(parts, this.columns);
    this.labels = sharedLabels(parts.map(({ labels }) => labels));
    const rows = parts.reduce((sum, part) => sum + part.estimatedRows, 0);
    this.estimatedRows = Math.round((rows / parts.length) * files.length);
  }

  get guessed(): Guessed | undefined {
    const [first] = this.#parts.values();
    return first.guessed;
  }

  prepare(scans: readonly ScanRequest[]): Promise<Table> | undefined {
    // With no scan left, the plan may rest on a dtype that other files would widen.
    if (scans.length === 0) return this.#opening(this.dataset.files.keys());
    return this.#opening(scans.flatMap((scan) => this.#filesFor(scan)));
  }

  scan(request: ScanRequest): Stream<Morsels> {
    const files = this.#filesFor(request);
    const parts = files.map((file) => this.#parts.get(file)!);
    return scanParts(parts, request, (i) => this.#constants.get(this.dataset.partitions[files[i]]));
  }

  revise(error: unknown): Promise<Table> | undefined {
    // A column that the query names may be in a file that is not open yet.
    if (error instanceof SchemaError) return this.#opening(this.dataset.files.keys());
    const files = [...this.#parts.keys()];
    const withParts = (parts: Table[]): Table =>
      new PartitionedTable(
        this.dataset,
        parts.map((part, i) => [files[i], part]),
      );
    return revisedParts([...this.#parts.values()], error)?.then(withParts);
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.#parts.values(), (part) => part.close?.()));
  }

  #filesFor(scan: ScanRequest): number[] {
    const matching = [...this.#constants].filter(([, constants]) => mayMatch(constants, scan));
    const wanted = new Set(matching.map(([partition]) => partition));
    return this.dataset.partitions.flatMap((partition, file) => (wanted.has(partition) ? [file] : []));
  }

  /** The table with these files open too, unless they are already. */
  #opening(wanted: Iterable<number>): Promise<Table> | undefined {
    const missing = [...new Set(wanted)].filter((file) => !this.#parts.has(file)).sort((a, b) => a - b);
    if (missing.length === 0) return undefined;
    return openAll(missing.map((file) => this.dataset.files[file])).then((parts) => {
      const opened = [...this.#parts, ...parts.map((part, i) => [missing[i], part] as const)];
      return new PartitionedTable(
        this.dataset,
        opened.sort(([a], [b]) => a - b),
      );
    });
  }
}
