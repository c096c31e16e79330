import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { isPartlyUtf8 } from './partly-utf8.js';

export const LEGACY_ENCODING = 'windows-1252';

const MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
];

/** Hears all of a file's bytes, and then names its encoding. */
export class EncodingDetector {
  private marked?: string;
  private isFirst = true;
  private isUtf8 = true;
  private unfinished: Buffer = Buffer.alloc(0);

  add(bytes: Buffer): void {
    if (this.isFirst) this.marked = markedEncoding(bytes);
    this.isFirst = false;
    if (this.marked || !this.isUtf8) return;
    // The last character may go on in the next block.
    const all = Buffer.concat([this.unfinished, bytes]);
    const lead = all.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? all.length : Math.max(0, all.length - 3) + lead;
    this.isUtf8 = isUtf8(all.subarray(0, end));
    this.unfinished = all.subarray(end);
  }

  /** A file that is UTF-8 in part stays UTF-8, so that its other part is refused and not garbled. */
  encoding(readAgain: () => Iterable<Buffer>): string {
    return this.marked ?? (this.isSound() || isPartlyUtf8(readAgain()) ? 'utf-8' : LEGACY_ENCODING);
  }

  /** Whether U+FFFD in the text is what the file says, and no sign of bad bytes. */
  isSound(): boolean {
    return !this.marked && this.isUtf8 && isUtf8(this.unfinished);
  }
}

function markedEncoding(start: Buffer): string | undefined {
  const hex = start.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => hex.startsWith(mark))?.[1];
  if (marked) return marked;
  // Without a mark, UTF-16 shows in the zero half of each Latin letter.
  if (/^((?!00)..00){2}$/.test(hex)) return 'utf-16le';
  return /^(00(?!00)..){2}$/.test(hex) ? 'utf-16be' : undefined;
}

/** Drops a byte-order mark, and puts U+FFFD for bytes that mean nothing. */
export function* decode(blocks: Iterable<Buffer>, encoding: string): Generator<string> {
  if (encoding === LEGACY_ENCODING || encoding.startsWith('utf-32')) {
    // Node has no UTF-32, and some releases read Windows-1252 as Latin-1. Few runs need the tables.
    const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
    const decoder = iconv.getDecoder(encoding);
    for (const block of blocks) yield decoder.write(block);
    yield decoder.end() ?? '';
  } else {
    const decoder = new TextDecoder(encoding);
    for (const block of blocks) yield decoder.decode(block, { stream: true });
    yield decoder.decode();
  }
}
