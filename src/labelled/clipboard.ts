/** Tables as the text that spreadsheets copy and paste. */
import type { CsvWriteOptions } from '../../exec/formats/csv/index.js';
import { type TextClipboard, withClipboard } from '../../exec/host/clipboard.js';
import type { RunOptions } from '../../exec/runtime/options.js';
import { FormatError } from '../../planner/errors.js';
import type { Schema } from '../../planner/types/dtype.js';
import { install } from '../lazy/install.js';
import type { FileRow, TextOptions } from '../lazy/scan.js';
import { Frame } from './frame/index.js';
import { readCsv } from './read.js';

/** Which clipboard to use. */
export interface ClipboardOptions {
  /** By default `navigator.clipboard` or, where there is none, the system's through the package clipboardy. */
  readonly clipboard?: TextClipboard;
}

/** The table on the clipboard. Its fields are divided by tabs, unless `delimiter` says otherwise. */
export async function readClipboard<Row = unknown, const S extends Schema = Schema>(
  options: TextOptions<S> & ClipboardOptions & RunOptions = {},
): Promise<Frame<FileRow<Row, S>>> {
  const { clipboard, delimiter = '\t', ...rest } = options;
  const text = await withClipboard(clipboard, (source) => source.readText());
  if (text.trim() === '') throw new FormatError('The clipboard holds no text. Copy some cells first.');
  return readCsv<Row, S>(new File([text], '<clipboard>'), { ...rest, delimiter });
}

class Copying {
  /** Copies the frame as text that a spreadsheet pastes into cells. */
  async writeClipboard(this: Pick<Frame, 'writeCsv'>, options: CsvWriteOptions & ClipboardOptions = {}): Promise<void> {
    const { clipboard, delimiter = '\t', ...rest } = options;
    const text = new TextDecoder().decode(await this.writeCsv({ ...rest, delimiter }));
    await withClipboard(clipboard, (target) => target.writeText(text));
  }
}

declare module './frame/core.js' {
  interface Frame<Row> extends Copying {}
}
install(Frame, [Copying]);
