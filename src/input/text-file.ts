import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { causeOf, InputError } from './errors.js';

export interface TextFile {
  /** As messages show it. */
  readonly path: string;
  /** With LF line ends and no byte-order mark. */
  readonly text: string;
  readonly sha256: string;
}

/** Reads UTF-8, or UTF-16 with a byte-order mark. `namedAt` is where the user named the file. */
export function readTextFile(path: string, namedAt = ''): TextFile {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new InputError(namedAt, `cannot read ${path}: ${causeOf(error)}. Check the file's name.`);
  }
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  return { path, text: decode(path, bytes).replace(/\r\n?/g, '\n'), sha256 };
}

function decode(path: string, bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  const faults = [text.indexOf('\0'), isValid(bytes, encoding) ? -1 : text.indexOf('\uFFFD')];
  const fault = faults.find((at) => at >= 0);
  if (fault === undefined) return text;
  const line = text.slice(0, fault).split(/\r\n?|\n/).length;
  throw new InputError(`${path}:${line}`, 'this is not UTF-8 text. Save the file as UTF-8.');
}

function isValid(bytes: Buffer, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
