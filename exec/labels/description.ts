/**
 * A table's labels as plain JSON, to be stored beside its columns in any format. The format is described in
 * docs/labels-in-files.md. Row labels are the leading columns, so only what those cannot tell is here.
 */

import { FormatError } from '../../planner/errors.js';
import type { Term } from '../../planner/expr/term.js';
import type { Labelling, SourceLabels } from '../../planner/plan/source.js';
import type { Dtype, NamedDtype } from '../../planner/types/dtype.js';
import { toInt } from '../../planner/types/scalar.js';
import { fromScalars } from '../column/build.js';
import type { Chunk, ObjectColumn } from '../column/column.js';
import type { Outline } from '../column/result.js';
import { toHex } from '../functions/text/binary.js';
import { digestLibrary } from '../host/libraries.js';
import { valueReader } from '../values/from-column.js';
import { toColumn } from '../values/to-column.js';
import { type ColumnLabels, type Heading, headingOf, labelsOfColumns } from './heading.js';
import { dtypeFromJson, type Json, labelFromJson, labelToJson } from './json.js';
import { type Level, levelOf } from './level.js';
import { distinctLabels } from './match.js';

const VERSION = 1;
const CHECKSUM_BYTES = 8;

export interface Description {
  readonly version: number;
  readonly name?: string;
  readonly rows?: {
    /** A `mixed` level is stored as strings, each a label as JSON. */
    readonly levels: readonly { readonly column: string; readonly name: string | null; readonly mixed?: true }[];
    readonly unique: boolean;
  };
  readonly columns?: {
    readonly names: readonly string[];
    readonly levels: readonly {
      readonly name: string | null;
      readonly dtype: Dtype;
      readonly labels: readonly Json[];
    }[];
    readonly unique: boolean;
  };
  /** Of all the rest. Other writers may leave it out. */
  readonly checksum?: string;
}

/** A table as it is to be stored. */
export interface Storable {
  readonly columns: readonly NamedDtype[];
  /** Left out if there is nothing to say. */
  readonly description: Description | undefined;
  stored(chunk: Chunk): Chunk;
}

export function storable({ columns, labelling, heading }: Outline): Storable {
  const isLabel = ({ name }: NamedDtype): boolean => labelling?.columns.includes(name) ?? false;
  const mixed = columns.map((column) => column.dtype === 'object' && isLabel(column));
  const dataNames = columns.filter((column) => !isLabel(column)).map(({ name }) => name);
  const columnLabels = labelsOfColumns(headingOf(heading).columns, dataNames);
  const description: Description = {
    version: VERSION,
    name: headingOf(heading).name,
    rows: labelling && describeRows(labelling, mixed),
    columns: columnLabels && describeColumns(columnLabels),
  };
  const saysAnything = description.name !== undefined || description.rows || description.columns;
  return {
    columns: columns.map(({ name, dtype }, i) => ({ name, dtype: mixed[i] ? 'string' : dtype })),
    description: saysAnything ? { ...description, checksum: checksumOf(description) } : undefined,
    stored: (chunk) => ({
      length: chunk.length,
      columns: chunk.columns.map((column, i) => (mixed[i] ? asJsonText(column as ObjectColumn) : column)),
    }),
  };
}

function checksumOf(description: Description): string {
  const text = JSON.stringify({ ...description, checksum: undefined });
  return toHex(digestLibrary().sha256(new TextEncoder().encode(text)).subarray(0, CHECKSUM_BYTES));
}

function describeRows({ columns, names, unique }: Labelling, mixed: readonly boolean[]): Description['rows'] {
  const levels = columns.map((column, i) => ({ column, name: names[i] ?? null, mixed: mixed[i] || undefined }));
  return { levels, unique };
}

/** The labels of some named things, such as columns. */
export function describeColumns({ names, levels, unique }: ColumnLabels): Description['columns'] {
  const describeLevel = ({ name, dtype, column }: Level): { name: string | null; dtype: Dtype; labels: Json[] } => {
    const exact = { int64: 'bigint', decimal: 'string', temporal: 'iso' } as const;
    const read = valueReader(column, dtype, exact, (position) => `The label of column ${position}`);
    const shortest = (label: unknown): unknown =>
      typeof label === 'bigint' && dtype !== 'object' ? toInt(label) : label;
    return { name: name ?? null, dtype, labels: names.map((_, position) => labelToJson(shortest(read(position)))) };
  };
  return { names, levels: levels.map(describeLevel), unique };
}

