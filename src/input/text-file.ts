/** Turns a user's file into text with LF line ends, whatever its encoding. */
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { decode, EncodingDetector } from './encoding.js';
import { causeOf, describeBytes, InputError } from './errors.js';
import { MOST_CSV_BYTES, MOST_SPEC_BYTES } from './limits.js';

export interface TextFile {
  /** As messages show it. */
  readonly path: string;
  readonly text: string;
  readonly encoding?: string;
}

/** A file that is read a piece at a time, as often as need be. */
export interface TextStream {
  readonly path: string;
  pieces(): Iterable<string>;
}

export interface OpenedFile extends TextStream {
  readonly sha256: string;
  readonly encoding: string;
  readonly lineCount: number;
}

const BLOCK_BYTES = 2 ** 16;
/** A pipe can be read only once, so it is kept in memory. */
const MOST_PIPED_BYTES = 2 ** 29;

/** Reads the file through once, to hash it and to find its encoding. `namedAt` is where the user named it. */
export function openFile(path: string, namedAt = '', mostBytes = MOST_CSV_BYTES): OpenedFile {
  const hash = createHash('sha256');
  const detector = new EncodingDetector();
  const lineEnds = { lf: 0, cr: 0 };
  let piped: Buffer[] | undefined;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) piped = [];
    const most = piped ? Math.min(mostBytes, MOST_PIPED_BYTES) : mostBytes;
    let size = 0;
    for (const block of blocksOf(path)) {
      if (Math.max((size += block.length), stats.size) > most) {
        const has = piped ? 'more' : describeBytes(stats.size);
        const problem = `the limit for this file is ${describeBytes(most)}, and it has ${has}. Check its name, or shorten it.`;
        throw new InputError(path, problem);
      }
      hash.update(block);
      detector.add(block);
      lineEnds.lf += countOf(0x0a, block);
      lineEnds.cr += countOf(0x0d, block);
      piped?.push(Buffer.from(block));
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(namedAt, `cannot read ${path}: ${causeOf(error)}. Check the file's name.`);
  }
  const encoding = detector.encoding();
  const fault = detector.isSound() ? /\0/ : /[\0\uFFFD]/;
  return {
    path,
    sha256: hash.digest('hex'),
    encoding,
    lineCount: Math.max(lineEnds.lf, lineEnds.cr),
    pieces: () => checked(path, withLineFeeds(decode(piped ?? blocksOf(path), encoding)), fault),
  };
}

/** For a spec, or another file that is small. */
export function readTextFile(path: string): TextFile {
  const file = openFile(path, '', MOST_SPEC_BYTES);
  return { path, text: [...file.pieces()].join(''), encoding: file.encoding };
}

function* blocksOf(path: string): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  try {
    for (;;) {
      const block = Buffer.allocUnsafe(BLOCK_BYTES);
      const length = readSync(descriptor, block);
      if (length === 0) return;
      yield block.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

function countOf(byte: number, block: Buffer): number {
  let count = 0;
  for (let at = block.indexOf(byte); at >= 0; at = block.indexOf(byte, at + 1)) count++;
  return count;
}

function* withLineFeeds(pieces: Iterable<string>): Generator<string> {
  let endedInReturn = false;
  for (const piece of pieces) {
    const rest = endedInReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    if (piece !== '') endedInReturn = piece.endsWith('\r');
    yield rest.replace(/\r\n?/g, '\n');
  }
}

function* checked(path: string, pieces: Iterable<string>, fault: RegExp): Generator<string> {
  let line = 1;
  for (const piece of pieces) {
    const at = piece.search(fault);
    line += lineEndsIn(at < 0 ? piece : piece.slice(0, at));
    if (at >= 0) {
      const problem = /^PK\p{Cc}/u.test(piece)
        ? 'this is a workbook or an archive. Save the sheet as CSV.'
        : 'this is not text in UTF-8, UTF-16 or Windows-1252 alone. Save the file as UTF-8.';
      throw new InputError(`${path}:${line}`, problem);
    }
    yield piece;
  }
}

export function lineEndsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
