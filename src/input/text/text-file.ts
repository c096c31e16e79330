/** Turns a user's file into text with LF line ends, whatever its encoding, and from gzip too. */
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { decode, EncodingDetector } from './encoding.js';
import { causeOf, InputError } from '../errors.js';
import { describeBytes } from '../messages.js';
import { gunzip, isGzip } from './gzip.js';
import { MOST_CSV_BYTES, MOST_SPEC_BYTES } from '../limits.js';
import { refuseOtherFormat } from './other-formats.js';
import { TextSize } from './text-size.js';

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
  /** Of the file as it is stored. */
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
  const size = new TextSize();
  let piped: Buffer[] | undefined;
  let storedBytes = 0;
  let isPacked: boolean | undefined;

  function* firstReading(): Generator<Buffer> {
    const stats = statSync(path);
    if (!stats.isFile()) piped = [];
    const most = piped ? Math.min(mostBytes, MOST_PIPED_BYTES) : mostBytes;
    for (const block of blocksOf(path)) {
      isPacked ??= isGzip(block);
      hash.update(block);
      piped?.push(block);
      storedBytes += block.length;
      // The block goes first, so that a large file of another format is refused as that.
      yield block;
      if (Math.max(storedBytes, stats.size) > most) {
        const has = piped ? 'more' : describeBytes(stats.size);
        const problem = `the limit for this file is ${describeBytes(most)}, and it has ${has}. Check its name, or shorten it.`;
        throw new InputError(path, problem);
      }
    }
  }

  try {
    let isFirst = true;
    for (const block of unpacked(path, firstReading())) {
      if (isFirst) refuseOtherFormat(path, block);
      isFirst = false;
      size.add(block);
      if (isPacked) size.refuseExpansion(path, storedBytes, mostBytes);
      detector.add(block);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(namedAt, `cannot read ${path}: ${causeOf(error)}. Check the file's name.`);
  }
  const blocks = (): Iterable<Buffer> => unpacked(path, piped?.values() ?? blocksOf(path));
  const encoding = detector.encoding(blocks);
  const fault = detector.isSound() ? /\0/ : /[\0\uFFFD]/;
  return {
    path,
    sha256: hash.digest('hex'),
    encoding,
    lineCount: size.lineCount,
    pieces: () => checked(path, withLineFeeds(decode(blocks(), encoding)), fault),
  };
}

/** For a spec, or another file that is small. */
export function readTextFile(path: string): TextFile {
  const file = openFile(path, '', MOST_SPEC_BYTES);
  return { path, text: [...file.pieces()].join(''), encoding: file.encoding };
}

/** Each is full but the last, however little a pipe gives at a time. */
function* blocksOf(path: string): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  try {
    for (let read = -1; read !== 0;) {
      const block = Buffer.allocUnsafe(BLOCK_BYTES);
      let length = 0;
      while (read !== 0 && length < BLOCK_BYTES)
        length += read = readSync(descriptor, block, length, BLOCK_BYTES - length, null);
      if (length > 0) yield block.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The blocks as they are, or what they expand to if the first one starts as gzip does. */
function* unpacked(path: string, blocks: IterableIterator<Buffer>): Generator<Buffer> {
  for (const first of blocks) {
    const all = startingWith(first, blocks);
    yield* isGzip(first) ? gunzip(path, all, BLOCK_BYTES) : all;
  }
}

function* startingWith(first: Buffer, rest: Iterable<Buffer>): Generator<Buffer> {
  yield first;
  yield* rest;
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
      const problem =
        'this is not text in UTF-8, UTF-16 or Windows-1252 alone. Save the file as UTF-8.';
      const hint =
        piece[at] === '\0' ? ' If zero bytes part its cells or rows, export it as CSV.' : '';
      throw new InputError(`${path}:${line}`, problem + hint);
    }
    yield piece;
  }
}

export function lineEndsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
