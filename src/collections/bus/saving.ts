import { checkWritable } from '../../../exec/formats/writable.js';
import { identityOf } from '../../../exec/host/files.js';
import { SchemaError } from '../../../planner/errors.js';
import { showLabel } from '../../labelled/errors.js';
import type { Index } from '../../labelled/index/core.js';
import { openStore } from './opening.js';
import { optionsFor, type SaveOptions } from './options.js';
import type { Part } from './part.js';
import { kindOfStore } from './stores/kinds.js';
import { manifestText, type StoredFrame, takenApart } from './stores/manifest.js';
import { memberNames } from './stores/names.js';
import { MEMBER_FORMATS, type Member, type MemberFormat } from './stores/store.js';

interface Saved {
  readonly name: string | undefined;
  readonly index: Index;
  readonly parts: readonly Part[];
}

/** Writes the parts, one at a time. Those that came from the store which this replaces then come from the new one. */
export async function saveStore({ name, index, parts }: Saved, path: string, options: SaveOptions): Promise<void> {
  const kind = await kindOfStore(path, options.store);
  if (options.format && !kind.holdsFiles)
    throw new SchemaError(`save: the option 'format' is for a zip or a folder, which '${path}' is not.`);
  const format = options.format ?? formatNamedIn(path);
  const labels = index.toArray();
  const names = memberNames(labels, kind.longestName).map((stem) => (kind.holdsFiles ? `${stem}.${format}` : stem));
  const frames: StoredFrame[] = [];
  async function* members(): AsyncIterable<Member> {
    for (const [i, part] of parts.entries()) {
      const frame = await part.load();
      const { plain, stored } = takenApart(frame, names[i]);
      checkWritable(stored.columns, `Saving ${showLabel(labels[i])}: a store`);
      frames.push(stored);
      if (plain.width > 0) yield { name: names[i], frame, plain, options: optionsFor(options.write, labels[i]) };
    }
  }
  const replaced = await identityOf(path);
  await kind.save(path, { members: members(), format, manifest: () => manifestText({ name, index, frames }) });

  const cameFromThere = ({ origin }: Part): boolean => replaced !== undefined && origin.store === replaced;
  if (!parts.some(cameFromThere)) return;
  const { origins } = await openStore(path, kind);
  for (const [i, part] of parts.entries()) if (cameFromThere(part)) part.origin = origins[i];
}

function formatNamedIn(path: string): MemberFormat {
  return MEMBER_FORMATS.find((format) => path.toLowerCase().endsWith(`.${format}.zip`)) ?? 'parquet';
}
