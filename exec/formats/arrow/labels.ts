/** Where Arrow and Parquet keep the description of a table's labels. */
import type { Description } from '../../labels/description.js';

export const LABELS_KEY = 'lazuli.labels';

export function labelMetadata(description: Description | undefined): Map<string, string> {
  return new Map(description && [[LABELS_KEY, JSON.stringify(description)]]);
}
