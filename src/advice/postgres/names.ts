/** Names for what a migration makes. The same thing on the same table always gets the same name. */
import { createHash } from 'node:crypto';

/** Of PostgreSQL's 63 bytes, this leaves room for the hash and for a partition's number. */
const MOST_WORD_BYTES = 43;

/** `identity` tells it from anything else that the same words describe. */
export function nameFor(words: readonly string[], identity = ''): string {
  let stem = words.join('_').replace(/[^\p{L}\p{N}]+/gu, '_');
  while (Buffer.byteLength(stem) > MOST_WORD_BYTES) stem = stem.replace(/.$/u, '');
  const hash = createHash('sha256').update(JSON.stringify([words, identity]));
  return `${stem.toLowerCase()}_${hash.digest('hex').slice(0, 6)}`;
}
