/** What looks wrong in a file but cannot be settled. Each warning names a place, and the option that silences it. */
import { placeOf } from './errors.js';
import type { Guesses } from './guesses.js';
import type { Layout } from './layout.js';
import { oddColumns } from './odd-columns.js';
import { oddRows } from './odd-rows.js';
import type { CsvSettings } from './options.js';
import type { Verdict } from './verdicts.js';

const MOST_WARNINGS = 10;

export function warningsFor(
  layout: Layout,
  guesses: Guesses,
  verdicts: readonly Verdict[],
  settings: CsvSettings,
): string[] {
  if (!settings.guess) return [];
  const { file } = layout;
  const { warnings: ofRows, strays } = oddRows(layout, guesses, settings);
  const warnings = [...ofRows, ...oddColumns(layout, guesses, verdicts, strays, settings)].filter(
    (warning) => warning !== undefined,
  );
  const messages = warnings
    .slice(0, MOST_WARNINGS)
    .map(({ position, column, text }) => `${placeOf(file, position, column)}: ${text}`);
  const more = warnings.length - messages.length;
  return more > 0
    ? [...messages, `'${file.bytes.name}': there are warnings for ${more} more of its columns.`]
    : messages;
}

export function emptyRowWarning({ file }: Layout, position: number): string {
  return (
    `${placeOf(file, position)}: rows of bare delimiters are left out, but among the data they may be rows of nulls. ` +
    "Set 'dropEmptyRows' to false to keep them, or to true."
  );
}
