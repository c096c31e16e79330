/** Expands gzip a block at a time. Node's own zlib does so only asynchronously. */
import { createRequire } from 'node:module';
import type * as Pako from 'pako';
import { InputError } from '../errors.js';

/** zlib's code for a window of 32 KiB, with gzip's header and checksum around the data. */
const GZIP_WINDOW_BITS = 16 + 15;
/** Opens the extra field of each member that bgzip writes. */
const BGZIP_TAG = 'BC';

export function isGzip(start: Buffer): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

/**
 * Yields the content of every member, in full blocks but for the last. The content is whole only if
 * this ends without an error, since a member's checksum follows its data.
 */
export function* gunzip(
  path: string,
  blocks: Iterable<Buffer>,
  blockBytes: number,
): Generator<Buffer> {
  const pako = createRequire(import.meta.url)('pako') as typeof Pako;
  const fail = (problem: string): never => {
    throw new InputError(path, `the gzip file is ${problem}. Copy or compress it again.`);
  };
  const stream = new pako.ZStream();
  pako.zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  let header = new pako.GZheader();
  let isInMember = false;
  let output = Buffer.alloc(0);
  for (const block of blocks) {
    Object.assign(stream, { input: block, next_in: 0, avail_in: block.length });
    while (stream.avail_in > 0) {
      if (!isInMember) {
        // Tapes and some archivers pad a file with zeros.
        if (block[stream.next_in] === 0) {
          stream.next_in++;
          stream.avail_in--;
          continue;
        }
        pako.zlibInflateReset(stream);
        pako.zlibInflateGetHeader(stream, (header = new pako.GZheader()));
      }
      if (stream.avail_out === 0) {
        if (output.length > 0) yield output;
        output = Buffer.allocUnsafe(blockBytes);
        Object.assign(stream, { output, next_out: 0, avail_out: blockBytes });
      }
      const status = pako.zlibInflate(stream, pako.Z_NO_FLUSH);
      isInMember = status === pako.Z_OK;
      if (!isInMember && status !== pako.Z_STREAM_END) fail(`damaged (${stream.msg})`);
    }
  }
  // bgzip ends with an empty member, so that even a cut between two members shows.
  const isBgzip = String.fromCharCode(...(header.extra?.slice(0, 2) ?? [])) === BGZIP_TAG;
  if (isInMember || (isBgzip && stream.total_out > 0)) fail('cut short');
  yield output.subarray(0, stream.next_out);
}
