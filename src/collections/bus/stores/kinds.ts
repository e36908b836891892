import { isFolder } from '../../../../exec/host/folders.js';
import { FormatError } from '../../../../planner/errors.js';
import { hdf5Store, sqliteStore, xlsxStore } from './books.js';
import { folderStore, zipStore } from './files.js';
import type { StoreKind } from './store.js';

/** Every kind of store, by its name in the option `store`. */
export const STORES = {
  zip: zipStore,
  folder: folderStore,
  sqlite: sqliteStore,
  xlsx: xlsxStore,
  hdf5: hdf5Store,
} satisfies Record<string, StoreKind>;

export type StoreName = keyof typeof STORES;

/** The kind that was asked for, or else that which the path's extension names. A path with none is a folder's. */
export async function kindOfStore(path: string, asked: StoreName | undefined): Promise<StoreKind> {
  if (asked) return STORES[asked];
  const extension = /[^./\\]\.([a-z]\w*)$/i.exec(path)?.[1].toLowerCase();
  if (extension === undefined || (await isFolder(path))) return folderStore;
  const kinds: StoreKind[] = Object.values(STORES);
  const kind = kinds.find(({ extensions }) => extensions.includes(extension));
  if (kind) return kind;
  const known = kinds.flatMap(({ extensions }) => extensions).join(', .');
  throw new FormatError(
    `Cannot tell which kind of store '${path}' is. End its name with .${known}, or with / for a folder, or set the option 'store'.`,
  );
}