function asJsonText({ values, valid }: ObjectColumn): Chunk['columns'][number] {
  const texts = values.map((label, row) => (valid?.[row] === 0 ? null : JSON.stringify(labelToJson(label))));
  return fromScalars(texts, 'string');
}

/**
 * The labels of stored `columns`, from the text of their description. `origin` names the file, for errors. Other programs
 * keep metadata when they change a table, so a part that no longer fits is passed over, as is all of an unknown version.
 */
export function restoreLabels(
  text: string | undefined,
  columns: readonly NamedDtype[],
  origin: string,
): SourceLabels | undefined {
  const description = text === undefined ? undefined : ifSound((): Description => JSON.parse(text));
  if (description?.version !== VERSION) return undefined;
  if (description.checksum !== undefined && description.checksum !== ifSound(() => checksumOf(description)))
    return undefined;
  const rows = ifSound(() => restoreRows(description.rows, columns, origin));
  const dataNames = columns.slice(rows?.labelling?.columns.length ?? 0).map(({ name }) => name);
  const heading: Heading = {
    kind: 'heading',
    name: typeof description.name === 'string' ? description.name : undefined,
    columns: ifSound(() => restoreColumns(description.columns, dataNames)),
  };
  return { ...rows, heading };
}

/** The text may be any JSON at all. Where it has another shape than a description, reading it throws. */
export function ifSound<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function isName(name: unknown): boolean {
  return name === null || typeof name === 'string';
}

function restoreRows(
  rows: Description['rows'],
  columns: readonly NamedDtype[],
  origin: string,
): SourceLabels | undefined {
  if (!rows || rows.levels.length === 0 || typeof rows.unique !== 'boolean') return undefined;
  const { levels, unique } = rows;
  const fits = levels.every(
    ({ column, name, mixed }, i) =>
      columns[i].name === column && isName(name) && (!mixed || columns[i].dtype === 'string'),
  );
  if (!fits) return undefined;
  return {
    labelling: {
      columns: levels.map(({ column }) => column),
      names: levels.map(({ name }) => name ?? undefined),
      unique,
      origin,
    },
    decoded: levels.filter(({ mixed }) => mixed).map(({ column }) => fromJsonText(column, origin)),
  };
}

function fromJsonText(name: string, origin: string): Term {
  const callback = (text: string): unknown => {
    const label = ifSound(() => labelFromJson(JSON.parse(text)));
    if (label !== undefined) return label;
    throw new FormatError(
      `Cannot read column '${name}' of ${origin}: its metadata says JSON labels, but it has '${text}'.`,
    );
  };
  return {
    kind: 'call',
    fn: 'map',
    inputs: [{ kind: 'name', inputs: [], name }],
    options: { callback, dtype: 'object' },
  };
}

/** What `describeColumns` was given, if the description is of just those `names`. */
export function restoreColumns(described: Description['columns'], names: readonly string[]): ColumnLabels | undefined {
  if (!described || described.levels.length === 0 || typeof described.unique !== 'boolean') return undefined;
  const fits =
    JSON.stringify(described.names) === JSON.stringify(names) &&
    described.levels.every(({ name, labels }) => isName(name) && labels.length === names.length);
  if (!fits) return undefined;
  const levels = described.levels.map(({ name, dtype, labels }) =>
    levelOf(toColumn(labels.map(labelFromJson), { dtype: dtypeFromJson(dtype), place: String }), name ?? undefined),
  );
  return { names, levels, unique: described.unique && distinctLabels(levels).firsts.length === names.length };
}

/** The labels of several stored tables that are read as one: what they all agree on. Rows may repeat between them. */
export function sharedLabels(parts: readonly (SourceLabels | undefined)[]): SourceLabels {
  const ifAgreed = <T>(
    partOf: (labels: SourceLabels) => T,
    keyOf: (part: NonNullable<T>) => unknown,
  ): T | undefined => {
    const found = parts.map((labels) => labels && partOf(labels));
    const keys = new Set(found.map((part) => (part === undefined ? part : JSON.stringify(keyOf(part!)))));
    return keys.size === 1 ? found[0] : undefined;
  };
  const rows = ifAgreed(
    (labels) => labels,
    ({ labelling, decoded }) => [labelling?.columns, labelling?.names, decoded?.map(({ inputs }) => inputs)],
  );
  const heading: Heading = {
    kind: 'heading',
    name: ifAgreed(({ heading }) => headingOf(heading).name, String),
    columns: ifAgreed(({ heading }) => headingOf(heading).columns, describeColumns),
  };
  return { labelling: rows?.labelling && { ...rows.labelling, unique: false }, decoded: rows?.decoded, heading };
}
