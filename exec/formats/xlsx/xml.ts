/** The XML of a workbook's parts, and the escapes that spreadsheets add to it. */
import { type Bytes, readRange } from '../bytes.js';
import { reading } from '../damage.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their prefixes. Attributes are as they were written: see `unescapeXml`. */
export interface Listener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const PIECE_BYTES = 1 << 20;

export async function walkXml(part: Bytes, listener: Listener): Promise<void> {
  const { Parser } = await import('saxen');
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const withLineFeeds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
  const parser = new Parser()
    .on('openTag', (name, attributes) => listener.open(local(name), attributes))
    .on('closeTag', (name) => listener.close?.(local(name)))
    .on('text', (text) => listener.text?.(unescapeXml(withLineFeeds(text))))
    .on('cdata', (text) => listener.text?.(withLineFeeds(text)));
  reading(`'${part.name}'`, () => {
    const [first] = readRange(part, 0, Math.min(1, part.size));
    const decoder = new TextDecoder({ 255: 'utf-16le', 254: 'utf-16be' }[first] ?? 'utf-8', { fatal: true });
    for (let start = 0; start < part.size; start += PIECE_BYTES) {
      parser.write(decoder.decode(readRange(part, start, Math.min(part.size, start + PIECE_BYTES)), { stream: true }));
    }
    parser.end();
  });
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** saxen's own decoder cuts characters to 16 bits. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (_, code?: string, name = '') =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
  );
}

/** Spreadsheets write `_x0007_` for a character that XML does not allow. */
export function unescapeCellText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function escapeCellText(text: string): string {
  const hex = (char: string): string => char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return text
    .replace(/[^\t\n\r -\ufffd\u{10000}-\u{10ffff}]|\p{Cs}|_(?=x[\da-fA-F]{4})/gu, (char) => `_x${hex(char)}_`)
    .replace(/[&<>"\r]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** Gathers the runs of a string, and leaves out the phonetic guides among them. */
export class RichText implements Listener {
  private gathered = '';
  private inText = false;
  private inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.inGuide = true;
    this.inText = (name === 't' || name === 'v') && !this.inGuide;
  }

  close(name: string): void {
    if (name === 'rPh') this.inGuide = false;
    this.inText = false;
  }

  text(text: string): void {
    if (this.inText) this.gathered += text;
  }

  take(): string {
    const text = unescapeCellText(this.gathered);
    this.gathered = '';
    return text;
  }
}
