/** What every store says of its frames, as JSON. The format is described in docs/bus.md. */
import { type Description, describeColumns, restoreColumns, storable } from '../../../../exec/labels/description.js';
import { dtypeFromJson } from '../../../../exec/labels/json.js';
import { FormatError } from '../../../../planner/errors.js';
import type { NamedDtype } from '../../../../planner/types/dtype.js';
import { columnIndexOf, columnLabelsOf } from '../../../labelled/frame/column-labels.js';
import { Frame } from '../../../labelled/frame/core.js';
import type { Index } from '../../../labelled/index/core.js';

const VERSION = 1;

export interface Manifest {
  readonly name: string | undefined;
  /** The label of each frame. */
  readonly index: Index;
  readonly frames: readonly StoredFrame[];
}

export interface StoredFrame {
  /** The store has no such member if there are no `columns`. */
  readonly member: string;
  readonly height: number;
  /** The labels of its rows, if they are set, and then its columns. */
  readonly columns: readonly NamedDtype[];
  readonly labels: Description | undefined;
}

/** A frame as plain columns, and all that it takes to make the frame from them again. */
export function takenApart(frame: Frame, member: string): { plain: Frame; stored: StoredFrame } {
  const table = frame.labelledTable;
  const { columns, description, stored } = storable(table);
  return {
    plain: new Frame({ columns, chunks: table.chunks.map(stored) }),
    stored: { member, height: frame.height, columns, labels: description },
  };
}

export function manifestText({ name, index, frames }: Manifest): string {
  const members = frames.map(({ member }) => member);
  return JSON.stringify({ version: VERSION, name, labels: describeColumns(columnLabelsOf(members, index)), frames });
}

/** The manifest of the store at `path`, from text that may be anything. */
export function parseManifest(text: string, path: string): Manifest {
  let version: unknown;
  try {
    const json = JSON.parse(text);
    version = json.version;
    if (version === VERSION) return checked(json);
    if (!Number.isInteger(version)) throw new TypeError('It has no version.');
  } catch (cause) {
    throw new FormatError(`Cannot open '${path}': its manifest is damaged.`, { cause });
  }
  throw new FormatError(
    `Cannot open '${path}': its format has version ${version}, and this Lazuli reads version ${VERSION}. Upgrade lazuli-frame.`,
  );
}

function checked(json: Omit<Manifest, 'index'> & { labels: Description['columns'] }): Manifest {
  const frames = json.frames.map(({ member, height, columns, labels }): StoredFrame => {
    const names = columns.map(({ name }) => name);
    const areNames = [member, ...names].every((name) => typeof name === 'string');
    if (!areNames || new Set(names).size < names.length || !Number.isSafeInteger(height) || height < 0)
      throw new TypeError(`The entry for '${member}' is not sound.`);
    return {
      member,
      height,
      columns: columns.map(({ name, dtype }) => ({ name, dtype: dtypeFromJson(dtype) })),
      labels,
    };
  });
  const members = frames.map(({ member }) => member);
  const index = columnIndexOf(restoreColumns(json.labels, members));
  if (!index?.isUnique) throw new TypeError('The labels do not fit the frames.');
  return { name: typeof json.name === 'string' ? json.name : undefined, index, frames };
}
